package io.coppice.api;

import java.util.BitSet;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The oracle: a truth table. Bit v of a row is the value of variable v, and a mask is a set of variables. */
record Truth(int variables, BitSet ones) {
    static Truth of(int variables, IntPredicate holds) {
        BitSet ones = new BitSet();
        IntStream.range(0, 1 << variables).filter(holds).forEach(ones::set);
        return new Truth(variables, ones);
    }

    static Truth of(int variables, Bdd function) {
        return of(variables, row -> function.evaluate(model(row)));
    }

    static Truth of(int variables, Cube cube) {
        return of(
                variables,
                row -> IntStream.range(0, cube.size()).allMatch(i -> bit(row, cube.variable(i)) == cube.value(i)));
    }

    /** Dense, sparse and constant functions, of all variables or of a few, and now and then a cube. */
    static Truth random(int variables, Random random) {
        int all = (1 << variables) - 1;
        int support = random.nextBoolean() ? all : random.nextInt(all + 1);
        if (random.nextInt(8) == 0) {
            int values = random.nextInt(all + 1);
            return of(variables, row -> ((row ^ values) & support) == 0);
        }
        double[] densities = {0, 0.03, 0.1, 0.1, 0.3, 0.5, 0.5, 0.5, 0.7, 0.9, 0.97, 1};
        double density = densities[random.nextInt(densities.length)];
        return of(variables, unused -> random.nextDouble() < density).after(row -> row & support);
    }

    static BitSet model(int row) {
        return BitSet.valueOf(new long[] {row});
    }

    static int row(BitSet model) {
        return model.stream().map(variable -> 1 << variable).sum();
    }

    static boolean bit(int row, int variable) {
        return (row >> variable & 1) != 0;
    }

    static int withBit(int row, int variable, boolean value) {
        return value ? row | 1 << variable : row & ~(1 << variable);
    }

    boolean at(int row) {
        return ones.get(row);
    }

    Truth where(IntPredicate holds) {
        return of(variables, holds);
    }

    Truth after(IntUnaryOperator change) {
        return where(row -> at(change.applyAsInt(row)));
    }

    Truth not() {
        return where(row -> !at(row));
    }

    Truth and(Truth other) {
        return where(row -> at(row) && other.at(row));
    }

    Truth or(Truth other) {
        return where(row -> at(row) || other.at(row));
    }

    boolean implies(Truth other) {
        return ones.stream().allMatch(other::at);
    }

    Truth exists(int mask) {
        return quantify(mask, (a, b) -> a | b);
    }

    Truth quantify(int mask, IntBinaryOperator join) {
        Truth result = this;
        for (int variable : model(mask).stream().toArray()) {
            Truth before = result;
            result = where(row -> join.applyAsInt(before.at(row) ? 1 : 0, before.at(row ^ 1 << variable) ? 1 : 0) != 0);
        }
        return result;
    }

    /** The function with each {@code from[i]} read from {@code to[i]}. */
    Truth rename(int[] from, int[] to) {
        return after(row -> {
            int read = row;
            for (int i = 0; i < from.length; i++) {
                read = withBit(read, from[i], bit(row, to[i]));
            }
            return read;
        });
    }

    Truth image(Truth relation, int[] current, int[] next) {
        return and(relation).exists(mask(current)).rename(next, current);
    }

    static int mask(int[] variables) {
        return IntStream.of(variables).map(variable -> 1 << variable).sum();
    }

    int support() {
        return mask(IntStream.range(0, variables)
                .filter(v -> !equals(after(row -> row ^ 1 << v)))
                .toArray());
    }

    /** Builds the function by Shannon expansion. */
    Bdd in(BddManager manager) {
        try (Scope s = manager.openScope()) {
            return s.keep(expand(s, 0, 0));
        }
    }

    private int expand(Scope s, int variable, int row) {
        if (variable == variables) {
            return at(row) ? Scope.TRUE : Scope.FALSE;
        }
        return s.ite(s.variable(variable), expand(s, variable + 1, row | 1 << variable), expand(s, variable + 1, row));
    }
}
