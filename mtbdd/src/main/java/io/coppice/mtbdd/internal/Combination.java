package io.coppice.mtbdd.internal;

import io.coppice.engine.Engine;
import io.coppice.engine.store.Edges;
import io.coppice.ops.recursion.OpenRequests;
import io.coppice.ops.recursion.Recursion;

/** An operator applied to the terminals of f and g. Leaves lie below all variables, so the usual split serves. */
public final class Combination extends Recursion {
    private final Terminals<?> terminals;
    private final Operator operator;

    public Combination(Engine engine, long key, Terminals<?> terminals, Operator operator) {
        super(engine, key);
        this.terminals = terminals;
        this.operator = operator;
    }

    @Override
    public void ask(OpenRequests requests, int first, int second, int h, int to) {
        boolean swaps = operator != Operator.MINUS && first < second;
        int f = swaps ? second : first;
        int g = swaps ? first : second;
        int result = f == g && operator.isIdempotent() ? f : g == Edges.FALSE ? withZero(f) : Edges.NONE;
        if (result == Edges.NONE) {
            requests.queue(this, f, g, Edges.FALSE, to);
        } else {
            requests.answer(to, result);
        }
    }

    private int withZero(int f) {
        return switch (operator) {
            case PLUS, MINUS, OR -> f;
            case TIMES, AND -> terminals.hasBits ? Edges.FALSE : Edges.NONE; // zero times infinity is NaN
            case MIN, MAX -> Edges.NONE;
        };
    }

    @Override
    protected void split(OpenRequests requests, int request, int f, int g, int h) {
        if (nodes.isLeaf(f) && nodes.isLeaf(g)) {
            requests.complete(request, terminals.combine(requests.context, operator, f, g));
        } else {
            splitAtTop(requests, request, f, g, h);
        }
    }
}
