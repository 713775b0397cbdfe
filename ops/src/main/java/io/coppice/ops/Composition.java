package io.coppice.ops;

import io.coppice.engine.Context;
import io.coppice.engine.store.Edges;

/** The function f with g in place of the variable h. */
final class Composition extends Recursion {
    Composition(Context context) {
        super(context, Operation.COMPOSE.key());
    }

    @Override
    protected int simplify() {
        int level = nodes.level(f);
        if (level > nodes.level(h)) {
            return f;
        }
        if (level == nodes.level(h)) {
            return apply().ite(g, nodes.high(f), nodes.low(f));
        }
        complement = Edges.complement(f);
        f = Edges.regular(f);
        return Edges.NONE;
    }

    @Override
    protected int split() {
        int level = topLevelOfFAndG();
        splitF(level);
        splitG(level);
        highH = h;
        return level;
    }
}
