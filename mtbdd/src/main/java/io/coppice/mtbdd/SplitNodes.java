package io.coppice.mtbdd;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;

/**
 * The nodes of a Split MTBDD, numbered from 0 with children before their parents. They are on the heap, since a Split
 * MTBDD belongs to no manager, is never closed, and is evaluated without allocating.
 */
final class SplitNodes {
    /** In place of a variable: a terminal, whose low child is the index of its value. */
    static final int TERMINAL = -1;

    /** In place of a variable: the OR of both children. */
    static final int PARALLEL = -2;

    private static final int LOW = 1;
    private static final int HIGH = 2;
    private static final int FIELDS = 3;

    private final IntArrayList fields = new IntArrayList();
    private final List<BitSet> values = new ArrayList<>();

    int add(int variable, int low, int high) {
        fields.addInt(variable);
        fields.addInt(low);
        fields.addInt(high);
        return size() - 1;
    }

    int addTerminal(BitSet value) {
        values.add(value);
        return add(TERMINAL, values.size() - 1, 0);
    }

    int size() {
        return fields.size() / FIELDS;
    }

    int variable(int node) {
        return fields.getInt(node * FIELDS);
    }

    int low(int node) {
        return fields.getInt(node * FIELDS + LOW);
    }

    int high(int node) {
        return fields.getInt(node * FIELDS + HIGH);
    }

    boolean isTerminal(int node) {
        return variable(node) == TERMINAL;
    }

    boolean isDecision(int node) {
        return variable(node) >= 0;
    }

    long decisionCount() {
        return IntStream.range(0, size()).filter(this::isDecision).count();
    }

    BitSet value(int node) {
        return values.get(low(node));
    }

    int terminalCount() {
        return values.size();
    }
}
