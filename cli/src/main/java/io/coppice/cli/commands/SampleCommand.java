package io.coppice.cli.commands;

import io.coppice.api.Cube;
import io.coppice.api.ModelSampler;
import io.coppice.api.ModelSpace;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.Port;
import io.coppice.cli.Exit;
import io.coppice.cli.UsageException;
import io.coppice.cli.text.LazyList;
import io.coppice.count.CountedInputs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = "Draw exactly uniform models of a formula, or of one output of a circuit.",
        footer = {
            "%nExamples:",
            "  coppice sample examples/multiplier.bench --output p3 -n 2 --seed 1",
            "  coppice sample examples/bicycle.cnf -n 10 --assume motor=1 --csv"
        })
public final class SampleCommand extends ModelsCommand {
    private static final int BYTES_PER_MODEL = 128;

    @Option(names = "-n", order = 1, paramLabel = "N", required = true, description = "How many models to draw.")
    private int count;

    @Option(
            names = "--seed",
            order = 2,
            paramLabel = "S",
            description = "The same seed gives the same models. Default: random.")
    private @Nullable Long seed;

    @Option(names = "--csv", order = 3, description = "Print the models as CSV.")
    private boolean csv;

    @Option(names = "--dimacs", order = 4, description = "Print each model as a line of DIMACS literals.")
    private boolean dimacs;

    @Option(
            names = "-o",
            order = 5,
            paramLabel = "OUT",
            description = "Write the models as CSV to a .csv file, or as DIMACS lines to a .txt file.")
    private @Nullable Path out;

    @Override
    int execute() throws IOException {
        checkOptions();
        Netlist netlist = readInput();
        long usedSeed = seed == null ? new SplittableRandom().nextInt(Integer.MAX_VALUE) : seed;
        results.put("seed", usedSeed);
        long fitting = Runtime.getRuntime().maxMemory()
                / 2
                / (BYTES_PER_MODEL + netlist.combinationalInputs().size() / Byte.SIZE);
        if (count > fitting) {
            return limitReached(
                    "memory",
                    "the Java heap has room for " + fitting + " models",
                    "several runs with different seeds, or a larger heap, as with COPPICE_JAVA_OPTS=-Xmx16g");
        }
        try (Prepared models = prepare(netlist)) {
            progress.begin("drawing models");
            show(draw(models.space(), usedSeed, outputOf(netlist)), netlist, models.variables());
        }
        return Exit.DONE;
    }

    private void checkOptions() {
        if (count < 0) {
            throw new UsageException("-n must not be negative");
        }
        if (out != null) {
            String ending = ListFiles.requireEnding(out, ListFiles.CSV, ListFiles.TEXT);
            csv |= ending.equals(ListFiles.CSV);
            dimacs |= ending.equals(ListFiles.TEXT);
        }
        if (csv && dimacs) {
            throw new UsageException("the models are either CSV or DIMACS lines. Choose one.");
        }
    }

    private List<BitSet> draw(ModelSpace space, long usedSeed, Port output) {
        try (ModelSampler sampler = space.sampler(Cube.empty())) {
            return sampler.draw(count, usedSeed);
        } catch (IllegalStateException none) {
            throw new UsageException("the output '" + output.name() + "' has no model to draw");
        }
    }

    private void show(List<BitSet> models, Netlist netlist, int[] variables) throws IOException {
        int[] inputs = CountedInputs.of(netlist).indexes();
        List<String> names = IntStream.of(inputs)
                .mapToObj(netlist.combinationalInputs()::get)
                .toList();
        List<Map<String, Integer>> rows = LazyList.of(models.size(), row -> {
            Map<String, Integer> values = new LinkedHashMap<>();
            IntStream.range(0, inputs.length)
                    .forEach(i -> values.put(names.get(i), models.get(row).get(variables[inputs[i]]) ? 1 : 0));
            return values;
        });
        results.put("samples", out == null || options.json ? rows : rows.size());
        if (csv) {
            deliver(ListFiles.csv(names, rows), out);
        } else if (dimacs) {
            deliver(
                    LazyList.of(
                            models.size(),
                            row -> IntStream.of(inputs)
                                    .mapToObj(input ->
                                            (models.get(row).get(variables[input]) ? "" : "-") + (input + 1) + " ")
                                    .collect(Collectors.joining("", "", "0"))),
                    out);
        }
    }

    /** Workers would make the moments of reordering, and so the order and the models, depend on timing. */
    @Override
    boolean mustRepeatExactly() {
        return ordering.sifts();
    }
}
