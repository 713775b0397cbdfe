package io.coppice.mtbdd;

import java.util.Arrays;
import java.util.List;

/**
 * One step of a decomposition: a Shannon expansion into a low and a high part, or parts that are connected in parallel.
 *
 * @param column the column that is expanded, or {@link SplitNodes#PARALLEL}
 */
record SplitStep(int column, List<Fragment> parts) {
    /** Joins the nodes that the parts have become. */
    int join(SplitGraph graph, int[] nodes) {
        return column == SplitNodes.PARALLEL
                ? Arrays.stream(nodes).reduce(SplitGraph.ZERO, graph::parallel)
                : graph.decision(column, nodes[0], nodes[1]);
    }
}
