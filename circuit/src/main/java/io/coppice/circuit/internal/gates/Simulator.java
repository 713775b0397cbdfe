package io.coppice.circuit.internal.gates;

import io.coppice.circuit.GateKind;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.Port;
import java.util.List;

/**
 * Evaluates a netlist, seen as a combinational circuit, on 64 patterns at once: bit {@code k} of every word belongs
 * to pattern {@code k}. A simulator is for one thread.
 */
public final class Simulator {
    private final Netlist netlist;
    private final long[] values;

    /** Makes a simulator for {@code netlist}. */
    public Simulator(Netlist netlist) {
        this.netlist = netlist;
        this.values = new long[netlist.signalCount()];
    }

    /**
     * Evaluates every signal.
     *
     * @param inputs one word for each of {@link Netlist#combinationalInputs()}
     * @return one word for each of {@link Netlist#combinationalOutputs()}, in a new array
     * @throws IllegalArgumentException if the number of words is wrong
     */
    public long[] simulate(long... inputs) {
        int expected = netlist.combinationalInputs().size();
        if (inputs.length != expected) {
            throw new IllegalArgumentException(inputs.length + " words for " + expected + " inputs and latches");
        }
        System.arraycopy(inputs, 0, values, 1, expected);
        for (int gate = 1 + expected; gate < values.length; gate++) {
            values[gate] = evaluate(gate);
        }
        List<Port> outputs = netlist.combinationalOutputs();
        long[] result = new long[outputs.size()];
        for (int i = 0; i < result.length; i++) {
            result[i] = value(outputs.get(i).literal());
        }
        return result;
    }

    /** Returns the word that {@code literal} had in the latest call of {@link #simulate}. */
    public long value(int literal) {
        return values[Literals.signal(literal)] ^ -(long) (literal & 1);
    }

    private long evaluate(int gate) {
        GateKind kind = netlist.kind(gate);
        long word = pin(gate, 0);
        if (kind == GateKind.MUX) {
            return (word & pin(gate, 1)) | (~word & pin(gate, 2));
        }
        for (int i = 1, count = netlist.faninCount(gate); i < count; i++) {
            word = kind == GateKind.AND ? word & pin(gate, i) : word ^ pin(gate, i);
        }
        return word;
    }

    private long pin(int gate, int index) {
        return value(netlist.fanin(gate, index));
    }
}
