package io.coppice.stress.measure;

import io.coppice.api.BddManager;
import io.coppice.api.MemoryLimitException;
import io.coppice.api.Statistics;
import io.coppice.stress.Footprint;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Fills a manager up to its limit, which shows how few bytes a node needs; then builds as many nodes without a limit,
 * which shows how many a manager takes when it may trade memory for speed.
 */
@Command(name = "bytes", description = "Bytes per live node, at the memory limit and far from it.")
public final class BytesPerNode implements Runnable {
    /** A diagram has one node for so many bytes of the limit, so that the last one, which does not fit, hardly counts. */
    private static final int LIMIT_PER_DIAGRAM_NODE = 4000;

    @Option(names = "--mib", description = "The memory limit, in MiB.")
    long mebibytes = 1024;

    @Override
    public void run() {
        System.out.printf(
                "%-14s %12s %12s %12s %12s%n", "bytes per node", "live nodes", "committed", "peak", "resident");
        long limit = mebibytes << 20;
        int diagrams = fill("at the limit", BddManager.builder().memoryLimit(limit), Integer.MAX_VALUE);
        fill("without limit", BddManager.builder(), diagrams);
    }

    /** Returns how many diagrams fitted. */
    private int fill(String label, BddManager.Builder builder, int maxDiagrams) {
        long residentBefore = Footprint.residentBytes();
        try (BddManager manager = builder.askJvmToCollect(false).build();
                Ballast ballast = new Ballast(manager)) {
            int diagrams = 0;
            while (diagrams < maxDiagrams && tryAdd(ballast)) {
                diagrams++;
            }
            manager.collectGarbage();
            Statistics statistics = manager.statistics();
            double live = (double) statistics.nodes().live();
            System.out.printf(
                    "%-14s %,12.0f %12.1f %12.1f %12.1f%n",
                    label,
                    live,
                    (double) statistics.bytes().total() / live,
                    (double) statistics.bytes().peak() / live,
                    (double) (Footprint.residentBytes() - residentBefore) / live);
            return diagrams;
        }
    }

    private boolean tryAdd(Ballast ballast) {
        try {
            ballast.add((mebibytes << 20) / LIMIT_PER_DIAGRAM_NODE);
            return true;
        } catch (MemoryLimitException full) {
            return false;
        }
    }
}
