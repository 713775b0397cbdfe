package io.coppice.ops;

import io.coppice.engine.Context;
import io.coppice.engine.memory.Memory;

/** If f then g else h, depth-first. */
final class IfThenElse extends Recursion {
    private final IteTriple triple = new IteTriple();

    IfThenElse(Context context) {
        super(context, Operation.IF_THEN_ELSE.key());
    }

    @Override
    protected int simplify() {
        int result = triple.normalize(f, g, h);
        f = triple.f;
        g = triple.g;
        h = triple.h;
        complement = triple.complement;
        return result;
    }

    @Override
    protected int split() {
        int level = Math.min(topLevelOfFAndG(), nodes.level(h));
        splitF(level);
        splitG(level);
        long cofactors = nodes.cofactors(h, level);
        h = Memory.first(cofactors);
        highH = Memory.second(cofactors);
        return level;
    }
}
