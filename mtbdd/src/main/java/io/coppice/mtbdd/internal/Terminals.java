package io.coppice.mtbdd.internal;

import io.coppice.api.internal.LeafValues;
import io.coppice.engine.Context;
import io.coppice.engine.store.NodeStore;
import java.util.Objects;

/** A type of terminal values: how they are stored, combined, compared and spelled. */
public abstract sealed class Terminals<T> implements LeafValues
        permits LongTerminals, DoubleTerminals, VectorTerminals {
    public final boolean hasArithmetic;

    /** Whether the values are made of bits, and so have neither infinities nor NaN. */
    public final boolean hasBits;

    /** The most bits that a value can be put together from. */
    public final int maxBits;

    private final String name;

    Terminals(String name, boolean hasArithmetic, boolean hasBits, int maxBits) {
        this.name = name;
        this.hasArithmetic = hasArithmetic;
        this.hasBits = hasBits;
        this.maxBits = maxBits;
    }

    @Override
    public String name() {
        return name;
    }

    /** Polls. */
    public abstract int leaf(Context context, T value);

    public abstract T value(NodeStore nodes, int leaf);

    /** Polls. The caller keeps both leaves alive. */
    abstract int combine(Context context, Operator operator, int first, int second);

    public abstract boolean holds(NodeStore nodes, Relation relation, int leaf, int bound);

    /** An equal value that the caller cannot change, and whose methods are not the caller's code. */
    public T copy(T value) {
        return Objects.requireNonNull(value, "a terminal value is null");
    }

    /** The value that has just one bit. */
    public abstract T weight(int bit);

    String format(T value) {
        return String.valueOf(value);
    }

    /** Throws an {@link IllegalArgumentException} or an {@link ArithmeticException} if the text is no such value. */
    abstract T parse(String text);

    /** The value as a leaf of a flat diagram holds it. */
    abstract long[] toWords(T value);

    public abstract T ofWords(long[] words);

    @Override
    public long[] wordsOfLeaf(NodeStore nodes, int leaf) {
        return toWords(value(nodes, leaf));
    }

    @Override
    public long[] wordsOfText(String text) {
        return toWords(parse(text));
    }

    @Override
    public String textOf(long[] words) {
        return format(ofWords(words));
    }
}
