package io.coppice.circuit.build;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.Limits;
import io.coppice.api.MemoryLimitException;
import io.coppice.api.NodeLimitException;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.NetlistBuilder;
import io.coppice.circuit.RandomCircuits;
import io.coppice.circuit.Shape;
import io.coppice.circuit.internal.build.CheckpointKeeper;
import io.coppice.circuit.internal.build.Fingerprint;
import io.coppice.circuit.internal.build.WorkState;
import io.coppice.circuit.internal.gates.Simulator;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DiagramBuilderTest {
    @Test
    void clausesWithoutAnOutputAreGatesLikeAnyOthers() {
        NetlistBuilder gates = new NetlistBuilder("no outputs").shape(Shape.CLAUSES);
        int all = gates.and(gates.input("a"), gates.input("b"), gates.input("c"));
        Netlist netlist = gates.build();
        try (BddManager manager = BddManager.create()) {
            DiagramBuilder builder = DiagramBuilder.of(manager, netlist)
                    .arrange(InitialOrder.AUTOMATIC.choose(netlist, new int[] {all}));
            assertEquals(1, builder.build(all).getFirst().satCount().intValue());
        }
    }

    @Test
    void variablesThatAreNamedForInputsAreMadeOrRefused() {
        NetlistBuilder gates = new NetlistBuilder("two");
        gates.input("a");
        gates.input("b");
        Netlist netlist = gates.build();
        try (BddManager manager = BddManager.create()) {
            assertThrows(IllegalArgumentException.class, () -> DiagramBuilder.of(manager, netlist, new int[] {0, -1}));
            assertArrayEquals(
                    new int[] {1, 0},
                    DiagramBuilder.of(manager, netlist, new int[] {7, 2}).currentOrder());
        }
    }

    @Test
    void functionsMatchSimulationInTheChosenOrder() {
        for (int seed = 0; seed < 100; seed++) {
            Netlist netlist = RandomCircuits.of(seed, seed % 6, seed % 3, seed);
            int[] literals = IntStream.range(0, netlist.signalCount())
                    .filter(signal -> signal % 3 == 0)
                    .map(signal -> Literals.of(signal) ^ (signal & 1))
                    .toArray();
            int[] order = InitialOrder.AUTOMATIC.choose(netlist, literals);
            try (BddManager manager = BddManager.builder().threads(1 + seed % 4).build()) {
                DiagramBuilder builder = DiagramBuilder.of(manager, netlist).arrange(order);
                List<Bdd> functions = builder.build(literals);
                assertArrayEquals(order, builder.currentOrder());
                for (long row = 0; row < 1 << order.length; row++) {
                    Simulator simulator = RandomCircuits.simulated(netlist, row);
                    for (int i = 0; i < literals.length; i++) {
                        assertEquals(
                                simulator.value(literals[i]) != 0,
                                functions.get(i).evaluate(BitSet.valueOf(new long[] {row})));
                    }
                }
            }
        }
    }

    @Test
    void manyThreadsBuildWhatOneDoesAndKeepNothingElse() {
        Netlist netlist = RandomCircuits.multiplier(8, false);
        try (BddManager one = BddManager.builder().threads(1).build();
                BddManager many = BddManager.builder().threads(4).build()) {
            List<Bdd> expected = DiagramBuilder.of(one, netlist).buildOutputs();
            List<Bdd> actual = DiagramBuilder.of(many, netlist).buildOutputs();
            assertEquals(
                    expected,
                    actual.stream().map(function -> function.transferTo(one)).toList());
            many.collectGarbage();
            assertEquals(many.nodeCount(actual), many.statistics().nodes().live());
        }
    }

    @Test
    void aBuildThatFailsLeavesNoNodeAlive() {
        try (BddManager manager = BddManager.builder()
                .threads(3)
                .memoryLimit(2 << 20)
                .askJvmToCollect(false)
                .build()) {
            DiagramBuilder builder = DiagramBuilder.of(manager, RandomCircuits.multiplier(12, false));
            assertThrows(MemoryLimitException.class, builder::buildOutputs);
            manager.collectGarbage();
            assertEquals(0, manager.statistics().nodes().live());
        }
    }

    @Test
    void aDeepNetlistNeedsNoDeepStack() throws Exception {
        NetlistBuilder builder = new NetlistBuilder("chain");
        int[] inputs = {builder.input("a"), builder.input("b"), builder.input("c")};
        int last = Literals.FALSE;
        for (int gate = 0; gate < 200_001; gate++) {
            last = builder.xor(last, inputs[gate % 3]);
        }
        Netlist chain = builder.output("y", last).build();
        FutureTask<BigInteger> count = new FutureTask<>(() -> {
            try (BddManager manager = BddManager.create()) {
                int[] literals = {chain.outputs().getFirst().literal()};
                return DiagramBuilder.of(manager, chain)
                        .arrange(InitialOrder.AUTOMATIC.choose(chain, literals))
                        .buildOutputs()
                        .getFirst()
                        .satCount();
            }
        });
        Thread.ofPlatform().stackSize(256 << 10).start(count);
        assertEquals(BigInteger.valueOf(4), count.get());
    }

    @Test
    void theAutomaticOrderInterleavesTheOperandsOfAComparison() {
        NetlistBuilder builder = new NetlistBuilder("equal");
        int[] bits = IntStream.range(0, 64)
                .map(i -> builder.input("x" + (char) ('A' + i)))
                .toArray();
        int differ = builder.or(IntStream.range(0, 32)
                .map(i -> builder.xor(bits[i], bits[32 + i]))
                .toArray());
        Netlist netlist = builder.output("y", differ).build();
        try (BddManager manager = BddManager.create()) {
            int[] order = InitialOrder.AUTOMATIC.choose(netlist, new int[] {differ});
            assertArrayEquals(
                    IntStream.range(0, 64).toArray(),
                    Arrays.stream(order).sorted().toArray());
            assertEquals(
                    95,
                    DiagramBuilder.of(manager, netlist)
                            .arrange(order)
                            .build(differ)
                            .getFirst()
                            .nodeCount());
        }
    }

    /** Keeps the last state in the same manager. */
    private static final class Remembered implements CheckpointKeeper {
        WorkState saved = WorkState.EMPTY;

        @Override
        public WorkState restore(BddManager manager, Fingerprint work) {
            return saved;
        }

        @Override
        public Watch watch(BddManager manager, Supplier<WorkState> state) {
            return () -> {
                FutureTask<WorkState> outsideTheLimits = new FutureTask<>(state::get);
                Thread.ofPlatform().start(outsideTheLimits);
                saved = assertDoesNotThrow(() -> outsideTheLimits.get());
            };
        }
    }

    @Test
    void aBuildThatIsStoppedAgainAndAgainGetsThere() {
        Netlist netlist = RandomCircuits.multiplier(8, false);
        try (BddManager manager = BddManager.builder().threads(1).build()) {
            DiagramBuilder builder = DiagramBuilder.of(manager, netlist).withCheckpoints(new Remembered());
            List<Bdd> result = List.of();
            int stops = 0;
            while (result.isEmpty() && stops < 100) {
                manager.collectGarbage();
                try {
                    result = Limits.none().newNodes(4000).call(builder::buildOutputs);
                } catch (NodeLimitException stopped) {
                    stops++;
                }
            }
            assertTrue(stops > 3, stops + " stops");
            assertEquals(DiagramBuilder.of(manager, netlist).buildOutputs(), result);
        }
    }
}
