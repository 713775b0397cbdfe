package io.coppice.stress.measure;

import io.coppice.api.BddManager;
import java.util.Arrays;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Times collections that find all nodes alive. */
@Command(name = "pauses", description = "Collection pauses by the number of live nodes.")
public final class Pauses implements Runnable {
    private static final int COLLECTIONS = 5;

    @Parameters(paramLabel = "MILLIONS", description = "Live nodes, in millions.")
    double[] millions = {1, 10, 100};

    @Option(names = "--threads", description = "Threads that share a collection.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Override
    public void run() {
        System.out.printf(
                "%12s %12s %10s %10s %16s %22s%n",
                "live nodes", "capacity", "median ms", "worst ms", "s per 50 million", "worst ms while growing");
        for (double each : millions) {
            try (BddManager manager = BddManager.builder().threads(threads).build();
                    Ballast ballast = new Ballast(manager)) {
                ballast.fill((long) (each * 1e6));
                measure(manager);
            }
        }
    }

    private static void measure(BddManager manager) {
        double whileGrowing = (double) manager.statistics().pauses().longest().toNanos() / 1e6;
        double[] millis = new double[COLLECTIONS];
        for (int i = 0; i < COLLECTIONS; i++) {
            long start = System.nanoTime();
            manager.collectGarbage();
            millis[i] = (double) (System.nanoTime() - start) / 1e6;
        }
        Arrays.sort(millis);
        double median = millis[COLLECTIONS / 2];
        var nodes = manager.statistics().nodes();
        double scaled = median / 1e3 * 50e6 / (double) nodes.live();
        System.out.printf(
                "%,12d %,12d %10.1f %10.1f %16.2f %22.1f%n",
                nodes.live(), nodes.capacity(), median, millis[COLLECTIONS - 1], scaled, whileGrowing);
    }
}
