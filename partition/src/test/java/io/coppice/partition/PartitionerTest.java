package io.coppice.partition;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.Cube;
import io.coppice.api.Limits;
import io.coppice.api.NodeLimitException;
import io.coppice.api.TimeLimitException;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.NetlistBuilder;
import io.coppice.circuit.Port;
import io.coppice.circuit.RandomCircuits;
import io.coppice.circuit.build.DiagramBuilder;
import io.coppice.circuit.build.InitialOrder;
import io.coppice.circuit.internal.gates.Restriction;
import io.coppice.circuit.internal.miter.MiterSolver;
import io.coppice.circuit.verify.Equivalence;
import io.coppice.circuit.verify.EquivalenceResult;
import io.coppice.circuit.verify.EquivalenceResult.Verdict;
import io.coppice.circuit.verify.Fallback;
import io.coppice.circuit.verify.Matching;
import io.coppice.circuit.verify.VerifyOptions;
import io.coppice.partition.internal.CofactorSizes;
import io.coppice.partition.internal.Window;
import io.coppice.partition.internal.WindowChoice;
import io.coppice.partition.internal.WindowJob;
import io.coppice.partition.internal.WindowObserver;
import io.coppice.partition.internal.WindowResult;
import io.coppice.partition.internal.WindowRunner;
import io.coppice.partition.internal.WindowSettings;
import io.coppice.store.CheckpointFile;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class PartitionerTest {
    @TempDir
    Path folder;

    private static int[] outputs(Netlist netlist) {
        return netlist.combinationalOutputs().stream().mapToInt(Port::literal).toArray();
    }

    private static List<BigInteger> counts(Netlist netlist) {
        try (BddManager manager = BddManager.create()) {
            return manager.satCounts(DiagramBuilder.of(manager, netlist).buildOutputs());
        }
    }

    private static Partitioner randomPartitioner(Netlist netlist, int seed) {
        Random random = new Random(seed);
        return Partitioner.builder()
                .windows(1 << seed % 3)
                .signals(random.ints(seed % 4, 0, Literals.of(netlist.signalCount()))
                        .toArray())
                .selection(random.nextBoolean() ? Partitioner.Selection.STATIC : Partitioner.Selection.DYNAMIC)
                .construction(
                        random.nextBoolean() ? Partitioner.Construction.GATES : Partitioner.Construction.COMPOSITION)
                .decompositionThreshold(1 + random.nextInt(10))
                .sifting(random.nextBoolean())
                .build();
    }

    @Test
    void countsAgreeWithOneDiagramForAnyWindows() {
        for (int seed = 0; seed < 80; seed++) {
            Netlist netlist = RandomCircuits.of(seed, seed % 11, 0, 20 + seed);
            PartitionReport report = randomPartitioner(netlist, seed).count(netlist, outputs(netlist));
            assertEquals(counts(netlist), report.models(), "seed " + seed);
            assertEquals(1, report.coverage());
        }
    }

    @Test
    void keptPartsMakeUpTheFunctions() {
        for (int seed = 4; seed < 12; seed++) {
            Netlist netlist = RandomCircuits.of(seed, 8, 0, 50);
            List<PartitionedBdd> kept = randomPartitioner(netlist, seed).build(netlist, folder, outputs(netlist));
            try (PartitionSpace unused = kept.getFirst().space();
                    BddManager manager = BddManager.create()) {
                manager.addVariables(8);
                List<Bdd> whole = DiagramBuilder.of(
                                manager, netlist, IntStream.range(0, 8).toArray())
                        .buildOutputs();
                assertEquals(
                        whole,
                        kept.stream()
                                .map(function -> function.withoutWindows().join(manager))
                                .toList());
                assertEquals(
                        whole.get(0).xor(whole.get(1)).not().satCount(),
                        kept.get(0).xor(kept.get(1)).not().satCount());
            }
        }
    }

    @Test
    void aWindowThatIsFarTooLargeIsSplitOftenEnoughAtOnce() {
        Netlist netlist = RandomCircuits.multiplier(12, false);
        WindowJob job = new WindowJob(
                netlist,
                new int[][] {outputs(netlist)},
                new WindowSettings(InitialOrder.DECLARED.choose(netlist, outputs(netlist)), false, false, false, 200),
                WindowJob.Goal.SIZE,
                0,
                null);
        Window whole = new Window(0, Window.UNTIL_IT_FITS, 0, new int[0]);
        int[] signals = assertInstanceOf(WindowResult.Split.class, job.solve(whole, 8 << 20, WindowObserver.NONE))
                .signals();
        assertTrue(signals.length >= 2 && signals.length <= 5, Arrays.toString(signals));
        List<Window> windows = whole.splitOn(signals);
        assertInstanceOf(WindowResult.Built.class, job.solve(windows.getFirst(), 8 << 20, WindowObserver.NONE));
        assertInstanceOf(WindowResult.Built.class, job.solve(windows.getLast(), 8 << 20, WindowObserver.NONE));
    }

    @Test
    void aJobThatIsStoppedGoesOnFromItsFinishedWindows() {
        Netlist netlist = RandomCircuits.multiplier(9, false);
        Partitioner.Builder builder =
                Partitioner.builder().memoryLimit(1 << 20).sifting(false).order(InitialOrder.DECLARED);
        PartitionReport whole = builder.build().count(netlist, outputs(netlist));
        assertEquals(counts(netlist), whole.models());
        assertTrue(whole.partitions() > 2, whole.toString());
        List<Double> coverages = new ArrayList<>();
        PartitionReport report;
        do {
            Partitioner resuming = builder.checkpoints(CheckpointFile.resuming(folder.resolve("c")))
                    .build();
            long nodes = 10_000L * (1 + coverages.size()); // small steps, which grow until any window fits into one
            report = Limits.none().newNodes(nodes).call(() -> resuming.count(netlist, outputs(netlist)));
            report.limit().ifPresent(limit -> assertInstanceOf(NodeLimitException.class, limit));
            coverages.add(report.coverage());
            if (report.limit().isPresent()) {
                assertSame(
                        report.limit().get(),
                        assertThrows(IllegalStateException.class, report::models)
                                .getCause());
                assertThrows(IllegalStateException.class, report::largest);
                assertThrows(IllegalStateException.class, report::total);
            }
        } while (report.limit().isPresent() && coverages.size() < 30);
        assertEquals(whole, report);
        assertTrue(coverages.stream().anyMatch(share -> share > 0 && share < 1), coverages.toString());
    }

    /** Equation 2: one variable chooses between two functions that have no good order in common. */
    @Test
    void eachWindowFindsItsOwnOrder() {
        int side = 12;
        NetlistBuilder builder = new NetlistBuilder("rows or columns");
        int[] cells =
                IntStream.range(0, side * side).map(i -> builder.input("x" + i)).toArray();
        int choice = builder.input("choice");
        int rows = builder.or(IntStream.range(0, side)
                .map(row -> builder.and(
                        IntStream.range(0, side).map(i -> cells[row * side + i]).toArray()))
                .toArray());
        int columns = builder.or(IntStream.range(0, side)
                .map(column -> builder.and(IntStream.range(0, side)
                        .map(i -> cells[i * side + column])
                        .toArray()))
                .toArray());
        Netlist netlist =
                builder.output("f", builder.mux(choice, rows, columns)).build();
        PartitionReport report = Partitioner.builder().signals(choice).build().measure(netlist, outputs(netlist));
        assertEquals(List.of(2L, (long) side * side + 1), List.of(report.partitions(), report.largest()));
    }

    /** A tree of adders finds the weight, and steers a tree of multiplexers with it. Returns the bits of the weight. */
    private static int[] hiddenWeightedBit(NetlistBuilder builder, int inputs) {
        int[] data = IntStream.range(0, inputs)
                .map(i -> builder.input("x" + (i + 1)))
                .toArray();
        int[] weight = sum(builder, data, 0, inputs);
        int[] choices = new int[1 << weight.length];
        System.arraycopy(data, 0, choices, 1, inputs);
        for (int bit = 0; bit < weight.length; bit++) {
            for (int i = 0; i < choices.length >> (bit + 1); i++) {
                choices[i] = builder.mux(weight[bit], choices[2 * i + 1], choices[2 * i]);
            }
        }
        builder.output("y", choices[0]);
        return weight;
    }

    private static int[] sum(NetlistBuilder builder, int[] data, int from, int to) {
        if (to - from == 1) {
            return new int[] {data[from]};
        }
        int[] left = sum(builder, data, from, (from + to) / 2);
        int[] right = sum(builder, data, (from + to) / 2, to);
        int[] sum = new int[left.length + 1];
        for (int i = 0; i < left.length; i++) {
            int differ = builder.xor(left[i], right[i]);
            sum[i + 1] = builder.mux(differ, sum[i], left[i]);
            sum[i] = builder.xor(differ, sum[i]);
        }
        return sum;
    }

    @Test
    void theHiddenWeightedBitIsSmallInWindowsOfInnerSignalsNamedOrFound() {
        NetlistBuilder builder = new NetlistBuilder("hwb");
        int[] weight = hiddenWeightedBit(builder, 32);
        Netlist netlist = builder.build();
        PartitionReport named =
                Partitioner.builder().signals(weight).sifting(false).build().count(netlist, outputs(netlist));
        assertEquals(List.of(BigInteger.TWO.pow(31)), named.models());
        assertEquals(33, named.partitions());
        assertTrue(named.largest() <= 17 * 17, named.toString());
        PartitionReport found =
                Partitioner.builder().windows(8).sifting(false).build().count(netlist, outputs(netlist));
        assertEquals(named.models(), found.models());
        assertTrue(found.largest() < 10 * named.largest(), found.toString());
    }

    /** An executor that solves each window in the given way. */
    private static WindowExecutor executor(int parallelism, Solver solver) {
        return new WindowRunner() {
            @Override
            public int parallelism() {
                return parallelism;
            }

            @Override
            public Session open(WindowJob job) {
                return window -> solver.solve(job, window);
            }
        };
    }

    private interface Solver {
        WindowResult solve(WindowJob job, Window window) throws InterruptedException;
    }

    @Test
    void theCoverageAtALimitIsExactForWindowsOfUnequalSize() {
        NetlistBuilder builder = new NetlistBuilder("hwb");
        int[] weight = hiddenWeightedBit(builder, 8);
        Netlist netlist = builder.build();
        AtomicInteger begun = new AtomicInteger();
        WindowExecutor stopping = executor(
                1,
                (job, window) -> (begun.incrementAndGet() <= 3
                                ? Limits.none()
                                : Limits.none().timeout(Duration.ZERO))
                        .call(() -> job.solve(window, 4 << 20, WindowObserver.NONE)));
        PartitionReport report =
                Partitioner.builder().signals(weight).executor(stopping).build().count(netlist, outputs(netlist));
        assertInstanceOf(TimeLimitException.class, report.limit().orElseThrow());
        // The first windows are the weights 7, 3 and 5. Weight k has C(8, k) assignments.
        assertEquals((8 + 56 + 56) / 256.0, report.coverage());
        assertEquals(3, report.partitions());
        assertThrows(IllegalStateException.class, report::models);
    }

    /** The file holds three finished windows of eight. Later releases have to go on from it. */
    @Test
    void aCheckpointOfTheFirstFormatResumes() throws Exception {
        Netlist netlist = RandomCircuits.multiplier(4, false);
        Path file = folder.resolve("stored");
        try (InputStream stored = getClass().getResourceAsStream("version-1-windows.coppice")) {
            Files.copy(stored, file);
        }
        AtomicInteger built = new AtomicInteger();
        WindowExecutor counting = executor(1, (job, window) -> {
            WindowResult result = job.solve(window, 4 << 20, WindowObserver.NONE);
            built.addAndGet(result instanceof WindowResult.Built ? 1 : 0);
            return result;
        });
        PartitionReport report = Partitioner.builder()
                .executor(counting)
                .checkpoints(CheckpointFile.resuming(file))
                .build()
                .count(netlist, outputs(netlist));
        assertEquals(counts(netlist), report.models());
        assertEquals(8, report.partitions());
        assertEquals(5, built.get());
    }

    @Test
    void aDifferenceStopsTheWindowsThatAreUnderWay() {
        NetlistBuilder builder = new NetlistBuilder("miter");
        int a = builder.input("a");
        int b = builder.input("b");
        int difference = builder.xor(a, b);
        CountDownLatch otherHasBegun = new CountDownLatch(1);
        AtomicInteger stopped = new AtomicInteger();
        WindowExecutor oneNeverEnds = executor(2, (job, window) -> {
            if (window.plannedSplits() == 0 && Literals.isInverted(window.conditions()[0])) {
                otherHasBegun.countDown();
                try {
                    new CountDownLatch(1).await();
                } finally {
                    stopped.incrementAndGet();
                }
            } else if (window.plannedSplits() == 0) {
                otherHasBegun.await();
            }
            return job.solve(window, 4 << 20, WindowObserver.NONE);
        });
        MiterSolver solver = (MiterSolver)
                Partitioner.builder().windows(2).executor(oneNeverEnds).build().solver();
        MiterSolver.Answer answer =
                solver.solve(builder.build(), List.of(new MiterSolver.Output(a, b, difference, false)));
        assertEquals(1, answer.difference().orElseThrow().inputs().cardinality());
        assertEquals(1, stopped.get());
    }

    /** The variable that chooses between two unrelated halves has the least of both factors of Equation 7. */
    @Test
    void theCheapestInputIsTheOneThatHalvesTheFunction() {
        NetlistBuilder builder = new NetlistBuilder("choice");
        int[] x = IntStream.range(0, 9).map(i -> builder.input("x" + i)).toArray();
        int f = builder.mux(x[4], builder.xor(x[0], x[1], x[2], x[3]), builder.xor(x[5], x[6], x[7], x[8]));
        Netlist netlist = builder.output("f", f).build();
        try (BddManager manager = BddManager.builder().threads(1).build()) {
            WindowChoice choice = new WindowChoice(
                    new Restriction(netlist, new int[] {f}, new int[0]),
                    manager,
                    new WindowSettings(null, true, false, false, 200));
            assertArrayEquals(new int[] {Literals.signal(x[4])}, choice.best(1, new int[0], true, false));
        }
    }

    @Test
    void theEstimateOfACofactorIsNeverBelowItsSize() {
        for (int seed = 0; seed < 20; seed++) {
            try (BddManager manager = BddManager.create()) {
                for (Bdd function : DiagramBuilder.of(manager, RandomCircuits.of(seed, 8, 0, 60))
                        .buildOutputs()) {
                    CofactorSizes sizes = new CofactorSizes(function);
                    assertEquals(function.nodeCount(), sizes.size());
                    assertArrayEquals(
                            function.support().stream().sorted().toArray(),
                            sizes.support().sorted().toArray());
                    sizes.support().forEach(variable -> {
                        for (boolean value : new boolean[] {false, true}) {
                            long exact =
                                    function.cofactor(Cube.of(variable, value)).nodeCount();
                            int estimate = sizes.estimate(variable, value);
                            assertTrue(exact <= estimate && estimate < sizes.size());
                        }
                    });
                }
            }
        }
    }

    /** A multiplier whose top output is wrong for one pair of factors, or for none. */
    private static Netlist commuted(int bits, boolean faulty) {
        Netlist source = RandomCircuits.multiplier(bits, true);
        NetlistBuilder builder = RandomCircuits.gatesOf(source);
        int rare = faulty
                ? builder.and(IntStream.rangeClosed(1, 2 * bits)
                        .map(i -> Literals.of(i) ^ (i & 1))
                        .toArray())
                : Literals.FALSE;
        source.outputs()
                .forEach(port -> builder.output(
                        port.name(),
                        port.equals(source.outputs().getLast()) ? builder.xor(port.literal(), rare) : port.literal()));
        return builder.build();
    }

    private static EquivalenceResult check(boolean faulty, Fallback solver) {
        try (BddManager manager =
                BddManager.builder().memoryLimit(1 << 20).askJvmToCollect(false).build()) {
            return Equivalence.of(RandomCircuits.multiplier(9, false), commuted(9, faulty), Matching.NAME)
                    .check(manager, VerifyOptions.defaults().withSolver(solver));
        }
    }

    @Test
    void equivalenceTurnsToWindowsAndHashCodesAreOnlyProbable() {
        Partitioner partitioner =
                Partitioner.builder().memoryLimit(2 << 20).sifting(false).build();
        assertEquals(Verdict.EQUIVALENT, check(false, partitioner.solver()).verdict());
        assertEquals(
                "p17",
                check(true, partitioner.solver()).counterexample().orElseThrow().output());
        EquivalenceResult probable = check(false, partitioner.hashingSolver());
        assertEquals(Verdict.PROBABLE, probable.verdict());
        assertEquals(18 / Math.pow(2, 61), probable.errorBound());
        assertEquals(
                "p17",
                check(true, partitioner.hashingSolver())
                        .counterexample()
                        .orElseThrow()
                        .output());
    }
}
