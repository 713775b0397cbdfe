package io.coppice.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A JVM that sees one core, and has no flag but that for native access. */
class OneCoreTest {
    /** Virtual threads on a single carrier collect, reorder and share work. Prints only the sum of their counts. */
    static final class Program {
        private Program() {}

        public static void main(String[] arguments) throws IOException {
            try (BddManager manager = BddManager.builder().threads(3).build()) {
                BitVector a = BitVector.named(manager, "a", 12);
                BitVector b = BitVector.named(manager, "b", 12);
                manager.order().enableAutomatic();
                List<CompletableFuture<BigInteger>> counts = IntStream.range(0, 6)
                        .mapToObj(i -> CompletableFuture.supplyAsync(
                                () -> a.add(b).equalTo(i).satCount(), Thread::startVirtualThread))
                        .toList();
                BigInteger sum = counts.stream().map(CompletableFuture::join).reduce(BigInteger.ZERO, BigInteger::add);
                Dddmp.save(manager, List.of(new NamedFunction("less", a.lessThan(b))), OutputStream.nullOutputStream());
                System.out.print(sum);
            }
        }
    }

    @Test
    void worksAndPrintsNothing(@TempDir Path folder) throws IOException, InterruptedException {
        Path output = folder.resolve("output");
        ProcessBuilder command = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:ActiveProcessorCount=1",
                        "--enable-native-access=ALL-UNNAMED",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Program.class.getName())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        command.environment()
                .keySet()
                .removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS")); // the JVM echoes them
        Process program = command.start();
        try {
            assertTrue(program.waitFor(2, TimeUnit.MINUTES), "the threads starve each other");
            assertEquals(Integer.toString(6 << 12), Files.readString(output, UTF_8));
        } finally {
            program.destroyForcibly();
        }
    }
}
