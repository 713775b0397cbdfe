package io.coppice.mtbdd.internal;

import io.coppice.engine.Context;
import io.coppice.engine.Engine;
import io.coppice.ops.recursion.OpenRequests;
import io.coppice.ops.recursion.Recursion;

/** The diagram f with each leaf replaced by an edge: by a constant to get a BDD, or by another leaf. */
public final class LeafReplacement extends Recursion {
    /** Runs on any thread, may poll, and is never the user's code. */
    public interface Rule {
        int replace(Context context, int leaf);
    }

    private final Rule rule;

    /** The key and the operand h, which is passed down unchanged, must determine the rule. */
    public LeafReplacement(Engine engine, long key, Rule rule) {
        super(engine, key);
        this.rule = rule;
    }

    @Override
    public void ask(OpenRequests requests, int f, int g, int h, int to) {
        requests.queue(this, f, g, h, to);
    }

    @Override
    protected void split(OpenRequests requests, int request, int f, int g, int h) {
        if (nodes.isLeaf(f)) {
            requests.complete(request, rule.replace(requests.context, f));
        } else {
            splitAtTop(requests, request, f, g, h);
        }
    }
}
