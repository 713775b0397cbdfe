package io.coppice.ops;

import io.coppice.engine.Context;
import io.coppice.engine.store.Edges;

/** Whether f and g have a model in common, as a constant. Makes no node, and stops at the first such model. */
final class Intersection extends Recursion {
    Intersection(Context context) {
        super(context, Operation.INTERSECTS.key());
    }

    @Override
    protected int simplify() {
        int least = Math.min(f, g);
        g = Math.max(f, g);
        f = least;
        if (f == Edges.FALSE || f == Edges.not(g)) {
            return Edges.FALSE;
        }
        // Two complemented edges share the model in which all variables are false.
        return f == Edges.TRUE || f == g || Edges.complement(f & g) == 1 ? Edges.TRUE : Edges.NONE;
    }

    @Override
    protected int split() {
        int level = topLevelOfFAndG();
        splitF(level);
        splitG(level);
        return level;
    }

    @Override
    protected boolean lowDecides(int note, int low) {
        return low == Edges.TRUE;
    }

    @Override
    protected int join(int note, int low, int high) {
        return high;
    }
}
