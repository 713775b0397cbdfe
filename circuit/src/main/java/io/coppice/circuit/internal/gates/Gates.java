package io.coppice.circuit.internal.gates;

import io.coppice.circuit.GateKind;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.NetlistBuilder;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Steps on single gates, for code that copies or simulates a network. */
public final class Gates {
    private Gates() {}

    /** Adds a gate of any kind, and returns its literal. */
    public static int add(NetlistBuilder builder, GateKind kind, int[] pins) {
        return switch (kind) {
            case AND -> builder.and(pins);
            case XOR -> builder.xor(pins);
            case MUX -> builder.mux(pins[0], pins[1], pins[2]);
            case CONSTANT, INPUT, LATCH -> throw new IllegalArgumentException(kind + " is no gate");
        };
    }

    /** Adds a gate of a netlist, whose fan-ins have their new literals in a table by signal, and returns its own. */
    public static int copy(Netlist netlist, int gate, int[] literalOfSignal, NetlistBuilder builder) {
        int[] pins = new int[netlist.faninCount(gate)];
        Arrays.setAll(pins, pin -> translate(literalOfSignal, netlist.fanin(gate, pin)));
        return add(builder, netlist.kind(gate), pins);
    }

    /** Returns the new literal for an old one, from a table by signal. */
    public static int translate(int[] literalOfSignal, int literal) {
        return literalOfSignal[Literals.signal(literal)] ^ (literal & 1);
    }

    /** Returns the literal for a node of a diagram: a new multiplexer, or the condition itself above two constants. */
    public static int decision(NetlistBuilder builder, int condition, int high, int low) {
        boolean literal = Literals.signal(high) == 0 && low == Literals.not(high);
        return literal ? condition ^ low : builder.mux(condition, high, low);
    }

    public static int[] translateAll(int[] literalOfSignal, int[] literals) {
        return IntStream.of(literals)
                .map(literal -> translate(literalOfSignal, literal))
                .toArray();
    }

    /** One word of a gate's value, from a table that holds so many words for each signal that its pins name. */
    public static long evaluate(GateKind kind, int[] pins, long[] table, int words, int word) {
        long value = wordOf(table, pins[0], words, word);
        if (kind == GateKind.MUX) {
            return (value & wordOf(table, pins[1], words, word)) | (~value & wordOf(table, pins[2], words, word));
        }
        for (int pin = 1; pin < pins.length; pin++) {
            long next = wordOf(table, pins[pin], words, word);
            value = kind == GateKind.AND ? value & next : value ^ next;
        }
        return value;
    }

    public static long wordOf(long[] table, int literal, int words, int word) {
        return table[Literals.signal(literal) * words + word] ^ -(long) (literal & 1);
    }
}
