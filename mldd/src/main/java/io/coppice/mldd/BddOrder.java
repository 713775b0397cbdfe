package io.coppice.mldd;

import io.coppice.engine.Edges;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;

/**
 * Section 2.2: an order for BDDs that keeps the inputs of each NOR apart. A MUX says nothing of a better order, so the
 * variables below one stay in the order that they have.
 */
final class BddOrder {
    private BddOrder() {}

    static int[] of(FlatMldd diagram, int[] order) {
        int[] levels = new int[order.length];
        for (int level = 0; level < order.length; level++) {
            levels[order[level]] = level;
        }
        IntArrayList placed = new IntArrayList();
        BitSet seen = new BitSet();
        IntArrayList open = rootsByDepth(diagram);
        while (!open.isEmpty()) {
            int vertex = open.popInt();
            if (!diagram.isNor(vertex)) {
                diagram.unseenVariablesBelow(vertex, seen)
                        .intStream()
                        .map(variable -> levels[variable])
                        .sorted()
                        .forEach(level -> placed.addInt(order[level]));
            } else if (!seen.get(vertex)) {
                seen.set(vertex);
                int[] inputs = diagram.inputs(vertex);
                for (int i = inputs.length - 1; i >= 0; i--) {
                    open.addInt(Edges.node(inputs[i]));
                }
            }
        }
        return IntStream.concat(placed.intStream(), Arrays.stream(order))
                .distinct()
                .toArray();
    }

    /** The deepest comes last. */
    private static IntArrayList rootsByDepth(FlatMldd diagram) {
        int[] depths = new int[diagram.size()];
        for (int vertex = 1; vertex < depths.length; vertex++) {
            for (int input : diagram.inputs(vertex)) {
                depths[vertex] = Math.max(depths[vertex], depths[Edges.node(input)] + 1);
            }
        }
        IntArrayList roots = new IntArrayList();
        Arrays.stream(diagram.roots())
                .mapToObj(Edges::node)
                .sorted(Comparator.comparingInt(vertex -> depths[vertex]))
                .forEach(roots::addInt);
        return roots;
    }
}
