package io.coppice.mtbdd;

import io.coppice.api.internal.Quoting;
import java.io.IOException;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;

/** Draws a table of nodes for Graphviz. Low edges are dashed. */
final class Pictures {
    private Pictures() {}

    static <T> void write(
            NodeTable<T> table,
            Map<String, Integer> roots,
            IntFunction<String> variableName,
            Function<T, String> valueText,
            Appendable out)
            throws IOException {
        out.append("digraph mtbdd {\n");
        int number = 0;
        for (Map.Entry<String, Integer> root : roots.entrySet()) {
            String name = "r" + number++;
            declare(out, name, "plaintext", root.getKey());
            out.append("  " + name + " -> n" + root.getValue() + ";\n");
        }
        for (int node = 0; node < table.size(); node++) {
            String name = "n" + node;
            if (table.isTerminal(node)) {
                declare(out, name, "box", valueText.apply(table.value(node)));
            } else {
                boolean decides = table.isDecision(node);
                declare(
                        out,
                        name,
                        decides ? "ellipse" : "invtriangle",
                        decides ? variableName.apply(table.variable(node)) : "OR");
                out.append("  " + name + " -> n" + table.low(node) + (decides ? " [style=dashed];\n" : ";\n"));
                out.append("  " + name + " -> n" + table.high(node) + ";\n");
            }
        }
        out.append("}\n");
    }

    private static void declare(Appendable out, String name, String shape, String label) throws IOException {
        out.append("  " + name + " [shape=" + shape + ", label=" + Quoting.dotLabel(label) + "];\n");
    }
}
