package io.coppice.api.internal.dddmp;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.coppice.api.internal.NameAccess;
import io.coppice.api.internal.NamedDiagrams;
import io.coppice.engine.store.Edges;
import io.coppice.engine.tables.BudgetedInts;
import io.coppice.ops.count.FlatDiagram;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Arrays;

/** Writes BDDs and multi-terminal diagrams as DDDMP text. */
public final class DddmpWriter {
    private final NamedDiagrams diagrams;
    private final FlatDiagram nodes;

    /** The file's signed number for each node. The terminal of a BDD is true, and no then edge is complemented. */
    private final BudgetedInts numbers;

    private int count;

    private DddmpWriter(NamedDiagrams diagrams) {
        this.diagrams = diagrams;
        this.nodes = diagrams.nodes;
        this.numbers = nodes.newTable(nodes.size());
        if (!diagrams.isMultiTerminal()) {
            count = 1;
            numbers.set(0, -count);
        }
        for (int node = 1; node < nodes.size(); node++) {
            int sign = nodes.isLeaf(Edges.of(node)) ? 1 : Integer.signum(reference(nodes.high(Edges.of(node))));
            numbers.set(node, sign * ++count);
        }
    }

    /** Flushes and leaves the stream open. */
    public static void write(NamedDiagrams diagrams, OutputStream out) throws IOException {
        Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
        DddmpWriter writer = new DddmpWriter(diagrams);
        writer.writeNodes(text, writer.writeHeader(text));
        text.flush();
    }

    private int reference(int edge) {
        int number = numbers.get(Edges.node(edge));
        return Edges.complement(edge) == 0 ? number : -number;
    }

    private int[] writeHeader(Writer text) throws IOException {
        DddmpFile file = new DddmpFile();
        file.order = diagrams.order;
        file.names = NameAccess.get().givenNames(diagrams.manager, diagrams.order.length);
        file.rootNames = diagrams.names;
        int[] rootIds = Arrays.stream(nodes.roots()).map(this::reference).toArray();
        return file.writeHeader(text, diagrams.isMultiTerminal(), count, nodes.support(), rootIds);
    }

    private void writeNodes(Writer text, int[] ranks) throws IOException {
        if (!diagrams.isMultiTerminal()) {
            text.write("1 1 0 0\n");
        }
        for (int regular = Edges.of(1); regular < nodes.edgeLimit(); regular += 2) {
            int edge = reference(regular) > 0 ? regular : Edges.not(regular);
            String fields = nodes.isLeaf(edge)
                    ? diagrams.textOf(edge) + " 0 0"
                    : ranks[nodes.variable(edge)] + " " + reference(nodes.high(edge)) + " "
                            + reference(nodes.low(edge));
            text.write(reference(edge) + " " + fields + "\n");
        }
        text.write(".end\n");
    }
}
