package io.coppice.mtbdd;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.DiagramFactory;
import io.coppice.mtbdd.internal.Combination;
import io.coppice.mtbdd.internal.DoubleTerminals;
import io.coppice.mtbdd.internal.IntegerTerminals;
import io.coppice.mtbdd.internal.LongTerminals;
import io.coppice.mtbdd.internal.Operator;
import io.coppice.mtbdd.internal.Selection;
import io.coppice.mtbdd.internal.Terminals;
import io.coppice.mtbdd.internal.VectorTerminals;
import io.coppice.spi.DiagramKind;
import io.coppice.spi.Operation;
import io.coppice.spi.data.Edges;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Makes the multi-terminal diagrams of one manager that have one type of terminals.
 *
 * {@snippet :
 * MtbddFactory<Long> longs = MtbddFactory.ofLongs(manager);
 * Mtbdd<Long> price = longs.ite(manager.variable("express"), 12L, 5L);
 * }
 *
 * <p>Diagrams from two factories of the same manager and type can be mixed.
 *
 * @param <T> the type of the terminal values
 */
public final class MtbddFactory<T> extends DiagramFactory<Mtbdd<T>> {
    final Terminals<T> terminals;
    final MtbddKind<T> kind;

    private MtbddFactory(BddManager manager, Terminals<T> terminals) {
        super(manager);
        this.terminals = terminals;
        this.kind = new MtbddKind<>(this, terminals);
    }

    /**
     * {@return a factory for signed 64-bit terminals} An operation in which a value overflows, a partial sum included,
     * throws an {@link ArithmeticException} and leaves the manager whole.
     */
    public static MtbddFactory<Long> ofLongs(BddManager manager) {
        return new MtbddFactory<>(manager, new LongTerminals());
    }

    /** {@return a factory for integers of any size, whose arithmetic is exact} Each takes a node for every 60 bits. */
    public static MtbddFactory<BigInteger> ofIntegers(BddManager manager) {
        return new MtbddFactory<>(manager, new IntegerTerminals());
    }

    /**
     * {@return a factory for floating-point terminals} They follow Java's arithmetic, except that negative zero becomes
     * zero and all NaNs are one terminal. They have no bitwise operations.
     */
    public static MtbddFactory<Double> ofDoubles(BddManager manager) {
        return new MtbddFactory<>(manager, new DoubleTerminals());
    }

    /** {@return a factory for output vectors of any width} They have neither arithmetic nor an order. */
    public static MtbddFactory<BitSet> ofVectors(BddManager manager) {
        return new MtbddFactory<>(manager, new VectorTerminals());
    }

    /** {@return the constant function} */
    public Mtbdd<T> constant(T value) {
        T own = terminals.copy(value);
        return kind.make(a -> terminals.leaf(a, own));
    }

    /** {@return the function that has one value where a condition holds, and another elsewhere} */
    public Mtbdd<T> ite(Bdd condition, T then, T otherwise) {
        try (Mtbdd<T> high = constant(then);
                Mtbdd<T> low = constant(otherwise)) {
            return ite(condition, high, low);
        }
    }

    /** {@return the function that is one diagram where a condition holds, and another elsewhere} */
    public Mtbdd<T> ite(Bdd condition, Mtbdd<T> then, Mtbdd<T> otherwise) {
        return kind.make(a -> Selection.of(
                a, DiagramKind.of(manager()).root(a, condition), kind.root(a, then), kind.root(a, otherwise)));
    }

    /**
     * {@return the function whose value has bit {@code i} where BDD {@code i} holds} A long takes up to 64, of which the
     * last is the sign, and a double up to 53.
     */
    public Mtbdd<T> fromBits(List<Bdd> bits) {
        List<Bdd> own = List.copyOf(bits);
        requireWidth(own.size());
        return kind.make(a -> union(a, own.size(), bit -> weightWhere(a, own.get(bit), bit)));
    }

    /** The diagram whose value has just one bit where a BDD holds, and is zero elsewhere. */
    private int weightWhere(Operation a, Bdd condition, int bit) {
        int weight = a.stack().push(terminals.leaf(a, terminals.weight(bit)));
        return Selection.of(a, DiagramKind.of(manager()).root(a, condition), weight, Edges.FALSE);
    }

    void requireWidth(int bits) {
        if (bits < 0 || bits > terminals.maxBits) {
            throw new IllegalArgumentException(
                    "a " + terminals.name() + " has from 0 to " + terminals.maxBits + " bits, not " + bits);
        }
    }

    /** The OR of some diagrams, or for doubles their sum, merged in a balanced tree. Polls. */
    int union(Operation operation, int count, IntUnaryOperator operand) {
        return operation.fold(
                new Combination(operation, terminals, terminals.hasBits ? Operator.OR : Operator.PLUS), count, operand);
    }

    @Override
    protected DiagramKind<Mtbdd<T>> back() {
        return kind;
    }
}
