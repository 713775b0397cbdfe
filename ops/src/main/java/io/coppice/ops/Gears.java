package io.coppice.ops;

import io.coppice.engine.Context;
import io.coppice.engine.roots.RootStack;
import io.coppice.engine.store.Edges;
import io.coppice.ops.recursion.Bundles;
import io.coppice.ops.recursion.Recursion;
import io.coppice.ops.sweep.Sweeps;

/**
 * Chooses how an operation runs that can be both recursed in bundles and swept. A sweep costs about half as much for each
 * request, but it has a cost for each level, and it neither reads nor fills the cache. So an operation starts in bundles,
 * and is redone as a sweep once it proves large. If the sweep is given up, bundles finish the work.
 *
 * <p>The operations of a program tend to be alike, so each sweep also sets how far bundles go in the next ones.
 */
final class Gears {
    /** After a large sweep, bundles get only this share of their usual cache misses, which would likely be wasted. */
    private static final int SHARE_AFTER_LARGE_SWEEP = 16;

    /** A sweep that the cache could have spared earns bundles so many misses for each of its requests. */
    private static final int CREDIT_PER_REQUEST = 4;

    /** Where the cache makes an operation so many times smaller than that sweep, it uses the credit up as much more slowly. */
    private static final int CLEAR_GAIN = 8;

    private final Context context;
    private final Bundles bundles;
    private final Sweeps sweeps;
    private final long usualMisses;
    private boolean latestSweepWasLarge;

    /** The misses that bundles may have besides the usual ones, over all the next operations. */
    private long credit;

    /** The requests of the sweep that earned the credit. */
    private long creditedRequests;

    /** The way in which a recursion is swept. */
    interface Sweepable {
        /** Returns {@link Edges#NONE} if the sweep is given up. The caller keeps the operands alive. */
        int trySweep(Sweeps sweeps, int f, int g, int h);
    }

    Gears(Context context, Sweeps sweeps) {
        this.context = context;
        this.bundles = Bundles.of(context);
        this.sweeps = sweeps;
        this.usualMisses = context.engine().thresholds().missesBeforeSweep();
    }

    /** Polls, keeping the operands alive. */
    <R extends Recursion & Sweepable> int run(R recursion, int f, int g, int h) {
        int result = tryBundles(recursion, f, g, h);
        return result != Edges.NONE ? result : sweep(recursion, f, g, h);
    }

    /** Whether an operation that is not small had best be swept at once. */
    boolean expectsSweep() {
        return latestSweepWasLarge && credit == 0;
    }

    /** Returns {@link Edges#NONE} if the operation is large enough for a sweep. */
    int tryBundles(Recursion recursion, int f, int g, int h) {
        long free = latestSweepWasLarge ? usualMisses / SHARE_AFTER_LARGE_SWEEP : usualMisses;
        long before = context.wideUse.misses;
        int result = bundles.run(recursion, f, g, h, free + credit);
        long misses = context.wideUse.misses - before;
        credit = Math.max(0, credit - (misses < creditedRequests / CLEAR_GAIN ? misses / CLEAR_GAIN : misses));
        return result;
    }

    <R extends Recursion & Sweepable> int sweep(R recursion, int f, int g, int h) {
        RootStack stack = context.stack;
        int bottom = stack.top;
        sweeps.watchForRepeats(recursion.key());
        int result = recursion.trySweep(sweeps, stack.push(f), stack.push(g), stack.push(h));
        long requests = sweeps.latestRequests();
        latestSweepWasLarge = requests > usualMisses;
        if (sweeps.latestWasRepeated() || result == Edges.NONE) {
            credit = CREDIT_PER_REQUEST * requests;
            creditedRequests = requests;
        }
        if (result == Edges.NONE) {
            result = recursion.run(context, f, g, h);
        } else {
            bundles.remember(recursion, f, g, h, result);
        }
        stack.top = bottom;
        return result;
    }
}
