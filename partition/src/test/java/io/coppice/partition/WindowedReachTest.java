package io.coppice.partition;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.api.BddManager;
import io.coppice.api.CancelToken;
import io.coppice.api.CancelledException;
import io.coppice.api.Limits;
import io.coppice.api.MemoryLimitException;
import io.coppice.circuit.Latch;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.NetlistBuilder;
import io.coppice.circuit.RandomCircuits;
import io.coppice.circuit.build.InitialOrder;
import io.coppice.circuit.internal.states.StateCount;
import io.coppice.circuit.verify.ReachableStates;
import io.coppice.circuit.verify.VerifyOptions;
import io.coppice.store.CheckpointFile;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The search in windows against the one without, which is tested against explicit search. */
class WindowedReachTest {
    @TempDir
    Path folder;

    private static ReachableStates withoutWindows(Netlist netlist) {
        try (BddManager manager = BddManager.create()) {
            return ReachableStates.of(manager, netlist, VerifyOptions.defaults());
        }
    }

    private List<Path> filesIn(Path parent) throws IOException {
        try (Stream<Path> files = Files.list(parent)) {
            return files.toList();
        }
    }

    @Test
    void statesAndDepthsAreTheSame() throws IOException {
        for (int seed = 0; seed < 24; seed++) {
            Netlist netlist = seed % 2 == 0
                    ? RandomCircuits.of(seed, seed % 3, 2 + seed % 6, 30)
                    : RandomCircuits.machine(seed, 3, 13);
            Partitioner partitioner = Partitioner.builder()
                    .windows(1 << seed % 3)
                    .threads(1 + seed / 2 % 2)
                    .sifting(seed % 5 > 0)
                    .build();
            assertEquals(withoutWindows(netlist), partitioner.reach(netlist, folder), "seed " + seed);
        }
        assertEquals(List.of(), filesIn(folder));
    }

    @Test
    void windowsThatDoNotFitAreSplit() {
        Netlist shifter = shifter(15);
        Partitioner partitioner = Partitioner.builder()
                .memoryLimit(2 << 20)
                .order(InitialOrder.DECLARED)
                .sifting(false)
                .build();
        assertEquals(new StateCount(BigInteger.ONE.shiftLeft(15), 15), partitioner.reach(shifter, folder));
        try (BddManager manager = BddManager.builder().memoryLimit(2 << 20).build()) {
            VerifyOptions declared = VerifyOptions.defaults().withOrder(InitialOrder.DECLARED);
            assertThrows(MemoryLimitException.class, () -> ReachableStates.of(manager, shifter, declared));
        }
    }

    /** Two shift registers with the same input. In the declared order the diagram of its states doubles with each step. */
    private static Netlist shifter(int bits) {
        NetlistBuilder builder = new NetlistBuilder("shifter");
        int input = builder.input("in");
        for (int i = 0, previous = input; i < 2 * bits; i++) {
            int latch = builder.latch("l" + i, Latch.Initial.ZERO);
            builder.next(latch, i % bits == 0 ? input : previous);
            previous = latch;
        }
        return builder.build();
    }

    @Test
    void aSearchGoesOnFromItsCheckpoint() throws IOException {
        Path file = Files.createDirectory(folder.resolve("saved")).resolve("search");
        Netlist shifter = shifter(10);
        Partitioner.Builder settings =
                Partitioner.builder().windows(4).order(InitialOrder.DECLARED).sifting(false);
        long[] resumedAt = {-1};
        ReachableStates found = null;
        for (int lastStep = 8; found == null; lastStep++) {
            CancelToken token = new CancelToken();
            int stop = lastStep;
            resumedAt[0] = -1;
            Partitioner partitioner = settings.checkpoints(
                            CheckpointFile.resuming(file).every(Duration.ofNanos(1)))
                    .progress((unit, done, total) -> {
                        resumedAt[0] = resumedAt[0] < 0 ? done : resumedAt[0];
                        if (done == stop && stop < 10) {
                            token.cancel();
                        }
                    })
                    .build();
            try {
                found = Limits.none().cancelledBy(token).call(() -> partitioner.reach(shifter, folder));
            } catch (CancelledException stopped) {
                assertEquals(1, filesIn(file.resolveSibling("search.windows")).size());
            }
        }
        assertTrue(resumedAt[0] >= 8);
        assertEquals(new StateCount(BigInteger.ONE.shiftLeft(10), 10), found);
        assertEquals(List.of(file), filesIn(file.getParent()));
        assertEquals(
                found,
                settings.checkpoints(CheckpointFile.resuming(file)).build().reach(shifter, folder));
    }
}
