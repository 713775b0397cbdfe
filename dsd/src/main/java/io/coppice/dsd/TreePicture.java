package io.coppice.dsd;

import io.coppice.api.internal.Quoting;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes the trees of a decomposition as one Graphviz graph. */
final class TreePicture {
    private final Map<Block, Integer> numbers = new HashMap<>();
    private final Appendable out;

    private TreePicture(Appendable out) {
        this.out = out;
    }

    static void write(Decomposition decomposition, List<String> names, Appendable out) throws IOException {
        TreePicture picture = new TreePicture(out);
        out.append("digraph dsd {\n  ordering=out;\n  edge [arrowhead=none];\n");
        for (Block block : decomposition.blocks()) {
            picture.writeBlock(block);
        }
        for (int i = 0; i < names.size(); i++) {
            out.append("  f" + i + " [label=" + Quoting.dotLabel(names.get(i)) + ", shape=plaintext];\n");
            picture.writeEdge("f" + i, decomposition.root(i));
        }
        out.append("}\n");
    }

    private void writeBlock(Block block) throws IOException {
        String id = "b" + numbers.size();
        numbers.put(block, numbers.size());
        String look = switch (block.kind()) {
            case CONSTANT -> "\"0\", shape=plaintext";
            case VARIABLE ->
                Quoting.dotLabel(block.source.manager().nameOf(block.leastVariable())) + ", shape=plaintext";
            case AND, OR, XOR -> block.kind() + ", shape=ellipse";
            case PRIME -> block.kind() + ", shape=box";
        };
        out.append("  " + id + " [label=" + look + "];\n");
        for (Signal input : block.inputs()) {
            writeEdge(id, input);
        }
    }

    private void writeEdge(String from, Signal to) throws IOException {
        out.append("  " + from + " -> b" + numbers.get(to.block()) + (to.complemented() ? " [arrowhead=odot]" : ""));
        out.append(";\n");
    }
}
