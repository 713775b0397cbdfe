package io.coppice.mtbdd.internal;

import io.coppice.spi.Operation;
import io.coppice.spi.data.LeafValues;
import io.coppice.spi.data.Nodes;
import java.util.List;
import java.util.Objects;

/** A type of terminal values: how they are stored, combined, compared and spelled. */
public abstract sealed class Terminals<T> implements LeafValues
        permits LongTerminals, IntegerTerminals, DoubleTerminals, VectorTerminals {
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

    /** The key in the cache for an operation on terminals of this type. */
    public final long keyOf(Operation operation, Object nameOfOperation) {
        return operation.keyOf(List.of(getClass(), nameOfOperation));
    }

    /** Polls. */
    public abstract int leaf(Operation operation, T value);

    public abstract T value(Nodes nodes, int leaf);

    /** Polls. The caller keeps both leaves alive. */
    abstract int combine(Operation operation, Operator operator, int first, int second);

    public abstract boolean holds(Nodes nodes, Relation relation, int leaf, int bound);

    /** An equal value that the caller cannot change, and whose methods are not the caller's code. */
    public T copy(T value) {
        return Objects.requireNonNull(value, "a terminal value is null");
    }

    /** The value that has just one bit. */
    public abstract T weight(int bit);

    public String format(T value) {
        return String.valueOf(value);
    }

    /** Throws an {@link IllegalArgumentException} or an {@link ArithmeticException} if the text is no such value. */
    abstract T parse(String text);

    /** The value as a leaf of a flat diagram holds it. */
    abstract long[] toWords(T value);

    public abstract T ofWords(long[] words);

    @Override
    public long[] wordsOfLeaf(Nodes nodes, int leaf) {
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
