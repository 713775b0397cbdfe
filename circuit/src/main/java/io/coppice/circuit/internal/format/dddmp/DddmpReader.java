package io.coppice.circuit.internal.format.dddmp;

import io.coppice.api.internal.dddmp.DddmpFile;
import io.coppice.api.internal.dddmp.DddmpParser;
import io.coppice.circuit.NameOrigin;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.NetlistBuilder;
import io.coppice.circuit.Shape;
import io.coppice.circuit.internal.format.Source;
import io.coppice.circuit.internal.format.UniqueNames;
import io.coppice.circuit.internal.gates.Frame;
import io.coppice.circuit.internal.gates.Gates;
import io.coppice.circuit.internal.gates.StableSort;
import io.coppice.engine.store.Edges;
import io.coppice.ops.count.FlatDiagram;
import java.io.IOException;
import java.util.Objects;
import java.util.stream.IntStream;

/** Reads a DDDMP file as one multiplexer per node, level by level from the bottom, with its variables as the inputs. */
public final class DddmpReader {
    private DddmpReader() {}

    public static Netlist read(Source source, String name) throws IOException {
        FlatDiagram nodes = new FlatDiagram(null); // on the heap, as the netlist is
        DddmpFile file = DddmpParser.parse(source, nodes, null);
        NetlistBuilder builder = new NetlistBuilder(name).shape(Shape.DIAGRAM);
        UniqueNames.addInputs(file.names, builder);
        file.standIns.stream()
                .mapToObj(variable -> Objects.requireNonNull(file.names[variable]))
                .forEach(standIn -> builder.originOfInput(standIn, NameOrigin.POSITION));

        int[] literals = new int[nodes.size()];
        for (int node : fromBottom(file, nodes)) {
            int edge = Edges.of(node);
            literals[node] = builder.mux(
                    Frame.literalOfInput(nodes.variable(edge)),
                    Gates.translate(literals, nodes.high(edge)),
                    Gates.translate(literals, nodes.low(edge)));
        }
        int[] roots = nodes.roots();
        for (int i = 0; i < roots.length; i++) {
            builder.output(file.rootName(i), Gates.translate(literals, roots[i]));
            if (file.rootNames.isEmpty()) {
                builder.unnamedOutput(file.rootName(i));
            }
        }
        return builder.build();
    }

    /** The inner nodes, the lowest level first. */
    private static int[] fromBottom(DddmpFile file, FlatDiagram nodes) {
        int[] levels = new int[file.order.length];
        for (int level = 0; level < levels.length; level++) {
            levels[file.order[level]] = level;
        }
        int[] inner = IntStream.range(1, nodes.size()).toArray();
        return StableSort.byKey(inner, node -> -levels[nodes.variable(Edges.of(node))]);
    }
}
