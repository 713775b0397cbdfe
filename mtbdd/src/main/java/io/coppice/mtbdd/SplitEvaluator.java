package io.coppice.mtbdd;

import java.util.BitSet;

/** Evaluates a {@link SplitMtbdd} without allocating. Not for several threads at once: take one for each. */
public final class SplitEvaluator {
    private final SplitNodes table;

    /** The second parts of the parallel connections on the current path. */
    private final int[] pending;

    SplitEvaluator(SplitNodes table, int depth) {
        this.table = table;
        this.pending = new int[depth];
    }

    /** The most parts that can be pending at once in a table that ends with its root. */
    static int depthOf(SplitNodes table) {
        int[] depths = new int[table.size()];
        for (int node = 0; node < depths.length; node++) {
            if (!table.isTerminal(node)) {
                int waiting = table.isDecision(node) ? 0 : 1;
                depths[node] = Math.max(depths[table.low(node)] + waiting, depths[table.high(node)]);
            }
        }
        return depths[depths.length - 1];
    }

    /**
     * Replaces the content of {@code outputs} by the value where the inputs of a set are true and all others false.
     * Nothing is allocated if {@code outputs} has room for all outputs.
     *
     * @throws IllegalArgumentException if both are the same set
     */
    @SuppressWarnings("ReferenceEquality") // equal sets are fine
    public void evaluate(BitSet inputs, BitSet outputs) {
        if (inputs == outputs) {
            throw new IllegalArgumentException("the inputs and the outputs must be two sets");
        }
        outputs.clear();
        int waiting = 0;
        for (int node = table.size() - 1; node >= 0; ) {
            int variable = table.variable(node);
            if (variable >= 0) {
                node = inputs.get(variable) ? table.high(node) : table.low(node);
            } else if (variable == SplitNodes.PARALLEL) {
                pending[waiting++] = table.high(node);
                node = table.low(node);
            } else {
                outputs.or(table.value(node));
                node = waiting == 0 ? -1 : pending[--waiting];
            }
        }
    }
}
