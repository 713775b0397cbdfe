package io.coppice.circuit.internal.states;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.Cube;
import io.coppice.api.VariablePairs;
import io.coppice.api.VariableSet;
import io.coppice.circuit.Latch;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.build.DiagramBuilder;
import io.coppice.circuit.build.InitialOrder;
import io.coppice.circuit.build.Progress;
import io.coppice.circuit.internal.build.Fingerprint;
import io.coppice.circuit.internal.gates.Cones;
import io.coppice.circuit.internal.gates.Restriction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Some latches of a netlist as a state machine in a manager. It makes variables of its own: one for each input, and for
 * each latch a pair, for the current and the next value, that stays together under reordering.
 */
public final class StateMachine {
    public final BddManager manager;
    public final Netlist netlist;

    /** Indexes into the netlist's latches. */
    public final int[] latches;

    /** By combinational input. */
    public final int[] variables;

    public final VariableSet inputs;
    final VariableSet states;
    final VariablePairs pairs;

    private final int[] properties;
    private final int firstNext;

    /** The functions of the machine, over its inputs and current states. Next states follow the order of the latches. */
    public record Functions(List<Bdd> properties, Bdd constraint, List<Bdd> nextStates) {}

    /** Makes the variables and sets their order. The properties are literals. */
    public StateMachine(BddManager manager, Netlist netlist, int[] latches, int[] properties, InitialOrder order) {
        this.manager = manager;
        this.netlist = netlist;
        this.latches = latches;
        this.properties = properties;
        int count = netlist.combinationalInputs().size();
        int firstVariable = manager.addVariables(count + netlist.latches().size());
        this.firstNext = firstVariable + count;
        this.variables = IntStream.range(firstVariable, firstNext).toArray();
        int[] current = Arrays.stream(latches).map(this::currentOf).toArray();
        this.inputs = manager.variableSet(Arrays.copyOf(variables, netlist.inputCount()));
        this.states = manager.variableSet(current);
        this.pairs = VariablePairs.of(
                manager, current, Arrays.stream(latches).map(this::nextOf).toArray());
        arrange(order.choose(netlist, literals()));
    }

    public Fingerprint fingerprint(String kind) {
        return new Fingerprint(kind, netlist, variables, properties);
    }

    public int currentOf(int latch) {
        return variables[netlist.inputCount() + latch];
    }

    int nextOf(int latch) {
        return firstNext + latch;
    }

    private int[] literals() {
        IntStream constraints = Cones.literalsOf(netlist.constraints());
        IntStream nextStates =
                Arrays.stream(latches).map(latch -> netlist.latches().get(latch).next());
        return IntStream.concat(Arrays.stream(properties), IntStream.concat(constraints, nextStates))
                .toArray();
    }

    private void arrange(int[] order) {
        IntStream own = Arrays.stream(order)
                .flatMap(input -> input < netlist.inputCount()
                        ? IntStream.of(variables[input])
                        : IntStream.of(variables[input], nextOf(input - netlist.inputCount())));
        manager.order().moveToTop(own.toArray());
        for (int latch : latches) {
            manager.order().group(currentOf(latch), nextOf(latch));
        }
    }

    /** The functions where some literals of inputs and latches hold, which join the constraint. */
    public Functions build(Progress progress, Handles handles, int... conditions) {
        Restriction window = conditions.length == 0 ? null : new Restriction(netlist, literals(), conditions);
        List<Bdd> all =
                handles.keepAll(DiagramBuilder.of(manager, window == null ? netlist : window.netlist(), variables)
                        .withProgress(progress)
                        .build(window == null ? literals() : window.functions()));
        int firstNextState = all.size() - latches.length;
        List<Bdd> constraints = new ArrayList<>(all.subList(properties.length, firstNextState));
        for (int condition : conditions) {
            Cube literal = Cube.of(variables[Literals.signal(condition) - 1], !Literals.isInverted(condition));
            constraints.add(handles.keep(manager.cube(literal)));
        }
        return new Functions(
                all.subList(0, properties.length),
                handles.keep(manager.andAll(constraints)),
                all.subList(firstNextState, all.size()));
    }

    /** The conjuncts of the transition relation. */
    List<Bdd> relationParts(Functions functions, Handles handles) {
        List<Bdd> parts = new ArrayList<>();
        parts.add(handles.keep(functions.constraint().copy()));
        for (int i = 0; i < latches.length; i++) {
            try (Bdd next = manager.variable(nextOf(latches[i]))) {
                parts.add(handles.keep(next.iff(functions.nextStates().get(i))));
            }
        }
        return parts;
    }

    Bdd initialStates() {
        int[] fixed = Arrays.stream(latches)
                .filter(latch -> netlist.latches().get(latch).initial() != Latch.Initial.FREE)
                .toArray();
        boolean[] values = new boolean[fixed.length];
        for (int i = 0; i < fixed.length; i++) {
            values[i] = netlist.latches().get(fixed[i]).initial() == Latch.Initial.ONE;
        }
        return manager.cube(Arrays.stream(fixed).map(this::currentOf).toArray(), values);
    }
}
