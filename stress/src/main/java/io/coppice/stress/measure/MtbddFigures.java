package io.coppice.stress.measure;

import io.coppice.api.BddManager;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.format.NetlistFiles;
import io.coppice.circuit.format.ReadOptions;
import io.coppice.mtbdd.CubeList;
import io.coppice.mtbdd.Mtbdd;
import io.coppice.mtbdd.MtbddFactory;
import io.coppice.mtbdd.SplitMethod;
import io.coppice.mtbdd.Splitter;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Prints the figures of docs/mtbdd.md. */
@Command(name = "mtbdd", description = "Sizes and times of plain and split MTBDDs.")
public final class MtbddFigures {
    private static final int RUNS = 3;
    private static final int FACTOR_BITS = 11;
    private static final String FOLDER = "The folder that holds corpus/pla and answers/mtbdd.tsv.";

    @Command(description = "The nodes and times of each way to split, beside the paper's.")
    void tables(@Parameters(paramLabel = "DIR", description = FOLDER) Path shared) throws IOException {
        StringBuilder times = new StringBuilder();
        for (String[] row : references(shared)) {
            Netlist pla = read(shared.resolve("corpus").resolve(row[0]));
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

    @Command(description = "How often the density of a cover foretells a smaller split.")
    void prediction(@Parameters(paramLabel = "DIR", description = FOLDER) Path shared) throws IOException {
        Map<String, Integer> counts = new TreeMap<>();
        for (Path file : plaFiles(shared)) {
            CubeList cubes = CubeList.of(read(file));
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

    @Command(description = "Builds and sums the product of two numbers.")
    void product(@Parameters(paramLabel = "THREADS") int threads) {
        try (BddManager manager = BddManager.builder().threads(threads).build()) {
            long start = System.nanoTime();
            Mtbdd<Long> product = number(manager, "x").times(number(manager, "y"));
            long built = System.nanoTime();
            List<Long> sum = product.sumOver(manager.allVariables()).values();
            long summed = System.nanoTime();
            long peak = manager.statistics().bytes().peak();
            System.out.printf(
                    "%d nodes built in %.2f s, summed to %s in %.2f s, peak %d MiB off-heap%n",
                    product.nodeCount(), (built - start) / 1e9, sum, (summed - built) / 1e9, peak >> 20);
        }
    }

    private static Mtbdd<Long> number(BddManager manager, String name) {
        return MtbddFactory.ofLongs(manager)
                .fromBits(IntStream.range(0, FACTOR_BITS)
                        .mapToObj(bit -> manager.variable(name + bit))
                        .toList());
    }

    private static Netlist read(Path file) throws IOException {
        return NetlistFiles.read(file, ReadOptions.defaults().withWarnings(_ -> {}));
    }

    private static List<Path> plaFiles(Path shared) throws IOException {
        try (Stream<Path> files = Files.walk(shared.resolve("corpus/pla"))) {
            return files.filter(file -> file.toString().endsWith(".pla"))
                    .sorted()
                    .toList();
        }
    }

    /** The rows of the table of reference sizes. */
    private static List<String[]> references(Path shared) throws IOException {
        return Files.readAllLines(shared.resolve("answers/mtbdd.tsv")).stream()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .toList();
    }
}
