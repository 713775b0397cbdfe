package io.coppice.cli.commands;

import io.coppice.api.Cube;
import io.coppice.circuit.Netlist;
import io.coppice.cli.Exit;
import io.coppice.count.CountedInputs;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = "Count for each variable the models that have it, and name the core and the dead features.",
        footer = {"%nExample:", "  coppice features examples/bicycle.cnf --assume motor=1"})
public final class FeaturesCommand extends ModelsCommand {
    private static final MathContext SHARE_DIGITS = new MathContext(6);

    @Option(names = "--csv", order = 1, description = "Print the features as CSV.")
    private boolean csv;

    @Option(names = "-o", order = 2, paramLabel = "OUT", description = "Write the features to a .csv file.")
    private @Nullable Path out;

    @Override
    int execute() throws IOException {
        if (out != null) {
            ListFiles.requireEnding(out, ListFiles.CSV);
        }
        Netlist netlist = readInput();
        results.putUnknown("models", "core", "dead", "features");
        List<Map<String, Object>> rows = new ArrayList<>();
        BigInteger all;
        try (Prepared models = prepare(netlist)) {
            progress.begin("counting");
            all = models.space().count(Cube.empty());
            List<BigInteger> marginals = models.space().marginals(Cube.empty());
            for (int input : CountedInputs.of(netlist).indexes()) {
                rows.add(row(netlist.combinationalInputs().get(input), marginals.get(models.variables()[input]), all));
            }
        }
        results.put("models", all)
                .put("core", all.signum() == 0 ? List.of() : namesWith(all, rows))
                .put("dead", namesWith(BigInteger.ZERO, rows))
                .put("features", rows);
        if (csv || out != null) {
            deliver(ListFiles.csv(List.of("name", "models", "share"), rows), out);
        }
        return Exit.DONE;
    }

    private static Map<String, Object> row(String name, BigInteger models, BigInteger all) {
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("name", name);
        row.put("models", models);
        row.put(
                "share",
                all.signum() == 0
                        ? 0.0
                        : new BigDecimal(models)
                                .divide(new BigDecimal(all), SHARE_DIGITS)
                                .doubleValue());
        return row;
    }

    private static List<?> namesWith(BigInteger models, List<Map<String, Object>> rows) {
        return rows.stream()
                .filter(row -> models.equals(row.get("models")))
                .map(row -> row.get("name"))
                .toList();
    }
}
