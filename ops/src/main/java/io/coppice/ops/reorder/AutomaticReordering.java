package io.coppice.ops.reorder;

import io.coppice.engine.Engine;
import io.coppice.engine.Pause;
import io.coppice.engine.ReorderingPolicy;
import io.coppice.ops.reorder.Sifting.Patience;

/**
 * Reorders whenever the live nodes pass a threshold, which is then set to a multiple of what is left. The multiple
 * doubles each time that a reordering gains little, and a pass that gains little is cut short, so that diagrams which no
 * order helps are soon left alone.
 */
public final class AutomaticReordering implements ReorderingPolicy {
    private static final int FIRST_THRESHOLD = 4000;
    private static final int MIN_FACTOR = 2;
    private static final int MAX_FACTOR = 16;

    // Shares of the nodes that a reordering removes.
    private static final double POOR_GAIN = 0.15;
    private static final double GOOD_GAIN = 0.3;

    /** A pass may always do this much work, which takes some tens of milliseconds. */
    private static final long FREE_WORK = 2_000_000;

    /** Beyond that it may visit every node so many times, and so many more for each node that it has removed. */
    private static final int WORK_PER_NODE = 12;

    private static final int WORK_PER_REMOVED_NODE = 600;

    /** What a node in use takes in the store and the table when those are as tight as they get. */
    private static final int STORE_BYTES_PER_NODE = 26;

    private final Reordering reordering;
    private final Strategy strategy;
    private final long maxNanos;

    /** The most live nodes whose working copy still fits. */
    private final long lastChance;

    // These change only while threads are stopped.
    private long threshold;
    private int factor = MIN_FACTOR;

    public AutomaticReordering(Engine engine, Reordering reordering, Strategy strategy, long maxNanos) {
        this.reordering = reordering;
        this.strategy = strategy;
        this.maxNanos = maxNanos;
        this.lastChance = engine.budget().limit() / (Reordering.BYTES_PER_NODE + STORE_BYTES_PER_NODE) * 3 / 4;
        this.threshold = Math.min(FIRST_THRESHOLD, engine.settings().tuning().nodesPerCollection());
    }

    @Override
    public void afterMarking(Pause pause) {
        int before = pause.liveNodes();
        if (before < threshold || reordering.isPinned()) {
            return;
        }
        boolean again = pause.stopsRestartedOperation();
        reordering.improve(pause, strategy, maxNanos, AutomaticReordering::whileItPays);
        int after = pause.liveNodes();
        double gain = 1 - (double) after / before;
        if (gain < POOR_GAIN) {
            factor = Math.min(2 * factor, MAX_FACTOR);
        } else if (gain > GOOD_GAIN) {
            factor = MIN_FACTOR;
        }
        long next = (long) factor * after;
        if (next > lastChance && (long) MIN_FACTOR * after <= lastChance) {
            next = lastChance;
        }
        // An operation that is restarted again and again must get further each time.
        threshold = Math.max(next, again ? 2 * threshold : Math.min(threshold, FIRST_THRESHOLD));
    }

    private static Patience whileItPays(WorkingCopy copy) {
        long before = copy.size();
        return () -> copy.work < FREE_WORK + WORK_PER_NODE * before + WORK_PER_REMOVED_NODE * (before - copy.size());
    }

    @Override
    public long allowance(int liveNodes) {
        return reordering.isPinned() ? Long.MAX_VALUE : Math.max(threshold - liveNodes, threshold / 2);
    }
}
