package io.coppice.dsd;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.VariableSet;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

class BruteForceTest {
    @Test
    void agreesOnAllFunctionsOfFourVariables() {
        try (BddManager manager = Functions.manager(4)) {
            List<Bdd> variables = Functions.variables(manager);
            List<Bdd> halves = IntStream.range(0, 1 << 8)
                    .mapToObj(table -> Functions.ofTable(rows(table), variables.subList(0, 3)))
                    .toList();
            List<Bdd> functions = IntStream.range(0, 1 << 16)
                    .mapToObj(table -> variables.get(3).ite(halves.get(table >> 8), halves.get(table & 0xff)))
                    .toList();
            Decomposition decomposition = Decomposition.of(manager, functions);
            for (int table = 0; table < 1 << 16; table++) {
                assertEquals(new BruteForce(4, rows(table)).tree(), BruteForce.describe(decomposition.root(table)));
            }
            Functions.assertRecomposes(functions, decomposition);
        }
    }

    private static IntPredicate rows(int table) {
        return row -> (table >> row & 1) != 0;
    }

    /** Formulas in which a few variables repeat come close to decomposing, and so pass the cheap filters most often. */
    @Property(tries = 80, seed = "51", shrinking = ShrinkingMode.OFF)
    void agreesOnFormulasWithFewRepeatedVariables(@ForAll long seed) {
        Random random = new Random(seed);
        int count = 5 + random.nextInt(3);
        try (BddManager manager = Functions.manager(count)) {
            Functions.setOrder(manager, Functions.shuffled(count, random));
            for (int round = 0; round < 12; round++) {
                Bdd function = formula(manager, random);
                BruteForce oracle = oracleOf(function);
                Decomposition decomposition = Decomposition.of(function);
                assertEquals(oracle.tree(), BruteForce.describe(decomposition.root(0)));
                assertEquals(
                        oracle.isDecomposable(), decomposition.root(0).block().isDecomposable());
                assertEquals(
                        !oracle.isDecomposable()
                                && (oracleOf(function.low()).isDecomposable()
                                        || oracleOf(function.high()).isDecomposable()),
                        decomposition.decomposesOnlyInCofactor(0));
                assertBoundSets(oracle, manager, decomposition.root(0));
                Functions.assertRecomposes(List.of(function), decomposition);
            }
        }
    }

    private static BruteForce oracleOf(Bdd function) {
        return new BruteForce(function.manager().variableCount(), row -> function.evaluate(bits(row)));
    }

    private static BitSet bits(int mask) {
        return BitSet.valueOf(new long[] {mask});
    }

    private static void assertBoundSets(BruteForce oracle, BddManager manager, Signal root) {
        List<Integer> expected = oracle.boundSets().stream().sorted().toList();
        assertEquals(
                expected,
                root.boundSets()
                        .map(set -> set.stream().map(variable -> 1 << variable).sum())
                        .sorted()
                        .toList());
        assertEquals(BigInteger.valueOf(expected.size()), root.boundSetCount());
        for (int mask = 0; mask < 1 << manager.variableCount(); mask++) {
            VariableSet set = manager.variableSet(bits(mask).stream().toArray());
            assertEquals(oracle.isBound(mask), root.isBoundSet(set), () -> set + " in " + root);
        }
    }

    private static Bdd formula(BddManager manager, Random random) {
        List<Bdd> pool = new ArrayList<>(Functions.variables(manager));
        for (int repeats = random.nextInt(4); pool.size() > 1; ) {
            List<Bdd> inputs = new ArrayList<>();
            for (int i = Math.min(pool.size(), 2 + random.nextInt(2)); i > 0; i--) {
                inputs.add(pool.remove(random.nextInt(pool.size())));
            }
            if (repeats > 0 && random.nextBoolean()) {
                repeats--;
                pool.add(inputs.getFirst());
            }
            Bdd gate = Functions.ofTable(rows(random.nextInt()), inputs);
            pool.add(gate.support().size() < 2 ? manager.orAll(inputs) : gate);
        }
        return pool.getFirst();
    }
}
