package io.coppice.api;

import static org.junit.jupiter.api.Assertions.*;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.engine.InvariantChecker;
import io.coppice.engine.Truth;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** Bit vectors, finite domains and cardinality against the arithmetic of ints. */
class NumbersTest {
    private static final int VARIABLES = 6;

    private static List<Truth> randomTables(int count, Random random) {
        return Stream.generate(() -> {
                    int variable = random.nextInt(VARIABLES);
                    return random.nextBoolean()
                            ? Truth.random(VARIABLES, random)
                            : Truth.of(VARIABLES, row -> Truth.bit(row, variable));
                })
                .limit(count)
                .toList();
    }

    private static List<Bdd> build(BddManager manager, List<Truth> tables) {
        return tables.stream().map(table -> TruthTables.build(manager, table)).toList();
    }

    private static int value(List<Truth> bits, int row) {
        return IntStream.range(0, bits.size())
                .map(i -> bits.get(i).at(row) ? 1 << i : 0)
                .sum();
    }

    private static void assertHolds(IntPredicate expected, Bdd actual) {
        assertEquals(Truth.of(VARIABLES, expected), TruthTables.of(VARIABLES, actual));
    }

    private static void assertVector(int width, IntUnaryOperator expected, BitVector actual) {
        assertEquals(width, actual.width());
        for (int row = 0; row < 1 << VARIABLES; row++) {
            assertEquals(
                    expected.applyAsInt(row) & ((1 << width) - 1),
                    actual.evaluate(Truth.model(row)).intValueExact());
        }
        actual.close();
    }

    @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF)
    void vectorsComputeAsIntsDo(@ForAll Setting setting, @ForAll long seed) {
        Random random = new Random(seed);
        try (BddManager manager = setting.open(VARIABLES, random);
                Scope s = manager.openScope()) {
            List<Truth> x = randomTables(random.nextInt(6), random);
            List<Truth> y = randomTables(random.nextInt(6), random);
            BitVector a = BitVector.of(manager, build(manager, x));
            BitVector b = BitVector.of(manager, build(manager, y));
            int width = Math.max(x.size(), y.size());
            assertVector(width, row -> value(x, row) + value(y, row), a.add(b));
            assertVector(width, row -> value(x, row) - value(y, row), a.subtract(b));
            assertVector(width, row -> value(x, row) * value(y, row), a.multiply(b));
            assertVector(width, row -> value(Truth.bit(row, 0) ? x : y, row), BitVector.ite(manager.variable(0), a, b));
            assertVector(3, row -> value(x, row), a.resize(3));
            assertVector(x.size(), row -> value(x, row) << 2, a.shiftLeft(2));
            assertVector(x.size(), row -> value(x, row) >> 1, a.shiftLeft(-1));
            assertVector(x.size(), unused -> 0, a.shiftLeft(Integer.MIN_VALUE));
            assertHolds(row -> value(x, row) == value(y, row), a.equalTo(b));
            assertHolds(row -> value(x, row) < value(y, row), a.lessThan(b));
            assertHolds(row -> value(x, row) <= value(y, row), a.atMost(b));

            int least = random.nextInt((1 << x.size()) + 2);
            int most = random.nextInt(2 << x.size());
            int length = random.nextInt(x.size() + 1);
            assertVector(7, unused -> most, BitVector.constant(manager, 7, most));
            assertHolds(row -> value(x, row) == least, a.equalTo(least));
            assertHolds(row -> least <= value(x, row) && value(x, row) <= most, a.inRange(least, most));
            assertHolds(row -> (value(x, row) ^ least) >> (x.size() - length) == 0, a.hasPrefix(least, length));
            assertEquals(a.inRange(least, most), a.inRange(BigInteger.valueOf(least), BigInteger.valueOf(most)));
            assertEquals(a.hasPrefix(least, length), a.hasPrefix(BigInteger.valueOf(least), length));
            assertEquals(a.inRange(least, most), s.keep(a.inRange(s, least, most)));
            assertEquals(a.hasPrefix(least, length), s.keep(a.hasPrefix(s, least, length)));
            InvariantChecker.check(manager.engine);
        }
    }

    @Test
    void aRangeAndAPrefixMakeNoNodesButTheirOwn() {
        try (BddManager manager = BddManager.create()) {
            BitVector address = BitVector.named(manager, "address", 32);
            long before = manager.statistics().nodes().created();
            List<Bdd> sets = List.of(address.inRange(0x0A01_2345L, 0x0A0E_DCBAL), address.hasPrefix(0xC0A8_0000L, 16));
            assertTrue(manager.statistics().nodes().created() - before <= manager.nodeCount(sets));
            assertEquals(0, manager.statistics().cacheMisses());
        }
    }

    @Test
    void vectorsMayBeWiderThanALong() {
        try (BddManager manager = BddManager.create();
                Scope s = manager.openScope()) {
            BitVector address = BitVector.named(manager, "ip", 128);
            assertEquals("ip[127]", manager.nameOf(manager.order().variableAt(0)));
            BigInteger network = new BigInteger("20010db8", 16).shiftLeft(96);
            Bdd subnet = address.hasPrefix(network, 32);
            assertEquals(BigInteger.TWO.pow(96), subnet.satCount());
            assertEquals(network, address.evaluate(subnet.leastModel().orElseThrow()));
            BigInteger largest = BigInteger.valueOf(Long.MAX_VALUE);
            assertEquals(address.inRange(BigInteger.TEN, largest), s.keep(address.inRange(s, 10, Long.MAX_VALUE)));
            assertEquals(address.equalTo(largest), s.keep(address.hasPrefix(s, Long.MAX_VALUE, 128)));
        }
    }

    @Property(tries = 36, seed = "3", shrinking = ShrinkingMode.OFF)
    void comparisonsWithConstantsSurviveCollections(@ForAll Setting setting, @ForAll long seed) {
        Random random = new Random(seed);
        try (BddManager manager = setting.open(16, random);
                Scope s = manager.openScope()) {
            BitVector vector =
                    BitVector.ofVariables(manager, IntStream.range(0, 16).toArray());
            for (int round = 0; round < 12; round++) {
                long least = random.nextInt(1 << 15);
                long length = 1L + random.nextInt(1 << 15);
                Bdd range = s.keep(vector.inRange(s, least, least + length - 1));
                assertEquals(length, range.satCount().longValueExact());
                assertTrue(vector.equalTo(least).implies(range)
                        && vector.equalTo(least + length).implies(range.not()));
                s.reset();
            }
            InvariantChecker.check(manager.engine);
        }
    }

    @Test
    void helpersLeaveAScopeHoldingOnlyTheirResult() {
        try (BddManager manager = BddManager.create();
                Scope s = manager.openScope()) {
            try (BitVector port = BitVector.named(manager, "port", 16)) {
                s.release(port.inRange(s, 1000, 50_000));
                s.release(port.hasPrefix(s, 1000, 12));
            }
            int[] variables = IntStream.range(0, 16).map(s::variable).toArray();
            s.release(Cardinality.between(s, 3, 7, variables));
            IntStream.of(variables).forEach(s::release);
            manager.collectGarbage();
            assertEquals(0, manager.statistics().nodes().live());
        }
    }

    @Property(tries = 300, seed = "2", shrinking = ShrinkingMode.OFF)
    void cardinalityCountsTheOperandsThatHold(@ForAll Setting setting, @ForAll long seed) {
        Random random = new Random(seed);
        try (BddManager manager = setting.open(VARIABLES, random);
                Scope s = manager.openScope()) {
            List<Truth> tables = randomTables(random.nextInt(8), random);
            List<Bdd> operands = build(manager, tables);
            IntUnaryOperator count = row -> Integer.bitCount(value(tables, row));
            int k = random.nextInt(-1, tables.size() + 3);
            int most = random.nextInt(-2, tables.size() + 2);
            assertHolds(row -> count.applyAsInt(row) == k, Cardinality.exactly(manager, k, operands));
            assertHolds(row -> count.applyAsInt(row) <= k, Cardinality.atMost(manager, k, operands));
            assertHolds(row -> count.applyAsInt(row) >= k, Cardinality.atLeast(manager, k, operands));
            assertHolds(unused -> true, Cardinality.between(manager, Integer.MIN_VALUE, Integer.MAX_VALUE, operands));
            int between = Cardinality.between(
                    s, k, most, operands.stream().mapToInt(s::edge).toArray());
            assertHolds(row -> k <= count.applyAsInt(row) && count.applyAsInt(row) <= most, s.keep(between));
        }
    }

    @Test
    void allButOneOfManyVariablesTakesFewNodes() {
        try (BddManager manager = BddManager.create()) {
            List<Bdd> variables = ModelsTest.variables(manager, 0, 10_000);
            Bdd f = Limits.none().newNodes(40_000).call(() -> Cardinality.exactly(manager, 9_999, variables));
            assertEquals(BigInteger.valueOf(10_000), f.satCount());
        }
    }

    @Test
    void domainsNeverHoldForUnusedCodes() {
        for (long size = 1; size <= 9; size++) {
            try (BddManager manager = BddManager.create()) {
                List<FiniteDomain> pair = FiniteDomain.interleaved(manager, size, "x", "y");
                FiniteDomain x = pair.getFirst();
                FiniteDomain five = FiniteDomain.of(manager, "z", 5);
                assertEquals(size, x.size());
                assertEquals(LongStream.range(0, size).boxed().toList(), valuesOf(x, x.isValid()));
                assertEquals(List.of(size - 1), valuesOf(x, x.is(size - 1)));
                assertEquals(
                        LongStream.range(size / 2, size).boxed().toList(), valuesOf(x, x.inRange(size / 2, size - 1)));
                assertEquals(x.is(0), x.bits().equalTo(0));
                for (FiniteDomain other : List.of(pair.getLast(), five)) {
                    Bdd equal = manager.orAll(LongStream.range(0, Math.min(size, other.size()))
                            .mapToObj(v -> x.is(v).and(other.is(v)))
                            .toList());
                    assertEquals(equal, x.equalTo(other));
                }
                assertArrayEquals(
                        IntStream.of(x.variables()).map(v -> v + 1).toArray(),
                        pair.getLast().variables());
            }
        }
    }

    private static List<Long> valuesOf(FiniteDomain domain, Bdd f) {
        return f.models(domain.variableSet()).map(domain::valueIn).sorted().toList();
    }
}
