package io.coppice.ops;

import io.coppice.engine.Context;
import io.coppice.engine.Engine;
import io.coppice.engine.cache.CacheUse;
import io.coppice.engine.cache.WideCache;
import io.coppice.engine.memory.Memory;
import io.coppice.engine.roots.RootStack;
import io.coppice.engine.store.Edges;
import io.coppice.engine.store.NodeStore;

/**
 * The scheme of every cached depth-first algorithm on up to three edges: simplify, look up, split in two, join. It runs
 * on the root stack, so its depth is not bounded by the thread's. A subclass gives the cases. A frame is:
 *
 * <pre>
 * | f | g | h | high f | high g | high h | ~(note &lt;&lt; 1 | complement) | low result, or NONE |
 * </pre>
 *
 * A request whose h is negative is a <em>half step</em>: h is then data of the subclass, and the cache is left out.
 */
public abstract class Recursion {
    private static final int F = 0;
    private static final int G = 1;
    private static final int H = 2;
    private static final int HIGH_F = 3;
    private static final int HIGH_G = 4;
    private static final int HIGH_H = 5;
    private static final int NOTE = 6;
    private static final int LOW = 7;
    private static final int FRAME = 8;

    protected final Context context;
    protected final NodeStore nodes;

    /** The name of the operation in the cache. */
    protected long operation;

    // The request in hand. Operands that an operation lacks are FALSE.
    protected int f;
    protected int g;
    protected int h;

    /** Set to 1 by {@link #simplify} if the result of the simplified request has to be complemented. */
    protected int complement;

    // The high branch, set by split.
    protected int highF;
    protected int highG;
    protected int highH;

    private final RootStack stack;
    private final WideCache cache;
    private final CacheUse use;

    protected Recursion(Context context, long operation) {
        this.context = context;
        this.operation = operation;
        this.nodes = context.engine().nodes();
        this.stack = context.stack;
        this.cache = context.engine().wideCache();
        this.use = context.wideUse;
    }

    /** A name in the cache for an operation of a sibling module, which no other operation on the engine has. */
    public static long newOperation(Engine engine) {
        return Operation.foreignKey(engine.newOperationId());
    }

    /** Returns the result of a terminal case, or puts the request in normal form and returns {@link Edges#NONE}. */
    protected abstract int simplify();

    /** Turns the request into its low branch and sets the high one. Returns a note of up to 30 bits for the join. */
    protected abstract int split();

    /** Whether the result of the low branch is the result of the whole request. */
    protected boolean lowDecides(int note, int low) {
        return false;
    }

    /** Combines the results of the branches. By default the note is the level at which they were split. */
    protected int join(int note, int low, int high) {
        return context.node(note, low, high);
    }

    protected final Apply apply() {
        return Algorithms.of(context).apply;
    }

    protected final int topLevelOfFAndG() {
        return Math.min(nodes.level(f), nodes.level(g));
    }

    protected final void splitF(int level) {
        long cofactors = nodes.cofactors(f, level);
        f = Memory.first(cofactors);
        highF = Memory.second(cofactors);
    }

    protected final void splitG(int level) {
        long cofactors = nodes.cofactors(g, level);
        g = Memory.first(cofactors);
        highG = Memory.second(cofactors);
    }

    /** Polls, keeping the operands alive. */
    public final int run(int first, int second, int third) {
        return run(first, second, third, Long.MAX_VALUE);
    }

    /** As {@link #run(int, int, int)}, but returns {@link Edges#NONE} on passing {@code maxMisses}. */
    public final int run(int first, int second, int third, long maxMisses) {
        int entryTop = stack.top;
        f = stack.push(first);
        g = stack.push(second);
        h = stack.push(third);
        int bottom = stack.top;
        long missesLeft = maxMisses;
        while (true) {
            int result = known();
            if (result == Edges.NONE) {
                if (--missesLeft >= 0) {
                    pushFrame();
                    continue;
                }
            } else {
                result = unwind(bottom, result);
                if (stack.top > bottom) {
                    turnToHighBranch(result);
                    continue;
                }
            }
            stack.top = entryTop;
            return result;
        }
    }

    /** Simplifies the request, and returns its result if it is terminal or cached. */
    protected final int known() {
        complement = 0;
        int result = simplify();
        if (result != Edges.NONE || h < 0) {
            return result;
        }
        result = cache.get(operation, f, g, h);
        if (result == Edges.NONE) {
            return result;
        }
        use.hits++;
        return result ^ complement;
    }

    /** Caches the result of a request in normal form. */
    protected final void remember(int first, int second, int third, int result) {
        if (third >= 0) {
            cache.put(operation, first, second, third, result);
        }
    }

    /** Caches the result of a request that was solved in another way. May poll, and the caller keeps all alive. */
    final void rememberRequest(int first, int second, int third, int result) {
        f = first;
        g = second;
        h = third;
        if (known() == Edges.NONE) {
            remember(f, g, h, result ^ complement);
        }
    }

    private void pushFrame() {
        int frame = stack.top;
        int[] values = stack.makeRoom(frame + FRAME);
        values[frame + F] = f;
        values[frame + G] = g;
        values[frame + H] = h;
        use.misses += ~h >>> (Integer.SIZE - 1);
        values[frame + NOTE] = ~(split() << 1 | complement);
        values[frame + HIGH_F] = highF;
        values[frame + HIGH_G] = highG;
        values[frame + HIGH_H] = highH;
        values[frame + LOW] = Edges.NONE;
        stack.top = frame + FRAME;
        context.step();
    }

    /** Completes the frames that a result ends. Returns that of the last, which belongs to a low branch or the root. */
    private int unwind(int bottom, int branchResult) {
        int result = branchResult;
        while (stack.top > bottom) {
            int frame = stack.top - FRAME;
            int noteAndComplement = ~stack.values[frame + NOTE];
            int low = stack.values[frame + LOW];
            if (low != Edges.NONE) {
                result = join(noteAndComplement >>> 1, low, stack.push(result));
            } else if (!lowDecides(noteAndComplement >>> 1, result)) {
                break;
            }
            remember(stack.values[frame + F], stack.values[frame + G], stack.values[frame + H], result);
            stack.top = frame;
            result ^= noteAndComplement & 1;
        }
        return result;
    }

    private void turnToHighBranch(int low) {
        int frame = stack.top - FRAME;
        stack.values[frame + LOW] = low;
        f = stack.values[frame + HIGH_F];
        g = stack.values[frame + HIGH_G];
        h = stack.values[frame + HIGH_H];
    }
}
