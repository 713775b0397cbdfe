package io.coppice.circuit.internal.gates;

import io.coppice.circuit.GateKind;
import io.coppice.circuit.Literals;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;

/**
 * Finds the multiplexers, parities and wide conjunctions that a graph of two-input ANDs spells out. Fewer and larger gates
 * give a SAT solver fewer variables.
 */
public final class Coarsening {
    private final Logic source;
    private final GateGraph graph;
    private final int[] readers;

    private Coarsening(Logic source) {
        this.source = source;
        this.graph = source.graph;
        this.readers = new int[graph.signalCount()];
        for (int gate = 0; gate < readers.length; gate++) {
            for (int pin = 0; pin < graph.faninCount(gate); pin++) {
                readers[Literals.signal(graph.fanin(gate, pin))]++;
            }
        }
        IntStream.of(source.roots()).forEach(root -> readers[Literals.signal(root)]++);
    }

    public static Logic withMultiplexers(Logic source) {
        return new Coarsening(source).findMultiplexers();
    }

    public static Logic withWideGates(Logic source) {
        return new Coarsening(withMultiplexers(source)).joinConjunctions();
    }

    private Logic findMultiplexers() {
        SimplifiedGates gates = new SimplifiedGates(source.inputs);
        int[] literals = Logic.identity(graph.signalCount(), source.inputs);
        for (int gate = 1 + source.inputs; gate < literals.length; gate++) {
            int[] choice = multiplexerAt(gate);
            literals[gate] = choice.length > 0
                    ? gates.add(GateKind.MUX, Gates.translateAll(literals, choice))
                    : gates.add(graph.kind(gate), Gates.translateAll(literals, graph.fanins(gate)));
        }
        return Logic.of(gates.graph, source.inputs, Gates.translateAll(literals, source.roots()));
    }

    /** The pins of "if c then not t, else not e" for the gate "not (c and t) and not (not c and e)", or none. */
    private int[] multiplexerAt(int gate) {
        if (isTwoInputAnd(Literals.of(gate))) {
            int first = Literals.not(graph.fanin(gate, 0));
            int second = Literals.not(graph.fanin(gate, 1));
            for (int pins = 0; pins < 4 && isTwoInputAnd(first) && isTwoInputAnd(second); pins++) {
                int own = pins & 1;
                int other = pins >> 1;
                if (pin(first, own) == Literals.not(pin(second, other))) {
                    return new int[] {
                        pin(first, own), Literals.not(pin(first, 1 - own)), Literals.not(pin(second, 1 - other))
                    };
                }
            }
        }
        return new int[0];
    }

    private int pin(int literal, int index) {
        return graph.fanin(Literals.signal(literal), index);
    }

    private boolean isAnd(int literal) {
        return !Literals.isInverted(literal) && graph.kind(Literals.signal(literal)) == GateKind.AND;
    }

    private boolean isTwoInputAnd(int literal) {
        return isAnd(literal) && graph.faninCount(Literals.signal(literal)) == 2;
    }

    /** An AND whose only reader is an AND becomes a part of that. */
    private Logic joinConjunctions() {
        BitSet joined = new BitSet();
        for (int gate = 1 + source.inputs; gate < readers.length; gate++) {
            for (int pin : isAnd(Literals.of(gate)) ? graph.fanins(gate) : new int[0]) {
                joined.set(Literals.signal(pin), isAnd(pin) && readers[Literals.signal(pin)] == 1);
            }
        }
        SimplifiedGates gates = new SimplifiedGates(source.inputs);
        int[] literals = Logic.identity(graph.signalCount(), source.inputs);
        for (int gate = joined.nextClearBit(1 + source.inputs);
                gate < literals.length;
                gate = joined.nextClearBit(gate + 1)) {
            literals[gate] = gates.add(graph.kind(gate), Gates.translateAll(literals, operandsOf(gate, joined)));
        }
        return Logic.of(gates.graph, source.inputs, Gates.translateAll(literals, source.roots()));
    }

    private int[] operandsOf(int gate, BitSet joined) {
        IntArrayList pins = new IntArrayList();
        IntStream.of(graph.fanins(gate)).forEach(pins::addInt);
        for (int i = 0; i < pins.size(); i++) {
            if (joined.get(Literals.signal(pins.getInt(i)))) {
                IntStream.of(graph.fanins(Literals.signal(pins.getInt(i)))).forEach(pins::addInt);
            }
        }
        return IntStream.of(pins.toIntArray())
                .filter(pin -> !joined.get(Literals.signal(pin)))
                .toArray();
    }
}
