package io.coppice.cli;

import static io.coppice.cli.Run.assertRefused;
import static io.coppice.cli.Run.json;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
    private static final Path COUNTER = Run.EXAMPLES.resolve("counter.aag");

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void helpAndVersionSucceedAndBadUsageDoesNot() {
        assertTrue(Run.of("--version").out().startsWith("coppice "));
        assertEquals(Exit.DONE, Run.of("check", "--help").code());
        assertRefused("Missing required subcommand");
        assertRefused("'--cout'", "build", COUNTER, "--cout");
        assertRefused("less than 1m", "build", COUNTER, "--memory", "12");
        assertRefused("no such file", "build", folder.resolve("none.blif"));
        assertRefused("no output named 'x'", "build", COUNTER, "--output", "x");
        assertRefused("--spill-dir", "build", COUNTER, "--spill-dir", COUNTER);
        assertRefused("needs --checkpoint", "build", COUNTER, "--resume");
    }

    @Test
    void buildCountsNodesAndModelsInTheOrderThatIsAskedFor() throws IOException {
        Path pairs = Run.pairs(folder, 6);
        Path order = folder.resolve("order.txt");
        JsonObject declared = json(0, "build", pairs, "--count", "--order", "declared", "--reorder", "off");
        assertEquals(
                "[{\"name\":\"s6\",\"models\":\"3367\"}]",
                declared.get("outputs").toString());
        assertEquals(
                List.of(12, 126),
                List.of(declared.get("inputs").getAsInt(), declared.get("nodes").getAsInt()));
        assertEquals(
                12,
                json(0, "build", pairs, "--order", "declared", "--save-order", order)
                        .get("nodes")
                        .getAsInt());
        assertEquals(
                12,
                json(0, "build", pairs, "--order", order, "--reorder", "off")
                        .get("nodes")
                        .getAsInt());
        assertRefused("o.txt:2: 'y' is no input", "build", pairs, "--order", file("o.txt", "x1\r\ny\r\n"));
    }

    @Test
    void badInputNamesItsLineAndWarningsCanBeErrors() throws IOException {
        assertRefused("bad.bench:2: ", "build", file("bad.bench", "INPUT(a)\ny = FOO(a)\nOUTPUT(y)\n"));
        Path undriven = file("u.bench", "INPUT(a)\nOUTPUT(a)\ny = OR(a, b)\n");
        assertTrue(Run.of("build", undriven).err().startsWith("warning: "));
        assertRefused("u.bench:3: ", "build", undriven, "--strict");
    }

    @Test
    void limitsAreNamedAndLeaveTheKnownFields() throws IOException {
        Path pairs = Run.pairs(folder, 30);
        JsonObject full = json(Exit.LIMIT, "build", pairs, "--order=declared", "--reorder=off", "--memory=2m");
        assertEquals("memory", full.get("limit").getAsString());
        assertTrue(full.get("nodes").isJsonNull());
        JsonObject late = json(Exit.LIMIT, "check", Run.counter(folder, 40), "--timeout=0.3");
        assertEquals(
                List.of("time", "undecided"),
                List.of(late.get("limit").getAsString(), late.get("verdict").getAsString()));
    }

    @Test
    void aSpillFolderLetsABuildOutgrowItsMemory() throws IOException {
        JsonObject result = json(
                0,
                "build",
                Run.pairs(folder, 16),
                "--order=declared",
                "--reorder=off",
                "--memory=1m",
                "--spill-dir",
                folder);
        assertEquals((1 << 17) - 2, result.get("nodes").getAsInt());
    }

    @ParameterizedTest
    @ValueSource(strings = {"blif", "aig", "aag", "bench", "v", "pla", "dddmp", "blif.gz"})
    void whatIsWrittenIsEquivalent(String ending) {
        Path out = folder.resolve("out." + ending);
        for (Object[] command : new Object[][] {{"convert", COUNTER, out}, {"build", COUNTER, "-o", out}}) {
            assertEquals(Exit.DONE, Run.of(command).code());
            assertEquals(
                    "equivalent",
                    json(0, "equiv", COUNTER, out, "--match", "position")
                            .get("verdict")
                            .getAsString());
        }
    }

    @Test
    void equivShowsWhereCircuitsDiffer() throws IOException {
        Path or = file("or.bench", "INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = OR(a, b)\n");
        JsonObject result =
                json(Exit.REFUTED, "equiv", or, file("xor.bench", "INPUT(b)\nINPUT(a)\nOUTPUT(y)\ny = XOR(a, b)\n"));
        assertEquals(
                "\"different\" \"y\" {\"a\":1,\"b\":1}",
                result.get("verdict") + " " + result.get("output") + " " + result.get("counterexample"));
        assertRefused("--match position", "equiv", or, COUNTER);
    }

    @Test
    void reachAndCheckAnswerForTheExample() throws IOException {
        JsonObject states = json(0, "reach", COUNTER);
        assertEquals("3 \"8\" 7", states.get("latches") + " " + states.get("states") + " " + states.get("depth"));
        JsonObject failure = json(Exit.REFUTED, "check", COUNTER, "--witness", folder.resolve("w"));
        assertEquals(
                "\"unsafe\" \"full\" 7",
                failure.get("verdict") + " " + failure.get("property") + " " + failure.get("length"));
        assertEquals("1\nb0\n000\n" + "1\n".repeat(7) + "0\n.\n", Files.readString(folder.resolve("w")));
        assertEquals(
                "undecided",
                json(Exit.LIMIT, "check", COUNTER, "--depth", 6).get("verdict").getAsString());
        assertRefused("liveness", "check", file("j.aag", "aag 1 1 0 0 0 0 0 1\n2\n1\n2\n"));
    }

    @Test
    void windowsGiveTheSameAnswers() throws IOException {
        Path pairs = Run.pairs(folder, 6);
        JsonObject planned = json(0, "partition", pairs, "--windows=4", "--count");
        assertEquals(
                "4 1.0 [{\"name\":\"s6\",\"models\":\"3367\"}]",
                planned.get("partitions") + " " + planned.get("coverage") + " " + planned.get("outputs"));
        JsonObject named = json(0, "partition", pairs, "--window-signal=p0", "--window-signal=s3", "--count");
        assertEquals("3 " + planned.get("outputs"), named.get("partitions") + " " + named.get("outputs"));
        assertEquals("8", json(0, "reach", COUNTER, "--windows=4").get("states").getAsString());
        assertRefused("power of two", "partition", pairs, "--windows=3");
        assertRefused("no net named 'q'", "partition", pairs, "--window-signal=q");
    }

    @Test
    void samplesAreModelsAndRepeatWithTheSeed() throws IOException {
        Path formula = file("f.cnf", "c 1 a\nc 2 b\np cnf 2 2\n1 2 0\n-1 -2 0\n");
        JsonElement samples = json(0, "sample", formula, "-n", 40, "--seed", 5).get("samples");
        assertEquals(samples, json(0, "sample", formula, "-n", 40, "--seed", 5).get("samples"));
        assertEquals(
                Set.of("{\"a\":0,\"b\":1}", "{\"a\":1,\"b\":0}"),
                samples.getAsJsonArray().asList().stream()
                        .map(JsonElement::toString)
                        .collect(Collectors.toSet()));
    }
}
