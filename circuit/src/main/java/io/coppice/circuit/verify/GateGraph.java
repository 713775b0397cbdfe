package io.coppice.circuit.verify;

import io.coppice.circuit.GateKind;
import io.coppice.circuit.Literals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A network that is growing. Signals are numbered as in a netlist: the constant, the inputs, and then the gates. */
final class GateGraph {
    /** A gate, equal to another with the same kind and pins. */
    @SuppressWarnings("ArrayRecordComponent") // compared by content, and never changed
    record Gate(GateKind kind, int[] pins) {
        @Override
        public boolean equals(Object other) {
            return other instanceof Gate gate && kind == gate.kind && Arrays.equals(pins, gate.pins);
        }

        @Override
        public int hashCode() {
            int hash = kind == GateKind.AND ? 0 : 1;
            for (int pin : pins) {
                hash = hash * 0x9E3779B1 + pin;
            }
            return hash;
        }

        /** One word of the gate's value, from a table that holds so many words for each slot. */
        long evaluate(long[] table, int[] slotLiterals, int words, int word) {
            long value = wordOf(table, slotLiterals[0], words, word);
            if (kind == GateKind.MUX) {
                return (value & wordOf(table, slotLiterals[1], words, word))
                        | (~value & wordOf(table, slotLiterals[2], words, word));
            }
            for (int pin = 1; pin < slotLiterals.length; pin++) {
                long next = wordOf(table, slotLiterals[pin], words, word);
                value = kind == GateKind.AND ? value & next : value ^ next;
            }
            return value;
        }

        static long wordOf(long[] table, int literal, int words, int word) {
            return table[Literals.signal(literal) * words + word] ^ -(long) (literal & 1);
        }
    }

    final int inputs;

    private final List<Gate> gates = new ArrayList<>();

    GateGraph(int inputs) {
        this.inputs = inputs;
    }

    int signalCount() {
        return 1 + inputs + gates.size();
    }

    boolean isGate(int signal) {
        return signal > inputs;
    }

    Gate gate(int signal) {
        return gates.get(signal - inputs - 1);
    }

    /** Returns the new signal. */
    int add(Gate gate) {
        gates.add(gate);
        return signalCount() - 1;
    }

    void removeLast() {
        gates.removeLast();
    }
}
