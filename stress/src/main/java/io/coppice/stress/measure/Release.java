package io.coppice.stress.measure;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.stress.Footprint;
import io.coppice.stress.RandomForm;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Grows a manager, keeping a tiny diagram after each large one so that these lie all over the store, and drops the rest. */
@Command(name = "release", description = "Resident memory after a peak is dropped and scattered survivors stay.")
public final class Release implements Runnable {
    private static final int SURVIVOR_TERMS = 2;

    /** Only sizes the large diagrams, so as to get roughly the wanted number of survivors. */
    private static final int EXPECTED_BYTES_PER_NODE = 32;

    @Option(names = "--mib", description = "By how many MiB resident memory grows.")
    long mebibytes = 1024;

    @Option(names = "--survivors", description = "Roughly how many diagrams survive.")
    int survivorCount = 4000;

    @Override
    public void run() {
        SplittableRandom random = new SplittableRandom(2);
        Map<RandomForm, Bdd> survivors = new LinkedHashMap<>();
        System.out.printf("%-8s %14s %14s%n", "", "resident MiB", "committed MiB");
        try (BddManager manager = BddManager.create()) {
            long peak = report("start", manager) + (mebibytes << 20);
            Ballast ballast = new Ballast(manager);
            while (Footprint.residentBytes() < peak) {
                ballast.add((mebibytes << 20) / EXPECTED_BYTES_PER_NODE / survivorCount);
                RandomForm form = new RandomForm(SURVIVOR_TERMS, 0, Ballast.VARIABLES, random);
                survivors.put(form, form.build(manager));
            }
            peak = report("peak", manager);
            ballast.close();
            manager.collectGarbage();
            long after = report("dropped", manager);
            System.out.printf(
                    "%,d survivors with %,d nodes; resident memory fell by %.0f%%%n",
                    survivors.size(),
                    manager.statistics().nodes().live(),
                    100.0 * (double) (peak - after) / (double) peak);
            survivors.forEach((form, survivor) -> {
                if (!survivor.equals(form.build(manager))) {
                    throw new AssertionError("a survivor has changed");
                }
            });
        }
    }

    private static long report(String label, BddManager manager) {
        long resident = Footprint.residentBytes();
        long committed = manager.statistics().bytes().total();
        System.out.printf("%-8s %14.1f %14.1f%n", label, Footprint.mebibytes(resident), Footprint.mebibytes(committed));
        return resident;
    }
}
