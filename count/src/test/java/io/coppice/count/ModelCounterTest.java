package io.coppice.count;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.Cube;
import io.coppice.api.ModelSpace;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.NetlistBuilder;
import io.coppice.circuit.Shape;
import io.coppice.circuit.build.DiagramBuilder;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each way to count, against brute force. */
class ModelCounterTest {
    private static final int FORMULAS = 500;

    @ParameterizedTest
    @EnumSource
    void countsAndWeightsMatch(CountMethod method) {
        try (BddManager manager = BddManager.create()) {
            for (int seed = 0; seed < FORMULAS; seed++) {
                RandomFormulas formula = new RandomFormulas(seed);
                CountResult result = ModelCounter.of(formula.netlist)
                        .assuming(formula.assumptions)
                        .withMethod(method)
                        .count(manager);
                assertEquals(formula.models.size(), result.models().intValueExact(), "seed " + seed);
                assertEquals(
                        formula.netlist.weights().isEmpty(), result.weight().isEmpty());
                BigDecimal weight =
                        formula.models.stream().map(formula::weightOf).reduce(BigDecimal.ZERO, BigDecimal::add);
                result.weight()
                        .ifPresent(found -> assertTrue(
                                found.subtract(weight).abs().compareTo(weight.movePointLeft(16)) <= 0,
                                found + " is not " + weight));
            }
            assertEquals(0, manager.variableCount());
        }
    }

    @Test
    void marginalsAndSamplesAreThoseOfTheModels() {
        try (BddManager manager = BddManager.create()) {
            for (int seed = 0; seed < FORMULAS; seed++) {
                RandomFormulas formula = new RandomFormulas(seed);
                try (ModelSpace space = ModelCounter.of(formula.netlist)
                        .assuming(formula.assumptions)
                        .compile(manager)) {
                    List<BigInteger> marginals = space.marginals(Cube.empty());
                    for (int variable = 0; variable < marginals.size(); variable++) {
                        int bit = 1 << variable;
                        assertEquals(
                                formula.models.stream()
                                        .filter(model -> (model & bit) != 0)
                                        .count(),
                                marginals.get(variable).longValueExact());
                    }
                    if (!formula.models.isEmpty()) {
                        space.sampler(Cube.empty())
                                .draw(20, seed)
                                .forEach(model -> assertTrue(formula.models.contains(
                                        model.stream().map(i -> 1 << i).sum())));
                    }
                }
            }
        }
    }

    @Test
    void theBddOfAFormulaIsItsFunctionInAnyOrder() {
        for (int seed = 0; seed < FORMULAS; seed++) {
            RandomFormulas formula = new RandomFormulas(seed);
            try (BddManager manager = BddManager.create()) {
                DiagramBuilder builder = DiagramBuilder.of(manager, formula.netlist);
                Bdd function = (seed % 2 == 0 ? builder : builder.withOrderSearch())
                        .buildOutputs()
                        .getFirst();
                for (int row = 0; row < 1 << formula.variables; row++) {
                    assertEquals(
                            formula.holds(row), function.evaluate(BitSet.valueOf(new long[] {row})), "seed " + seed);
                }
            }
        }
    }

    /** No two neighbours are true, so the count is a Fibonacci number, of more bits than a word has. */
    @ParameterizedTest
    @EnumSource
    void aLongChainIsCountedExactly(CountMethod method) {
        NetlistBuilder builder = new NetlistBuilder("chain").shape(Shape.CLAUSES);
        int[] bits = IntStream.range(0, 2000).map(i -> builder.input("x" + i)).toArray();
        builder.output(
                "f",
                builder.and(IntStream.range(1, bits.length)
                        .map(i -> builder.or(bits[i - 1] ^ 1, bits[i] ^ 1))
                        .toArray()));
        BigInteger[] fibonacci = {BigInteger.ONE, BigInteger.TWO};
        for (int i = 1; i < bits.length; i++) {
            fibonacci = new BigInteger[] {fibonacci[1], fibonacci[0].add(fibonacci[1])};
        }
        try (BddManager manager = BddManager.create()) {
            assertEquals(
                    fibonacci[1],
                    ModelCounter.of(builder.build())
                            .withMethod(method)
                            .count(manager)
                            .models());
        }
    }

    /** Random clauses whose diagram and search are far too large, beside a contradiction that no single value shows. */
    @Test
    void aHiddenContradictionIsFound() {
        Random random = new Random(1);
        NetlistBuilder builder = new NetlistBuilder("contradiction").shape(Shape.CLAUSES);
        IntStream.range(0, 200).forEach(i -> builder.input("x" + i));
        IntStream loose = IntStream.range(0, 400)
                .map(unused -> builder.or(random.ints(3, 2, 402).toArray()));
        IntStream all = IntStream.range(0, 16)
                .map(signs -> builder.or(IntStream.range(0, 4)
                        .map(i -> Literals.of(1 + 50 * i) ^ (signs >> i & 1))
                        .toArray()));
        Netlist netlist = builder.output(
                        "f", builder.and(IntStream.concat(loose, all).toArray()))
                .build();
        try (BddManager manager = BddManager.builder().memoryLimit(16 << 20).build()) {
            assertEquals(
                    BigInteger.ZERO, ModelCounter.of(netlist).count(manager).models());
            assertTrue(DiagramBuilder.of(manager, netlist)
                    .buildOutputs()
                    .getFirst()
                    .isFalse());
        }
    }

    @Test
    void aCircuitIsRefused() {
        NetlistBuilder builder = new NetlistBuilder("circuit");
        assertThrows(
                IllegalArgumentException.class,
                () -> ModelCounter.of(builder.output("y", builder.input("a")).build()));
    }
}
