package io.coppice.cdf.gates;

import io.coppice.circuit.Literals;
import io.coppice.circuit.internal.gates.Gates;
import java.util.Arrays;
import org.agrona.collections.IntArrayList;

/** A graph of gates that can be rewired. A signal keeps its number for as long as it is in use. For one thread. */
final class RewiredNetwork {
    /** How many gates the network may have beyond those that it starts with. */
    static final int SPARE_GATES = 32;

    final int firstGate;
    final int capacity;
    final int[] left;
    final int[] right;
    final boolean[] isXor;
    final int[] outputs;

    /** The gates in use, each after its fan-ins: the first {@link #gateCount} entries. */
    final int[] order;

    /** By signal: the pins and outputs that read it. */
    final int[] readers;

    final boolean[] isOutput;
    final int[] depths;

    /** By signal: a bit for each input below it, modulo 64. */
    final long[] supports;

    int gateCount;
    int depth;

    private final int[] path;
    private final IntArrayList unused = new IntArrayList();

    RewiredNetwork(TwoInputCircuit graph) {
        firstGate = graph.firstGate();
        capacity = graph.signalCount() + SPARE_GATES;
        left = new int[capacity];
        right = new int[capacity];
        isXor = new boolean[capacity];
        outputs = graph.outputs();
        order = new int[capacity];
        readers = new int[capacity];
        isOutput = new boolean[capacity];
        depths = new int[capacity];
        supports = new long[capacity];
        path = new int[capacity];
        for (int input = 1; input < firstGate; input++) {
            supports[input] = 1L << input;
        }
        for (int gate = firstGate; gate < graph.signalCount(); gate++) {
            define(gate, graph.isXor(gate), graph.left(gate), graph.right(gate));
        }
        sort();
    }

    /** Defines the {@code index}-th unused gate, which stays unused until {@link #replace} connects it. */
    int draft(int index, boolean xor, int first, int second) {
        int gate = unused.getInt(index);
        define(gate, xor, first, second);
        return gate;
    }

    private void define(int gate, boolean xor, int first, int second) {
        left[gate] = first;
        right[gate] = second;
        isXor[gate] = xor;
        derive(gate);
    }

    private void derive(int gate) {
        int first = Literals.signal(left[gate]);
        int second = Literals.signal(right[gate]);
        depths[gate] = 1 + Math.max(depths[first], depths[second]);
        supports[gate] = supports[first] | supports[second];
    }

    /** Makes all readers of a gate read a literal instead, and drops the gates that fall out of use. */
    void replace(int gate, int literal) {
        for (int i = 0; i < gateCount; i++) {
            redirect(left, order[i], gate, literal);
            redirect(right, order[i], gate, literal);
        }
        for (int i = 0; i < outputs.length; i++) {
            redirect(outputs, i, gate, literal);
        }
        sort();
    }

    private static void redirect(int[] pins, int index, int gate, int literal) {
        if (Literals.signal(pins[index]) == gate) {
            pins[index] = literal ^ (pins[index] & 1);
        }
    }

    private void sort() {
        Arrays.fill(readers, 0);
        Arrays.fill(isOutput, false);
        gateCount = 0;
        depth = 0;
        for (int output : outputs) {
            int signal = Literals.signal(output);
            isOutput[signal] = true;
            if (isNewGate(signal)) {
                sortBelow(signal);
            }
            readers[signal]++;
            depth = Math.max(depth, depths[signal]);
        }
        unused.clear();
        for (int gate = firstGate; gate < capacity && unused.size() < SPARE_GATES; gate++) {
            if (readers[gate] == 0) {
                unused.addInt(gate);
            }
        }
    }

    private boolean isNewGate(int signal) {
        return signal >= firstGate && readers[signal] == 0;
    }

    /** Until the walk ends, each gate that it has listed has one reader too many, which marks it as listed. */
    private void sortBelow(int root) {
        int length = 0;
        path[length++] = root;
        int start = gateCount;
        while (length > 0) {
            int gate = path[length - 1];
            int first = Literals.signal(left[gate]);
            int second = Literals.signal(right[gate]);
            if (isNewGate(first) || isNewGate(second)) {
                path[length++] = isNewGate(first) ? first : second;
            } else {
                length--;
                readers[gate]++;
                readers[first]++;
                readers[second]++;
                derive(gate);
                order[gateCount++] = gate;
            }
        }
        for (int i = start; i < gateCount; i++) {
            readers[order[i]]--;
        }
    }

    TwoInputCircuit toGraph() {
        TwoInputCircuit.Builder builder = new TwoInputCircuit.Builder(firstGate - 1);
        int[] literals = new int[capacity];
        Arrays.setAll(literals, Literals::of);
        for (int i = 0; i < gateCount; i++) {
            int gate = order[i];
            int first = Gates.translate(literals, left[gate]);
            int second = Gates.translate(literals, right[gate]);
            literals[gate] = isXor[gate] ? builder.xor(first, second) : builder.and(first, second);
        }
        return builder.build(Gates.translateAll(literals, outputs));
    }
}
