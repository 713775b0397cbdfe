package io.coppice.api;

import io.coppice.api.internal.NodeList;
import io.coppice.api.internal.Quoting;
import java.io.IOException;
import java.util.List;

/**
 * Draws diagrams for Graphviz. A solid edge is taken where the variable is true and a dashed one where it is false; a
 * ring at the head of an edge complements it. Safe for any number of threads.
 */
public final class Dot {
    private Dot() {}

    /**
     * Writes one graph of the functions, with their shared nodes. Names stay text, whatever characters they hold.
     *
     * @throws IOException if the output fails
     */
    public static void write(BddManager manager, List<NamedFunction> functions, Appendable out) throws IOException {
        NodeList nodes = Diagrams.copyOut(
                        manager, functions.stream().map(NamedFunction::function).toList())
                .nodes;
        out.append("digraph bdd {\n  ordering=out;\n  n0 [label=\"0\", shape=box];\n  t [label=\"1\", shape=box];\n");
        for (int node = nodes.size() - 1; node > 0; ) {
            int variable = nodes.variable(node);
            out.append("  {\n    rank=same;\n    node [label=" + Quoting.dotLabel(manager.nameOf(variable)) + "];\n");
            for (; nodes.variable(node) == variable; node--) {
                out.append("    n" + node + ";\n");
            }
            out.append("  }\n");
        }
        for (int node = nodes.size() - 1; node > 0; node--) {
            writeEdge(out, "n" + node, nodes.low(node), "dashed");
            writeEdge(out, "n" + node, nodes.high(node), "solid");
        }
        int[] roots = nodes.roots();
        for (int i = 0; i < roots.length; i++) {
            out.append(
                    "  f" + i + " [label=" + Quoting.dotLabel(functions.get(i).name()) + ", shape=plaintext];\n");
            writeEdge(out, "f" + i, roots[i], "solid");
        }
        out.append("}\n");
    }

    private static void writeEdge(Appendable out, String from, int edge, String style) throws IOException {
        String head = edge > 1 && (edge & 1) != 0 ? ", arrowhead=odot" : "";
        out.append("  " + from + " -> " + (edge == 1 ? "t" : "n" + (edge >> 1)) + " [style=" + style + head + "];\n");
    }
}
