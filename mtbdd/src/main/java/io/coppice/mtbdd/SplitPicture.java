package io.coppice.mtbdd;

import io.coppice.api.internal.DotGraph;
import io.coppice.api.internal.DotGraph.Node;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;

/** Draws a Split MTBDD for Graphviz. Most cubes have edges to the terminal zero, so those are left out. */
final class SplitPicture {
    private SplitPicture() {}

    static void write(String name, SplitNodes table, List<String> inputNames, List<String> outputNames, Appendable out)
            throws IOException {
        DotGraph graph = DotGraph.topDown("split", out);
        int root = table.size() - 1;
        graph.node("f", Node.FUNCTION, name);
        graph.edge("f", "n" + root, false);
        for (int node = 0; node <= root; node++) {
            String id = "n" + node;
            if (table.isDecision(node)) {
                graph.node(id, Node.DECISION, inputNames.get(table.variable(node)));
                writeBranch(graph, id, false, table, table.low(node));
                writeBranch(graph, id, true, table, table.high(node));
            } else if (!table.isTerminal(node)) {
                graph.node(id, Node.GATE, "OR");
                graph.edge(id, "n" + table.low(node), false);
                graph.edge(id, "n" + table.high(node), false);
            } else if (node == root || !isZero(table, node)) {
                String outputs = table.value(node).stream()
                        .mapToObj(outputNames::get)
                        .collect(Collectors.joining(", ", "{", "}"));
                graph.node(id, Node.OUTPUT_SET, outputs);
            }
        }
        graph.end("");
    }

    private static void writeBranch(DotGraph graph, String from, boolean value, SplitNodes table, int to)
            throws IOException {
        if (!isZero(table, to)) {
            graph.branch(from, value, "n" + to, false);
        }
    }

    private static boolean isZero(SplitNodes table, int node) {
        return table.isTerminal(node) && table.value(node).isEmpty();
    }
}
