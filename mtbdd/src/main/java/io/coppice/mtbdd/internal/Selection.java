package io.coppice.mtbdd.internal;

import io.coppice.engine.Engine;
import io.coppice.engine.store.Edges;
import io.coppice.ops.recursion.OpenRequests;
import io.coppice.ops.recursion.Recursion;

/** The diagram f where the BDD h holds, and g elsewhere. */
public final class Selection extends Recursion {
    public Selection(Engine engine, long key) {
        super(engine, key);
    }

    @Override
    public void ask(OpenRequests requests, int f, int g, int h, int to) {
        if (Edges.isConstant(h) || f == g) {
            requests.answer(to, h == Edges.FALSE ? g : f);
        } else {
            requests.queue(this, f, g, h, to);
        }
    }

    @Override
    protected void split(OpenRequests requests, int request, int f, int g, int h) {
        splitAllAtTop(requests, request, f, g, h);
    }
}
