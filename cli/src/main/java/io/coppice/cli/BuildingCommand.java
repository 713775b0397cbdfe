package io.coppice.cli;

import io.coppice.api.Bdd;
import io.coppice.api.NamedFunction;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.Port;
import io.coppice.circuit.build.DiagramBuilder;
import io.coppice.circuit.build.InitialOrder;
import io.coppice.circuit.format.DiagramFiles;
import io.coppice.circuit.format.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeoutException;
import picocli.CommandLine.Mixin;

/** A command that builds diagrams. */
abstract class BuildingCommand extends Subcommand {
    @Mixin
    final OrderOptions ordering = new OrderOptions();

    @Override
    final String memoryAdvice() {
        return ordering.memoryAdvice();
    }

    /** Opens the manager, and returns a builder whose variables stand in the order that suits the ports. */
    final DiagramBuilder builderFor(Netlist netlist, List<Port> ports) throws IOException, TimeoutException {
        InitialOrder initial = ordering.initialOrder(this, netlist);
        int[] literals = ports.stream().mapToInt(Port::literal).toArray();
        return DiagramBuilder.of(ordering.openManager(this), netlist)
                .arrange(initial.choose(netlist, literals))
                .withProgress(progress);
    }

    /** The combinational outputs with the given names, in their declared order; all of them if no name is given. */
    static List<Port> select(Netlist netlist, List<String> names) {
        List<Port> all = netlist.combinationalOutputs();
        for (String name : names) {
            if (all.stream().noneMatch(port -> port.name().equals(name))) {
                throw new UsageException("there is no output named '" + name + "'");
            }
        }
        return names.isEmpty()
                ? all
                : all.stream().filter(port -> names.contains(port.name())).toList();
    }

    /** Refuses a file that cannot be written, before the work and not after it. */
    static void requireFolder(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || !Files.isDirectory(folder) || Files.isDirectory(file)) {
            throw new UsageException("cannot write " + file + ": it is a folder, or its folder does not exist");
        }
    }

    static void requireWritableFormat(Path file) {
        requireFolder(file);
        if (Format.ofFileName(file.toString()).orElse(Format.CNF) == Format.CNF) {
            throw new UsageException(file + " must end in .blif, .aig, .aag, .bench, .v, .pla, .dddmp or .dot");
        }
    }

    final void writeDiagrams(DiagramBuilder builder, List<Port> ports, List<Bdd> functions, Path file)
            throws IOException, TimeoutException {
        List<NamedFunction> outputs = new ArrayList<>();
        for (int i = 0; i < ports.size(); i++) {
            outputs.add(new NamedFunction(ports.get(i).name(), functions.get(i)));
        }
        write(file, () -> DiagramFiles.write(builder, outputs, file));
    }
}
