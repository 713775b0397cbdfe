package io.coppice.circuit.internal.states;

import io.coppice.api.BddManager;
import io.coppice.api.VariableSet;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.build.InitialOrder;
import io.coppice.circuit.internal.build.CheckpointKeeper;
import io.coppice.circuit.internal.build.Fingerprint;
import io.coppice.circuit.internal.build.WorkState;
import io.coppice.circuit.internal.gates.Gates;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;

/**
 * The variables of a netlist in a manager: one for each input, for each latch a pair that stays together under reordering, and
 * those that stand for cut points. For one thread.
 */
public final class StateVariables {
    public final BddManager manager;

    /** By combinational input. */
    final int[] variables;

    private final Netlist netlist;
    private final int firstNext;
    private final IntArrayList cuts = new IntArrayList();
    private final BitSet grouped = new BitSet();

    /** Makes new variables. */
    public StateVariables(BddManager manager, Netlist netlist) {
        this(manager, netlist, manager.addVariables(countFor(netlist)));
    }

    private StateVariables(BddManager manager, Netlist netlist, int first) {
        this.manager = manager;
        this.netlist = netlist;
        this.firstNext = first + netlist.combinationalInputs().size();
        this.variables = IntStream.range(first, firstNext).toArray();
    }

    /** Takes over all variables of a manager, which has been loaded from one that had these alone. */
    public static StateVariables ofLoaded(BddManager manager, Netlist netlist) {
        StateVariables loaded = new StateVariables(manager, netlist, 0);
        IntStream.range(countFor(netlist), manager.variableCount()).forEach(loaded.cuts::addInt);
        return loaded;
    }

    private static int countFor(Netlist netlist) {
        return netlist.combinationalInputs().size() + netlist.latches().size();
    }

    public Fingerprint fingerprint(String kind, int... properties) {
        return new Fingerprint(kind, netlist, variables, properties);
    }

    /** Loads an earlier state. The variables that come with it were those of its cut points, and serve as such again. */
    public WorkState restore(CheckpointKeeper checkpoints, Fingerprint work) {
        int before = manager.variableCount();
        WorkState earlier = checkpoints.restore(manager, work);
        IntStream.range(before, manager.variableCount()).forEach(cuts::addInt);
        return earlier;
    }

    public int currentOf(int latch) {
        return variables[netlist.inputCount() + latch];
    }

    int nextOf(int latch) {
        return firstNext + latch;
    }

    /** The variables of the current states of some latches. */
    public VariableSet statesOf(int[] latches) {
        return manager.variableSet(IntStream.of(latches).map(this::currentOf).toArray());
    }

    int cutVariable(int index) {
        while (cuts.size() <= index) {
            cuts.addInt(manager.addVariables(1));
        }
        return cuts.getInt(index);
    }

    /** Moves the variables to the top, in an order that suits a model. */
    public void arrange(Model model, InitialOrder order) {
        Netlist gates = Gates.toNetlist(model.logic.graph, netlist.name(), netlist.combinationalInputs());
        manager.order()
                .moveToTop(IntStream.of(order.choose(gates, model.logic.roots()))
                        .flatMap(input -> input < netlist.inputCount()
                                ? IntStream.of(variables[input])
                                : IntStream.of(variables[input], nextOf(input - netlist.inputCount())))
                        .toArray());
    }

    void keepPairsTogether(int[] latches) {
        for (int latch : latches) {
            if (!grouped.get(latch)) {
                manager.order().group(currentOf(latch), nextOf(latch));
                grouped.set(latch);
            }
        }
    }

    /** Moves the variable of each cut point to just below all that its function reads, where it is known soonest. */
    void placeCuts(List<VariableSet> supports) {
        List<Integer> order =
                new ArrayList<>(IntStream.of(manager.order().toArray()).boxed().toList());
        for (int index = 0; index < supports.size(); index++) {
            order.remove(Integer.valueOf(cutVariable(index)));
            int level = order.size();
            while (!supports.get(index).contains(order.get(level - 1))) {
                level--;
            }
            int latch = order.get(level - 1) - (firstNext - netlist.latches().size());
            boolean splitsPair = latch >= 0 && latch < netlist.latches().size();
            order.add(splitsPair ? Math.max(level, order.indexOf(nextOf(latch)) + 1) : level, cutVariable(index));
        }
        manager.order().setOrder(order.stream().mapToInt(Integer::intValue).toArray());
    }
}
