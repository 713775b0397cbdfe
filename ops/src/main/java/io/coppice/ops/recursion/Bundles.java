package io.coppice.ops.recursion;

import static io.coppice.ops.recursion.OpenRequests.DESTINATION;
import static io.coppice.ops.recursion.OpenRequests.F;
import static io.coppice.ops.recursion.OpenRequests.FORWARD;
import static io.coppice.ops.recursion.OpenRequests.G;
import static io.coppice.ops.recursion.OpenRequests.H;
import static io.coppice.ops.recursion.OpenRequests.HASH;
import static io.coppice.ops.recursion.OpenRequests.HIGH;
import static io.coppice.ops.recursion.OpenRequests.JOIN;
import static io.coppice.ops.recursion.OpenRequests.LOW;
import static io.coppice.ops.recursion.OpenRequests.NEXT_WAITER;
import static io.coppice.ops.recursion.OpenRequests.RECORD;
import static io.coppice.ops.recursion.OpenRequests.RECURSION;
import static io.coppice.ops.recursion.OpenRequests.ROOT;

import io.coppice.engine.Context;
import io.coppice.engine.Thresholds;
import io.coppice.engine.cache.WideCache;
import io.coppice.engine.roots.RootSource;
import io.coppice.engine.roots.RootStack;
import io.coppice.engine.store.Edges;
import io.coppice.engine.store.NodeStore;
import io.coppice.engine.tables.NodeBatch;
import io.coppice.engine.threads.WarmUp;
import io.coppice.engine.threads.WorkProfile;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@link Recursion}s on one context, a bundle of requests at a time (partial breadth-first expansion; Yang and
 * O'Hallaron, PPoPP 1997). A bundle is taken from the top of the stack of queued requests, so the order stays close to
 * depth-first, and few requests are open. But those of a bundle do not depend on each other. So loops that do nothing else
 * can fetch their cache entries and nodes, and the misses overlap where a recursion would wait for each in turn.
 */
public final class Bundles implements RootSource {
    private static final int SIZE = Thresholds.MAX_BUNDLE_SIZE;

    /** A request finds its twin under way only if few others were split since, which keeps the waiters few. */
    private static final int UNDER_WAY_SLOTS = 1 << 12;

    /** With more open requests than this, they are taken singly and none waits, so only the depth adds to them. */
    private static final int MAX_OPEN = 1 << 16;

    /** A miss takes about as long as so many steps of a sweep, and its code is smaller. */
    private static final long STEPS_PER_MISS = 10;

    private static final WarmUp WARM_UP = new WarmUp();

    private final Context context;
    private final NodeStore nodes;
    private final WideCache cache;
    private final NodeBatch nodeBatch = new NodeBatch();
    private final RecursionTable ownRecursions = new RecursionTable();

    /** By hash, a request that has been split and has no result yet, or 0. */
    private final int[] underWay = new int[UNDER_WAY_SLOTS];

    // By request of the bundle.
    private final int[] bundle = new int[SIZE];
    private final int[] hashes = new int[SIZE];
    private final int[] operands = new int[2 * SIZE];
    private final int[] levels = new int[SIZE];
    private final int[] results = new int[SIZE];

    OpenRequests requests;

    /** The owner's, while this context helps with another's run. */
    RecursionTable recursions = ownRecursions;

    /** The results that other lanes have sent. */
    @Nullable
    RootSource received;

    /** Keeps the JIT from dropping loads whose only purpose is to fetch. */
    @SuppressWarnings("UnusedVariable")
    private int fetched;

    private Bundles(Context context) {
        this.context = context;
        this.nodes = context.engine().nodes();
        this.cache = context.engine().wideCache();
        this.requests = new OpenRequests(context);
    }

    public static Bundles of(Context context) {
        if (context.bundleRoots instanceof Bundles bundles) {
            return bundles;
        }
        Bundles bundles = new Bundles(context);
        context.bundleRoots = bundles;
        return bundles;
    }

    /** Returns the result, or {@link Edges#NONE} on passing {@code maxMisses}. Polls, keeping the operands alive. */
    public int run(Recursion recursion, int f, int g, int h, long maxMisses) {
        RootStack stack = context.stack;
        int bottom = stack.top;
        stack.push(f);
        stack.push(g);
        stack.push(h);
        try {
            start(ownRecursions);
            ownRecursions.enlist(recursion);
            recursion.ask(requests, f, g, h, OpenRequests.low(ROOT));
            work(maxMisses == Long.MAX_VALUE ? maxMisses : context.wideUse.misses + maxMisses);
            stack.top = bottom;
            return requests.result();
        } finally {
            clear();
        }
    }

    /** Caches a result that was found in another way. Never polls. */
    public void remember(Recursion recursion, int f, int g, int h, int result) {
        try {
            start(ownRecursions);
            ownRecursions.enlist(recursion);
            recursion.ask(requests, f, g, h, OpenRequests.low(ROOT));
            if (requests.queuedCount == 1) {
                bundle[0] = requests.queued[0];
                results[0] = result ^ Edges.complement(requests.records[bundle[0] + DESTINATION]);
                hashAll(1);
                finish(1);
            }
        } finally {
            clear();
        }
    }

    /** Works alone, and looks for spare threads each time that the run has gone on for a while. */
    private void work(long lastMiss) {
        int missesAlone = context.engine().thresholds().missesBeforeSpreading();
        while (workUntil(Math.min(lastMiss, context.wideUse.misses + missesAlone))
                && context.wideUse.misses <= lastMiss) {
            int lanes = context.engine().workers().spareLanes(context);
            if (WARM_UP.isOver(
                            STEPS_PER_MISS * missesAlone,
                            context.engine().thresholds().stepsBeforeSharing())
                    && lanes > 1) {
                context.engine().workers().run(context, lanes, new WorkStealing(recursions, lastMiss));
            }
        }
    }

    /** Returns whether the result is still to be found. */
    private boolean workUntil(long lastMiss) {
        while (requests.result() == Edges.NONE) {
            if (context.wideUse.misses > lastMiss) {
                return true;
            }
            takeBundle();
        }
        return false;
    }

    void start(RecursionTable table) {
        clear(); // the run before may have had no stack left to do so
        if (recursions != table) {
            recursions = table;
        }
        requests.start();
        requests.bundleSize = context.engine().thresholds().bundleSize();
    }

    void clear() {
        for (int request = RECORD; request < requests.end; request += RECORD) {
            underWay[slotOf(request)] = 0;
        }
        requests.clear();
        ownRecursions.clear();
        if (requests.isOversized()) {
            requests = new OpenRequests(context);
        }
    }

    private int slotOf(int request) {
        return requests.records[request + HASH] & (UNDER_WAY_SLOTS - 1);
    }

    boolean hasWork() {
        return requests.queuedCount + requests.readyCount > 0;
    }

    /** Joins before it splits, since results close requests and fill the cache. Polls. */
    void takeBundle() {
        boolean crowded = requests.count() > MAX_OPEN;
        int size = crowded ? 1 : requests.bundleSize;
        requests.makeRoom(size);
        int lanesFed = (requests.queuedCount + requests.readyCount) / requests.bundleSize;
        int count;
        if (requests.readyCount >= size || requests.queuedCount == 0) {
            count = Math.min(size, requests.readyCount);
            requests.readyCount -= count;
            System.arraycopy(requests.ready, requests.readyCount, bundle, 0, count);
            join(count);
        } else {
            count = Math.min(size, requests.queuedCount);
            requests.queuedCount -= count;
            System.arraycopy(requests.queued, requests.queuedCount, bundle, 0, count);
            hashAll(count);
            fetch(count);
            split(lookUp(count, !crowded));
        }
        WorkProfile.Count.BUNDLE_STEPS.add(count, lanesFed);
        context.steps(count);
    }

    private void hashAll(int count) {
        int[] records = requests.records;
        for (int i = 0; i < count; i++) {
            int request = bundle[i];
            int f = records[request + F];
            int g = records[request + G];
            hashes[i] = WideCache.hash(recursions.key(records[request + RECURSION]), f, g, records[request + H]);
            records[request + HASH] = hashes[i];
            operands[2 * i] = f;
            operands[2 * i + 1] = g;
        }
    }

    /** Brings the cache entries and the operands into the processor's cache. No load waits for another. */
    private void fetch(int count) {
        int sum = 0;
        for (int i = 0; i < count; i++) {
            sum += cache.fetch(hashes[i]);
        }
        for (int i = 0; i < 2 * count; i++) {
            sum += nodes.fetch(operands[i]);
        }
        fetched = sum;
    }

    /** Answers the requests that are cached, and has twins wait. Leaves the others in the bundle, and counts them. */
    private int lookUp(int count, boolean mayWait) {
        int[] records = requests.records;
        int missed = 0;
        for (int i = 0; i < count; i++) {
            int request = bundle[i];
            long key = recursions.key(records[request + RECURSION]);
            int result = cache.get(hashes[i], key, operands[2 * i], operands[2 * i + 1], records[request + H]);
            int slot = hashes[i] & (UNDER_WAY_SLOTS - 1);
            int twin = underWay[slot];
            if (result != Edges.NONE) {
                requests.answer(records[request + DESTINATION], result);
                requests.release(request);
            } else if (records[twin + HASH] == hashes[i] && mayWait && areTwins(records, request, twin)) {
                records[request + NEXT_WAITER] = records[twin + NEXT_WAITER];
                records[twin + NEXT_WAITER] = request;
            } else {
                underWay[slot] = request;
                bundle[missed++] = request;
            }
        }
        context.wideUse.hits += count - missed;
        context.wideUse.misses += missed;
        WorkProfile.Count.REQUESTS.add(missed);
        WorkProfile.Count.SCATTERED_WRITES.add(missed); // each will enter the cache
        return missed;
    }

    private static boolean areTwins(int[] records, int one, int other) {
        return ((records[one + F] ^ records[other + F])
                        | (records[one + G] ^ records[other + G])
                        | (records[one + H] ^ records[other + H])
                        | (records[one + RECURSION] ^ records[other + RECURSION]))
                == 0;
    }

    private void split(int count) {
        int[] records = requests.records;
        for (int i = 0; i < count; i++) {
            int request = bundle[i];
            recursions
                    .get(records[request + RECURSION])
                    .split(requests, request, records[request + F], records[request + G], records[request + H]);
        }
    }

    private void join(int count) {
        int joined = resumeOrGather(count);
        if (joined > 0) {
            if (context.reserve.size() < joined) {
                context.reserveNodes(joined);
            }
            nodeBatch.make(context, levels, operands, joined, results);
            finish(joined);
        }
    }

    /**
     * Resumes the requests that are in a stage. Leaves the others in the bundle with their edges and levels, and counts
     * them. One that forwards a result gets it as both edges, and so as its node.
     */
    private int resumeOrGather(int count) {
        int[] records = requests.records;
        int joined = 0;
        for (int i = 0; i < count; i++) {
            int request = bundle[i];
            int join = records[request + JOIN];
            int low = records[request + LOW];
            int high = records[request + HIGH];
            if (join >= 0 || join == FORWARD) {
                bundle[joined] = request;
                levels[joined] = join;
                operands[2 * joined] = low;
                operands[2 * joined + 1] = join == FORWARD ? low : high;
                joined++;
            } else {
                recursions.get(records[request + RECURSION]).resume(requests, request, ~join, low, high);
            }
        }
        return joined;
    }

    private void finish(int count) {
        int[] records = requests.records;
        for (int i = 0; i < count; i++) {
            int request = bundle[i];
            long key = recursions.key(records[request + RECURSION]);
            int hash = records[request + HASH];
            cache.put(hash, key, records[request + F], records[request + G], records[request + H], results[i]);
            int slot = hash & (UNDER_WAY_SLOTS - 1);
            underWay[slot] = underWay[slot] == request ? 0 : underWay[slot];
            deliver(request, results[i]);
        }
    }

    /** Gives a result to a request and to all that wait for it, and closes them. */
    private void deliver(int first, int result) {
        int request = first;
        do {
            requests.answer(requests.records[request + DESTINATION], result);
            requests.release(request);
            request = requests.records[request + NEXT_WAITER];
        } while (request != 0);
    }

    @Override
    public void forEachRoot(IntConsumer visitor) {
        requests.forEachRoot(visitor);
        if (received != null) {
            received.forEachRoot(visitor);
        }
    }
}
