package io.coppice.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs a program of the tests in a JVM of its own. */
final class ChildJvm {
    private ChildJvm() {}

    /** All that the program prints, errors included. The JVM has the given flags and that for native access. */
    static String outputOf(Class<?> program, Path folder, String... flags) throws IOException, InterruptedException {
        List<String> words = new ArrayList<>();
        words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        words.addAll(List.of(flags));
        words.addAll(List.of(
                "--enable-native-access=ALL-UNNAMED", "-cp", System.getProperty("java.class.path"), program.getName()));
        Path output = folder.resolve("output");
        ProcessBuilder command =
                new ProcessBuilder(words).redirectErrorStream(true).redirectOutput(output.toFile());
        command.environment()
                .keySet()
                .removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS")); // the JVM echoes them
        Process process = command.start();
        try {
            assertTrue(process.waitFor(5, TimeUnit.MINUTES), "the program hangs");
            return Files.readString(output, UTF_8);
        } finally {
            process.destroyForcibly();
        }
    }
}
