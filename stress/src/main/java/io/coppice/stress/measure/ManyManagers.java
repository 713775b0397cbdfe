package io.coppice.stress.measure;

import io.coppice.stress.Footprint;
import io.coppice.stress.bench.ManagerBenchmark;
import java.lang.management.ManagementFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Shows whether closed managers leave anything behind. */
@Command(name = "managers", description = "Memory and threads while small managers are opened and closed.")
public final class ManyManagers implements Runnable {
    private static final int REPORTS = 5;

    @Option(names = "--count", description = "How many managers.")
    int count = 50_000;

    @Override
    public void run() {
        System.out.printf("%10s %14s %10s %8s%n", "managers", "resident MiB", "heap MiB", "threads");
        for (int opened = 1; opened <= count; opened++) {
            ManagerBenchmark.useSmallManager();
            if (opened % Math.ceilDiv(count, REPORTS) == 0) {
                System.out.printf(
                        "%,10d %14.1f %10.1f %8d%n",
                        opened,
                        Footprint.mebibytes(Footprint.residentBytes()),
                        Footprint.mebibytes(Footprint.liveHeapBytes()),
                        ManagementFactory.getThreadMXBean().getThreadCount());
            }
        }
    }
}
