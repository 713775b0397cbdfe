package io.coppice.stress.soak;

import io.coppice.stress.Footprint;
import io.coppice.stress.soak.SoakCounts.Event;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs a soak for a time, and prints what it has done and the memory that it holds as it goes. */
@Command(name = "soak", description = "Random operations against truth tables, with everything that disturbs them.")
public final class SoakCommand implements Callable<Integer> {
    private static final int STEPS_PER_ROUND = 500;
    private static final int REPORTS = 20;
    private static final String ROW = "%7s %11s %11s %8s %7s %7s %7s %8s %7s %6s %7s %8s %6s %9s%n";

    @Option(names = "--seconds", description = "How long to run.")
    long seconds = 1800;

    @Option(names = "--threads", description = "Threads that call the managers.")
    int threads = 4;

    @Option(names = "--seed", description = "By default a random one, which is printed.")
    @Nullable
    Long seed;

    @Override
    public Integer call() throws InterruptedException {
        long chosen = seed != null ? seed : RandomGenerator.getDefault().nextLong(Long.MAX_VALUE);
        System.out.printf("seed %d; failures by their cause, memory in MiB%n", chosen);
        System.out.printf(
                ROW,
                "seconds",
                "results",
                "collections",
                "reorders",
                "memory",
                "time",
                "nodes",
                "cancel",
                "closed",
                "store",
                "caches",
                "scratch",
                "heap",
                "resident");
        long start = System.nanoTime();
        try (Soak soak = new Soak(chosen, threads)) {
            for (long elapsed = 0, reported = 0; elapsed < seconds; ) {
                soak.visitAllSites(STEPS_PER_ROUND);
                elapsed = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start);
                if (elapsed >= seconds || (elapsed - reported) * REPORTS >= seconds) {
                    report(soak, elapsed);
                    reported = elapsed;
                }
            }
        }
        System.out.println("no wrong result");
        return 0;
    }

    private static void report(Soak soak, long elapsed) {
        SoakCounts counts = soak.counts;
        System.out.printf(
                ROW,
                elapsed,
                counts.of(Event.RESULT),
                soak.total(statistics -> statistics.pauses().collections()),
                soak.total(statistics -> statistics.pauses().reorderings()),
                counts.of(Event.MEMORY_LIMIT),
                counts.of(Event.TIME_LIMIT),
                counts.of(Event.NODE_LIMIT),
                counts.of(Event.CANCEL),
                counts.of(Event.CLOSED_OPERAND),
                mebibytes(soak.total(statistics ->
                        statistics.bytes().nodes() + statistics.bytes().uniqueTable())),
                mebibytes(soak.total(statistics -> statistics.bytes().caches())),
                mebibytes(soak.total(statistics -> statistics.bytes().scratch())),
                mebibytes(Footprint.liveHeapBytes()),
                mebibytes(Footprint.residentBytes()));
    }

    private static String mebibytes(long bytes) {
        return "%.1f".formatted(Footprint.mebibytes(bytes));
    }
}
