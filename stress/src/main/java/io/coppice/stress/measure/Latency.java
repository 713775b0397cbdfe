package io.coppice.stress.measure;

import io.coppice.api.BddManager;
import io.coppice.api.Scope;
import io.coppice.stress.RandomForm;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramIterationValue;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Times single conjunctions of small functions, one straight after the other. A pause then delays only one of them, so
 * the percentiles hide how long pauses are. The last column tells that: the share of the time in slow operations.
 */
@Command(name = "latency", description = "Latency of a small operation, alone and beside large ones.")
public final class Latency implements Runnable {
    private static final int OPERANDS = 1 << 12;
    private static final int OPERAND_TERMS = 2;
    private static final long SLOW_NANOS = TimeUnit.MICROSECONDS.toNanos(100);
    private static final int SIGNIFICANT_DIGITS = 3;
    private static final double WARM_UP_SECONDS = 2;

    @Option(names = "--seconds", description = "How long each case is measured.")
    double seconds = 10;

    @Option(names = "--large-nodes", description = "The size of the other thread's results.")
    long largeNodes = 4_200_000;

    @Option(names = "--reserve-nodes", description = "The capacity that the manager starts with and keeps.")
    int reservedNodes;

    @Override
    public void run() {
        System.out.printf(
                "%-22s %12s %8s %8s %8s %10s %12s %12s%n",
                "microseconds", "operations", "p50", "p99", "p99.9", "maximum", "collections", "time > 100");
        try (BddManager manager = newManager()) {
            measure("alone", manager);
        }
        try (BddManager manager = newManager()) {
            besideLargeWork(manager, () -> measure("large, same manager", manager));
        }
        try (BddManager manager = newManager();
                BddManager other = BddManager.builder().threads(1).build()) {
            besideLargeWork(other, () -> measure("large, other manager", manager));
        }
    }

    private BddManager newManager() {
        return BddManager.builder().reserveNodes(reservedNodes).build();
    }

    private void besideLargeWork(BddManager manager, Runnable measurement) {
        AtomicBoolean done = new AtomicBoolean();
        CompletableFuture<Void> large = CompletableFuture.runAsync(
                () -> {
                    Ballast ballast = new Ballast(manager);
                    while (!done.get()) {
                        ballast.add(largeNodes);
                        ballast.close();
                    }
                },
                Thread.ofPlatform()::start);
        try {
            measurement.run();
        } finally {
            done.set(true);
            large.join();
        }
    }

    private void measure(String label, BddManager manager) {
        try (Scope scope = manager.openScope()) {
            SplittableRandom random = new SplittableRandom(3);
            int[] operands = new int[OPERANDS];
            Arrays.setAll(
                    operands,
                    _ -> scope.edge(new RandomForm(OPERAND_TERMS, 0, Ballast.VARIABLES, random).build(manager)));
            sample(scope, operands, random, WARM_UP_SECONDS);
            long collectionsBefore = manager.statistics().pauses().collections();
            Histogram nanos = sample(scope, operands, random, seconds);
            System.out.printf(
                    "%-22s %,12d %8.1f %8.1f %8.1f %10.1f %12d %11.1f%%%n",
                    label,
                    nanos.getTotalCount(),
                    micros(nanos, 50),
                    micros(nanos, 99),
                    micros(nanos, 99.9),
                    micros(nanos, 100),
                    manager.statistics().pauses().collections() - collectionsBefore,
                    100 * slowSeconds(nanos) / seconds);
        }
    }

    private static Histogram sample(Scope scope, int[] operands, SplittableRandom random, double duration) {
        Histogram nanos = new Histogram(TimeUnit.HOURS.toNanos(1), SIGNIFICANT_DIGITS);
        long deadline = System.nanoTime() + (long) (duration * 1e9);
        long end;
        do {
            int f = operands[random.nextInt(OPERANDS)];
            int g = operands[random.nextInt(OPERANDS)];
            long start = System.nanoTime();
            scope.release(scope.and(f, g));
            end = System.nanoTime();
            nanos.recordValue(end - start);
        } while (end - deadline < 0);
        return nanos;
    }

    private static double micros(Histogram nanos, double percentile) {
        return (double) nanos.getValueAtPercentile(percentile) / 1e3;
    }

    private static double slowSeconds(Histogram nanos) {
        long total = 0;
        for (HistogramIterationValue bucket : nanos.recordedValues()) {
            long value = bucket.getValueIteratedTo();
            total += value > SLOW_NANOS ? value * bucket.getCountAtValueIteratedTo() : 0;
        }
        return (double) total / 1e9;
    }
}
