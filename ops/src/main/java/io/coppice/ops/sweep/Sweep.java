package io.coppice.ops.sweep;

import static io.coppice.ops.sweep.Requests.BATCH;

import io.coppice.engine.Context;
import io.coppice.engine.Task;
import io.coppice.engine.Workers;
import io.coppice.engine.memory.Memory;
import io.coppice.engine.roots.RootSource;
import io.coppice.engine.store.Edges;
import io.coppice.engine.store.NodeStore;
import io.coppice.engine.threads.WorkRanges;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.LongPredicate;

/**
 * Apply for large operations, level by level. On the way down, each level's requests are merged and split, and no node
 * is made. On the way up, each request gets its node. All requests of a level are independent, so their cache misses
 * overlap and large levels are shared between threads. One sweep at a time runs on a context.
 */
public final class Sweep implements RootSource {
    /** What a sweep returns in place of its results. Both halves are {@link Edges#NONE}. */
    static final long GIVEN_UP = -1;

    private static final int MIN_REQUESTS_TO_MERGE_CHILDREN = 32;

    // The size of the merge table. A parent has up to two children, and most often one that is new.
    private static final int SLOTS_PER_REQUEST = 2;
    private static final int SLOTS_PER_PARENT = 3;

    private enum Phase {
        MERGE,
        SPLIT,
        JOIN,
        COMPLETE_DUPLICATES
    }

    private final Context owner;
    private final Workers workers;
    private final int minRequestsToShare;
    private final List<Lane> lanes = new ArrayList<>();
    private final Schedule schedule = new Schedule();
    private final MergeTable mergeTable;
    private final WorkRanges ranges;
    private final Task task = this::runLane;

    // The owner writes these before it offers a phase, which publishes them to the lanes.
    private Rule rule = Rule.AND;
    private Phase phase = Phase.MERGE;
    private long base;
    private int words;
    private int wordsPerResult;
    private int stride;
    private int step;
    private int levelCount;
    private int lanesInUse;

    public Sweep(Context owner) {
        this.owner = owner;
        this.workers = owner.engine().workers();
        this.mergeTable = new MergeTable(owner.sideScratch);
        this.ranges = new WorkRanges(workers.threads());
        this.minRequestsToShare = owner.engine().thresholds().minRequestsToShare();
    }

    /**
     * Applies a rule to two pairs of operands, which the caller keeps alive. Polls.
     *
     * @param mayGoOn is asked before each level, with the number of requests so far
     * @return the first and the last result as a pair, or {@link #GIVEN_UP}
     */
    public long run(Rule newRule, long front, long back, LongPredicate mayGoOn) {
        long mark = owner.scratch.mark();
        try {
            start(newRule);
            long answers = lanes.getFirst().splitter.queueRoot(front, back);
            if (!descend(mayGoOn)) {
                return GIVEN_UP;
            }
            ascend();
            return Memory.pair(
                    Requests.follow(base, Memory.first(answers)), Requests.follow(base, Memory.second(answers)));
        } finally {
            owner.sweepRoots = null;
            owner.scratch.release(mark);
            mergeTable.release();
        }
    }

    private void start(Rule newRule) {
        rule = newRule;
        words = rule.words;
        wordsPerResult = words / rule.results;
        base = owner.scratch.allocateZeroed(Long.BYTES);
        levelCount = owner.engine().order().count();
        lanesInUse = 0;
        schedule.clear();
        prepareLanes(1);
    }

    private void prepareLanes(int count) {
        for (; lanesInUse < count; lanesInUse++) {
            if (lanesInUse == lanes.size()) {
                lanes.add(new Lane(owner, mergeTable));
            }
            lanes.get(lanesInUse).queues.reset(base, words, levelCount);
            lanes.get(lanesInUse).splitter.reset(rule, base);
        }
    }

    private boolean descend(LongPredicate mayGoOn) {
        long total = 0;
        for (int level = topLevel(); level != NodeStore.TERMINAL_LEVEL; level = topLevel()) {
            scheduleLevel(level);
            long requests = schedule.wordsIn(schedule.firstChunk(step), schedule.chunkCount()) / words;
            total += requests;
            if (!mayGoOn.test(total)) {
                return false;
            }
            if (requests > 1) {
                if (mergeTable.level != level) {
                    resetTable(level, SLOTS_PER_REQUEST * requests, 0);
                }
                runPhase(Phase.MERGE, schedule.firstMergedChunk(step), words);
            }
            if (requests >= MIN_REQUESTS_TO_MERGE_CHILDREN && level + 1 < levelCount) {
                resetTable(level + 1, SLOTS_PER_PARENT * requests + SLOTS_PER_REQUEST * queuedAt(level + 1), requests);
            }
            runPhase(Phase.SPLIT, schedule.chunkCount(), words);
        }
        owner.engine().counters().sweptRequests.addAndGet(total);
        return true;
    }

    private int topLevel() {
        int level = NodeStore.TERMINAL_LEVEL;
        for (int lane = 0; lane < lanesInUse; lane++) {
            level = Math.min(level, lanes.get(lane).queues.topLevel());
        }
        return level;
    }

    private long queuedAt(int level) {
        long queued = 0;
        for (int lane = 0; lane < lanesInUse; lane++) {
            queued += lanes.get(lane).queues.unmerged.wordsAt(level);
        }
        return queued / words;
    }

    /** Lists the chunks lane by lane, so that each lane mostly gets back what is still in its core's cache. */
    private void scheduleLevel(int level) {
        step = schedule.stepCount();
        schedule.addStep(level);
        for (int lane = 0; lane < lanesInUse; lane++) {
            lanes.get(lane).queues.unmerged.moveTo(schedule, level);
        }
        schedule.beginMergedChunks();
        for (int lane = 0; lane < lanesInUse; lane++) {
            lanes.get(lane).queues.merged.moveTo(schedule, level);
        }
    }

    /** The table has to name entries that so many parents are yet to queue. At worst each child starts a chunk. */
    private void resetTable(int level, long slots, long parents) {
        long inUse = owner.scratch.mark() / Long.BYTES;
        long toCome = Math.min(2 * parents * LevelQueues.MAX_CHUNK_WORDS, 2 * parents * words + openChunksWords());
        mergeTable.reset(level, slots, inUse + toCome);
    }

    /** The most that chunks which are not full can hold. */
    private long openChunksWords() {
        return (levelCount + 1L) * workers.threads() * LevelQueues.MAX_CHUNK_WORDS;
    }

    private void ascend() {
        mergeTable.release();
        owner.sweepRoots = this;
        for (step = schedule.stepCount() - 1; step >= 0; step--) {
            runPhase(Phase.JOIN, schedule.firstChunk(step + 1), wordsPerResult);
            runPhase(Phase.COMPLETE_DUPLICATES, schedule.firstMergedChunk(step), wordsPerResult);
        }
    }

    /** Works on the chunks of the current step up to an end, on items that lie so many words apart. */
    private void runPhase(Phase next, int endChunk, int newStride) {
        if (endChunk == schedule.firstChunk(step)) {
            return;
        }
        phase = next;
        stride = newStride;
        int laneCount = lanesFor(schedule.wordsIn(schedule.firstChunk(step), endChunk) / stride);
        mergeTable.shared = laneCount > 1;
        ranges.deal(schedule.firstChunk(step), endChunk, laneCount);
        workers.run(owner, laneCount, task);
    }

    private int lanesFor(long requests) {
        if (requests < minRequestsToShare) {
            return 1;
        }
        int count = (int) Math.min(workers.spareLanes(owner), 2 * requests / minRequestsToShare);
        prepareLanes(count);
        return count;
    }

    private void runLane(Context context, int laneNumber) {
        Lane lane = lanes.get(laneNumber);
        int level = schedule.level(step);
        for (int chunk = ranges.next(laneNumber); chunk >= 0; chunk = ranges.next(laneNumber)) {
            int end = schedule.end(chunk);
            for (int first = schedule.start(chunk); first < end; first += BATCH * stride) {
                int count = Math.min(BATCH, (end - first) / stride);
                switch (phase) {
                    case MERGE -> lane.queues.merge(first, count);
                    case SPLIT -> lane.splitter.split(level, first, count);
                    case JOIN -> lane.joiner.join(context, base, stride, level, first, count);
                    case COMPLETE_DUPLICATES -> Joiner.completeDuplicates(base, stride, first, count);
                }
            }
            context.poll();
        }
    }

    /** The results so far. All other edges in the queues lie below the operands. */
    @Override
    public void forEachRoot(IntConsumer visitor) {
        for (int chunk = schedule.firstChunk(step); chunk < schedule.chunkCount(); chunk++) {
            for (int index = schedule.start(chunk), end = schedule.end(chunk); index < end; index += wordsPerResult) {
                long entry = Requests.word(base, index);
                visitor.accept(Memory.second(entry) == Requests.DONE ? Memory.first(entry) : Edges.FALSE);
            }
        }
    }

    /** What the thread that runs a lane needs for itself. */
    private static final class Lane {
        final Joiner joiner = new Joiner();
        final Queues queues;
        final RequestSplitter splitter;

        Lane(Context owner, MergeTable table) {
            queues = new Queues(owner.scratch, table);
            splitter = new RequestSplitter(owner.engine().nodes(), queues);
        }
    }
}
