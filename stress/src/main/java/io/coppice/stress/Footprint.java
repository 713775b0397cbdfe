package io.coppice.stress;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;

/** The memory of this process. */
public final class Footprint {
    private static final Path STATUS = Path.of("/proc/self/status");

    private Footprint() {}

    /** What the operating system keeps in RAM for it, the JVM's own memory included. */
    public static long residentBytes() {
        try {
            return Long.parseLong(residentKibibytes().replaceAll("\\D", "")) << 10;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String residentKibibytes() throws IOException {
        if (Files.exists(STATUS)) {
            return Files.readAllLines(STATUS).stream()
                    .filter(line -> line.startsWith("VmRSS:"))
                    .findFirst()
                    .orElseThrow();
        }
        String pid = Long.toString(ProcessHandle.current().pid());
        try (BufferedReader output =
                new ProcessBuilder("ps", "-o", "rss=", "-p", pid).start().inputReader()) {
            return output.readAllAsString();
        }
    }

    /** What is reachable on the Java heap. Runs a collection. */
    public static long liveHeapBytes() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    public static double mebibytes(long bytes) {
        return (double) bytes / (1 << 20);
    }
}
