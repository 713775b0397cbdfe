package io.coppice.cli;

import static io.coppice.cli.Run.assertRefused;
import static io.coppice.cli.Run.json;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import io.coppice.store.Snapshots;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(300)
class CheckpointTest {
    @TempDir
    Path folder;

    private Path checkpoint() {
        return folder.resolve("work.checkpoint");
    }

    private long savedDepth() throws IOException {
        return Files.exists(checkpoint())
                ? Long.parseLong(Snapshots.properties(checkpoint()).getOrDefault("note.depth", "0"))
                : 0;
    }

    @Test
    void aBuildGoesOnFromWhereALimitEndedIt() throws IOException {
        Path pairs = Run.pairs(folder, 16);
        Run full = Run.of(
                "build", pairs, "--order=declared", "--reorder=off", "--memory=2m", "--checkpoint", checkpoint());
        assertEquals(Exit.LIMIT, full.code());
        assertTrue(Run.nodesIn(checkpoint()) > 10_000, full.err());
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
    void unfinishedWorkIsReplacedOnlyOnRequest() throws IOException {
        Path counter = Run.counter(folder, 6);
        json(Exit.LIMIT, "check", counter, "--depth=20", "--checkpoint", checkpoint());
        assertRefused("--restart", "check", counter, "--depth=3", "--checkpoint", checkpoint());
        assertRefused("Choose one", "check", counter, "--checkpoint", checkpoint(), "--resume", "--restart");
        assertRefused("needs --checkpoint", "check", counter, "--restart");
        assertEquals(21, savedDepth());
        json(Exit.LIMIT, "check", counter, "--depth=3", "--checkpoint", checkpoint(), "--restart");
        assertEquals(4, savedDepth());
    }

    /** The OR of the pairs, gate by gate from the last. If asked, it is also 1 for one assignment that sets no pair. */
    private Path pairsBackwards(String name, int count, boolean differs) throws IOException {
        StringBuilder text = new StringBuilder("OUTPUT(s%1$d)\nt%1$d = gnd\nz%1$d = vdd\n".formatted(count));
        for (int i = 0; i < count; i++) {
            text.append("""
                    INPUT(x%1$d)
                    INPUT(x%2$d)
                    p%1$d = AND(x%1$d, x%2$d)
                    t%1$d = OR(t%3$d, p%1$d)
                    n%1$d = NOT(x%4$d)
                    z%1$d = AND(z%3$d, n%1$d, x%5$d)
                    """.formatted(i, count + i, i + 1, i % 3 == 0 ? i : count + i, i % 3 == 0 ? count + i : i));
        }
        text.append("s" + count + (differs ? " = OR(t0, z0)\n" : " = BUFF(t0)\n"));
        return Files.writeString(folder.resolve(name), text);
    }

    @ParameterizedTest
    @CsvSource({
        "0, build, build pairs16.bench",
        "0, reach, reach counter3.bench --report page.html",
        "1, check, check counter3.bench",
        "0, windows, partition pairs16.bench --windows 2",
        "0, build, equiv pairs16.bench same.bench",
        "1, build, equiv pairs16.bench other.bench --report page.html",
        "1, windows, equiv pairs16.bench other.bench --hash",
        "0, windows, equiv pairs16.bench same.bench --order declared --reorder off --memory 2m --method diagrams --method windows"
    })
    void finishedWorkMayBeRunAgainButNotReplacedByOther(int code, String kind, String line) throws IOException {
        Run.pairs(folder, 16);
        Run.counter(folder, 3);
        pairsBackwards("same.bench", 16, false);
        pairsBackwards("other.bench", 16, true);
        for (String option : List.of("", "", " --resume", "")) {
            Run run = Run.typed(line + " --checkpoint work.checkpoint" + option, folder);
            assertEquals(code, run.code(), run.err());
            assertTrue(Snapshots.properties(checkpoint()).get("work").startsWith(kind));
        }
        assertRefused("another input", "reach", Run.counter(folder, 2), "--checkpoint", checkpoint());
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aRunWhoseSaveFailsPrintsItsResultAndDoesNotSucceed() throws IOException, InterruptedException {
        Path pairs = Run.pairs(folder, 16);
        ProcessBuilder limited = Run.inOwnJvm(
                "build", pairs, "--order=declared", "--reorder=off", "--json", "--checkpoint", checkpoint());
        limited.command().addAll(0, List.of("sh", "-c", "ulimit -f 128; LC_ALL=C exec \"$@\"", "sh"));
        Process process = limited.redirectErrorStream(true).start();
        String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(Exit.BAD_INPUT, process.waitFor(), printed);
        assertTrue(printed.contains("not saved: " + checkpoint() + ": File too large"), printed);
        assertTrue(printed.contains("\"nodes\":131070"), printed);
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
