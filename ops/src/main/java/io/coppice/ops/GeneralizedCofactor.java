package io.coppice.ops;

import io.coppice.engine.Context;
import io.coppice.engine.memory.Memory;
import io.coppice.engine.store.Edges;

/**
 * Coudert and Madre's two ways to find a function that equals f wherever the care set g holds. Restrict differs from
 * constrain in that it first removes from g the variables that f does not depend on. For a cube both give the cofactor.
 */
final class GeneralizedCofactor extends Recursion {
    private final boolean restricts;

    GeneralizedCofactor(Context context, Operation kind) {
        super(context, kind.key());
        this.restricts = kind == Operation.RESTRICT;
    }

    @Override
    protected int simplify() {
        while (!Edges.isConstant(g) && !Edges.isConstant(f) && Edges.node(f) != Edges.node(g)) {
            if (!skipLevel()) {
                complement = Edges.complement(f);
                f = Edges.regular(f);
                return Edges.NONE;
            }
        }
        if (g == Edges.FALSE) {
            return Edges.FALSE;
        }
        return g == Edges.TRUE || Edges.isConstant(f) ? f : Edges.not(f ^ g);
    }

    /** Moves down a level if the result has no node there. */
    private boolean skipLevel() {
        int level = nodes.level(g);
        if (level > nodes.level(f)) {
            return false;
        }
        int low = nodes.low(g);
        int high = nodes.high(g);
        if (low == Edges.FALSE || high == Edges.FALSE) {
            long cofactors = nodes.cofactors(f, level);
            f = low == Edges.FALSE ? Memory.second(cofactors) : Memory.first(cofactors);
            g = low | high;
            return true;
        }
        if (restricts && level < nodes.level(f)) {
            g = apply().or(low, high);
            return true;
        }
        return false;
    }

    @Override
    protected int split() {
        int level = topLevelOfFAndG();
        splitF(level);
        splitG(level);
        return level;
    }
}
