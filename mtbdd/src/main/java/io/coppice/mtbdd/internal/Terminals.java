package io.coppice.mtbdd.internal;

import io.coppice.api.internal.LeafValues;
import io.coppice.engine.Context;
import io.coppice.engine.store.NodeStore;
import java.util.Objects;

/** A type of terminal values: how they are stored, combined, compared and spelled. */
public sealed interface Terminals<T> extends LeafValues permits LongTerminals, DoubleTerminals, VectorTerminals {
    boolean hasArithmetic();

    /** Whether the values are made of bits, and so have neither infinities nor NaN. */
    boolean hasBits();

    /** Polls. */
    int leaf(Context context, T value);

    T value(NodeStore nodes, int leaf);

    /** Polls. The caller keeps both leaves alive. */
    int combine(Context context, Operator operator, int first, int second);

    boolean holds(NodeStore nodes, Relation relation, int leaf, int bound);

    /** An equal value that the caller cannot change, and whose methods are not the caller's code. */
    default T copy(T value) {
        return Objects.requireNonNull(value, "a terminal value is null");
    }

    /** The most bits that a value can be put together from. */
    int maxBits();

    /** The value that has just one bit. */
    T weight(int bit);

    default String format(T value) {
        return String.valueOf(value);
    }

    /** Throws an {@link IllegalArgumentException} or an {@link ArithmeticException} if the text is no such value. */
    T parse(String text);

    /** The value as a leaf of a flat diagram holds it. */
    long[] toWords(T value);

    T ofWords(long[] words);

    @Override
    default long[] wordsOfLeaf(NodeStore nodes, int leaf) {
        return toWords(value(nodes, leaf));
    }

    @Override
    default long[] wordsOfText(String text) {
        return toWords(parse(text));
    }

    @Override
    default String textOf(long[] words) {
        return format(ofWords(words));
    }
}
