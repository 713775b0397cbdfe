package io.coppice.ops;

import io.coppice.engine.Context;
import io.coppice.engine.store.Edges;
import io.coppice.ops.sweep.CompositionRule;

/** The function f with g in place of the variable h. */
final class Composition extends Recursion {
    Composition(Context context) {
        super(context, Operation.COMPOSE.key());
    }

    /** Has the gears of {@link Apply}. Polls, keeping the operands alive. */
    int compose(int function, int variable, int replacement) {
        int result = run(function, replacement, variable, apply().maxMisses());
        if (result != Edges.NONE) {
            return result;
        }
        context.stack.push(variable);
        result = apply().sweeps.tryApply(new CompositionRule(nodes.level(variable)), replacement, function, function);
        context.stack.pop();
        if (result == Edges.NONE) {
            return run(function, replacement, variable);
        }
        rememberRequest(function, replacement, variable, result);
        return result;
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
