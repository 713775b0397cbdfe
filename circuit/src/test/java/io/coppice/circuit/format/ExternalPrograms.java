package io.coppice.circuit.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs other programs for tests. */
final class ExternalPrograms {
    private ExternalPrograms() {}

    /** Returns what a command prints in a folder, or skips the test if the program is absent. */
    static String run(Path folder, String... command) throws IOException, InterruptedException {
        assumeTrue(Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .anyMatch(directory -> Files.isExecutable(Path.of(directory, command[0]))));
        Path log = folder.resolve("log");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertTrue(process.waitFor(120, TimeUnit.SECONDS), command[0] + " did not finish");
        } finally {
            process.destroyForcibly();
        }
        String output = new String(Files.readAllBytes(log), UTF_8);
        assertEquals(0, process.exitValue(), output);
        assertFalse(output.contains("has failed"), output);
        return output;
    }
}
