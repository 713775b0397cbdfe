package io.coppice.partition;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.BooleanOperator;
import io.coppice.api.Cardinality;
import io.coppice.api.Cube;
import io.coppice.api.MemoryLimitException;
import io.coppice.partition.internal.HashPoint;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Partitioned functions against one diagram. Windows depend on the variables below 4 only. */
class PartitionSpaceTest {
    private static final int VARIABLES = 7;
    private static final int WINDOW_VARIABLES = 4;
    private static final BigInteger PRIME = BigInteger.valueOf(HashPoint.PRIME);

    private static BitSet row(long number) {
        return BitSet.valueOf(new long[] {number});
    }

    /** Each assignment of the window variables goes to one window, or also to a second. */
    private static PartitionSpace.Builder randomWindows(Random random, Form form, boolean overlap) {
        int count = 2 + random.nextInt(4);
        int[] owners = random.ints(1 << WINDOW_VARIABLES, 0, count).toArray();
        PartitionSpace.Builder builder =
                PartitionSpace.builder(VARIABLES).form(form).sifting(random.nextBoolean());
        for (int window = 0; window < count; window++) {
            int own = window;
            Function<BddManager, Bdd> region = m -> m.orAll(IntStream.range(0, owners.length)
                    .filter(values -> owners[values] == own || (overlap && values % 5 == 0))
                    .mapToObj(values -> m.cube(Cube.of(m.variableSet(0, 1, 2, 3), row(values))))
                    .toList());
            List<Integer> order =
                    new ArrayList<>(IntStream.range(0, VARIABLES).boxed().toList());
            Collections.shuffle(order, random);
            builder.window(
                    form == Form.DISJUNCTIVE ? region : region.andThen(Bdd::not),
                    order.stream().mapToInt(Integer::intValue).toArray());
        }
        return builder;
    }

    @Test
    void operationsCountsAndHashCodesAgreeWithOneDiagram(@TempDir Path folder) {
        for (int seed = 0; seed < 24; seed++) {
            Random random = new Random(seed);
            PartitionSpace.Builder builder =
                    randomWindows(random, seed % 2 == 0 ? Form.DISJUNCTIVE : Form.CONJUNCTIVE, seed % 3 == 0);
            boolean spills = seed > 21;
            try (PartitionSpace space =
                            (spills ? builder.memoryLimit(1 << 20).spillDirectory(folder) : builder).build();
                    BddManager manager = BddManager.create()) {
                assertEquals(seed % 3 != 0, space.isOrthogonal());
                compare(space, manager, random, spills ? 1 : 12);
                assertEquals(spills, space.residentCount() < space.windowCount());
            }
        }
        assertArrayEquals(new String[0], folder.toFile().list());
    }

    private static void compare(PartitionSpace space, BddManager manager, Random random, int steps) {
        List<Bdd> whole = new ArrayList<>(
                IntStream.range(0, VARIABLES).mapToObj(manager::variable).toList());
        List<PartitionedBdd> split = new ArrayList<>(
                IntStream.range(0, VARIABLES).mapToObj(space::variable).toList());
        for (int step = 0; step < steps; step++) {
            int other = random.nextInt(whole.size());
            int free = WINDOW_VARIABLES + random.nextInt(VARIABLES - WINDOW_VARIABLES);
            BooleanOperator operator =
                    List.of(BooleanOperator.values()).get(random.nextInt(BooleanOperator.values().length));
            Bdd f = whole.getLast().apply(operator, whole.get(other)).xor(whole.get(step % VARIABLES));
            PartitionedBdd g = split.getLast().apply(operator, split.get(other)).xor(split.get(step % VARIABLES));
            assertSame(f, g, manager);
            assertSame(f.not(), g.not(), manager);
            assertSame(f.exists(manager.variableSet(free)), g.exists(free), manager);
            assertSame(f.forAll(manager.variableSet(free)), g.forAll(free), manager);
            assertEquals(f.equals(whole.get(other)), g.isEquivalentTo(split.get(other)));
            assertTrue(g.isEquivalentTo(g.not().not()));
            PartSet parts = space.form() == Form.DISJUNCTIVE
                    ? g.withoutWindows()
                    : g.withoutWindows().not().not();
            Bdd expected = space.form() == Form.DISJUNCTIVE
                    ? f.exists(manager.variableSet(0, 5))
                    : f.forAll(manager.variableSet(0, 5));
            PartSet quantified = space.form() == Form.DISJUNCTIVE ? parts.exists(0, 5) : parts.forAll(0, 5);
            assertEquals(expected, quantified.join(manager));
            assertEquals(expected.evaluate(row(step)), quantified.evaluate(row(step)));
            whole.add(f);
            split.add(g);
        }
    }

    private static void assertSame(Bdd expected, PartitionedBdd actual, BddManager manager) {
        PartitionSpace space = actual.space();
        for (int window = 0; window < space.windowCount(); window++) {
            Bdd frame = space.window(window, manager);
            assertEquals(
                    space.form() == Form.DISJUNCTIVE ? frame.and(expected) : frame.or(expected),
                    actual.part(window, manager));
        }
        assertEquals(expected.evaluate(row(77)), actual.evaluate(row(77)));
        if (space.isOrthogonal()) {
            assertEquals(expected.satCount(), actual.satCount());
            assertEquals(sumOverModels(expected, new HashPoint(9, VARIABLES)), actual.signature(9));
        }
    }

    private static long sumOverModels(Bdd function, HashPoint point) {
        return function.models(function.manager().allVariables())
                .map(model -> IntStream.range(0, VARIABLES)
                        .mapToObj(v -> BigInteger.valueOf(
                                model.get(v) ? point.ofLiteral(v, true) : 1 - point.ofLiteral(v, true)))
                        .reduce(BigInteger.ONE, BigInteger::multiply))
                .reduce(BigInteger.ZERO, BigInteger::add)
                .mod(PRIME)
                .longValueExact();
    }

    @Test
    void whatATheoremDoesNotCoverIsRefused() {
        assertThrows(
                IllegalArgumentException.class,
                () -> PartitionSpace.builder(2).window(m -> m.variable(0)).build());
        try (PartitionSpace space = PartitionSpace.builder(2)
                        .window(m -> m.variable(0))
                        .window(m -> m.constant(true))
                        .build();
                PartitionSpace other =
                        PartitionSpace.builder(2).window(m -> m.constant(true)).build()) {
            PartitionedBdd f = space.variable(1);
            assertThrows(IllegalArgumentException.class, () -> f.exists(0));
            assertThrows(IllegalStateException.class, f::satCount);
            assertThrows(IllegalStateException.class, () -> f.signature(1));
            assertThrows(IllegalStateException.class, () -> f.withoutWindows().forAll(0));
            assertThrows(IllegalArgumentException.class, () -> f.and(other.variable(1)));
            assertThrows(IllegalArgumentException.class, () -> space.define((m, unused) -> m.variable(2)));
            f.close();
            assertThrows(IllegalStateException.class, f::not);
        }
        assertThrows(
                MemoryLimitException.class,
                () -> randomWindows(new Random(1), Form.DISJUNCTIVE, false)
                        .window(m -> m.constant(false))
                        .window(m -> m.constant(false))
                        .memoryLimit(1 << 20)
                        .build());
    }

    /** By weight from 0 up, the function that holds where so many of some variables are true. */
    private static List<Bdd> weights(BddManager manager, int... variables) {
        List<Bdd> exactly = new ArrayList<>(List.of(manager.constant(true)));
        for (int i = variables.length - 1; i >= 0; i--) {
            Bdd variable = manager.variable(variables[i]);
            exactly.add(manager.constant(false));
            for (int weight = exactly.size() - 1; weight >= 0; weight--) {
                exactly.set(
                                weight,
                                variable.ite(
                                        weight == 0 ? manager.constant(false) : exactly.get(weight - 1),
                                        exactly.get(weight)))
                        .close();
            }
        }
        return exactly;
    }

    @Test
    void theHiddenWeightedBitOf128InputsIsSmallInWindowsByWeight() {
        int[] all = IntStream.range(0, 128).toArray();
        PartitionSpace.Builder builder = PartitionSpace.builder(128);
        IntStream.rangeClosed(0, 128)
                .forEach(weight -> builder.window(m -> Cardinality.exactly(
                        m, weight, IntStream.of(all).mapToObj(m::variable).toList())));
        try (PartitionSpace space = builder.build()) {
            PartitionedBdd bit = space.define((m, weight) -> weight == 0 ? m.constant(false) : m.variable(weight - 1));
            assertEquals(BigInteger.TWO.pow(127), bit.satCount());
            assertTrue(Collections.max(bit.nodeCounts()) <= 65 * 65);
        }
    }

    /** Section 3.2.2: the parities of three vectors say which is read, at the place that the others' weight gives. */
    @Test
    void theFunctionWithNoSmallFreeDiagramIsSmall() {
        int n = 12;
        int[] readVector = {-1, 2, 1, 1, 0, 2, 0, -1};
        PartitionSpace.Builder builder = PartitionSpace.builder(3 * n);
        for (int window = 0; window < 8; window++) {
            int parities = window;
            IntStream order =
                    IntStream.range(0, 3 * n).map(level -> (level + n * (readVector[parities] + 1)) % (3 * n));
            builder.window(
                    m -> m.andAll(IntStream.range(0, 3)
                            .mapToObj(vector -> IntStream.range(0, n)
                                    .mapToObj(i -> m.variable(vector * n + i))
                                    .reduce(m.constant((parities >> (2 - vector) & 1) == 0), Bdd::xor))
                            .toList()),
                    order.toArray());
        }
        try (PartitionSpace space = builder.build()) {
            PartitionedBdd f = space.define((m, window) -> {
                int read = readVector[window];
                List<Bdd> byWeight = weights(
                        m, IntStream.range(0, 3 * n).filter(v -> v / n != read).toArray());
                return read < 0
                        ? m.constant(false)
                        : m.orAll(IntStream.range(0, byWeight.size())
                                .mapToObj(weight -> byWeight.get(weight).and(m.variable(read * n + weight % n)))
                                .toList());
            });
            assertEquals(BigInteger.valueOf(3).shiftLeft(3 * n - 3), f.satCount());
            assertTrue(
                    Collections.max(f.nodeCounts()) <= 8L * n * n,
                    f.nodeCounts().toString());
        }
    }
}
