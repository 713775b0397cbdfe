package io.coppice.circuit.verify;

import io.coppice.circuit.Latch;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.internal.gates.Simulator;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * A run of a netlist: an initial state, and the inputs at each step from 0 to the length. Immutable. A step, latch or
 * input that does not exist is an {@link IndexOutOfBoundsException}.
 */
public final class Trace {
    private final BitSet initialState;
    private final List<BitSet> inputs;
    private final int latchCount;
    private final int inputCount;

    Trace(Netlist netlist, BitSet initialState, List<BitSet> inputs) {
        this.latchCount = netlist.latches().size();
        this.inputCount = netlist.inputCount();
        this.initialState = initialState;
        this.inputs = inputs;
    }

    /** Returns the number of transitions. */
    public int length() {
        return inputs.size() - 1;
    }

    /** Returns the value that a latch starts with, by its index in the netlist. */
    public boolean initialValue(int latch) {
        return initialState.get(Objects.checkIndex(latch, latchCount));
    }

    /** Returns the value of a primary input, by its index in the netlist, at a step from 0 to the length. */
    public boolean inputValue(int step, int input) {
        return inputs.get(step).get(Objects.checkIndex(input, inputCount));
    }

    /** The index of the first literal that holds at the end, if simulation shows a run from an initial state within the constraints. */
    OptionalInt firstThatHoldsAtEnd(Netlist netlist, int[] literals) {
        List<Latch> latches = netlist.latches();
        int firstLatch = netlist.inputCount();
        long[] words = new long[firstLatch + latches.size()];
        for (int latch = 0; latch < latches.size(); latch++) {
            if (latches.get(latch).initial() == (initialValue(latch) ? Latch.Initial.ZERO : Latch.Initial.ONE)) {
                return OptionalInt.empty();
            }
            words[firstLatch + latch] = initialValue(latch) ? -1 : 0;
        }
        Simulator simulator = new Simulator(netlist);
        for (BitSet values : inputs) {
            for (int input = 0; input < firstLatch; input++) {
                words[input] = values.get(input) ? -1 : 0;
            }
            simulator.simulate(words);
            if (netlist.constraints().stream().anyMatch(port -> simulator.value(port.literal()) == 0)) {
                return OptionalInt.empty();
            }
            for (int latch = 0; latch < latches.size(); latch++) {
                words[firstLatch + latch] = simulator.value(latches.get(latch).next());
            }
        }
        return IntStream.range(0, literals.length)
                .filter(i -> simulator.value(literals[i]) != 0)
                .findFirst();
    }
}
