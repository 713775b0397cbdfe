package io.coppice.mtbdd.internal;

import io.coppice.engine.Context;
import io.coppice.engine.store.Edges;
import io.coppice.ops.SpreadingRecursion;

/** An operator applied to the terminals of f and g. Leaves lie below all variables, so the usual split serves. */
public final class Combination extends SpreadingRecursion {
    private final Terminals<?> terminals;
    private final Operator operator;

    public Combination(Context context, long key, Terminals<?> terminals, Operator operator) {
        super(context, key);
        this.terminals = terminals;
        this.operator = operator;
    }

    @Override
    protected Combination on(Context other) {
        return new Combination(other, operation, terminals, operator);
    }

    @Override
    protected int simplify() {
        if (operator != Operator.MINUS && f < g) {
            int smaller = f;
            f = g;
            g = smaller;
        }
        if (f == g && operator.isIdempotent()) {
            return f;
        }
        int result = g == Edges.FALSE ? withZero() : Edges.NONE;
        if (result == Edges.NONE && nodes.isLeaf(f) && nodes.isLeaf(g)) {
            return terminals.combine(context, operator, f, g);
        }
        return result;
    }

    private int withZero() {
        return switch (operator) {
            case PLUS, MINUS, OR -> f;
            case TIMES, AND -> terminals.hasBits ? Edges.FALSE : Edges.NONE; // zero times infinity is NaN
            case MIN, MAX -> Edges.NONE;
        };
    }

    @Override
    protected int split() {
        int level = topLevelOfFAndG();
        splitF(level);
        splitG(level);
        return level;
    }
}
