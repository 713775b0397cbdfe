package io.coppice.cli.commands;

import io.coppice.api.LimitException;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.format.Demand;
import io.coppice.circuit.verify.ReachableStates;
import io.coppice.circuit.verify.VerifyOptions;
import io.coppice.cli.Exit;
import io.coppice.cli.ProgressDisplay;
import io.coppice.cli.Quantities;
import io.coppice.cli.UsageException;
import io.coppice.partition.Partitioner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Count the states that a sequential circuit can reach.",
        footer = "%nExample:%n  coppice reach examples/counter.aag")
public final class ReachCommand extends ResumableCommand {
    @Parameters(paramLabel = "FILE", description = "The circuit, or - for standard input.")
    private Path file = Path.of("");

    @Option(
            names = "--windows",
            order = 1,
            paramLabel = "N",
            converter = Quantities.Windows.class,
            description =
                    "Split the set of states into at least this many windows, a power of two, which wait on disk.")
    private int windows = Quantities.Windows.AUTO;

    @Override
    int execute() throws IOException {
        Netlist netlist = read(file, Demand.STATES);
        results.put("latches", netlist.latches().size()).putUnknown("states", "depth");
        ReachableStates states = search(netlist);
        results.put("states", states.count()).put("depth", states.depth());
        return Exit.DONE;
    }

    @Override
    String memoryAdvice() {
        return windows > 1 ? "a larger --memory" : "--windows 2, " + super.memoryAdvice();
    }

    private ReachableStates search(Netlist netlist) throws IOException {
        Supplier<ReachableStates> search;
        if (windows > 1) {
            Partitioner partitioner = partitioner(netlist, windows, false)
                    .threads(options.threads())
                    .build();
            search = () -> partitioner.reach(netlist, ordering.waitingFolder());
        } else {
            VerifyOptions settings = verifyOptions(netlist, "the reached states and the last step's new ones");
            search = () -> ReachableStates.of(openManager(), netlist, settings);
        }
        try {
            return saving(() -> UsageException.ifIllegal(file + ": ", search));
        } catch (LimitException limit) {
            ProgressDisplay.State last = progress.state();
            results.put("steps", last.unit().equals("steps") ? last.done() : 0);
            throw limit;
        }
    }
}
