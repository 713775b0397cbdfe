package io.coppice.partition;

import io.coppice.api.Bdd;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.Simulator;
import java.util.BitSet;
import java.util.List;

/**
 * Builds functions that need to be right only inside a window that is no cube. A gate that is constant there is replaced
 * by the constant, as the generalised cofactor would have it. Simulating models of the window tells which gates to test.
 */
final class InsideWindow extends GateWalk {
    private static final int ROUNDS = 2;

    private final Bdd window;
    private final long windowNodes;

    /** The literals that were true in some simulated model. */
    private final BitSet seenTrue = new BitSet();

    /** The gates that are read by one that is not constant. */
    private final BitSet feedsVarying = new BitSet();

    InsideWindow(Netlist netlist, Bdd window) {
        super(netlist, window.manager());
        this.window = window;
        this.windowNodes = window.nodeCount();
    }

    @Override
    void prepare() {
        Simulator simulator = new Simulator(netlist);
        List<BitSet> models = window.sample(manager.allVariables(), ROUNDS * Long.SIZE, 1);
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
        for (int gate = 0; gate < netlist.signalCount(); gate++) {
            for (int pin = 0; readers[gate] > 0 && varies(gate) && pin < netlist.faninCount(gate); pin++) {
                feedsVarying.set(Literals.signal(netlist.fanin(gate, pin)));
            }
        }
    }

    private boolean varies(int gate) {
        return seenTrue.get(Literals.of(gate)) && seenTrue.get(Literals.not(Literals.of(gate)));
    }

    /** A test costs about as much as the window is large, so small functions among other constants go without. */
    @Override
    void afterStep(int gate, boolean complete) {
        Bdd function = functionOf(gate);
        if (complete && !varies(gate) && (feedsVarying.get(gate) || function.nodeCount() > 2 * windowNodes)) {
            boolean value = seenTrue.get(Literals.of(gate));
            if (value ? window.implies(function) : !window.intersects(function)) {
                replace(gate, manager.constant(value));
            }
        }
    }
}
