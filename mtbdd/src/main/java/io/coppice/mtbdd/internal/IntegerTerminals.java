package io.coppice.mtbdd.internal;

import io.coppice.spi.Operation;
import io.coppice.spi.data.Nodes;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.Objects;

/** Integers of any size. One is stored as the vector of its sign, in bit 0, and of its magnitude above that. */
public final class IntegerTerminals extends Terminals<BigInteger> {
    public IntegerTerminals() {
        super("integer", true, true, Integer.MAX_VALUE - 1);
    }

    private static BitSet vectorOf(BigInteger value) {
        BitSet vector = VectorTerminals.bitsOf(value.abs().shiftLeft(1));
        vector.set(0, value.signum() < 0);
        return vector;
    }

    private static BigInteger numberOf(BitSet vector) {
        BigInteger magnitude = VectorTerminals.numberOf(vector).shiftRight(1);
        return vector.get(0) ? magnitude.negate() : magnitude;
    }

    @Override
    public int leaf(Operation operation, BigInteger value) {
        return Leaves.ofVector(operation, vectorOf(value));
    }

    @Override
    public BigInteger value(Nodes nodes, int leaf) {
        return numberOf(Leaves.vector(nodes, leaf));
    }

    @Override
    public int combine(Operation operation, Operator operator, int first, int second) {
        BigInteger a = value(operation.nodes(), first);
        BigInteger b = value(operation.nodes(), second);
        BigInteger result = switch (operator) {
            case PLUS -> a.add(b);
            case MINUS -> a.subtract(b);
            case TIMES -> a.multiply(b);
            case MIN -> a.min(b);
            case MAX -> a.max(b);
            case OR -> a.or(b);
            case AND -> a.and(b);
        };
        return leaf(operation, result);
    }

    @Override
    public boolean holds(Nodes nodes, Relation relation, int leaf, int bound) {
        BigInteger a = value(nodes, leaf);
        BigInteger b = value(nodes, bound);
        return relation == Relation.INTERSECTS ? a.and(b).signum() != 0 : relation.admits(a.compareTo(b));
    }

    @Override
    public BigInteger copy(BigInteger value) {
        return new BigInteger(
                Objects.requireNonNull(value, "a terminal value is null").toByteArray());
    }

    @Override
    public BigInteger weight(int bit) {
        return BigInteger.ONE.shiftLeft(bit);
    }

    @Override
    public BigInteger parse(String text) {
        return VectorTerminals.parseNumber(text);
    }

    @Override
    public long[] toWords(BigInteger value) {
        return vectorOf(value).toLongArray();
    }

    @Override
    public BigInteger ofWords(long[] words) {
        return numberOf(BitSet.valueOf(words));
    }
}
