package io.coppice.cli.commands;

import io.coppice.api.MemoryLimitException;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.format.Demand;
import io.coppice.circuit.format.WitnessFiles;
import io.coppice.circuit.verify.Safety;
import io.coppice.circuit.verify.SafetyResult;
import io.coppice.circuit.verify.VerifyOptions;
import io.coppice.cli.Exit;
import io.coppice.cli.Results;
import io.coppice.cli.UsageException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description =
                "Prove that no bad state (or else no output) can become true, or find a shortest run that gets there.",
        footer = "%nExample:%n  coppice check examples/counter.aag --witness trace.txt")
public final class CheckCommand extends ResumableCommand {
    @Parameters(paramLabel = "FILE", description = "The circuit, or - for standard input.")
    private Path file = Path.of("");

    @Option(names = "--property", order = 1, paramLabel = "NAME", description = "Check only this property.")
    private @Nullable String property;

    @Option(names = "--depth", order = 2, paramLabel = "N", description = "Give up after runs of N transitions.")
    private @Nullable Long depth;

    @Option(names = "--witness", order = 3, paramLabel = "OUT", description = "Write the result as an AIGER witness.")
    private @Nullable Path witness;

    @Mixin
    private MethodOptions methods = new MethodOptions();

    @Override
    int execute() throws IOException {
        if (witness != null) {
            WitnessFiles.requireReplaceable(witness);
        }
        results.put("verdict", "undecided").putUnknown("property", "length");
        Netlist netlist = read(file, Demand.properties(property == null ? List.of() : List.of(property)));
        Safety question = UsageException.ifIllegal(file + ": ", () -> question(netlist));
        VerifyOptions settings =
                methods.applyTo(verifyOptions(netlist, "the sets of states that the forward search held at its end"));
        SafetyResult result = saving(() -> UsageException.ifIllegal("", () -> question.check(openManager(), settings)));
        stopClock();
        results.put("verdict", Results.word(result.verdict()));
        result.failure()
                .ifPresent(found -> results.put("property", found.name())
                        .put("length", result.limit().isEmpty() ? found.trace().length() : null));
        result.method().ifPresent(method -> results.put("method", method.toString()));
        if (witness != null) {
            keepResultsOnFailure();
            WitnessFiles.write(netlist, question, result, witness); // also when the time is up
            site.publish(witness);
        }
        return switch (result.verdict()) {
            case SAFE -> Exit.DONE;
            case UNSAFE -> refuted(result);
            case UNDECIDED -> undecided(result);
        };
    }

    /** The verdict stands even if a limit has ended the search for a shorter trace. */
    private int refuted(SafetyResult result) {
        result.limit().ifPresent(limit -> {
            results.put(Results.LIMIT, limit instanceof MemoryLimitException ? "memory" : "time")
                    .put("safeDepth", result.safeDepth());
            printError("coppice: a run of "
                    + result.failure().orElseThrow().trace().length() + " transitions fails, and " + limit.getMessage()
                    + " before it was clear that no shorter one does.");
        });
        return Exit.REFUTED;
    }

    private int undecided(SafetyResult result) {
        results.put("safeDepth", result.safeDepth() < 0 ? null : result.safeDepth());
        if (result.limit().isPresent()) {
            throw result.limit().get();
        }
        if (depth == null || result.safeDepth() < depth) {
            return methods.gaveUp(this);
        }
        String what = "no run of up to " + depth + " transitions fails, and longer ones were not examined";
        return limitReached("depth", what, "a larger --depth, or none");
    }

    private Safety question(Netlist netlist) {
        Safety all = Safety.of(netlist);
        Safety chosen = property == null ? all : all.forProperty(property);
        return depth == null ? chosen : chosen.upToDepth(depth);
    }
}
