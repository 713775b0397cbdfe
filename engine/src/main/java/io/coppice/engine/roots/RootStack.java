package io.coppice.engine.roots;

import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The edges that a running operation needs, and the frames of its depth-first searches. Every non-negative value below
 * {@link #top} is an edge that stays alive; frames store their other values as negative numbers.
 */
public final class RootStack implements RootSource {
    private static final int INITIAL_LENGTH = 512;
    private static final int MAX_IDLE_LENGTH = 1 << 16;

    /** Kept, so that leaving an operation allocates nothing and cannot fail. */
    private final int[] initialValues = new int[INITIAL_LENGTH];

    /** Replaced when it grows: read it again after any call that may push. */
    public int[] values = initialValues;

    public int top;

    /** Pushes an edge and returns it. */
    public int push(int edge) {
        makeRoom(top + 1)[top++] = edge;
        return edge;
    }

    public int pop() {
        return values[--top];
    }

    /** Returns {@link #values}, grown to the given length if it was shorter. */
    public int[] makeRoom(int length) {
        if (length > values.length) {
            values = Arrays.copyOf(values, Math.max(length, 2 * values.length));
        }
        return values;
    }

    public void reset() {
        top = 0;
        if (values.length > MAX_IDLE_LENGTH) {
            values = initialValues;
        }
    }

    @Override
    public void forEachRoot(IntConsumer visitor) {
        for (int i = 0; i < top; i++) {
            visitor.accept(values[i]);
        }
    }
}
