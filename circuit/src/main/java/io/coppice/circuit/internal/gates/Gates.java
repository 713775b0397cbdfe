package io.coppice.circuit.internal.gates;

import io.coppice.circuit.GateKind;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.NetlistBuilder;
import io.coppice.circuit.Shape;
import java.util.Arrays;
import java.util.List;

/** Steps on single gates, for code that copies or simulates a network. */
public final class Gates {
    /** The truth tables of the first inputs, within one word. */
    private static final long[] PROJECTIONS = {
        0xAAAAAAAAAAAAAAAAL,
        0xCCCCCCCCCCCCCCCCL,
        0xF0F0F0F0F0F0F0F0L,
        0xFF00FF00FF00FF00L,
        0xFFFF0000FFFF0000L,
        0xFFFFFFFF00000000L
    };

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

    /** Adds a gate of a netlist, given the new literals by signal, and returns its own. Any other signal keeps its number. */
    public static int copy(Netlist netlist, int signal, int[] literalOfSignal, NetlistBuilder builder) {
        return netlist.faninCount(signal) == 0
                ? Literals.of(signal)
                : add(builder, netlist.kind(signal), pinsOf(netlist, signal, literalOfSignal));
    }

    /** The gates of a graph, under the same literals and without outputs. Its first signals are the named inputs, and it has no others. */
    public static Netlist toNetlist(GateGraph graph, String name, List<String> inputNames) {
        NetlistBuilder builder = new NetlistBuilder(name);
        inputNames.forEach(builder::input);
        for (int signal = 1 + inputNames.size(); signal < graph.signalCount(); signal++) {
            add(builder, graph.kind(signal), graph.fanins(signal));
        }
        return builder.build();
    }

    /** Returns the literals at the pins of a gate. */
    public static int[] pinsOf(Netlist netlist, int gate) {
        int[] pins = new int[netlist.faninCount(gate)];
        Arrays.setAll(pins, pin -> netlist.fanin(gate, pin));
        return pins;
    }

    /** Returns their new literals, from a table by signal. */
    public static int[] pinsOf(Netlist netlist, int gate, int[] literalOfSignal) {
        return translateAll(literalOfSignal, pinsOf(netlist, gate));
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
        int[] translated = new int[literals.length];
        Arrays.setAll(translated, i -> translate(literalOfSignal, literals[i]));
        return translated;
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

    /** One word of an input's truth table. */
    public static long wordOfInput(int input, long word) {
        return input < PROJECTIONS.length ? PROJECTIONS[input] : -(word >> (input - PROJECTIONS.length) & 1);
    }

    public static long wordOf(long[] table, int literal, int words, int word) {
        return table[Literals.signal(literal) * words + word] ^ -(long) (literal & 1);
    }

    /** The gate that conjoins the clauses of a formula, or a signal that is no gate if there is none. */
    public static int conjunctionOfClauses(Netlist netlist) {
        if (netlist.shape() != Shape.CLAUSES || netlist.outputs().isEmpty()) {
            return 0;
        }
        int output = Literals.signal(netlist.outputs().getFirst().literal());
        return netlist.kind(output) == GateKind.AND ? output : 0;
    }
}
