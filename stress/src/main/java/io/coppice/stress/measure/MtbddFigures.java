package io.coppice.mtbdd;

import io.coppice.api.BddManager;
import io.coppice.circuit.Netlist;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Prints the figures of docs/mtbdd.md. The arguments are {@code tables SHARED}, {@code prediction SHARED} or
 * {@code product THREADS}.
 */
final class Measurements {
    private static final int RUNS = 3;

    private Measurements() {}

    public static void main(String[] arguments) throws IOException {
        switch (arguments[0]) {
            case "tables" -> tables(Path.of(arguments[1]));
            case "prediction" -> prediction(Path.of(arguments[1]));
            default -> product(Integer.parseInt(arguments[1]));
        }
    }

    private static void tables(Path shared) throws IOException {
        StringBuilder times = new StringBuilder();
        for (String[] row : Fixtures.references(shared)) {
            Netlist pla = Fixtures.read(shared.resolve("corpus").resolve(row[0]));
            CubeList cubes = CubeList.of(pla);
            List<Long> sizes = new ArrayList<>();
            times.append("\n| " + pla.name() + " |");
            sizes.add(timed(
                    times,
                    manager -> cubes.toMtbdd(MtbddFactory.ofVectors(manager), cubes.declareInputs(manager))
                            .nodeCount()));
            for (SplitMethod method : List.of(SplitMethod.DICHOTOMY, SplitMethod.DENSITY, SplitMethod.BEST)) {
                sizes.add(timed(
                        times,
                        manager -> Splitter.of(manager)
                                .withMethod(method)
                                .split(cubes)
                                .diagram()
                                .nodeCount()));
            }
            System.out.printf(
                    "| %s%s | %d | %d | %d | %.4f | %s | %s | %s |%n",
                    pla.name(),
                    row[5].equals("yes") ? "" : " †",
                    pla.inputCount(),
                    pla.outputs().size(),
                    cubes.rowCount(),
                    cubes.density(),
                    sizes.stream().map(String::valueOf).collect(Collectors.joining(" | ")),
                    row[3],
                    row[4]);
        }
        System.out.println(times);
    }

    /** Appends the least processor time of a few runs on one thread, in milliseconds. */
    private static long timed(StringBuilder times, Function<BddManager, Long> work) {
        ThreadMXBean clock = ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        long size = 0;
        for (int run = 0; run < RUNS; run++) {
            try (BddManager manager = BddManager.builder().threads(1).build()) {
                long start = clock.getCurrentThreadCpuTime();
                size = work.apply(manager);
                least = Math.min(least, clock.getCurrentThreadCpuTime() - start);
            }
        }
        times.append(" %.1f |".formatted(least / 1e6));
        return size;
    }

    private static void prediction(Path shared) throws IOException {
        Map<String, Integer> counts = new TreeMap<>();
        for (Path file : Fixtures.plaFiles(shared)) {
            CubeList cubes = CubeList.of(Fixtures.read(file));
            try (BddManager manager = BddManager.builder().threads(1).build()) {
                OptionalDouble closeness = Splitter.of(manager)
                        .withMethod(SplitMethod.DICHOTOMY)
                        .withMtbddLimit(1 << 18)
                        .split(cubes)
                        .closeness();
                String found = closeness.isEmpty() ? "no fit" : closeness.getAsDouble() < 0 ? "smaller" : "not smaller";
                counts.merge(
                        "predicted " + (cubes.predictsSmallerSplit() ? "" : "not ") + "smaller, found " + found,
                        1,
                        Integer::sum);
            }
        }
        counts.forEach((outcome, count) -> System.out.println(outcome + ": " + count));
    }

    private static void product(int threads) {
        try (BddManager manager = BddManager.builder().threads(threads).build()) {
            long start = System.nanoTime();
            Mtbdd<Long> product = Fixtures.product(manager, 11);
            long built = System.nanoTime();
            List<Long> sum = product.sumOver(manager.allVariables()).values();
            long summed = System.nanoTime();
            long peak = manager.statistics().bytes().peak();
            System.out.printf(
                    "%d nodes built in %.2f s, summed to %s in %.2f s, peak %d MiB off-heap%n",
                    product.nodeCount(), (built - start) / 1e9, sum, (summed - built) / 1e9, peak >> 20);
        }
    }
}
