package io.coppice.cli;

import static io.coppice.cli.Run.assertRefused;
import static io.coppice.cli.Run.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What an output may replace. */
@EnabledOnOs(OS.LINUX)
class ReplacedFilesTest {
    private static final String GATE = ".model m\n.inputs a b\n.outputs y\n.names a b y\n11 1\n.end\n";

    @TempDir
    Path folder;

    private Path circuit;

    @BeforeEach
    void writeCircuit() throws IOException {
        circuit = Files.writeString(folder.resolve("in.blif"), GATE);
    }

    static List<String> writers() {
        return List.of(
                "convert in.blif out.blif",
                "build in.blif -o out.blif",
                "dsd in.blif -o out.blif",
                "mldd in.blif -o out.blif",
                "synth in.blif -o out.blif",
                "split in.blif -o out.blif",
                "build in.blif --save-order out.txt",
                "check in.blif --witness out.txt",
                "partition in.blif --checkpoint out.txt",
                "reach in.blif --report out.html",
                "sample in.blif -n 1 --report out.html",
                "equiv examples/counter.aag in.blif --report out.html");
    }

    private Path outputOf(String line) {
        return folder.resolve(line.substring(line.lastIndexOf(' ') + 1));
    }

    private void assertLineRefused(String cause, String line) {
        Run run = Run.typed(line, folder);
        assertEquals(Exit.BAD_INPUT, run.code(), line);
        assertTrue(run.out().isEmpty() && run.err().contains(cause), run.err());
    }

    @ParameterizedTest
    @MethodSource("writers")
    void noOutputReplacesTheInputThroughALink(String line) throws IOException {
        Path link = Files.createSymbolicLink(outputOf(line), circuit.getFileName());
        assertLineRefused("would replace the input", line);
        Files.delete(link);
        Files.createLink(link, circuit);
        assertLineRefused("would replace the input", line);
        assertEquals(GATE, Files.readString(circuit));
    }

    @ParameterizedTest
    @MethodSource("writers")
    void noOutputReplacesAWriteProtectedFile(String line) throws IOException {
        Path kept = Files.createFile(outputOf(line));
        Files.setPosixFilePermissions(kept, PosixFilePermissions.fromString("r--r--r--"));
        assertLineRefused("write-protected", line);
        assertEquals(0, Files.size(kept));
    }

    @Test
    void noOutputReplacesTheOrderOrAnotherOutput() throws IOException {
        Files.writeString(folder.resolve("o.txt"), "b\na\n");
        assertLineRefused("would replace the input", "build in.blif --order o.txt --save-order ./o.txt");
        assertLineRefused("would replace -o", "build in.blif -o new.blif --save-order new.blif");
        Files.createSymbolicLink(folder.resolve("dangling.txt"), Path.of("new.html"));
        assertLineRefused("would replace --report", "check in.blif --witness dangling.txt --report new.html");
        assertLineRefused("would replace --checkpoint", "check in.blif --witness dangling.txt --checkpoint new.html");
        assertFalse(Files.exists(folder.resolve("new.html")) || Files.exists(folder.resolve("new.blif")));
    }

    @Test
    void noOutputReplacesAFileThatTheInputSearches() throws IOException {
        Files.writeString(
                folder.resolve("top.blif"),
                ".search in.blif\n.model top\n.inputs p q\n.outputs r\n.subckt m a=p b=q y=r\n.end\n");
        assertLineRefused("would replace the input", "convert top.blif in.blif");
        assertEquals(GATE, Files.readString(circuit));
    }

    @Test
    void aWitnessOrAnOrderReplacesOnlyItsOwnKind() throws IOException {
        Path witness = folder.resolve("witness");
        Path order = Files.createFile(folder.resolve("order"));
        for (Path input : List.of(Run.counter(folder, 2), circuit)) {
            json(Exit.REFUTED, "check", input, "--witness", witness);
            json(Exit.DONE, "build", input, "--save-order", order, "--order=declared", "--reorder=off");
        }
        assertEquals("a\nb\n", Files.readString(order));
        assertEquals("1\nb0\n\n11\n.\n", Files.readString(witness));
        assertRefused("not a witness", "check", circuit, "--witness", order);
        assertRefused("not a variable order", "build", circuit, "--save-order", witness);

        json(Exit.DONE, "build", circuit, "--checkpoint", folder.resolve("snapshot"));
        json(Exit.DONE, "convert", circuit, folder.resolve("packed.aig.gz"));
        Files.writeString(folder.resolve("terse"), "INPUT(a)\nOUTPUT(a)\n");
        Files.writeString(folder.resolve("notes"), "What to try next\n");
        for (String name : List.of("snapshot", "packed.aig.gz", "terse", "notes", "counter2.bench")) {
            Path other = folder.resolve(name);
            byte[] before = Files.readAllBytes(other);
            assertRefused("not a witness", "check", circuit, "--witness", other);
            assertRefused("not a variable order", "build", circuit, "--save-order", other);
            assertArrayEquals(before, Files.readAllBytes(other));
        }
    }

    private static void assertProcessRefused(String cause, ProcessBuilder command)
            throws IOException, InterruptedException {
        Process process = command.start();
        String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
        assertEquals(Exit.BAD_INPUT, process.waitFor(), err);
        assertTrue(err.contains(cause), err);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/dev/stdout", "/dev/fd/1", "/proc/self/fd/1", "log"})
    void aLogIsNotReplaced(String name) throws IOException, InterruptedException {
        Path log = Files.writeString(folder.resolve("log"), "earlier runs\n");
        Path link = Files.createSymbolicLink(folder.resolve("out.blif"), Path.of(name));
        assertProcessRefused(
                "standard output",
                Run.inOwnJvm("convert", circuit, link).redirectOutput(Redirect.appendTo(log.toFile())));
        assertEquals("earlier runs\n", Files.readString(log));
    }

    @Test
    void theFileOnStandardInputIsNotReplaced() throws IOException, InterruptedException {
        assertProcessRefused(
                "standard input", Run.inOwnJvm("build", "-", "-o", circuit).redirectInput(circuit.toFile()));
        assertEquals(GATE, Files.readString(circuit));
    }

    @Test
    void aFailedWriteNamesItsFileAndCause() throws IOException, InterruptedException {
        assertProcessRefused("standard output: ", Run.inOwnJvm("build", circuit).redirectOutput(new File("/dev/full")));
        Path out = folder.resolve("large.blif");
        ProcessBuilder limited = Run.inOwnJvm("convert", Run.pairs(folder, 5000), out);
        limited.command().addAll(0, List.of("sh", "-c", "ulimit -f 128; LC_ALL=C exec \"$@\"", "sh"));
        assertProcessRefused(out + ": File too large", limited);
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(2, files.count());
        }
    }
}
