package io.coppice.partition.internal;

import io.coppice.api.Bdd;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.internal.build.BddAlgebra;
import io.coppice.circuit.internal.build.ScopeWorkspace;
import io.coppice.circuit.internal.gates.Cones;
import io.coppice.circuit.internal.gates.Simulator;
import java.util.BitSet;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * Builds functions that need to be right only inside a window that is no cube. A gate that is constant there is replaced
 * by the constant, as the generalised cofactor would have it. Simulating models of the window tells which gates to test.
 */
final class InsideWindow extends ScopeWorkspace {
    private static final int ROUNDS = 2;

    private final Bdd window;
    private final long windowNodes;

    /** The literals that were true in some simulated model. */
    private final BitSet seenTrue = new BitSet();

    /** The gates that are read by one that is not constant. */
    private final BitSet feedsVarying = new BitSet();

    private InsideWindow(Netlist netlist, int[] literals, Bdd window) {
        super(window.manager());
        this.window = window;
        this.windowNodes = window.nodeCount();
        simulate(netlist);
        Cones.of(netlist, IntStream.of(literals)).stream().filter(this::varies).forEach(gate -> {
            for (int pin = 0; pin < netlist.faninCount(gate); pin++) {
                feedsVarying.set(Literals.signal(netlist.fanin(gate, pin)));
            }
        });
    }

    /** Hands over the function of each literal, with its index. Input i is variable i. */
    static void buildEach(Netlist netlist, int[] literals, Bdd window, ObjIntConsumer<Bdd> consumer) {
        new BddAlgebra(
                        window.manager(),
                        () -> new InsideWindow(netlist, literals, window),
                        window.manager().threads())
                .buildEach(netlist, literals, consumer);
    }

    private void simulate(Netlist netlist) {
        Simulator simulator = new Simulator(netlist);
        List<BitSet> models = window.sample(window.manager().allVariables(), ROUNDS * Long.SIZE, 1);
        for (int round = 0; round < ROUNDS; round++) {
            long[] words = new long[netlist.inputCount()];
            for (int bit = 0; bit < Long.SIZE; bit++) {
                long mask = 1L << bit;
                models.get(round * Long.SIZE + bit).stream().forEach(input -> words[input] |= mask);
            }
            simulator.simulate(words);
            for (int literal = 0; literal < Literals.of(netlist.signalCount()); literal++) {
                seenTrue.set(literal, seenTrue.get(literal) || simulator.value(literal) != 0);
            }
        }
    }

    private boolean varies(int gate) {
        return seenTrue.get(Literals.of(gate)) && seenTrue.get(Literals.not(Literals.of(gate)));
    }

    @Override
    public boolean revises(int gate) {
        return !varies(gate);
    }

    /** A test costs about as much as the window is large, so small functions among other constants go without. */
    @Override
    public int revise(int gate, int readers, int f) {
        try (Bdd function = keep(f)) {
            boolean value = seenTrue.get(Literals.of(gate));
            boolean isConstant = (feedsVarying.get(gate) || function.nodeCount() > 2 * windowNodes)
                    && (value ? window.implies(function) : !window.intersects(function));
            return isConstant ? (value ? TRUE : FALSE) : scope.retain(f);
        }
    }
}
