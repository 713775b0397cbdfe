package io.coppice.stress.measure;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.Cube;
import io.coppice.api.ModelSpace;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.build.DiagramBuilder;
import io.coppice.circuit.build.InitialOrder;
import io.coppice.circuit.format.NetlistFiles;
import io.coppice.circuit.format.ReadOptions;
import io.coppice.mldd.Mldd;
import io.coppice.mldd.MlddBuilder;
import io.coppice.mldd.MlddManager;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Times all marginals beside one count, on the BDD and the MLDD of each formula. */
@Command(name = "marginals", description = "All marginals beside one count, exact and weighted.")
public final class Marginals implements Callable<Integer> {
    private static final int MIN_RUNS = 5;
    private static final long MIN_NANOS = 700_000_000;

    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "Formulas or circuits, of which the first output is taken.")
    private List<Path> files = List.of();

    @Override
    public Integer call() throws IOException {
        System.out.println(
                "| file | kind | nodes | satCount | prepare and marginals | count | marginals | weighted count | weighted marginals |");
        for (Path file : files) {
            Netlist netlist = NetlistFiles.read(file, ReadOptions.defaults());
            int output = netlist.combinationalOutputs().getFirst().literal();
            int[] order = InitialOrder.AUTOMATIC.choose(netlist, new int[] {output});
            try (BddManager manager = BddManager.create()) {
                Bdd bdd = DiagramBuilder.of(manager, netlist)
                        .arrange(order)
                        .build(output)
                        .getFirst();
                print(
                        netlist.name() + " | BDD | " + bdd.nodeCount(),
                        bdd::satCount,
                        () -> bdd.modelSpace(manager.allVariables()),
                        order.length);
            }
            try (MlddManager manager = MlddManager.create()) {
                Mldd mldd = MlddBuilder.of(manager, netlist)
                        .arrange(order)
                        .build(output)
                        .getFirst();
                print(
                        netlist.name() + " | MLDD | " + mldd.nodeCount(),
                        mldd::satCount,
                        () -> mldd.modelSpace(manager.allVariables()),
                        order.length);
            }
        }
        return 0;
    }

    private static void print(
            String subject, Supplier<BigInteger> satCount, Supplier<ModelSpace> prepare, int variables) {
        double[] ofFalse = new double[variables];
        double[] ofTrue = new double[variables];
        Arrays.fill(ofFalse, 1);
        Arrays.fill(ofTrue, 0.5);
        try (ModelSpace space = prepare.get()) {
            List<Supplier<?>> questions = List.of(
                    satCount,
                    () -> {
                        try (ModelSpace fresh = prepare.get()) {
                            return fresh.marginals(Cube.empty());
                        }
                    },
                    () -> space.count(Cube.empty()),
                    () -> space.marginals(Cube.empty()),
                    () -> space.weightedCount(ofFalse, ofTrue, Cube.empty()),
                    () -> space.weightedMarginals(ofFalse, ofTrue, Cube.empty()));
            System.out.println(questions.stream()
                    .map(question -> String.format(Locale.ROOT, "%.2f ms", medianMillis(question)))
                    .collect(Collectors.joining(" | ", "| " + subject + " | ", " |")));
        }
    }

    private static double medianMillis(Supplier<?> question) {
        List<Long> nanos = new ArrayList<>();
        for (long total = 0; nanos.size() < MIN_RUNS || total < MIN_NANOS; total += nanos.getLast()) {
            long start = System.nanoTime();
            Objects.requireNonNull(question.get());
            nanos.add(System.nanoTime() - start);
        }
        Collections.sort(nanos);
        return (double) nanos.get(nanos.size() / 2) / 1e6;
    }
}
