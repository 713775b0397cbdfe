package io.coppice.mtbdd.internal;

import io.coppice.engine.Context;
import io.coppice.engine.store.Edges;
import io.coppice.ops.Recursion;
import io.coppice.ops.SpreadingRecursion;

/** The diagram f with each leaf replaced by an edge: by a constant to get a BDD, or by another leaf. */
public final class LeafReplacement extends SpreadingRecursion {
    /** Runs on any thread, may poll, and is never the user's code. */
    public interface Rule {
        int replace(Context context, int leaf);
    }

    private final Rule rule;

    /** The key and the operand g, which is passed down unchanged, must determine the rule. */
    public LeafReplacement(Context context, long key, Rule rule) {
        super(context, key);
        this.rule = rule;
    }

    @Override
    protected Recursion on(Context other) {
        return new LeafReplacement(other, operation, rule);
    }

    @Override
    protected int simplify() {
        return nodes.isLeaf(f) ? rule.replace(context, f) : Edges.NONE;
    }

    @Override
    protected int split() {
        int level = nodes.level(f);
        splitF(level);
        highG = g;
        return level;
    }
}
