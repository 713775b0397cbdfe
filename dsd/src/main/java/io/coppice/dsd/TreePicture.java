package io.coppice.dsd;

import io.coppice.api.internal.DotGraph;
import io.coppice.api.internal.DotGraph.Node;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes the trees of a decomposition as one Graphviz graph. */
final class TreePicture {
    private TreePicture() {}

    static void write(Decomposition decomposition, List<String> names, Appendable out) throws IOException {
        DotGraph graph = DotGraph.topDown("dsd", out);
        Map<Block, Integer> numbers = new HashMap<>();
        for (Block block : decomposition.blocks()) {
            String id = "b" + numbers.size();
            numbers.put(block, numbers.size());
            switch (block.kind()) {
                case CONSTANT -> graph.node(id, Node.VALUE, "0");
                case VARIABLE ->
                    graph.node(id, Node.VARIABLE, decomposition.manager().nameOf(block.leastVariable()));
                case AND, OR, XOR -> graph.node(id, Node.GATE, block.kind().name());
                case PRIME -> graph.node(id, Node.PRIME, block.kind().name());
            }
            for (Signal input : block.inputs()) {
                graph.edge(id, "b" + numbers.get(input.block()), input.complemented());
            }
        }
        for (int i = 0; i < names.size(); i++) {
            Signal root = decomposition.root(i);
            graph.node("f" + i, Node.FUNCTION, names.get(i));
            graph.edge("f" + i, "b" + numbers.get(root.block()), root.complemented());
        }
        graph.end("");
    }
}
