package io.coppice.circuit.internal.format.dddmp;

import io.coppice.api.internal.dddmp.DddmpFile;
import io.coppice.api.internal.dddmp.DddmpInput;
import io.coppice.api.internal.dddmp.DddmpParser;
import io.coppice.circuit.NameOrigin;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.NetlistBuilder;
import io.coppice.circuit.Shape;
import io.coppice.circuit.internal.format.Source;
import io.coppice.circuit.internal.format.UniqueNames;
import io.coppice.circuit.internal.gates.Gates;
import io.coppice.engine.store.Edges;
import io.coppice.ops.count.FlatDiagram;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads a DDDMP file as one multiplexer per node, level by level from the bottom, with its variables as the inputs. */
public final class DddmpReader implements DddmpInput {
    private final Source source;

    private DddmpReader(Source source) {
        this.source = source;
    }

    public static Netlist read(Source source, String name) throws IOException {
        FlatDiagram nodes = new FlatDiagram(null); // on the heap, as the netlist is
        DddmpFile file = DddmpParser.parse(new DddmpReader(source), nodes, null);
        NetlistBuilder builder = new NetlistBuilder(name).shape(Shape.DIAGRAM);
        int[] inputs = UniqueNames.ofSources(file.names, file.names.length, builder).stream()
                .mapToInt(builder::input)
                .toArray();
        file.standIns.stream()
                .mapToObj(variable -> Objects.requireNonNull(file.names[variable]))
                .forEach(standIn -> builder.originOfInput(standIn, NameOrigin.POSITION));

        int[] literals = new int[nodes.size()];
        for (long key : fromBottom(file, nodes)) {
            int edge = Edges.of((int) key);
            literals[Edges.node(edge)] = builder.mux(
                    inputs[nodes.variable(edge)],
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

    /** The inner nodes, each below its height above the bottom. */
    private static long[] fromBottom(DddmpFile file, FlatDiagram nodes) {
        long[] heights = new long[file.order.length];
        for (int level = 0; level < heights.length; level++) {
            heights[file.order[level]] = (long) heights.length - level;
        }
        long[] keys = new long[nodes.size() - 1];
        Arrays.setAll(keys, i -> heights[nodes.variable(Edges.of(i + 1))] << Integer.SIZE | (i + 1));
        Arrays.sort(keys);
        return keys;
    }

    @Override
    public @Nullable String readLine() throws IOException {
        return source.readLine();
    }

    @Override
    public boolean lineWasEnded() {
        return source.lineWasEnded();
    }

    @Override
    public int readByte() throws IOException {
        return source.readByte();
    }

    @Override
    public boolean mayGoOn() {
        return true;
    }

    @Override
    public int line() {
        return source.line();
    }

    @Override
    public IOException error(int line, String cause) {
        return source.error(line, cause);
    }
}
