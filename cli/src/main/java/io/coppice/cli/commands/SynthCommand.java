package io.coppice.cli.commands;

import io.coppice.cdf.LutNetwork;
import io.coppice.cdf.Synthesis;
import io.coppice.cdf.Synthesizer;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.Port;
import io.coppice.circuit.build.DiagramBuilder;
import io.coppice.circuit.format.Format;
import io.coppice.circuit.format.NetlistFiles;
import io.coppice.circuit.internal.files.TextFiles;
import io.coppice.cli.Exit;
import io.coppice.cli.OutputPaths;
import io.coppice.cli.UsageException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Make a small circuit for the same functions, by decomposing them together.",
        footer = {"%nExample:", "  coppice synth examples/multiplier.bench --output p3 -o p3.blif"})
public final class SynthCommand extends BuildingCommand {
    @Parameters(paramLabel = "FILE", description = "The circuit, or - for standard input.")
    private Path file = Path.of("");

    @Option(names = "-o", order = 1, paramLabel = "OUT", description = "Write the result. The ending gives the format.")
    private @Nullable Path out;

    @Option(
            names = "--lut",
            order = 2,
            paramLabel = "K",
            description = "Make look-up tables of at most K inputs, from 2 to 8. OUT must be BLIF.")
    private @Nullable Integer lutSize;

    @Option(names = "--no-sharing", order = 3, description = "Make each output alone, without common functions.")
    private boolean noSharing;

    @Option(names = "--no-rewiring", order = 4, description = "Leave the gates as the decomposition makes them.")
    private boolean noRewiring;

    @Option(names = "--effort", order = 5, paramLabel = "N", description = "Search about N times as long. Default: 1.")
    private int effort = 1;

    @Option(
            names = "--output",
            order = 6,
            paramLabel = "NAME",
            description = "Make only this output. The latches keep their gates. Repeatable.")
    private List<String> outputNames = new ArrayList<>();

    /** The order that the build ends with can shape the result. The search that follows uses all threads. */
    @Override
    boolean mustRepeatExactly() {
        return true;
    }

    @Override
    int execute() throws IOException {
        Synthesizer synthesizer = UsageException.ifIllegal("", this::synthesizer);
        if (out != null) {
            requireGateFormat(out);
        }
        Netlist netlist = read(file, demandFor(outputNames, out));
        List<Port> ports = select(netlist, outputNames);
        prepareToWrite(netlist, ports, out, true);
        results.putUnknown("gates", "depth", "sharedFunctions");

        DiagramBuilder builder = builderFor(netlist, ports);
        Synthesis result =
                outputNames.isEmpty() ? synthesizer.synthesize(builder) : synthesizer.synthesize(builder, ports);
        stopClock();
        results.put("gates", result.gateCount())
                .put("depth", result.depth())
                .put("sharedFunctions", result.sharedFunctionCount());
        result.luts()
                .ifPresent(luts -> results.put("luts", luts.tables().size()).put("lutDepth", luts.depth()));
        if (out != null) {
            writeResult(result, out);
        }
        chartAfterwards("the outputs", builder.manager(), () -> builder.build(ports));
        return Exit.DONE;
    }

    private Synthesizer synthesizer() {
        Synthesizer synthesizer = Synthesizer.defaults()
                .withSharing(!noSharing)
                .withRewiring(!noRewiring)
                .withEffort(effort)
                .withThreads(options.threads())
                .withProgress(progress);
        return lutSize == null ? synthesizer : synthesizer.withLutSize(lutSize);
    }

    private void requireGateFormat(Path target) {
        if (OutputPaths.requireGateFormat(target) != Format.BLIF && lutSize != null) {
            throw new UsageException(target + " must end in .blif to hold look-up tables");
        }
    }

    private void writeResult(Synthesis result, Path target) throws IOException {
        LutNetwork luts = result.luts().orElse(null);
        write(
                target,
                luts == null
                        ? () -> NetlistFiles.write(result.netlist(), target)
                        : () -> TextFiles.write(target, luts::writeBlif));
    }
}
