package io.coppice.ops.recursion;

import io.coppice.engine.Context;
import io.coppice.engine.Engine;
import io.coppice.engine.memory.Memory;
import io.coppice.engine.store.Edges;
import io.coppice.engine.store.NodeStore;
import java.util.List;

/**
 * A cached algorithm on up to three edges, written as terminal cases, a split and a join. It never calls itself. It asks
 * for results and says where each is to go, and {@link Bundles} runs many such requests at once, on any number of threads.
 * Operands that an operation lacks are {@link Edges#FALSE}.
 *
 * <p>An object serves one run at a time, and its state must not change during that run. Runs on one context do not nest:
 * a recursion asks its {@link #callees}, and never runs them or an operation of {@code Apply}.
 */
public abstract class Recursion {
    protected final NodeStore nodes;

    /** The name of the operation in the cache. */
    protected long key;

    /** Its place among the recursions of the current run. */
    int number;

    protected Recursion(Engine engine, long key) {
        this.nodes = engine.nodes();
        this.key = key;
    }

    public final long key() {
        return key;
    }

    /** Answers a terminal case, or queues the request in normal form. Never polls. */
    public abstract void ask(OpenRequests requests, int f, int g, int h, int to);

    /** Goes on with a request that is not in the cache: says how it will be joined, and asks for its parts. May poll. */
    protected abstract void split(OpenRequests requests, int request, int f, int g, int h);

    /** Goes on with a request that has the two edges that it awaited in a stage. May poll, and both stay alive. */
    protected void resume(OpenRequests requests, int request, int stage, int first, int second) {
        throw new IllegalStateException("this recursion has no stages");
    }

    /** The other recursions that this one asks. */
    protected List<Recursion> callees() {
        return List.of();
    }

    /** Polls, keeping the operands alive. */
    public final int run(Context context, int f, int g, int h) {
        return Bundles.of(context).run(this, f, g, h, Long.MAX_VALUE);
    }

    protected final int topLevel(int f, int g) {
        return Math.min(nodes.level(f), nodes.level(g));
    }

    /** Asks this recursion for the cofactors of f and g at a level, as the two edges that a request awaits. */
    public final void askForCofactors(OpenRequests requests, int request, int level, int f, int g, int h) {
        long ofF = nodes.cofactorsWithoutBranch(f, level);
        long ofG = nodes.cofactorsWithoutBranch(g, level);
        ask(requests, Memory.second(ofF), Memory.second(ofG), h, OpenRequests.high(request));
        ask(requests, Memory.first(ofF), Memory.first(ofG), h, OpenRequests.low(request));
    }

    /** The usual split: the result is a node over those for the cofactors of f and g at their top level. */
    protected final void splitAtTop(OpenRequests requests, int request, int f, int g, int h) {
        int level = topLevel(f, g);
        requests.joinAt(request, level);
        askForCofactors(requests, request, level, f, g, h);
    }

    /** As {@link #splitAtTop}, where h is split too. */
    protected final void splitAllAtTop(OpenRequests requests, int request, int f, int g, int h) {
        int level = Math.min(topLevel(f, g), nodes.level(h));
        long ofF = nodes.cofactorsWithoutBranch(f, level);
        long ofG = nodes.cofactorsWithoutBranch(g, level);
        long ofH = nodes.cofactorsWithoutBranch(h, level);
        requests.joinAt(request, level);
        ask(requests, Memory.second(ofF), Memory.second(ofG), Memory.second(ofH), OpenRequests.high(request));
        ask(requests, Memory.first(ofF), Memory.first(ofG), Memory.first(ofH), OpenRequests.low(request));
    }
}
