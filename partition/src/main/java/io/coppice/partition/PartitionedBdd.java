package io.coppice.partition;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.BooleanOperator;
import io.coppice.api.VariableSet;
import io.coppice.partition.internal.HashPoint;
import io.coppice.partition.internal.spill.Partition;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;

/**
 * A function as one part in each window of a space. Immutable, and safe for any number of threads. Its parts stay until
 * it or the space is closed. Operands must belong to the same space.
 */
public final class PartitionedBdd implements AutoCloseable {
    private final PartitionSpace space;

    /** In either form, what is stored is the function inside the window's region, and false outside. */
    private final long key;

    PartitionedBdd(PartitionSpace space, long key) {
        this.space = space;
        this.key = key;
    }

    /** Returns the space that the function belongs to. */
    public PartitionSpace space() {
        return space;
    }

    private Bdd own(Partition partition) {
        return space.part(partition, space, key);
    }

    private Bdd of(PartitionedBdd other, Partition partition) {
        return space.part(partition, other.space, other.key);
    }

    /** Returns the complement. */
    public PartitionedBdd not() {
        return new PartitionedBdd(
                space, space.make((partition, unused) -> partition.region().andNot(own(partition))));
    }

    /** Returns the conjunction. */
    public PartitionedBdd and(PartitionedBdd other) {
        return apply(BooleanOperator.AND, other);
    }

    /** Returns the disjunction. */
    public PartitionedBdd or(PartitionedBdd other) {
        return apply(BooleanOperator.OR, other);
    }

    /** Returns the exclusive or. */
    public PartitionedBdd xor(PartitionedBdd other) {
        return apply(BooleanOperator.XOR, other);
    }

    /** Returns any binary operator, window by window (Theorem 3.2). */
    public PartitionedBdd apply(BooleanOperator operator, PartitionedBdd other) {
        return new PartitionedBdd(space, space.make((partition, unused) -> {
            try (Bdd no = partition.manager.constant(false);
                    Bdd outside = no.apply(operator, no);
                    Bdd result = own(partition).apply(operator, of(other, partition))) {
                return outside.isFalse() ? result.copy() : result.and(partition.region());
            }
        }));
    }

    /** Returns whether the two are the same function (Theorem 3.1). Stops at the first window where they differ. */
    public boolean isEquivalentTo(PartitionedBdd other) {
        return space.holdsInAll((partition, unused) -> own(partition).equals(of(other, partition)));
    }

    /** Returns the value where exactly the given variables are true. */
    public boolean evaluate(BitSet assignment) {
        return !space.holdsInAll((partition, unused) -> !own(partition).evaluate(assignment));
    }

    /**
     * Returns the number of models over all variables of the space.
     *
     * @throws IllegalStateException if windows overlap
     */
    public BigInteger satCount() {
        requireOrthogonal("model counts");
        return space
                .ask((partition, unused) ->
                        own(partition).satCount().shiftRight(partition.manager.variableCount() - space.variableCount()))
                .stream()
                .reduce(BigInteger.ZERO, BigInteger::add);
    }

    /**
     * Returns a hash code modulo 2^61 - 1 that depends on the function and the seed, but not on windows or orders. For a
     * random seed, different functions of n variables get the same code with a chance of at most n / 2^61.
     *
     * @throws IllegalStateException if windows overlap
     */
    public long signature(long seed) {
        requireOrthogonal("hash codes");
        HashPoint point = new HashPoint(seed, space.variableCount());
        return space.ask((partition, unused) -> point.of(own(partition))).stream()
                .reduce(0L, HashPoint::add);
    }

    private void requireOrthogonal(String what) {
        if (!space.isOrthogonal()) {
            throw new IllegalStateException(what + " add up only over windows that do not overlap");
        }
    }

    /**
     * Returns the function with variables quantified existentially (Theorem 3.3).
     *
     * @throws IllegalArgumentException if a window depends on one of them
     */
    public PartitionedBdd exists(int... variables) {
        return quantify(variables.clone(), Bdd::exists);
    }

    /**
     * Returns the function with variables quantified universally (Theorem 3.4). Windows may overlap.
     *
     * @throws IllegalArgumentException if a window depends on one of them
     */
    public PartitionedBdd forAll(int... variables) {
        return quantify(variables.clone(), Bdd::forAll);
    }

    private PartitionedBdd quantify(int[] variables, BiFunction<Bdd, VariableSet, Bdd> quantifier) {
        return new PartitionedBdd(space, space.make((partition, window) -> {
            VariableSet set = partition.manager.variableSet(variables);
            VariableSet shared = set.intersection(partition.region().support());
            if (!shared.isEmpty()) {
                throw new IllegalArgumentException("window " + window + " depends on the variables " + shared
                        + ", so they cannot be quantified in it; withoutWindows() has no such condition");
            }
            return quantifier.apply(own(partition), set);
        }));
    }

    /** Returns the same function as just the disjunction, or in the conjunctive form the conjunction, of its parts. */
    public PartSet withoutWindows() {
        return new PartSet(space, space.form(), space.make((partition, unused) -> part(partition)));
    }

    private Bdd part(Partition partition) {
        if (space.form() == Form.DISJUNCTIVE) {
            return own(partition).copy();
        }
        try (Bdd window = partition.region().not()) {
            return window.or(own(partition));
        }
    }

    /** Returns the part in a window, as a function of another manager. */
    public Bdd part(int window, BddManager target) {
        return space.in(window, partition -> {
            try (Bdd part = part(partition)) {
                return part.transferTo(target);
            }
        });
    }

    /** Returns the number of nodes of the part in each window. */
    public List<Long> nodeCounts() {
        return space.ask((partition, unused) -> {
            try (Bdd part = part(partition)) {
                return part.nodeCount();
            }
        });
    }

    /** Releases the parts. Closing again does nothing. */
    @Override
    public void close() {
        space.release(key);
    }
}
