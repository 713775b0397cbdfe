package io.coppice.ops.sweep;

import static io.coppice.ops.sweep.Requests.BATCH;

import io.coppice.engine.Context;
import io.coppice.engine.Crew;
import io.coppice.engine.Edges;
import io.coppice.engine.NodeStore;
import io.coppice.engine.RootSource;
import io.coppice.engine.Task;
import io.coppice.engine.WorkRanges;
import io.coppice.engine.memory.Memory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * Apply for large operations, level by level. On the way down, each level's requests are merged and split, and no node
 * is made. On the way up, each request gets its node. All requests of a level are independent, so their cache misses
 * overlap and large levels are shared between threads. One sweep at a time runs on a context.
 */
public final class Sweep implements RootSource {
    private static final int MIN_REQUESTS_TO_SHARE = 1 << 12;

    private enum Phase {
        MERGE,
        SPLIT,
        JOIN
    }

    private final Context owner;
    private final Crew crew;
    private final int minRequestsToShare;
    private final List<Lane> lanes = new ArrayList<>();
    private final Schedule schedule = new Schedule();
    private final MergeTable mergeTable = new MergeTable();
    private final WorkRanges ranges;
    private final Task task = this::runLane;

    // The owner writes these before it offers a phase, which publishes them to the lanes.
    private Rule rule = Rule.AND;
    private Phase phase = Phase.MERGE;
    private long base;
    private int words;
    private int step;
    private int levelCount;
    private int lanesInUse;

    public Sweep(Context owner) {
        this.owner = owner;
        this.crew = owner.engine().crew();
        this.ranges = new WorkRanges(crew.threads());
        this.minRequestsToShare = owner.engine().settings().tuning().sharesSmallWork() ? 2 : MIN_REQUESTS_TO_SHARE;
    }

    /**
     * Applies a rule to operands that the caller keeps alive. Polls.
     *
     * @return the result, or {@link Edges#NONE} if it takes more than {@code maxRequests}
     */
    public int run(Rule newRule, int f, int g, int h, long maxRequests) {
        long mark = owner.scratch.mark();
        try {
            start(newRule);
            int answer = lanes.getFirst().splitter.queueRoot(f, g, h);
            if (!descend(maxRequests)) {
                return Edges.NONE;
            }
            ascend();
            return Joiner.follow(base, answer);
        } finally {
            owner.sweepRoots = null;
            owner.scratch.release(mark);
        }
    }

    private void start(Rule newRule) {
        rule = newRule;
        words = rule.width / 2;
        base = owner.scratch.allocateZeroed(Long.BYTES);
        levelCount = owner.engine().order().count();
        lanesInUse = 0;
        schedule.clear();
        prepareLanes(1);
    }

    private void prepareLanes(int count) {
        for (; lanesInUse < count; lanesInUse++) {
            if (lanesInUse == lanes.size()) {
                lanes.add(new Lane(owner));
            }
            lanes.get(lanesInUse).splitter.reset(rule, base, levelCount);
        }
    }

    private boolean descend(long maxRequests) {
        long total = 0;
        for (int level = topLevel(); level != NodeStore.TERMINAL_LEVEL; level = topLevel()) {
            long requests = scheduleLevel(level);
            total += requests;
            if (total > maxRequests) {
                return false;
            }
            int laneCount = lanesFor(requests);
            if (requests > 1) {
                merge(requests, laneCount);
            }
            runPhase(Phase.SPLIT, laneCount);
        }
        return true;
    }

    private int topLevel() {
        int level = NodeStore.TERMINAL_LEVEL;
        for (int lane = 0; lane < lanesInUse; lane++) {
            level = Math.min(level, lanes.get(lane).splitter.queues.topLevel());
        }
        return level;
    }

    /** Lists the chunks lane by lane, so that each lane mostly gets back what is still in its core's cache. */
    private long scheduleLevel(int level) {
        step = schedule.stepCount();
        schedule.addStep(level);
        long levelWords = 0;
        for (int lane = 0; lane < lanesInUse; lane++) {
            LevelQueues queues = lanes.get(lane).splitter.queues;
            if (queues.topLevel() == level) {
                levelWords += queues.moveTopLevelTo(schedule);
            }
        }
        return levelWords / words;
    }

    private int lanesFor(long requests) {
        if (requests < minRequestsToShare) {
            return 1;
        }
        int count = (int) Math.min(crew.spareLanes(owner), 2 * requests / minRequestsToShare);
        prepareLanes(count);
        return count;
    }

    private void merge(long requests, int laneCount) {
        long mark = owner.scratch.mark();
        long table = owner.scratch.allocateZeroed(MergeTable.bytesFor(requests));
        mergeTable.reset(base, words, table, requests, laneCount > 1);
        runPhase(Phase.MERGE, laneCount);
        owner.scratch.release(mark);
    }

    private void ascend() {
        owner.sweepRoots = this;
        for (step = schedule.stepCount() - 1; step >= 0; step--) {
            long levelWords = 0;
            for (int chunk = schedule.firstChunk(step); chunk < schedule.firstChunk(step + 1); chunk++) {
                levelWords += schedule.end(chunk) - schedule.start(chunk);
            }
            runPhase(Phase.JOIN, lanesFor(levelWords / words));
        }
    }

    private void runPhase(Phase next, int laneCount) {
        phase = next;
        ranges.deal(schedule.firstChunk(step), schedule.firstChunk(step + 1), laneCount);
        crew.run(owner, laneCount, task);
    }

    private void runLane(Context context, int laneNumber) {
        Lane lane = lanes.get(laneNumber);
        int level = schedule.level(step);
        for (int chunk = ranges.next(laneNumber); chunk >= 0; chunk = ranges.next(laneNumber)) {
            int end = schedule.end(chunk);
            for (int first = schedule.start(chunk); first < end; first += BATCH * words) {
                int count = Math.min(BATCH, (end - first) / words);
                switch (phase) {
                    case MERGE -> mergeTable.merge(first, count, lane.hashes, lane.loaded);
                    case SPLIT -> lane.splitter.split(level, first, count);
                    case JOIN -> lane.joiner.join(context, base, words, level, first, count);
                }
            }
            context.poll();
        }
    }

    /** The results so far. All other edges in the queues lie below the operands. */
    @Override
    public void forEachRoot(IntConsumer visitor) {
        for (int chunk = schedule.firstChunk(step); chunk < schedule.chunkCount(); chunk++) {
            for (int index = schedule.start(chunk), end = schedule.end(chunk); index < end; index += words) {
                long entry = Memory.getLong(Requests.address(base, index));
                visitor.accept(Memory.second(entry) == Requests.DONE ? Memory.first(entry) : Edges.FALSE);
            }
        }
    }

    /** What the thread that runs a lane needs for itself. */
    private static final class Lane {
        final long[] hashes = new long[BATCH];
        final int[] loaded = new int[BATCH];
        final Joiner joiner = new Joiner();
        final Splitter splitter;

        Lane(Context owner) {
            splitter = new Splitter(owner.engine().nodes(), owner.scratch);
        }
    }
}
