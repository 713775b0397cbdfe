package io.coppice.circuit.internal.miter;

import io.coppice.circuit.GateKind;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.internal.gates.GateGraph;
import io.coppice.circuit.internal.gates.Gates;
import io.coppice.circuit.internal.gates.HashedGates;
import java.util.Arrays;
import java.util.List;
import org.agrona.collections.IntArrayList;
import org.agrona.collections.Long2LongHashMap;

/**
 * Lays circuits over the same inputs, sharing each gate that is there already: by its structure, or else because it
 * simulates like an earlier one and a small window proves the two equal. Similar circuits so melt into one.
 */
public final class Miter {
    private static final int SIGNATURE_WORDS = 4;
    private static final int MAX_CANDIDATES = 3;
    private static final int GATES_PER_POLL = 1 << 10;
    private static final int NONE = -1;

    public final HashedGates gates = new HashedGates(this::addUnlessEqualToEarlier);

    public final GateGraph graph;

    private final List<String> inputNames;
    private final Runnable poll;
    private final WindowProof windows;

    /** The latest literal with each signature, taken in the polarity whose first bit is 0. */
    private final Long2LongHashMap latestAlike = new Long2LongHashMap(NONE);

    /** By signal, the literal that was the latest with its signature before it. */
    private final IntArrayList earlierAlike = new IntArrayList();

    private final IntArrayList depths = new IntArrayList();
    private long[] signatures;

    /** The poll is run every so often, and ends the work by throwing. */
    public Miter(List<String> inputNames, Runnable poll) {
        this.inputNames = inputNames;
        this.poll = poll;
        this.graph = new GateGraph(inputNames.size());
        this.windows = new WindowProof(graph);
        this.signatures = new long[graph.signalCount() * SIGNATURE_WORDS];
        RandomPatterns patterns = new RandomPatterns();
        for (int i = SIGNATURE_WORDS; i < signatures.length; i++) {
            signatures[i] = patterns.word(i % SIGNATURE_WORDS);
        }
        for (int signal = 0; signal < graph.signalCount(); signal++) {
            register(signal, 0);
        }
    }

    /** Adds a circuit whose input i is the miter's {@code inputs[i]}, or false for -1, and returns the literal for each of its signals. */
    public int[] add(Netlist netlist, int[] inputs) {
        int[] literals = new int[netlist.signalCount()];
        for (int input = 0; input < inputs.length; input++) {
            literals[1 + input] = Literals.of(1 + inputs[input]);
        }
        for (int gate = 1 + inputs.length; gate < literals.length; gate++) {
            literals[gate] = gates.add(netlist.kind(gate), Gates.pinsOf(netlist, gate, literals));
            if (gate % GATES_PER_POLL == 0) {
                poll.run();
            }
        }
        return literals;
    }

    private int addUnlessEqualToEarlier(GateKind kind, int[] pins) {
        int signal = Literals.signal(graph.add(kind, pins));
        if (signatures.length < graph.signalCount() * SIGNATURE_WORDS) {
            signatures = Arrays.copyOf(signatures, 2 * graph.signalCount() * SIGNATURE_WORDS);
        }
        for (int word = 0; word < SIGNATURE_WORDS; word++) {
            signatures[signal * SIGNATURE_WORDS + word] = Gates.evaluate(kind, pins, signatures, SIGNATURE_WORDS, word);
        }
        int literal = normalLiteral(signal);
        int candidate = (int) latestAlike.get(signatureOf(literal));
        for (int tries = 0; tries < MAX_CANDIDATES && candidate != NONE; tries++) {
            if (windows.provesEqual(literal, candidate)) {
                graph.removeLast();
                return candidate ^ (literal & 1);
            }
            candidate = earlierAlike.getInt(Literals.signal(candidate));
        }
        register(signal, 1 + Arrays.stream(pins).map(this::depthOf).max().orElseThrow());
        return Literals.of(signal);
    }

    private void register(int signal, int depth) {
        int literal = normalLiteral(signal);
        earlierAlike.addInt((int) latestAlike.put(signatureOf(literal), literal));
        depths.addInt(depth);
    }

    private int normalLiteral(int signal) {
        return Literals.of(signal) | (int) (signatures[signal * SIGNATURE_WORDS] & 1);
    }

    private long signatureOf(int literal) {
        long hash = 0;
        for (int word = 0; word < SIGNATURE_WORDS; word++) {
            hash = Long.rotateLeft(hash, 29) * 0x9E3779B97F4A7C15L
                    + Gates.wordOf(signatures, literal, SIGNATURE_WORDS, word);
        }
        return hash;
    }

    /** The most gates on a path from an input to a literal. */
    public int depthOf(int literal) {
        return depths.getInt(Literals.signal(literal));
    }

    /** The gates, under the same literals and without outputs. */
    public Netlist toNetlist() {
        return Gates.toNetlist(graph, "miter", inputNames);
    }
}
