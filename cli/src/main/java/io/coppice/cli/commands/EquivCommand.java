package io.coppice.cli.commands;

import io.coppice.circuit.Netlist;
import io.coppice.circuit.format.Demand;
import io.coppice.circuit.verify.ConflictException;
import io.coppice.circuit.verify.Equivalence;
import io.coppice.circuit.verify.EquivalenceResult;
import io.coppice.circuit.verify.InterfaceMismatchException;
import io.coppice.circuit.verify.Matching;
import io.coppice.circuit.verify.VerifyOptions;
import io.coppice.cli.Exit;
import io.coppice.cli.Quantities;
import io.coppice.cli.Results;
import io.coppice.cli.UsageException;
import io.coppice.partition.Partitioner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Prove that two circuits compute the same functions, or show inputs on which they differ.",
        footer = {
            "%nExamples:",
            "  coppice convert examples/multiplier.bench multiplier.aig",
            "  coppice equiv examples/multiplier.bench multiplier.aig --timeout 60"
        })
public final class EquivCommand extends ResumableCommand {
    @Parameters(index = "0", paramLabel = "A", description = "The first circuit, whose names the result uses.")
    private Path firstFile = Path.of("");

    @Parameters(index = "1", paramLabel = "B", description = "The second circuit.")
    private Path secondFile = Path.of("");

    @Option(
            names = "--match",
            order = 1,
            paramLabel = "name|position",
            description = "How inputs and outputs are paired. Default: name.")
    private Matching matching = Matching.NAME;

    @Option(names = "--output", order = 2, paramLabel = "NAME", description = "Compare only this output. Repeatable.")
    private List<String> outputNames = new ArrayList<>();

    @Option(
            names = "--partition",
            order = 3,
            paramLabel = "auto|off",
            description = "Whether to go on window by window when one diagram does not fit. Default: auto.")
    private Partitioning partitioning = Partitioning.AUTO;

    @Option(
            names = "--windows",
            order = 4,
            paramLabel = "N|auto",
            converter = Quantities.Windows.class,
            description = "Start with this many windows, a power of two, and not with one diagram.")
    private int windows = Quantities.Windows.AUTO;

    @Option(
            names = "--hash",
            order = 5,
            description =
                    "Compare random hash codes, for which each circuit has its own windows. The verdict is then probable.")
    private boolean hashes;

    @Option(
            names = "--combinational",
            order = 6,
            description = "Compare the logic alone, whatever the constraints, clocks and initial values are.")
    private boolean combinational;

    @Option(
            names = "--dont-cares",
            order = 7,
            negatable = true,
            defaultValue = "true",
            fallbackValue = "true",
            description = "Whether declared don't-cares may take any value. Default: they may.")
    private boolean dontCares = true;

    @Mixin
    private MethodOptions methods = new MethodOptions();

    enum Partitioning {
        AUTO,
        OFF
    }

    @Override
    int execute() throws IOException {
        results.put("verdict", "undecided")
                .putUnknown("output", "counterexample")
                .put("coverage", 0.0);
        if (firstFile.toString().equals("-") && secondFile.equals(firstFile)) {
            throw new UsageException("only one circuit can come from standard input. Name a file for the other.");
        }
        Netlist first = read(firstFile, reading.forCircuit(0, 2, Demand.circuit(outputNames)));
        Demand ofSecond = matching == Matching.NAME ? Demand.circuit(outputNames) : Demand.EVERYTHING;
        Netlist second = read(secondFile, reading.forCircuit(1, 2, ofSecond));
        Equivalence question = pair(first, second);
        if (question.reliesOnConstraints()) {
            results.put("constraints", "honoured");
        }
        if (question.reliesOnDontCares()) {
            results.put("dontCares", "honoured");
        }
        VerifyOptions settings = settings(first);
        EquivalenceResult result = saving(() -> compare(question, settings));
        results.put("verdict", Results.word(result.verdict())).put("coverage", result.coverage());
        if (result.errorBound() > 0) {
            results.put("errorBound", result.errorBound());
        }
        result.method().ifPresent(method -> results.put("method", method.toString()));
        if (result.method().isEmpty()) {
            results.put("proved", result.provedOutputs());
            if (result.limit().isPresent()) {
                throw result.limit().get();
            }
            return methods.gaveUp(this);
        }
        result.counterexample().ifPresent(found -> {
            Map<String, Integer> values = new LinkedHashMap<>();
            found.inputs().forEach((name, value) -> values.put(name, value ? 1 : 0));
            results.put("output", found.output()).put("counterexample", values);
        });
        return result.counterexample().isPresent() ? Exit.REFUTED : Exit.DONE;
    }

    private EquivalenceResult compare(Equivalence question, VerifyOptions settings) {
        try {
            return question.check(openManager(), settings);
        } catch (ConflictException e) {
            throw new UsageException(firstFile + " and " + secondFile + " conflict: " + e.getMessage()
                    + ". --combinational compares the logic alone.");
        } catch (IllegalArgumentException nothingToCompare) {
            throw new UsageException(String.valueOf(nothingToCompare.getMessage()));
        }
    }

    private VerifyOptions settings(Netlist first) throws IOException {
        VerifyOptions whole =
                methods.applyTo(verifyOptions(first, "the signals that were held when the comparison ended"));
        if (partitioning == Partitioning.OFF) {
            if (hashes || windows > 1) {
                throw new UsageException("--hash and --windows work on partitions, which --partition off forbids");
            }
            return whole;
        }
        Partitioner partitioner = partitioner(first, windows, false).build();
        return whole.withSolver(hashes ? partitioner.hashingSolver() : partitioner.solver());
    }

    private Equivalence pair(Netlist first, Netlist second) {
        try {
            Equivalence paired = Equivalence.of(first, second, matching).withDontCares(dontCares);
            Equivalence all = combinational ? paired.combinational() : paired;
            return outputNames.isEmpty() ? all : all.forOutputs(outputNames);
        } catch (InterfaceMismatchException e) {
            String advice = matching == Matching.NAME
                    ? "--match position pairs signals by their places"
                    : "--match position needs equal numbers, and --match name equal names";
            throw new UsageException(
                    firstFile + " and " + secondFile + " do not match: " + e.getMessage() + ". " + advice + ".");
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
    }
}
