package io.coppice.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.engine.Stress;
import io.coppice.engine.Threads;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** AND, OR, XOR and ITE against truth tables. No miss is allowed for the sweep, and any number for depth-first. */
@Timeout(300)
class ApplyGearsTest {
    @Nested
    @ParameterizedClass
    @CsvSource({"1, 0", "4, 0", "1, 1000000000", "4, 1000000000"})
    class InEachGear {
        private static final Map<BooleanOperator, IntBinaryOperator> TABLES = Map.of(
                BooleanOperator.AND, (f, g) -> f & g,
                BooleanOperator.OR, (f, g) -> f | g,
                BooleanOperator.XOR, (f, g) -> f ^ g);

        @Parameter(0)
        int threads;

        @Parameter(1)
        long misses;

        @Test
        void everyPairOfFunctionsOfThreeVariables() {
            try (BddManager manager = Managers.stressed(threads, misses)) {
                List<Bdd> all = IntStream.range(0, 256)
                        .mapToObj(table -> ofTable(manager, table))
                        .toList();
                assertEquals(256, Set.copyOf(all).size());
                Random random = new Random(1);
                for (int f = 0; f < 256; f++) {
                    for (int g = 0; g < 256; g++) {
                        for (var operator : TABLES.entrySet()) {
                            int table = operator.getValue().applyAsInt(f, g);
                            assertEquals(all.get(table), all.get(f).apply(operator.getKey(), all.get(g)));
                        }
                        int h = random.nextInt(256);
                        assertEquals(all.get((f & g) | (~f & h)), all.get(f).ite(all.get(g), all.get(h)));
                    }
                    manager.collectGarbage(); // these operations make no nodes, and so cause no collection
                }
                Managers.assertWhole(manager);
            }
        }

        private static Bdd ofTable(BddManager manager, int table) {
            Bdd function = manager.constant(false);
            manager.variable(2).close();
            for (int row = 0; row < 8; row++) {
                if ((table >> row & 1) != 0) {
                    function = function.or(
                            manager.cube(Cube.of(manager.allVariables(), BitSet.valueOf(new long[] {row}))));
                }
            }
            for (int row = 0; row < 8; row++) {
                assertEquals((table >> row & 1) != 0, function.evaluate(BitSet.valueOf(new long[] {row})));
            }
            return function;
        }

        @Test
        void randomFormulasAreRightAndCanonical() {
            long collections = 0;
            for (int seed = 0; seed < 24; seed++) {
                try (BddManager manager = Managers.stressed(threads, misses)) {
                    Map<BitSet, Bdd> byTable = new HashMap<>();
                    for (Formula formula : Formula.random(manager, 1 + seed % 12, 120, new Random(seed))) {
                        formula.assertRight();
                        assertEquals(
                                byTable.computeIfAbsent(formula.table(), unused -> formula.function()),
                                formula.function());
                    }
                    Managers.assertWhole(manager);
                    collections += manager.statistics().pauses().collections();
                }
            }
            assertTrue(collections > 24, collections + " collections");
        }

        @Test
        void aDiagramOfAHundredThousandLevelsFitsASmallStack() {
            try (BddManager manager = BddManager.builder().threads(threads).build()) {
                new Stress(misses, Long.MAX_VALUE, 1 << 20).applyTo(manager.engine);
                manager.addVariables(100_000);
                Bdd all = Threads.run(1, unused -> everySecond(manager, 0).and(everySecond(manager, 1)))
                        .getFirst();
                assertEquals(List.of(BigInteger.ONE), Threads.run(1, unused -> all.satCount()));
                assertEquals(100_000, all.nodeCount());
            }
        }

        private static Bdd everySecond(BddManager manager, int first) {
            Bdd all = manager.constant(true);
            for (int variable = manager.variableCount() - 2 + first; variable >= 0; variable -= 2) {
                all = manager.variable(variable).and(all);
            }
            return all;
        }
    }

    @Test
    void eightThreadsGetTheSameEightQueens() {
        try (BddManager manager = BddManager.builder().threads(4).build()) {
            List<Bdd> boards = Threads.run(8, unused -> Managers.queens(manager, 8));
            assertEquals(1, Set.copyOf(boards).size());
            assertEquals(BigInteger.valueOf(92), boards.getFirst().satCount());
            Managers.assertWhole(manager);
        }
    }

    @Test
    void threadsThatShareAStressedManagerStayRight() {
        try (BddManager manager = Managers.stressed(4, 20)) {
            manager.addVariables(10);
            Threads.run(6, seed -> Formula.random(manager, 10, 80, new Random(seed % 3)))
                    .forEach(formulas -> formulas.forEach(Formula::assertRight));
            Managers.assertWhole(manager);
        }
    }
}
