package io.coppice.stress.measure;

import io.coppice.api.BddManager;
import io.coppice.api.Scope;
import io.coppice.api.Statistics;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Grows a manager with short pauses to a number of live nodes, and then makes garbage in it with small operations. Each
 * size gets as many of those, so that the longest of its pauses is not just the luckier draw of fewer.
 */
@Command(name = "pauses", description = "Pauses by the number of live nodes.")
public final class Pauses implements Runnable {
    private static final int FULL_COLLECTIONS = 3;
    private static final int WARM_UP_NODES = 2_000_000;

    /** The garbage for each live node of the largest size. It is enough for a whole collection there. */
    private static final double GARBAGE_PER_NODE = 2.5;

    @Parameters(paramLabel = "MILLIONS", description = "Live nodes, in millions.")
    double[] millions = {1, 10, 100};

    @Option(names = "--threads", description = "Threads that share a large operation or a full collection.")
    int threads = 1;

    @Override
    public void run() {
        long garbage =
                (long) (GARBAGE_PER_NODE * 1e6 * Arrays.stream(millions).max().orElse(0));
        measure(WARM_UP_NODES, 10L * WARM_UP_NODES);
        System.out.printf(
                "%12s %12s %12s %10s %12s %12s %14s%n",
                "live nodes", "capacity", "collections", "pauses", "99.9% in ms", "longest ms", "full one, ms");
        for (double each : millions) {
            System.out.println(measure((long) (each * 1e6), garbage));
        }
    }

    private String measure(long liveNodes, long garbage) {
        try (BddManager manager =
                        BddManager.builder().threads(threads).shortPauses(true).build();
                Ballast ballast = new Ballast(manager)) {
            ballast.fill(liveNodes);
            makeGarbage(manager, garbage);
            Statistics statistics = manager.statistics();
            Statistics.Pauses pauses = statistics.pauses();
            double full = medianFullCollection(manager);
            return "%,12d %,12d %12d %,10d %12.2f %12.2f %14.1f"
                    .formatted(
                            manager.statistics().nodes().live(),
                            statistics.nodes().capacity(),
                            pauses.collections(),
                            count(pauses.histogram()),
                            millis(boundOf(0.999, pauses.histogram())),
                            millis(pauses.longest()),
                            full);
        }
    }

    private static void makeGarbage(BddManager manager, long nodes) {
        SplittableRandom random = new SplittableRandom(1);
        int[] variables = IntStream.range(0, Ballast.VARIABLES).toArray();
        boolean[] values = new boolean[variables.length];
        try (Scope scope = manager.openScope()) {
            for (long made = 0; made < nodes; made += variables.length) {
                for (int i = 0; i < values.length; i++) {
                    values[i] = random.nextBoolean();
                }
                scope.release(scope.cube(variables, values));
            }
        }
    }

    private static double medianFullCollection(BddManager manager) {
        double[] millis = new double[FULL_COLLECTIONS];
        for (int i = 0; i < millis.length; i++) {
            long start = System.nanoTime();
            manager.collectGarbage();
            millis[i] = millis(Duration.ofNanos(System.nanoTime() - start));
        }
        Arrays.sort(millis);
        return millis[millis.length / 2];
    }

    private static long count(NavigableMap<Duration, Long> histogram) {
        return histogram.values().stream().mapToLong(Long::longValue).sum();
    }

    /** The least bound of the histogram that covers a share of the pauses. */
    private static Duration boundOf(double share, NavigableMap<Duration, Long> histogram) {
        double left = share * (double) count(histogram);
        for (Map.Entry<Duration, Long> bound : histogram.entrySet()) {
            left -= bound.getValue().doubleValue();
            if (left <= 0) {
                return bound.getKey();
            }
        }
        return Duration.ZERO;
    }

    private static double millis(Duration time) {
        return (double) time.toNanos() / 1e6;
    }
}
