package io.coppice.cli.commands;

import io.coppice.api.Cube;
import io.coppice.circuit.Netlist;
import io.coppice.cli.Exit;
import io.coppice.cli.UsageException;
import io.coppice.count.CountMethod;
import io.coppice.count.CountResult;
import io.coppice.count.CountedInputs;
import io.coppice.count.ModelCounter;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = "Count the models of a formula, or of one output of a circuit.",
        footer = {
            "%nExamples:",
            "  coppice count examples/bicycle.cnf",
            "  coppice count examples/bicycle.cnf --assume motor=1"
        })
public final class CountCommand extends ModelsCommand {
    @Option(
            names = "--method",
            order = 1,
            paramLabel = "components|elimination",
            description = "Count a formula only in this way. Default: whichever ends first.")
    private @Nullable CountMethod method;

    @Override
    int execute() throws IOException {
        Netlist netlist = readInput();
        Counting.requireCountable(netlist, file);
        results.putUnknown("models");
        Optional<ModelCounter> counter = counterFor(netlist);
        if (counter.isPresent()) {
            CountResult result = (method == null ? counter.get() : counter.get().withMethod(method)).count(manager());
            put(result.models(), result.weight(), result.method().toString());
        } else if (method != null) {
            throw new UsageException("--method is for a formula in conjunctive normal form, without --order");
        } else {
            try (Prepared models = prepare(netlist)) {
                progress.begin("counting");
                put(
                        models.space().count(Cube.empty()),
                        CountedInputs.of(netlist).weigh(models.space(), models.variables()),
                        "bdd");
            }
        }
        return Exit.DONE;
    }

    private void put(BigInteger models, Optional<BigDecimal> weight, String way) {
        results.put("models", models);
        weight.ifPresent(sum -> results.put("weight", sum));
        results.put("method", way);
    }
}
