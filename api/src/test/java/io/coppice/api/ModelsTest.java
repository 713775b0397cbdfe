package io.coppice.api;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static org.junit.jupiter.api.Assertions.*;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.engine.InvariantChecker;
import io.coppice.engine.Truth;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** Counting, choosing, sampling and listing models. */
class ModelsTest {
    static List<Bdd> variables(BddManager manager, int from, int to) {
        return IntStream.range(from, to).mapToObj(manager::variable).toList();
    }

    @Property(tries = 400, seed = "1", shrinking = ShrinkingMode.OFF)
    void modelsMatchTruthTables(@ForAll Setting setting, @ForAll long seed) {
        Random random = new Random(seed);
        try (BddManager manager = setting.open(1 + random.nextInt(8), random)) {
            Operands o = new Operands(manager, random);
            checkCounts(o);
            checkWeights(o, random);
            checkChoices(o, seed);
            checkCover(o.tf.and(o.tg), o.tf.or(o.th), manager);
            checkCover(o.tf, o.tf, manager);
            try (OrderPin pin = manager.order().pinOrder()) {
                checkStreams(o);
                assertEquals(nodesOf(manager, o.tf), o.f.nodeCount());
                assertEquals(nodesOf(manager, o.tf, o.tg, o.th), manager.nodeCount(List.of(o.f, o.g, o.h)));
            }
            InvariantChecker.check(manager.engine);
        }
    }

    private static BigInteger count(Truth table) {
        return BigInteger.valueOf(table.ones().cardinality());
    }

    private static void checkCounts(Operands o) {
        assertEquals(count(o.tf), o.f.satCount());
        assertEquals(List.of(count(o.tf), count(o.tg), count(o.th)), o.manager.satCounts(List.of(o.f, o.g, o.h)));
        VariableSet over = o.set.union(o.f.support());
        assertEquals(count(o.tf).shiftRight(o.variables - over.size()), o.f.satCount(over));
    }

    private static void checkWeights(Operands o, Random random) {
        double[] ofFalse =
                random.ints(o.variables, 0, 9).mapToDouble(w -> w / 4.0).toArray();
        double[] ofTrue = random.ints(o.variables, 0, 9).asDoubleStream().toArray();
        double sum = o.tf.ones().stream()
                .mapToDouble(row -> IntStream.range(0, o.variables)
                        .mapToDouble(v -> Truth.bit(row, v) ? ofTrue[v] : ofFalse[v])
                        .reduce(1, (a, b) -> a * b))
                .sum();
        assertEquals(sum, o.f.weightedCount(ofFalse, ofTrue), sum * 1e-13);

        double[] weights = random.ints(o.variables, -4, 9).asDoubleStream().toArray();
        IntToDoubleFunction cost =
                row -> Truth.model(row).stream().mapToDouble(v -> weights[v]).sum();
        Optional<Integer> cheapest = o.f.minimumWeightModel(weights).map(Truth::row);
        assertEquals(
                o.tf.ones().stream().mapToDouble(cost).boxed().min(Double::compare), cheapest.map(cost::applyAsDouble));
        cheapest.ifPresent(row -> assertTrue(o.tf.at(row)));
    }

    private static void checkChoices(Operands o, long seed) {
        Optional<Integer> least =
                o.tf.ones().stream().boxed().min(Comparator.comparing(Integer::reverse, Integer::compareUnsigned));
        assertEquals(least.map(Truth::model), o.f.leastModel());
        assertEquals(least.map(unused -> true), o.f.anyModel().map(o.f::evaluate));
        assertEquals(
                least.map(unused -> true),
                o.f.anyCube().map(cube -> TruthTables.of(o.variables, cube).implies(o.tf)));
        if (least.isPresent()) {
            VariableSet over = o.set.union(o.f.support());
            List<BitSet> samples = o.f.sample(over, 20, seed);
            assertEquals(20, samples.size());
            samples.forEach(model ->
                    assertTrue(o.tf.at(Truth.row(model)) && model.stream().allMatch(over::contains)));
        }
    }

    private static void checkStreams(Operands o) {
        List<Integer> rows = o.f.cubes()
                .flatMap(cube ->
                        TruthTables.of(o.variables, cube).ones().stream().boxed())
                .sorted()
                .toList();
        assertEquals(o.tf.ones().stream().boxed().toList(), rows, "the cubes are disjoint and cover the function");
        int over = o.mask | o.tf.support();
        assertEquals(
                o.tf.ones().stream().filter(row -> (row & ~over) == 0).boxed().toList(),
                o.f.models(o.set.union(o.f.support())).map(Truth::row).sorted().toList());
    }

    private static void checkCover(Truth lower, Truth upper, BddManager manager) {
        List<Cube> cover = TruthTables.build(manager, lower).irredundantCover(TruthTables.build(manager, upper));
        List<Truth> tables = cover.stream()
                .map(cube -> TruthTables.of(lower.variables(), cube))
                .toList();
        int[] covering = new int[1 << lower.variables()];
        tables.forEach(table -> table.ones().stream().forEach(row -> covering[row]++));
        assertTrue(lower.ones().stream().allMatch(row -> covering[row] > 0));
        for (int i = 0; i < cover.size(); i++) {
            Truth table = tables.get(i);
            assertTrue(table.implies(upper));
            assertTrue(table.and(lower).ones().stream().anyMatch(row -> covering[row] == 1), "irredundant");
            for (int literal = 0; literal < cover.get(i).size(); literal++) {
                assertFalse(table.exists(1 << cover.get(i).variable(literal)).implies(upper), "prime");
            }
        }
    }

    /** The distinct cofactors along the order that are not constant, a function and its complement being one. */
    private static long nodesOf(BddManager manager, Truth... functions) {
        Set<Truth> found = new HashSet<>(List.of(functions));
        List<Truth> frontier = List.of(functions);
        for (int variable : manager.order().toArray()) {
            frontier = frontier.stream()
                    .flatMap(table -> Stream.of(false, true)
                            .map(value -> table.after(row -> Truth.withBit(row, variable, value))))
                    .distinct()
                    .toList();
            found.addAll(frontier);
        }
        return found.stream()
                .map(t -> t.at(0) ? t.not() : t)
                .filter(t -> !t.ones().isEmpty())
                .distinct()
                .count();
    }

    @Test
    void countsAreExactPastTheRangeOfADouble() {
        try (BddManager manager = BddManager.create()) {
            assertEquals(ONE, manager.constant(true).satCount());
            Bdd any = manager.orAll(variables(manager, 0, 65));
            assertEquals(TWO.pow(65).subtract(ONE), any.satCount());
            manager.addVariables(1100 - 65);
            assertEquals(TWO, manager.variable(0).satCount(manager.variableSet(0, 1)));
            assertEquals(TWO.pow(1099), manager.variable(0).satCount());
        }
    }

    @Property(tries = 40, seed = "2", shrinking = ShrinkingMode.OFF)
    void aRangeCountsItsLength(@ForAll long seed) {
        Random random = new Random(seed);
        int width = 55 + random.nextInt(random.nextBoolean() ? 12 : 400);
        BigInteger least = new BigInteger(random.nextInt(width), random);
        BigInteger length = new BigInteger(random.nextInt(width), random).add(ONE);
        try (BddManager manager = BddManager.create()) {
            Bdd range = BitVector.named(manager, "x", width)
                    .inRange(least, least.add(length).subtract(ONE));
            assertEquals(length, range.satCount());
            assertEquals(
                    List.of(TWO.pow(width).subtract(length), BigInteger.ZERO, TWO.pow(width)),
                    manager.satCounts(List.of(range.not(), manager.constant(false), manager.constant(true))));
        }
    }

    @Property(tries = 60, seed = "3", shrinking = ShrinkingMode.OFF)
    void theLeastModelDoesNotDependOnTheOrder(@ForAll long seed) {
        Random random = new Random(seed);
        try (BddManager manager = BddManager.create()) {
            manager.addVariables(24);
            Bdd f = manager.andAll(IntStream.range(0, 40)
                    .mapToObj(unused -> manager.orAll(random.ints(3, 0, 24)
                            .mapToObj(v -> manager.cube(Cube.of(v, random.nextInt(3) > 0)))
                            .toList()))
                    .toList());
            Optional<BitSet> firstPath = f.anyModel();
            manager.order().setOrder(Setting.permutation(24, random));
            assertEquals(firstPath, Limits.none().newNodes(0).call(f::leastModel));
        }
    }

    @Test
    void weightsNeitherOverflowNorUnderflowOnTheWay() {
        try (BddManager manager = BddManager.create()) {
            double[] ofTrue = IntStream.range(0, 4000)
                    .mapToDouble(v -> v < 2000 ? 0x1p900 : 0x1p-900)
                    .toArray();
            double[] ofFalse = new double[4000];
            Arrays.fill(ofFalse, 3);
            assertEquals(1, manager.andAll(variables(manager, 0, 4000)).weightedCount(ofFalse, ofTrue), 1e-11);
        }
    }

    @Test
    void samplesAreUniformOverModelsAndNotOverPaths() {
        try (BddManager manager = BddManager.create()) {
            Bdd f = manager.variable(0).or(manager.andAll(variables(manager, 1, 10)));
            List<BitSet> samples = f.sample(manager.allVariables(), 513 * 200, 7);
            int[] seen = new int[1 << 10];
            samples.forEach(model -> seen[Truth.row(model)]++);
            assertEquals(
                    200,
                    (double) samples.stream().filter(model -> !model.get(0)).count(),
                    60,
                    "x0 is false in 1 of 513");
            double chiSquare = TruthTables.of(10, f).ones().stream()
                    .mapToDouble(row -> Math.pow(seen[row] - 200, 2) / 200)
                    .sum();
            assertEquals(512, chiSquare, 4 * 32, "within four standard deviations");
            assertEquals(samples.subList(0, 50), f.sample(manager.allVariables(), 50, 7));
            assertNotEquals(samples.subList(0, 50), f.sample(manager.allVariables(), 50, 8));
        }
    }

    @Test
    void samplesAreUniformWhereTheShareOfModelsIsBelowAnyDouble() {
        try (BddManager manager = BddManager.create()) {
            Bdd oneHot = Cardinality.exactly(manager, 1, variables(manager, 0, 1500));
            List<BitSet> samples = oneHot.sample(manager.allVariables(), 900, 1);
            assertTrue(samples.stream().allMatch(model -> model.cardinality() == 1));
            assertEquals(
                    300,
                    (double) samples.stream()
                            .filter(model -> model.nextSetBit(0) < 500)
                            .count(),
                    60);
        }
    }

    @Test
    void streamsAreLazyAndOutliveTheirHandle() {
        try (BddManager manager = BddManager.create()) {
            Bdd parity = variables(manager, 0, 200).stream().reduce(Bdd::xor).orElseThrow();
            Iterator<Cube> cubes = parity.cubes().iterator();
            Iterator<BitSet> models = parity.models(manager.allVariables()).iterator();
            parity.close();
            for (int i = 0; i < 20; i++) {
                manager.collectGarbage();
                assertEquals(1, cubes.next().trueVariables().cardinality() % 2);
                assertEquals(1, models.next().cardinality() % 2);
            }
            manager.order().setOrder(Setting.permutation(200, new Random(1)));
            assertThrows(ConcurrentModificationException.class, cubes::next);
            assertThrows(ConcurrentModificationException.class, models::next);
        }
    }

    @Test
    void aCoverThatCannotFitTheHeapIsRefused() {
        try (BddManager manager = BddManager.create()) {
            Bdd parity = variables(manager, 0, 70).stream().reduce(Bdd::xor).orElseThrow();
            MemoryLimitException refusal = assertThrows(MemoryLimitException.class, () -> Expressions.print(parity));
            assertEquals("the cover has 5.903e+20 cubes, which do not fit the Java heap", refusal.getMessage());
        }
    }
}
