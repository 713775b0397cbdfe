package io.coppice.ops;

import io.coppice.engine.Context;
import io.coppice.engine.store.Edges;

/** The smallest cube that holds in every model of f. */
final class EssentialLiterals extends Recursion {
    EssentialLiterals(Context context) {
        super(context, Operation.ESSENTIAL.key());
    }

    @Override
    protected int simplify() {
        return Edges.isConstant(f) ? f : Edges.NONE;
    }

    @Override
    protected int split() {
        int level = nodes.level(f);
        splitF(level);
        return level;
    }

    @Override
    protected int join(int level, int low, int high) {
        return low == Edges.FALSE || high == Edges.FALSE
                ? context.node(level, low, high)
                : Cubes.commonLiterals(context, low, high);
    }
}
