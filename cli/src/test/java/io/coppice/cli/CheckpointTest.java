package io.coppice.cli;

import static io.coppice.cli.Run.assertRefused;
import static io.coppice.cli.Run.json;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import io.coppice.store.Snapshots;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class CheckpointTest {
    @TempDir
    Path folder;

    private Path checkpoint() {
        return folder.resolve("work.checkpoint");
    }

    private long savedDepth() throws IOException {
        return Files.exists(checkpoint())
                ? Long.parseLong(Snapshots.inspect(checkpoint()).properties().getOrDefault("note.depth", "0"))
                : 0;
    }

    @Test
    void aBuildGoesOnFromWhereALimitEndedIt() throws IOException {
        Path pairs = Run.pairs(folder, 16);
        Run full = Run.of(
                "build", pairs, "--order=declared", "--reorder=off", "--memory=2m", "--checkpoint", checkpoint());
        assertEquals(Exit.LIMIT, full.code());
        assertTrue(Snapshots.inspect(checkpoint()).nodes() > 10_000, full.err());
        for (int run = 0; run < 2; run++) {
            JsonObject result = json(0, "build", pairs, "--reorder=off", "--checkpoint", checkpoint(), "--resume");
            assertEquals((1 << 17) - 2, result.get("nodes").getAsInt()); // so it has kept the declared order
        }
    }

    @Test
    void aCheckGoesOnFromItsRings() throws IOException {
        Path counter = Run.counter(folder, 6);
        json(Exit.LIMIT, "check", counter, "--depth=20", "--checkpoint", checkpoint(), "--resume");
        assertEquals(21, savedDepth());
        assertEquals(
                63,
                json(Exit.REFUTED, "check", counter, "--checkpoint", checkpoint(), "--resume")
                        .get("length")
                        .getAsInt());
    }

    @Test
    void otherWorkAndOtherFilesAreRefusedAndLeftAlone() throws IOException {
        Path counter = Run.counter(folder, 4);
        json(0, "reach", counter, "--checkpoint", checkpoint());
        assertRefused("another input", "reach", Run.counter(folder, 5), "--checkpoint", checkpoint(), "--resume");
        assertRefused("another input", "build", counter, "--checkpoint", checkpoint(), "--resume");
        Path other = Run.counter(folder, 3);
        assertRefused("not a Coppice snapshot", "reach", counter, "--checkpoint", other, "--resume");
        assertRefused("not replaced", "reach", counter, "--checkpoint", other);
        assertEquals(15, savedDepth());
        assertEquals(15, json(0, "reach", counter).get("depth").getAsInt());
    }

    @Test
    void aSignalSavesAndAKillLosesOnlyTheLatestSteps() throws IOException, InterruptedException {
        assumeTrue(ProcessHandle.current().supportsNormalTermination());
        Path endless = Run.counter(folder, 40);
        Path log = folder.resolve("log");
        long depth = 0;
        for (boolean kills : new boolean[] {true, false}) {
            Process process = Run.start(
                    log, "reach", endless, "--checkpoint", checkpoint(), "--checkpoint-every=0.01", "--resume");
            try {
                while (savedDepth() <= depth && process.isAlive()) {
                    Thread.sleep(20);
                }
                depth = savedDepth();
                if (!kills) {
                    process.destroy();
                    assertEquals(128 + 15, process.waitFor());
                    assertTrue(
                            Files.readString(log).contains("stopped after " + savedDepth() + " steps"),
                            Files.readString(log));
                }
            } finally {
                process.destroyForcibly().waitFor();
            }
            assertTrue(savedDepth() >= depth && depth > 0, Files.readString(log));
        }
    }
}
