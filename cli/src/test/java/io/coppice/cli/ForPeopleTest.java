package io.coppice.cli;

import static io.coppice.cli.Run.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Help, tables, advice and the progress bar. */
class ForPeopleTest {
    private static final Path COUNTER = Run.EXAMPLES.resolve("counter.aag");

    @TempDir
    Path folder;

    private static List<String> tableWithoutTime(Object... arguments) {
        return Run.of(arguments)
                .out()
                .lines()
                .filter(line -> !line.startsWith("seconds"))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "build",
                "convert",
                "sample",
                "partition",
                "equiv",
                "reach",
                "check",
                "primes",
                "count",
                "features",
                "dsd",
                "synth",
                "mldd",
                "split"
            })
    void theExamplesInTheHelpWork(String command) {
        List<String> examples = Run.of(command, "--help")
                .out()
                .lines()
                .filter(line -> line.startsWith("  coppice "))
                .toList();
        assertTrue(examples.getLast().startsWith("  coppice " + command + " "), examples.toString());
        for (String example : examples) {
            Run run = Run.typed(example.substring("  coppice ".length()), folder);
            assertEquals(command.equals("check") ? Exit.REFUTED : Exit.DONE, run.code(), example + run.err());
        }
    }

    @Test
    void theCompletionKnowsEveryCommandAndOption() throws IOException {
        Path file = folder.resolve("new/coppice.bash");
        Completion.main(new String[] {file.toString()});
        String script = Files.readString(file);
        Main.commandLine().getSubcommands().forEach((name, command) -> {
            assertTrue(script.contains("function _picocli_coppice_" + name + "()"), name);
            command.getCommandSpec().optionsMap().keySet().forEach(flag -> assertTrue(script.contains(flag), flag));
        });
        assertTrue(script.contains("--witness"));
    }

    @Test
    void helpIsAlsoAWord() {
        assertEquals(Run.of("--help"), Run.of("help"));
        assertEquals(Run.of("equiv", "--help"), Run.of("help", "equiv"));
    }

    @Test
    @Timeout(60)
    void moreModelsThanFitAreRefusedBeforeTheHeapFills() {
        Run run = Run.of("sample", COUNTER, "--output=full", "-n", Integer.MAX_VALUE, "--json");
        assertEquals(Exit.LIMIT, run.code());
        assertTrue(run.out().contains("\"limit\":\"memory\"") && run.err().contains("has room for"), run.err());
    }

    @Test
    void tablesSayEachThingOnceAndAlignNumbers() throws IOException {
        Path circuit = Files.writeString(folder.resolve("c.bench"), "INPUT(name)\nOUTPUT(y)\ny = BUFF(name)\n");
        assertEquals(List.of("inputs   1", "nodes    1", "outputs  1"), tableWithoutTime("build", circuit));
        assertEquals(
                List.of("inputs   1", "nodes    1", "outputs  1", "", "output  models", "y            1"),
                tableWithoutTime("build", circuit, "--count"));
        assertEquals(
                List.of("seed     3", "samples  1", "", "name", "   1"),
                tableWithoutTime("sample", circuit, "-n", 1, "--seed", 3));
        assertTrue(Run.of("build", circuit, "--stats").out().matches("(?s).*peak memory +[\\d.]+ .iB.*"));
    }

    @Test
    void errorsSayWhatToDoNext() {
        assertRefused("Commands:");
        assertRefused("there is no command 'biuld'. The commands are build, ", "biuld", COUNTER);
        assertRefused("Name a file, or -", "build", "");
        assertRefused("only one circuit can come from standard input", "equiv", "-", "-");
        assertRefused("Give it the ending of one", "build", Run.EXAMPLES.resolve("data/office.rules"));
        assertRefused("The circuit has full, ", "build", COUNTER, "--output", "x");
        assertRefused("-o names a file", "build", COUNTER, "--output", "x.blif");
        assertRefused("--output NAME. The circuit has full, ", "sample", COUNTER, "-n", 1);
        assertRefused("--order takes auto, declared or a file", "build", COUNTER, "--order", "dfs");
        assertRefused("coppice convert " + COUNTER, "split", COUNTER);
    }

    /** The warning shows that the process has started. Without the signal the search would take years. */
    @Test
    void aSignalEndsTheWork() throws IOException, InterruptedException {
        Path counter = Run.counter(folder, 60);
        Files.writeString(counter, Files.readString(counter) + "OUTPUT(undriven)\n");
        Path log = folder.resolve("log");
        Process process = Run.start(log, "reach", counter);
        try {
            while (process.isAlive() && !Files.readString(log).contains("warning")) {
                Thread.sleep(10);
            }
            process.destroy();
            assertEquals(143, process.waitFor());
            assertFalse(Files.readString(log).contains("\tat "));
        } finally {
            process.destroyForcibly();
        }
    }
}
