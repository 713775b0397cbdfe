package io.coppice.mtbdd.internal;

import io.coppice.spi.Operation;
import io.coppice.spi.data.Nodes;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.Objects;

/** Output vectors of any width. In text, a vector is the decimal number that has its bits. */
public final class VectorTerminals extends Terminals<BitSet> {
    /** Reading a number takes time quadratic in its length. */
    private static final int MAX_DIGITS = 1 << 16;

    public VectorTerminals() {
        super("vector", false, true, Integer.MAX_VALUE);
    }

    @Override
    public int leaf(Operation operation, BitSet value) {
        return Leaves.ofVector(operation, value);
    }

    @Override
    public BitSet value(Nodes nodes, int leaf) {
        return Leaves.vector(nodes, leaf);
    }

    @Override
    public int combine(Operation operation, Operator operator, int first, int second) {
        return Leaves.combineVectors(operation, operator, first, second);
    }

    @Override
    public boolean holds(Nodes nodes, Relation relation, int leaf, int bound) {
        return Leaves.vectorsIntersect(nodes, leaf, bound);
    }

    @Override
    public BitSet copy(BitSet value) {
        return BitSet.valueOf(
                Objects.requireNonNull(value, "a terminal value is null").toLongArray());
    }

    @Override
    public BitSet weight(int bit) {
        BitSet vector = new BitSet();
        vector.set(bit);
        return vector;
    }

    @Override
    public String format(BitSet value) {
        return numberOf(value).toString();
    }

    @Override
    public BitSet parse(String text) {
        if (text.startsWith("-")) {
            throw new NumberFormatException("negative");
        }
        return bitsOf(parseNumber(text));
    }

    static BigInteger parseNumber(String text) {
        if (text.length() > MAX_DIGITS) {
            throw new NumberFormatException("of more than " + MAX_DIGITS + " digits");
        }
        return new BigInteger(text);
    }

    static BigInteger numberOf(BitSet vector) {
        return new BigInteger(1, reversed(vector.toByteArray()));
    }

    /** For a number that is not negative. */
    static BitSet bitsOf(BigInteger number) {
        return BitSet.valueOf(reversed(number.toByteArray()));
    }

    private static byte[] reversed(byte[] bytes) {
        byte[] result = new byte[bytes.length];
        for (int i = 0; i < bytes.length; i++) {
            result[i] = bytes[bytes.length - 1 - i];
        }
        return result;
    }

    @Override
    public long[] toWords(BitSet value) {
        return value.toLongArray();
    }

    @Override
    public BitSet ofWords(long[] words) {
        return BitSet.valueOf(words);
    }
}
