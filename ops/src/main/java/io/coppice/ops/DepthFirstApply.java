package io.coppice.ops;

import io.coppice.engine.Context;
import io.coppice.engine.cache.BinaryCache;
import io.coppice.engine.cache.CacheUse;
import io.coppice.engine.memory.Memory;
import io.coppice.engine.roots.RootStack;
import io.coppice.engine.store.Edges;
import io.coppice.engine.store.NodeStore;
import io.coppice.engine.threads.WorkProfile;

/**
 * AND and XOR, depth-first and with the cache. These are most of all small operations, so they have a loop of their own
 * without the records and virtual calls of bundles. A frame on the root stack is:
 *
 * <pre>
 * | f | g | high f | high g | ~(level &lt;&lt; 1 | complement) | low result, or NONE |
 * </pre>
 */
final class DepthFirstApply {
    static final int AND = 1;
    static final int XOR = 2;

    private static final int F = 0;
    private static final int G = 1;
    private static final int HIGH_F = 2;
    private static final int HIGH_G = 3;
    private static final int LEVEL = 4;
    private static final int LOW = 5;
    private static final int FRAME = 6;

    private final Context context;
    private final RootStack stack;
    private final NodeStore nodes;
    private final BinaryCache cache;
    private final CacheUse use;

    DepthFirstApply(Context context) {
        this.context = context;
        this.stack = context.stack;
        this.nodes = context.engine().nodes();
        this.cache = context.engine().binaryCache();
        this.use = context.binaryUse;
    }

    /** Returns the result, or {@link Edges#NONE} on passing {@code maxMisses}. Polls, keeping the operands alive. */
    int run(int operator, int first, int second, long maxMisses) {
        int bottom = stack.top;
        long missesLeft = maxMisses;
        int nextF = first;
        int nextG = second;
        while (true) {
            int complement = complementOf(operator, nextF, nextG);
            int f = operand(operator, Math.min(nextF, nextG));
            int g = operand(operator, Math.max(nextF, nextG));
            int result = known(operator, f, g);
            if (result == Edges.NONE) {
                if (--missesLeft < 0) {
                    stack.top = bottom;
                    return Edges.NONE;
                }
                long lowOperands = split(f, g, complement);
                nextF = Memory.first(lowOperands);
                nextG = Memory.second(lowOperands);
                continue;
            }
            result ^= complement;
            while (stack.top > bottom && stack.values[stack.top - FRAME + LOW] != Edges.NONE) {
                result = join(operator, result);
            }
            if (stack.top == bottom) {
                return result;
            }
            int frame = stack.top - FRAME;
            stack.values[frame + LOW] = result;
            nextF = stack.values[frame + HIGH_F];
            nextG = stack.values[frame + HIGH_G];
        }
    }

    /** Caches a result that was found in another way. */
    void remember(int operator, int first, int second, int result) {
        int f = operand(operator, Math.min(first, second));
        int g = operand(operator, Math.max(first, second));
        cache.put(operator, f, g, result ^ complementOf(operator, first, second));
    }

    /** XOR moves the complements of its operands to its result. */
    private static int complementOf(int operator, int f, int g) {
        return (f ^ g) & (operator - AND);
    }

    private static int operand(int operator, int edge) {
        return edge & ~(operator - AND);
    }

    /** The result of a terminal case or from the cache, for operands in normal form with {@code f <= g}. */
    private int known(int operator, int f, int g) {
        if (Edges.isConstant(f) || Edges.node(f) == Edges.node(g)) {
            if (operator == XOR) {
                return f ^ g;
            }
            return f == Edges.TRUE || f == g ? g : Edges.FALSE;
        }
        int result = cache.get(operator, f, g);
        use.hits += ~result >>> (Integer.SIZE - 1);
        return result;
    }

    /** Pushes a frame, and returns the operands of its low branch. */
    private long split(int f, int g, int complement) {
        int levelF = nodes.level(f);
        int levelG = nodes.level(g);
        long cofactorsF = levelF <= levelG ? nodes.children(f) : Memory.pair(f, f);
        long cofactorsG = levelG <= levelF ? nodes.children(g) : Memory.pair(g, g);
        int frame = stack.top;
        int[] values = stack.makeRoom(frame + FRAME);
        values[frame + F] = f;
        values[frame + G] = g;
        values[frame + HIGH_F] = Memory.second(cofactorsF);
        values[frame + HIGH_G] = Memory.second(cofactorsG);
        values[frame + LEVEL] = ~(Math.min(levelF, levelG) << 1 | complement);
        values[frame + LOW] = Edges.NONE;
        stack.top = frame + FRAME;
        use.misses++;
        WorkProfile.Count.REQUESTS.add(1);
        WorkProfile.Count.RECURSION_STEPS.add(2); // its split and its join
        context.step();
        return Memory.pair(Memory.first(cofactorsF), Memory.first(cofactorsG));
    }

    /** Completes and pops the top frame. */
    private int join(int operator, int high) {
        int frame = stack.top - FRAME;
        int[] values = stack.values;
        int levelAndComplement = ~values[frame + LEVEL];
        int result = context.node(levelAndComplement >>> 1, values[frame + LOW], high);
        cache.put(operator, values[frame + F], values[frame + G], result);
        stack.top = frame;
        return result ^ (levelAndComplement & 1);
    }
}
