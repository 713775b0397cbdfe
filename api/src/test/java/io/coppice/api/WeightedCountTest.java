package io.coppice.api;

import static org.junit.jupiter.api.Assertions.*;

import io.coppice.engine.Truth;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** Weighted counts at and past the range of a double. */
class WeightedCountTest {
    private static double count(Bdd f, int variables, double weight) {
        double[] weights = new double[variables];
        Arrays.fill(weights, weight);
        return f.weightedCount(weights, weights);
    }

    private static BigDecimal[] all(int variables, String weight) {
        BigDecimal[] weights = new BigDecimal[variables];
        Arrays.fill(weights, new BigDecimal(weight));
        return weights;
    }

    private static void assertSameNumber(BigDecimal expected, BigDecimal actual) {
        assertEquals(expected.stripTrailingZeros(), actual.stripTrailingZeros());
    }

    @Test
    void aCountThatNoDoubleHoldsIsRefused() {
        try (BddManager manager = BddManager.create()) {
            Bdd cube = manager.andAll(ModelsTest.variables(manager, 0, 1100));
            assertEquals(
                    "the weighted count is about 2^1099, which is too large for a double; count with BigDecimal weights",
                    assertThrows(ArithmeticException.class, () -> count(manager.variable(0), 1100, 1))
                            .getMessage());
            assertThrows(ArithmeticException.class, () -> count(cube, 1100, 0.5));
            assertThrows(ArithmeticException.class, () -> count(cube, 1100, 0.51), "only a few bits would be left");
            assertEquals(0x1p1023, count(manager.variable(0), 1024, 1));
            assertEquals(1, count(cube, 1100, 1));
            assertEquals(0, count(cube, 1100, 0));
            assertEquals(0, count(manager.constant(false), 1100, 1));
            assertEquals(Double.MIN_VALUE, count(manager.andAll(ModelsTest.variables(manager, 0, 1074)), 1074, 0.5));
        }
    }

    @Test
    void decimalCountsHaveNoRange() {
        try (BddManager manager = BddManager.create()) {
            Bdd any = manager.orAll(ModelsTest.variables(manager, 0, 1100));
            assertSameNumber(
                    BigDecimal.TWO.pow(1200).subtract(BigDecimal.TWO.pow(100)),
                    any.weightedCount(all(1200, "1"), all(1200, "1"), MathContext.UNLIMITED));
            assertSameNumber(
                    new BigDecimal("0.3").pow(1100).round(MathContext.DECIMAL64),
                    any.not().weightedCount(all(1100, "0.3"), all(1100, "0.7"), MathContext.DECIMAL64));
        }
    }

    @Property(tries = 300, seed = "1", shrinking = ShrinkingMode.OFF)
    void decimalCountsMatchTruthTables(@ForAll long seed) {
        Random random = new Random(seed);
        int variables = 1 + random.nextInt(9);
        Truth table = Truth.random(variables, random);
        BigDecimal[] ofFalse = randomWeights(variables, random);
        BigDecimal[] ofTrue = randomWeights(variables, random);
        BigDecimal sum = table.ones().stream()
                .mapToObj(row -> IntStream.range(0, variables)
                        .mapToObj(v -> Truth.bit(row, v) ? ofTrue[v] : ofFalse[v])
                        .reduce(BigDecimal.ONE, BigDecimal::multiply))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        try (BddManager manager = BddManager.create()) {
            manager.addVariables(variables);
            manager.order().setOrder(Managers.shuffled(variables, random));
            Bdd f = TruthTables.build(manager, table);
            assertSameNumber(sum, f.weightedCount(ofFalse, ofTrue, MathContext.UNLIMITED));
            BigDecimal below = f.weightedCount(ofFalse, ofTrue, new MathContext(3, RoundingMode.FLOOR));
            BigDecimal above = f.weightedCount(ofFalse, ofTrue, new MathContext(3, RoundingMode.CEILING));
            assertTrue(below.compareTo(sum) <= 0 && sum.compareTo(above) <= 0 && above.precision() <= 3);
            assertTrue(above.subtract(below).compareTo(sum.movePointLeft(1)) <= 0);
        }
    }

    private static BigDecimal[] randomWeights(int variables, Random random) {
        return random.ints(variables, 0, 12)
                .mapToObj(digits -> BigDecimal.valueOf(digits * 37L, random.nextInt(-3, 6)))
                .toArray(BigDecimal[]::new);
    }

    @Test
    void badDecimalWeightsAreRefused() {
        try (BddManager manager = BddManager.create()) {
            Bdd f = manager.variable(1);
            MathContext exact = MathContext.UNLIMITED;
            assertThrows(IllegalArgumentException.class, () -> f.weightedCount(all(2, "1"), all(3, "1"), exact));
            assertThrows(IllegalArgumentException.class, () -> f.weightedCount(all(1, "1"), all(1, "1"), exact));
            assertThrows(IllegalArgumentException.class, () -> f.weightedCount(all(2, "-1"), all(2, "1"), exact));
        }
    }
}
