package io.coppice.ops.reorder;

import io.coppice.engine.Engine;
import io.coppice.engine.Pause;
import io.coppice.engine.ReorderingPolicy;
import io.coppice.ops.reorder.Sifting.Patience;

/**
 * Reorders whenever the live nodes pass a threshold, which is then set to a multiple of what is left. The multiple
 * is larger after a reordering that gained little.
 *
 * <p>Sifting lives on credit, which operations earn by their own work and passes by large gains. A pass ends when that
 * is spent, so diagrams that no order helps lose only a fixed share of their time to it.
 */
public final class AutomaticReordering implements ReorderingPolicy {
    private static final int FIRST_THRESHOLD = 4000;
    private static final int MIN_FACTOR = 2;
    private static final int MAX_FACTOR = 4;

    // Shares of the nodes that a reordering removes.
    private static final double POOR_GAIN = 0.15;
    private static final double GOOD_GAIN = 0.3;

    // Work is counted in the nodes that swaps visit. Making a node in an operation takes about as long as ten of those.
    private static final long FIRST_CREDIT = 20_000_000;
    private static final int CREDIT_PER_CREATED_NODE = 3;

    /** A pass without credit may still visit every node so many times, to see whether there is much to gain. */
    private static final int PROBE_VISITS = 6;

    /** Among many variables the first few say little, so a probe is longer there, up to a second or two of work. */
    private static final double PROBE_VISITS_PER_LEVEL = 0.05;

    private static final double MAX_LONG_PROBE = 50_000_000;

    /** A pass earns this many visits of every node, times the square of the share that it has removed. */
    private static final int REWARD_VISITS = 400;

    /** What a node in use takes in the store and the table when those are as tight as they get. */
    private static final int STORE_BYTES_PER_NODE = 26;

    private final Engine engine;
    private final Reordering reordering;
    private final Strategy strategy;
    private final long maxNanos;

    /** The most live nodes whose working copy still fits. */
    private final long lastChance;

    // These change only while threads are stopped.
    private long threshold;
    private long spent;
    private int factor = MIN_FACTOR;

    public AutomaticReordering(Engine engine, Reordering reordering, Strategy strategy, long maxNanos) {
        this.engine = engine;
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
        if ((long) before * Reordering.BYTES_PER_NODE <= engine.budget().limit()) { // a spilled copy would thrash
            reordering.improve(pause, strategy, maxNanos, this::whileItPays);
        }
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

    private Patience whileItPays(WorkingCopy copy) {
        double before = copy.size();
        long spentBefore = spent;
        long credit = FIRST_CREDIT + CREDIT_PER_CREATED_NODE * engine.createdNodes() - spentBefore;
        double probe = Math.max(
                PROBE_VISITS * before, Math.min(MAX_LONG_PROBE, PROBE_VISITS_PER_LEVEL * copy.levelCount() * before));
        return () -> {
            double gain = 1 - copy.size() / before;
            long unpaid = copy.work - (long) (REWARD_VISITS * gain * gain * before);
            spent = spentBefore + Math.max(0, unpaid);
            return unpaid < Math.max((double) credit, probe);
        };
    }

    @Override
    public long allowance(int liveNodes) {
        return reordering.isPinned() ? Long.MAX_VALUE : Math.max(threshold - liveNodes, threshold / 2);
    }
}
