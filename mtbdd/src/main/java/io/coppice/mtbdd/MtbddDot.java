package io.coppice.mtbdd;

import io.coppice.api.internal.DotGraph;
import io.coppice.api.internal.DotGraph.Node;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Draws multi-terminal diagrams for Graphviz. A solid edge is taken where the variable is true and a dashed one where it
 * is false. A vector is shown as the decimal number that has its bits. Safe for any number of threads.
 */
public final class MtbddDot {
    private MtbddDot() {}

    /**
     * Writes one graph of the functions, with their shared nodes. Names stay text, whatever characters they hold.
     *
     * @throws IOException if the output fails
     */
    public static <T> void write(MtbddFactory<T> factory, List<NamedMtbdd<T>> functions, Appendable out)
            throws IOException {
        HeapCopy<T> copy = HeapCopy.of(factory, functions);
        NodeTable<T> table = copy.table;
        DotGraph graph = DotGraph.topDown("mtbdd", out);
        writeNodes(factory, table, graph);
        for (int node = 0; node < table.size(); node++) {
            if (table.isDecision(node)) {
                graph.branch("n" + node, false, "n" + table.low(node), false);
                graph.branch("n" + node, true, "n" + table.high(node), false);
            }
        }
        for (int i = 0; i < copy.roots.length; i++) {
            graph.node("f" + i, Node.FUNCTION, copy.names.get(i));
            graph.edge("f" + i, "n" + copy.roots[i], false);
        }
        graph.end("");
    }

    private static <T> void writeNodes(MtbddFactory<T> factory, NodeTable<T> table, DotGraph graph) throws IOException {
        List<String> terminals = new ArrayList<>();
        Map<Integer, List<String>> byVariable = new TreeMap<>();
        for (int node = 0; node < table.size(); node++) {
            if (table.isTerminal(node)) {
                terminals.add("n" + node);
                graph.node("n" + node, Node.VALUE, factory.terminals.format(table.value(node)));
            } else {
                byVariable
                        .computeIfAbsent(table.variable(node), unused -> new ArrayList<>())
                        .add("n" + node);
            }
        }
        graph.alignAtEnd(terminals);
        for (Map.Entry<Integer, List<String>> level : byVariable.entrySet()) {
            graph.level(factory.manager().nameOf(level.getKey()), level.getValue());
        }
    }
}
