package io.coppice.cli.commands;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.MemoryLimitException;
import io.coppice.api.ModelSpace;
import io.coppice.api.VariableSet;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.build.DiagramBuilder;
import io.coppice.cli.UsageException;
import io.coppice.count.CountedInputs;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Counts the models of BDDs as the file asks: over its projection, and with its weights, if it has any. */
final class Counting {
    private final DiagramBuilder builder;
    private final Netlist netlist;
    private final BddManager manager;
    private final VariableSet variables;

    Counting(DiagramBuilder builder) {
        this.builder = builder;
        this.netlist = builder.netlist();
        this.manager = builder.manager();
        this.variables = variablesOf(builder);
    }

    /** Those that models are over. */
    static VariableSet variablesOf(DiagramBuilder builder) {
        int[] all = builder.variables();
        return builder.manager()
                .variableSet(IntStream.of(CountedInputs.of(builder.netlist()).indexes())
                        .map(input -> all[input])
                        .toArray());
    }

    static void requireCountable(Netlist netlist, Path file) {
        if (netlist.weights().values().stream().anyMatch(weight -> weight.signum() < 0)) {
            throw new UsageException(file + " has a negative weight, and those are not counted");
        }
    }

    /** For a command that can only count plainly. */
    static void requirePlain(Netlist netlist, Path file) {
        if (netlist.projection().isPresent() || !netlist.weights().isEmpty()) {
            String what = netlist.projection().isPresent() ? "a projection" : "weights";
            throw new UsageException(
                    file + " has " + what + ", which 'coppice count' and 'coppice build --count' honour");
        }
    }

    /** Adds {@code models}, and with weights {@code weight}, to the row of each function. */
    void count(List<Bdd> functions, List<Map<String, Object>> rows) {
        try {
            countTogether(functions, rows);
        } catch (MemoryLimitException tooMany) {
            if (functions.size() == 1) {
                throw tooMany;
            }
            int half = functions.size() / 2; // fewer functions have a smaller copy
            count(functions.subList(0, half), rows.subList(0, half));
            count(functions.subList(half, functions.size()), rows.subList(half, rows.size()));
        }
    }

    private void countTogether(List<Bdd> functions, List<Map<String, Object>> rows) {
        List<Bdd> projected = functions.stream().map(this::project).toList();
        List<BigInteger> models = manager.satCounts(projected);
        for (int i = 0; i < models.size(); i++) {
            rows.get(i).put("models", models.get(i).shiftRight(manager.variableCount() - variables.size()));
            if (!netlist.weights().isEmpty()) {
                rows.get(i).put("weight", weightOf(projected.get(i)));
            }
        }
    }

    private Bdd project(Bdd function) {
        return netlist.projection().isEmpty() ? function : function.project(variables);
    }

    private BigDecimal weightOf(Bdd projected) {
        try (ModelSpace models = projected.modelSpace(variables)) {
            return CountedInputs.of(netlist).weigh(models, builder.variables()).orElseThrow();
        }
    }
}
