package io.coppice.circuit.format;

import io.coppice.api.Bdd;
import io.coppice.api.Dddmp;
import io.coppice.api.Dot;
import io.coppice.api.NamedFunction;
import io.coppice.api.internal.FlatDiagrams;
import io.coppice.circuit.build.DiagramBuilder;
import io.coppice.circuit.build.DiagramNetlists;
import io.coppice.ops.count.FlatDiagram;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Writes the diagrams that were built for a netlist. Safe for any number of threads. */
public final class DiagramFiles {
    private DiagramFiles() {}

    /**
     * Writes functions of a builder's inputs in the format that the file's ending asks for, all at once or not at all.
     * DDDMP and DOT show the diagrams, a PLA holds irredundant covers, and the others get a multiplexer per node.
     * Those others keep the netlist's latches, constraints and properties: a function becomes the output, bad state or
     * next-state function that has its name.
     *
     * @throws FormatException if the ending is unknown, or its format is only read or cannot hold the netlist
     */
    public static void write(DiagramBuilder builder, List<NamedFunction> outputs, Path file) throws IOException {
        Format format = NetlistFiles.formatOf(file);
        Capacity.check(
                builder.netlist(), outputs.stream().map(NamedFunction::name).toList(), format, file.toString());
        switch (format) {
            case DDDMP -> OutputFile.write(file, out -> Dddmp.save(builder.manager(), outputs, out));
            case DOT -> TextFiles.write(file, text -> Dot.write(builder.manager(), outputs, text));
            case PLA -> NetlistFiles.write(DiagramNetlists.ofCovers(builder, outputs), file);
            default -> {
                List<Bdd> functions =
                        outputs.stream().map(NamedFunction::function).toList();
                try (FlatDiagram diagram = FlatDiagrams.copyOut(builder.manager(), functions)) {
                    NetlistFiles.write(MultiplexerStream.of(builder, outputs, diagram), file);
                }
            }
        }
    }
}
