package io.coppice.mtbdd.internal;

import io.coppice.engine.Context;
import io.coppice.engine.memory.Memory;
import io.coppice.engine.store.Edges;
import io.coppice.ops.Recursion;
import io.coppice.ops.SpreadingRecursion;

/** The diagram f where the BDD h holds, and g elsewhere. */
public final class Selection extends SpreadingRecursion {
    public Selection(Context context, long key) {
        super(context, key);
    }

    @Override
    protected Recursion on(Context other) {
        return new Selection(other, operation);
    }

    @Override
    protected int simplify() {
        if (h == Edges.TRUE || f == g) {
            return f;
        }
        return h == Edges.FALSE ? g : Edges.NONE;
    }

    @Override
    protected int split() {
        int level = Math.min(nodes.level(h), topLevelOfFAndG());
        long conditions = nodes.cofactors(h, level);
        highH = Memory.second(conditions);
        h = Memory.first(conditions);
        splitF(level);
        splitG(level);
        return level;
    }
}
