package io.coppice.ops.recursion;

import io.coppice.engine.Context;
import io.coppice.engine.store.Edges;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The requests of one thread that have no result yet. They take the place of the frames of a recursion, but many can be
 * under way side by side. A request is named by the position of its record:
 *
 * <pre>
 * | low | high | f | g | h | recursion | destination | join | next waiter | hash |
 * </pre>
 *
 * Low and high are the edges that it awaits, or {@link #AWAITED}. A <em>destination</em> is the position of such a field,
 * shifted left, over a bit that complements the result. So {@link Edges#not} of a destination asks for the complement.
 * The join is a level at which to make a node, {@link #FORWARD}, or the complement of a stage in which to resume.
 *
 * <p>A request is queued until it is looked up. If the same one is under way it then waits for that. Otherwise it is split,
 * and is ready once it has both edges. Record 0 receives the result of the run, and 0 also stands for no request.
 */
public final class OpenRequests {
    /** A split or a resumption may open so many requests. */
    static final int MAX_OPENED_PER_STEP = 6;

    static final int LOW = 0;
    static final int HIGH = 1;
    static final int F = 2;
    static final int G = 3;
    static final int H = 4;
    static final int RECURSION = 5;
    static final int DESTINATION = 6;
    static final int JOIN = 7;
    static final int NEXT_WAITER = 8;
    static final int HASH = 9;
    static final int RECORD = 10;

    static final int ROOT = 0;
    static final int AWAITED = Edges.NONE;

    /** The join of a request whose result is its low edge. */
    static final int FORWARD = Integer.MIN_VALUE;

    /** The h of a request that is only a part of another, and is not cached. */
    static final int NO_KEY = Edges.NONE;

    /** The recursion of a record that is free. */
    private static final int FREE = -1;

    private static final int INITIAL_RECORDS = 1 << 5;
    private static final int MAX_IDLE_RECORDS = 1 << 13;

    /** Both branches are asked at once after so many in a row that did not decide alone. */
    private static final int UNDECIDED_BEFORE_SPECULATION = 64;

    /** The context of the thread that works on these requests. */
    public final Context context;

    // All four are replaced when they grow.
    int[] records = new int[INITIAL_RECORDS * RECORD];
    int[] queued = new int[INITIAL_RECORDS];
    int[] ready = new int[INITIAL_RECORDS];
    private int[] free = new int[INITIAL_RECORDS];

    int queuedCount;
    int readyCount;
    private int freeCount;

    /** The end of the records that this run has used, or 0 between runs. */
    int end;

    /** How many requests a bundle takes. */
    int bundleSize;

    private int undecided;

    OpenRequests(Context context) {
        this.context = context;
    }

    /** The destination for the low edge of a request. */
    public static int low(int request) {
        return (request + LOW) << 1;
    }

    /** The destination for the high edge of a request. */
    public static int high(int request) {
        return (request + HIGH) << 1;
    }

    public int f(int request) {
        return records[request + F];
    }

    public int g(int request) {
        return records[request + G];
    }

    public int h(int request) {
        return records[request + H];
    }

    /** Queues a request in normal form, which is not a terminal case. */
    public void queue(Recursion recursion, int f, int g, int h, int to) {
        queued[queuedCount++] = open(recursion.number, f, g, h, to);
    }

    /** Opens a request that is neither split nor cached, and awaits both its edges in a stage. */
    public int openPart(Recursion recursion, int stage, int to) {
        int part = open(recursion.number, Edges.FALSE, Edges.FALSE, NO_KEY, to);
        records[part + JOIN] = ~stage;
        return part;
    }

    int open(int recursion, int f, int g, int h, int to) {
        int request;
        if (freeCount > 0) {
            request = free[--freeCount];
        } else {
            request = end;
            end += RECORD;
        }
        int[] fields = records;
        fields[request + LOW] = AWAITED;
        fields[request + HIGH] = AWAITED;
        fields[request + F] = f;
        fields[request + G] = g;
        fields[request + H] = h;
        fields[request + RECURSION] = recursion;
        fields[request + DESTINATION] = to;
        fields[request + NEXT_WAITER] = 0;
        return request;
    }

    /** Delivers a result. Has no branch, since whether it makes its request ready is as good as random. */
    public void answer(int to, int result) {
        int field = to >>> 1;
        records[field] = result ^ Edges.complement(to);
        ready[readyCount] = field & ~HIGH;
        readyCount += ~records[field ^ HIGH] >>> (Integer.SIZE - 1);
    }

    /** Ends the whole run with a constant result, whatever else is under way. */
    public void conclude(int result) {
        records[ROOT + LOW] = result;
    }

    /** Has a request that is being split become a node over its two edges, which lie below the level. */
    public void joinAt(int request, int level) {
        records[request + JOIN] = level;
    }

    /** Has a request that is being resumed become a node over the two edges that it has. */
    public void joinNowAt(int request, int level) {
        joinAt(request, level);
        ready[readyCount++] = request;
    }

    /** Has a request that is being split resume in a stage, a number of up to 30 bits, once it has its two edges. */
    public void awaitBoth(int request, int stage) {
        records[request + JOIN] = ~stage;
    }

    /** Has a request resume in a stage with one more result, and an edge that it keeps. Returns where that result goes. */
    public int awaitOne(int request, int stage, int kept) {
        return awaitLow(request, ~stage, kept);
    }

    private int awaitLow(int request, int join, int kept) {
        records[request + JOIN] = join;
        records[request + LOW] = AWAITED;
        records[request + HIGH] = kept;
        return low(request);
    }

    /** Makes one more result that of a request, and returns where it goes. The request must not be named again. */
    public int forward(int request) {
        if (records[request + H] == NO_KEY) {
            release(request);
            return records[request + DESTINATION];
        }
        return awaitLow(request, FORWARD, Edges.FALSE);
    }

    /** Gives a request its result. */
    public void complete(int request, int result) {
        answer(forward(request), result);
    }

    /** Notes whether a first branch made the second needless. */
    public void noteBranch(boolean decided) {
        undecided = decided ? 0 : Math.min(undecided + 1, UNDECIDED_BEFORE_SPECULATION);
    }

    /** Whether to ask at once for a branch that may prove needless: bundles lack work, and lately none has. */
    public boolean shouldSpeculate() {
        return undecided == UNDECIDED_BEFORE_SPECULATION && queuedCount < 2 * bundleSize;
    }

    void release(int request) {
        records[request + RECURSION] = FREE;
        free[freeCount++] = request;
    }

    boolean isFree(int request) {
        return records[request + RECURSION] == FREE;
    }

    int count() {
        return end / RECORD - freeCount;
    }

    /** The result of the run, or {@link Edges#NONE}. */
    int result() {
        return records[ROOT + LOW];
    }

    void start() {
        undecided = 0;
        open(0, Edges.FALSE, Edges.FALSE, NO_KEY, 0);
    }

    /** Grows here, so that the steps need no check of their own. */
    void makeRoom(int steps) {
        int wanted = count() + steps * MAX_OPENED_PER_STEP + 1;
        if (wanted > free.length) {
            resize(Math.max(wanted, 2 * free.length));
        }
    }

    /** The length of the last array tells the capacity, so a full heap leaves all long enough. */
    private void resize(int capacity) {
        records = Arrays.copyOf(records, Math.multiplyExact(capacity, RECORD));
        queued = Arrays.copyOf(queued, capacity);
        ready = Arrays.copyOf(ready, capacity);
        free = Arrays.copyOf(free, capacity);
    }

    void clear() {
        end = 0;
        queuedCount = 0;
        readyCount = 0;
        freeCount = 0;
    }

    boolean isOversized() {
        return free.length > MAX_IDLE_RECORDS;
    }

    void forEachRoot(IntConsumer visitor) {
        for (int request = 0; request < end; request += RECORD) {
            for (int field = LOW; field <= H && !isFree(request); field++) {
                visitor.accept(records[request + field]);
            }
        }
    }
}
