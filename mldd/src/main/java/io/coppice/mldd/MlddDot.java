package io.coppice.mldd;

import io.coppice.api.internal.Quoting;
import io.coppice.engine.Edges;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * Draws MLDDs for Graphviz. A NOR is a box, a MUX a circle with a dashed line to its low branch, and a variable on its
 * own is plain text. A complemented edge ends in a ring. Safe for any number of threads.
 */
public final class MlddDot {
    private MlddDot() {}

    /** Appends the picture of some functions of a manager, with their shared vertices drawn once. */
    public static void write(MlddManager manager, List<NamedMldd> functions, Appendable out) throws IOException {
        List<NamedMldd> named = List.copyOf(functions);
        FlatMldd diagram =
                manager.flatten(named.stream().map(NamedMldd::function).toList());
        out.append("digraph mldd {\n");
        int[] roots = diagram.roots();
        if (Arrays.stream(roots).anyMatch(Edges::isConstant)) {
            out.append("  v0 [label=\"0\", shape=plaintext];\n");
        }
        for (int i = 0; i < roots.length; i++) {
            out.append("  f" + i + " [label=" + Quoting.dotLabel(named.get(i).name()) + ", shape=invhouse];\n");
            edge("f" + i, roots[i], false, out);
        }
        for (int vertex = diagram.size() - 1; vertex > 0; vertex--) {
            boolean isNor = diagram.isNor(vertex);
            String label = Quoting.dotLabel(isNor ? "NOR" : manager.nameOf(diagram.variable(vertex)));
            String shape = isNor ? "box" : diagram.isLiteral(vertex) ? "plaintext" : "circle";
            out.append("  v" + vertex + " [label=" + label + ", shape=" + shape + "];\n");
            int[] inputs = diagram.isLiteral(vertex) ? new int[0] : diagram.inputs(vertex);
            for (int i = 0; i < inputs.length; i++) {
                edge("v" + vertex, inputs[i], !isNor && i == 0, out);
            }
        }
        out.append("}\n");
    }

    private static void edge(String from, int to, boolean isLow, Appendable out) throws IOException {
        out.append("  " + from + " -> v" + Edges.node(to) + " [style=" + (isLow ? "dashed" : "solid") + ", arrowhead="
                + (Edges.complement(to) == 0 ? "normal" : "odot") + "];\n");
    }
}
