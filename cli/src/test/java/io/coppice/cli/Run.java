package io.coppice.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.coppice.api.BddManager;
import io.coppice.api.NamedFunction;
import io.coppice.store.Snapshots;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One run of the command in this process, and the files that tests give it. */
record Run(int code, String out, String err) {
    static final Path EXAMPLES = Path.of(System.getProperty("coppice.root"), "examples");
    static final Path CORPUS = Path.of(System.getProperty("coppice.shared", "absent"), "corpus");

    static Run of(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int code = Main.run(
                new PrintWriter(out),
                new PrintWriter(err),
                Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
        return new Run(code, out.toString(), err.toString());
    }

    /** Runs a line of arguments as if typed at the root of the checkout, but with the files that it makes in a folder. */
    static Run typed(String line, Path folder) {
        return of(Stream.of(line.strip().split(" +", -1))
                .map(word -> word.startsWith("examples/")
                        ? EXAMPLES.resolveSibling(word)
                        : word.matches(".*\\.[a-z]+") ? folder.resolve(word) : word)
                .toArray());
    }

    /** Runs with --json, and checks the exit code. */
    static JsonObject json(int code, Object... arguments) {
        Run run =
                of(Stream.concat(Arrays.stream(arguments), Stream.of("--json")).toArray());
        assertEquals(code, run.code, run.err);
        return JsonParser.parseString(run.out).getAsJsonObject();
    }

    static void assertRefused(String message, Object... arguments) {
        Run run = of(arguments);
        assertEquals(Exit.BAD_INPUT, run.code, run.err);
        assertEquals("", run.out);
        assertTrue(run.err.contains(message) && !run.err.contains("\tat "), run.err);
    }

    /** The rows of a table of reference answers. Skips the test where the shared folder is absent. */
    static Stream<String[]> answers(String table) throws IOException {
        assumeTrue(Files.isDirectory(CORPUS));
        return Files.readAllLines(CORPUS.resolveSibling("answers").resolve(table)).stream()
                .skip(1)
                .map(line -> line.split("\t", -1));
    }

    /** Starts the command in a JVM of its own. */
    static Process start(Path log, Object... arguments) throws IOException {
        return inOwnJvm(arguments)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
    }

    /** The command in a JVM with this one's flags. */
    static ProcessBuilder inOwnJvm(Object... arguments) {
        List<String> command =
                new ArrayList<>(List.of(ProcessHandle.current().info().command().orElseThrow()));
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
        return new ProcessBuilder(command);
    }

    /** Writes a counter of so many bits, whose output is 1 when they all are. */
    static Path counter(Path folder, int bits) throws IOException {
        StringBuilder text = new StringBuilder("INPUT(c0)\nOUTPUT(c" + bits + ")\n");
        for (int i = 0; i < bits; i++) {
            text.append(
                    "q%1$d = DFF(n%1$d)\nn%1$d = XOR(q%1$d, c%1$d)\nc%2$d = AND(q%1$d, c%1$d)\n".formatted(i, i + 1));
        }
        return Files.writeString(folder.resolve("counter" + bits + ".bench"), text);
    }

    /** Writes the OR of x(i) and x(count + i), whose diagram doubles with each pair in the declared order. */
    static Path pairs(Path folder, int count) throws IOException {
        StringBuilder text = new StringBuilder("OUTPUT(s" + count + ")\ns0 = gnd\n");
        for (int i = 0; i < 2 * count; i++) {
            text.append("INPUT(x" + i + ")\n");
        }
        for (int i = 0; i < count; i++) {
            text.append("p%1$d = AND(x%1$d, x%2$d)\ns%3$d = OR(s%1$d, p%1$d)\n".formatted(i, count + i, i + 1));
        }
        return Files.writeString(folder.resolve("pairs" + count + ".bench"), text);
    }

    static long nodesIn(Path snapshot) throws IOException {
        try (BddManager manager = BddManager.create()) {
            return manager.nodeCount(Snapshots.load(snapshot, manager).stream()
                    .map(NamedFunction::function)
                    .toList());
        }
    }

    static List<String> variablesIn(Path snapshot) throws IOException {
        try (BddManager manager = BddManager.create()) {
            Snapshots.load(snapshot, manager);
            return IntStream.range(0, manager.variableCount())
                    .mapToObj(manager::nameOf)
                    .toList();
        }
    }
}
