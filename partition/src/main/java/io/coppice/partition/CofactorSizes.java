package io.coppice.partition;

import io.coppice.api.Bdd;
import io.coppice.api.internal.EdgeAccess;
import io.coppice.engine.Edges;
import io.coppice.ops.count.FlatDiagram;
import java.util.BitSet;

/** The cheap estimate of section 5.2.2 for a small function: it makes no node, and is never below the true size. */
final class CofactorSizes {
    private final int[] variables;
    private final int[] lows;
    private final int[] highs;
    private final BitSet support;

    private CofactorSizes(FlatDiagram diagram) {
        variables = new int[diagram.size()];
        lows = new int[diagram.size()];
        highs = new int[diagram.size()];
        support = diagram.support();
        for (int node = 1; node < diagram.size(); node++) {
            variables[node] = diagram.variable(Edges.of(node));
            lows[node] = Edges.node(diagram.low(Edges.of(node)));
            highs[node] = Edges.node(diagram.high(Edges.of(node)));
        }
    }

    static CofactorSizes of(Bdd function) {
        EdgeAccess access = EdgeAccess.get();
        return access.call(
                function.manager(),
                a -> new CofactorSizes(new FlatDiagram(a.context, access.root(function.manager(), a, function))));
    }

    int size() {
        return variables.length - 1;
    }

    BitSet support() {
        return support;
    }

    /** The nodes that a traversal meets which takes one branch of a variable. The root is last, after its children. */
    int estimate(int variable, boolean value) {
        boolean[] met = new boolean[variables.length];
        met[size()] = true;
        int count = 0;
        for (int node = size(); node > 0; node--) {
            if (met[node]) {
                boolean fixed = variables[node] == variable;
                met[lows[node]] |= !fixed || !value;
                met[highs[node]] |= !fixed || value;
                count += fixed ? 0 : 1;
            }
        }
        return count;
    }
}
