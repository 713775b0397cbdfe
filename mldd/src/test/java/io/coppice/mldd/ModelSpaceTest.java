package io.coppice.mldd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.BooleanOperator;
import io.coppice.api.Cube;
import io.coppice.api.ModelSampler;
import io.coppice.api.ModelSpace;
import io.coppice.circuit.NetlistBuilder;
import io.coppice.circuit.Shape;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The model spaces of BDDs and of MLDDs against their functions' truth tables. */
class ModelSpaceTest {
    private static final int VARIABLES = 7;

    /** The last variable is in no set. */
    private static final int[] COUNTED = IntStream.range(0, VARIABLES).toArray();

    /** Mostly a tree of gates over distinct variables, so that it has NORs in both polarities. */
    private static Bdd randomFunction(BddManager manager, Random random) {
        List<Bdd> parts = new ArrayList<>();
        random.ints(VARIABLES + random.nextInt(3), 0, VARIABLES)
                .forEach(variable -> parts.add(manager.variable(variable)));
        while (parts.size() > 1) {
            Collections.shuffle(parts, random);
            BooleanOperator operator =
                    List.of(BooleanOperator.values()).get(random.nextInt(BooleanOperator.values().length));
            parts.add(parts.removeLast().apply(operator, parts.removeLast()));
        }
        return parts.getFirst();
    }

    private static ModelSpace spaceOf(Bdd function, MlddManager other, boolean asMldd, int... variables) {
        return asMldd
                ? other.fromBdd(function).modelSpace(other.variableSet(variables))
                : function.modelSpace(function.manager().variableSet(variables));
    }

    private static List<BitSet> modelsOf(Bdd function, Cube assumptions) {
        return IntStream.range(0, 1 << VARIABLES)
                .mapToObj(row -> BitSet.valueOf(new long[] {row}))
                .filter(row -> function.evaluate(row)
                        && IntStream.range(0, assumptions.size())
                                .allMatch(i -> row.get(assumptions.variable(i)) == assumptions.value(i)))
                .toList();
    }

    private static Cube randomAssumptions(Random random) {
        Cube cube = Cube.empty();
        for (int variable :
                random.ints(random.nextInt(3), 0, VARIABLES).distinct().toArray()) {
            cube = cube.with(variable, random.nextBoolean());
        }
        return cube;
    }

    private static BigDecimal[] decimals(double[] weights) {
        return DoubleStream.of(weights).mapToObj(BigDecimal::valueOf).toArray(BigDecimal[]::new);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void countsAndMarginalsMatch(boolean asMldd) {
        try (BddManager manager = BddManager.create();
                MlddManager other = MlddManager.create()) {
            manager.addVariables(VARIABLES + 1);
            for (int seed = 0; seed < 400; seed++) {
                Random random = new Random(seed * 0x9E3779B97F4A7C15L);
                Bdd function = randomFunction(manager, random);
                Cube assumptions = randomAssumptions(random);
                double[] ofFalse =
                        random.ints(VARIABLES, 0, 20).mapToDouble(i -> i / 8.0).toArray();
                double[] ofTrue =
                        random.ints(VARIABLES, 0, 20).mapToDouble(i -> i / 8.0).toArray();
                ToDoubleFunction<BitSet> weightOf = model -> IntStream.of(COUNTED)
                        .mapToDouble(i -> (model.get(i) ? ofTrue : ofFalse)[i])
                        .reduce(1, (a, b) -> a * b);
                List<BitSet> models = modelsOf(function, assumptions);
                double weight = models.stream().mapToDouble(weightOf).sum();
                try (ModelSpace space = spaceOf(function, other, asMldd, COUNTED)) {
                    long created = manager.statistics().nodes().created()
                            + other.statistics().nodes().created();
                    assertEquals(models.size(), space.count(assumptions).intValueExact());
                    assertEquals(weight, space.weightedCount(ofFalse, ofTrue, assumptions), 1e-12 * weight);
                    assertEquals(
                            weight,
                            space.weightedCount(decimals(ofFalse), decimals(ofTrue), assumptions, 30)
                                    .doubleValue());
                    List<BigInteger> marginals = space.marginals(assumptions);
                    double[] shares = space.weightedMarginals(ofFalse, ofTrue, assumptions);
                    for (int variable : COUNTED) {
                        List<BitSet> with = models.stream()
                                .filter(model -> model.get(variable))
                                .toList();
                        assertEquals(with.size(), marginals.get(variable).intValueExact());
                        assertEquals(with.stream().mapToDouble(weightOf).sum() / weight, shares[variable], 1e-12);
                    }
                    assertEquals(
                            created,
                            manager.statistics().nodes().created()
                                    + other.statistics().nodes().created());
                }
            }
        }
    }

    /** The sum of the chi-square statistics has a standard deviation of the root of twice its degrees of freedom. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void samplesAreUniform(boolean asMldd) {
        int drawsPerModel = 40;
        double chiSquare = 0;
        int degrees = 0;
        try (BddManager manager = BddManager.create();
                MlddManager other = MlddManager.create()) {
            manager.addVariables(VARIABLES + 1);
            for (int seed = 0; seed < 60; seed++) {
                Random random = new Random(seed * 0x9E3779B97F4A7C15L);
                Bdd function = randomFunction(manager, random);
                Cube assumptions = randomAssumptions(random);
                List<BitSet> models = modelsOf(function, assumptions);
                ModelSpace space = spaceOf(function, other, asMldd, COUNTED);
                if (models.isEmpty()) {
                    assertThrows(IllegalStateException.class, () -> space.sampler(assumptions));
                    continue;
                }
                ModelSampler sampler = space.sampler(assumptions);
                assertEquals(sampler.draw(5, 1), sampler.draw(5, 1));
                Map<BitSet, Long> drawn = sampler.draw(drawsPerModel * models.size(), seed).stream()
                        .collect(Collectors.groupingBy(model -> model, Collectors.counting()));
                assertEquals(Set.copyOf(models), drawn.keySet());
                chiSquare += drawn.values().stream()
                        .mapToDouble(times -> Math.pow((double) times - drawsPerModel, 2) / drawsPerModel)
                        .sum();
                degrees += models.size() - 1;
            }
        }
        assertEquals(degrees, chiSquare, 4 * Math.sqrt(2.0 * degrees));
    }

    /** A product of sums of pairs, and its complement. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void numbersOfManyWordsAreExact(boolean asMldd) {
        int pairs = 200;
        int[] all = IntStream.range(0, 2 * pairs).toArray();
        BigInteger others = BigInteger.valueOf(3).pow(pairs - 2);
        try (BddManager manager = BddManager.create();
                MlddManager other = MlddManager.create()) {
            Bdd product = manager.andAll(IntStream.range(0, pairs)
                    .mapToObj(i -> manager.variable(2 * i).or(manager.variable(2 * i + 1)))
                    .toList());
            List<BigInteger> given = spaceOf(product, other, asMldd, all).marginals(Cube.of(0, false));
            assertEquals(List.of(BigInteger.ZERO, others.multiply(BigInteger.valueOf(3))), given.subList(0, 2));
            assertEquals(Set.of(others.shiftLeft(1)), Set.copyOf(given.subList(2, all.length)));
            assertEquals(
                    Set.of(BigInteger.ONE.shiftLeft(all.length - 1).subtract(others.multiply(BigInteger.valueOf(6)))),
                    Set.copyOf(spaceOf(product.not(), other, asMldd, all).marginals(Cube.empty())));
        }
    }

    @Test
    void misuseIsRefused() {
        try (BddManager manager = BddManager.create()) {
            Bdd function = manager.variable(0).or(manager.variable(1));
            assertThrows(IllegalArgumentException.class, () -> function.modelSpace(manager.variableSet(0)));
            ModelSpace space = function.modelSpace(manager.allVariables());
            assertThrows(IllegalArgumentException.class, () -> space.count(Cube.of(2, true)));
            assertThrows(
                    IllegalArgumentException.class,
                    () -> space.weightedCount(new double[1], new double[2], Cube.empty()));
            assertThrows(
                    IllegalArgumentException.class,
                    () -> space.weightedMarginals(new double[] {1, -1}, new double[2], Cube.empty()));
            ModelSampler sampler = space.sampler(Cube.empty());
            space.close();
            assertThrows(IllegalStateException.class, () -> space.count(Cube.empty()));
            assertThrows(IllegalStateException.class, () -> sampler.draw(1, 0));
        }
    }

    @Test
    void aFormulaCompilesToTheSameMlddAsItsGates() {
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed * 0x9E3779B97F4A7C15L);
            NetlistBuilder builder = new NetlistBuilder("formula");
            IntStream.range(0, 14).forEach(i -> builder.input("x" + i));
            int[] clauses = IntStream.range(0, 1 + seed % 16)
                    .map(unused ->
                            builder.or(random.ints(2 + random.nextInt(2), 2, 30).toArray()))
                    .toArray();
            builder.output("f", builder.and(clauses));
            try (MlddManager manager = MlddManager.create()) {
                assertEquals(
                        MlddBuilder.of(manager, builder.build())
                                .arrange(seed % 14)
                                .buildOutputs(),
                        MlddBuilder.of(manager, builder.shape(Shape.CLAUSES).build())
                                .buildOutputs());
            }
        }
    }
}
