package io.coppice.cli.commands;

import io.coppice.api.Bdd;
import io.coppice.api.Cube;
import io.coppice.api.ModelSpace;
import io.coppice.api.VariableSet;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.Port;
import io.coppice.circuit.build.DiagramBuilder;
import io.coppice.circuit.build.InitialOrder;
import io.coppice.circuit.format.Demand;
import io.coppice.cli.UsageException;
import io.coppice.count.ModelCounter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command about the models of one output, under assumptions. A formula is compiled by its components, and a circuit as a BDD. */
abstract class ModelsCommand extends BuildingCommand {
    @Parameters(paramLabel = "FILE", description = "The formula or circuit, or - for standard input.")
    Path file = Path.of("");

    @Option(names = "--output", order = 10, paramLabel = "NAME", description = "The output, if there are several.")
    private List<String> outputNames = new ArrayList<>();

    @Option(
            names = "--assume",
            order = 11,
            paramLabel = "NAME=0|1",
            description = "Take only the models with this value. Repeatable.")
    private List<String> assumptions = new ArrayList<>();

    /**
     * The models that agree with the assumptions.
     *
     * @param variables the variable of each combinational input
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Prepared(ModelSpace space, int[] variables) implements AutoCloseable {
        @Override
        public void close() {
            space.close();
        }
    }

    final Netlist readInput() throws IOException {
        Netlist netlist = readOrLoad(file, Demand.functions(outputNames));
        List<Port> ports = select(netlist, outputNames);
        if (ports.stream().distinct().count() != 1) {
            throw new UsageException("choose one output with --output NAME. " + listed(ports));
        }
        return netlist;
    }

    final Port outputOf(Netlist netlist) {
        return select(netlist, outputNames).getFirst();
    }

    /** A formula goes the way of a circuit if an order is asked for, since only a BDD has one. */
    final Optional<ModelCounter> counterFor(Netlist netlist) throws IOException {
        return initialOrder(netlist).equals(InitialOrder.AUTOMATIC) && ModelCounter.accepts(netlist)
                ? Optional.of(ModelCounter.of(netlist)
                        .assuming(assumedInputs(netlist))
                        .withProgress(progress))
                : Optional.empty();
    }

    final Prepared prepare(Netlist netlist) throws IOException {
        Optional<ModelCounter> counter = counterFor(netlist);
        if (counter.isPresent()) {
            return new Prepared(
                    counter.get().compile(manager()),
                    IntStream.range(0, netlist.combinationalInputs().size()).toArray());
        }
        Cube assumed = assumedInputs(netlist);
        List<Port> ports = List.of(outputOf(netlist));
        DiagramBuilder builder = searchingBuilderFor(netlist, ports);
        Bdd function = functionsOf(builder, ports).getFirst();
        chartLevels("the output", builder.manager(), List.of(function));
        int[] variables = builder.variables();
        Cube values = Cube.empty();
        for (int i = 0; i < assumed.size(); i++) {
            values = values.with(variables[assumed.variable(i)], assumed.value(i));
        }
        VariableSet counted = Counting.variablesOf(builder);
        return new Prepared(
                function.and(builder.manager().cube(values)).project(counted).modelSpace(counted), variables);
    }

    /** By the indexes of the inputs. */
    private Cube assumedInputs(Netlist netlist) {
        Cube values = Cube.empty();
        for (String assumption : assumptions) {
            int sign = assumption.lastIndexOf('=');
            boolean value = switch (sign < 0
                    ? ""
                    : assumption.substring(sign + 1).strip().toLowerCase(Locale.ROOT)) {
                case "1", "true" -> true;
                case "0", "false" -> false;
                default -> throw new UsageException("--assume takes NAME=0 or NAME=1, not '" + assumption + "'");
            };
            int input = inputNamed(assumption.substring(0, sign), netlist);
            if (values.valueOf(input).equals(Optional.of(!value))) {
                throw new UsageException(
                        "--assume gives '" + netlist.combinationalInputs().get(input) + "' both values");
            }
            values = values.valueOf(input).isPresent() ? values : values.with(input, value);
        }
        return values;
    }

    private int inputNamed(String name, Netlist netlist) {
        List<String> names = netlist.combinationalInputs();
        int input = names.contains(name) ? names.indexOf(name) : names.indexOf(name.strip());
        if (input < 0) {
            Optional<String> similar =
                    names.stream().filter(name.strip()::equalsIgnoreCase).findFirst();
            throw new UsageException("--assume names '" + name + "', which is no variable of " + file
                    + similar.map(other -> ". It has '" + other + "'.")
                            .orElse(names.isEmpty() ? "" : ", whose first is '" + names.getFirst() + "'"));
        }
        return input;
    }

    /** Writes the lines of a list to a file, or else has them printed in place of the table. */
    final void deliver(List<String> lines, @Nullable Path out) throws IOException {
        if (out == null) {
            results.printInPlaceOfTable(lines);
        } else {
            write(out, () -> ListFiles.write(lines, out));
        }
    }
}
