package io.coppice.mldd.internal.operations;

import io.coppice.engine.cache.BinaryCache;
import io.coppice.engine.cache.CacheUse;
import io.coppice.engine.memory.Memory;
import io.coppice.engine.roots.RootStack;
import io.coppice.engine.store.Edges;
import io.coppice.engine.store.VariableOrder;

/**
 * The scheme of the cached operations: simplify, look up, split into two requests, join their results. It differs from
 * the scheme for BDDs in that a split makes nodes, and so may poll. It runs on the root stack, in frames of
 *
 * <pre>
 * | f | g | h | second f | second g | second h | ~(note &lt;&lt; 1 | complement) | first result, or NONE |
 * </pre>
 */
abstract class Descent {
    // Notes from a split to its join. A smaller note is the level of a Shannon expansion.
    /** The two results have disjoint supports, and the whole is their conjunction. */
    static final int PRODUCT = VariableOrder.MAX_VARIABLES;

    /** The two results have disjoint supports, and the whole is their disjunction. */
    static final int SUM = PRODUCT + 1;

    // Operators in the binary cache.
    static final int OR = 3;
    static final int XOR = 4;
    static final int COFACTOR = 5;
    static final int EXISTS = 6;

    private static final int SECOND = 3;
    private static final int NOTE = 6;
    private static final int FIRST_RESULT = 7;
    private static final int FRAME = 8;

    final Operations operations;
    final Vertices vertices;
    final CommonTerms terms;
    final Shannon shannon;

    // The request in hand. Operands that an operation lacks are FALSE.
    int f;
    int g;
    int h;

    /** Set to 1 by {@link #simplify} if the result of the simplified request has to be complemented. */
    int complement;

    private final int operator;
    private final RootStack stack;
    private final BinaryCache cache;

    /** The frame that is being split. */
    private int frame;

    Descent(Operations operations, int operator) {
        this.operations = operations;
        this.vertices = operations.vertices;
        this.terms = operations.terms;
        this.shannon = operations.shannon;
        this.operator = operator;
        this.stack = vertices.context.stack;
        this.cache = vertices.context.engine().binaryCache();
    }

    /** Returns the result of a terminal case, or puts the request in normal form and returns {@link Edges#NONE}. */
    abstract int simplify();

    /** Turns the request into its first half, calls {@link #second} for the other, and returns a note. May poll. */
    abstract int split();

    /** Combines the results of the halves. The request in hand is the whole one again. */
    int join(int note, int first, int second) {
        return switch (note) {
            case PRODUCT -> vertices.conjoinDisjoint(first, second);
            case SUM -> vertices.disjoinDisjoint(first, second);
            default -> shannon.mlddFind(note, first, second);
        };
    }

    /** Whether the result of the first half is that of the whole request. */
    boolean firstDecides(int note, int first) {
        return (note == SUM && first == Edges.TRUE) || (note == PRODUCT && first == Edges.FALSE);
    }

    int lookUp() {
        return cache.get(operator, f, g);
    }

    void remember(int result) {
        cache.put(operator, f, g, result);
    }

    CacheUse cacheUse() {
        return vertices.context.binaryUse;
    }

    /** Sets the second half of the request that is being split, and keeps it alive. */
    final void second(int secondF, int secondG, int secondH) {
        stack.values[frame + SECOND] = secondF;
        stack.values[frame + SECOND + 1] = secondG;
        stack.values[frame + SECOND + 2] = secondH;
    }

    /** Splits the request at the top variable of its operands. */
    final int splitAtTopVariable() {
        int level = Math.min(vertices.level(f), Math.min(vertices.level(g), vertices.level(h)));
        f = stack.push(takeCofactors(f, level, 0));
        g = stack.push(takeCofactors(g, level, 1));
        h = takeCofactors(h, level, 2);
        stack.top -= 2;
        return level;
    }

    private int takeCofactors(int operand, int level, int place) {
        long cofactors = shannon.evaltop(operand, level);
        stack.values[frame + SECOND + place] = Memory.second(cofactors);
        return Memory.first(cofactors);
    }

    /** Polls, keeping the operands alive. */
    final int run(int first, int second, int third) {
        int entryTop = stack.top;
        f = stack.push(first);
        g = stack.push(second);
        h = stack.push(third);
        int bottom = stack.top;
        while (true) {
            int result = known();
            if (result == Edges.NONE) {
                pushFrame();
                continue;
            }
            result = unwind(bottom, result);
            if (stack.top == bottom) {
                stack.top = entryTop;
                return result;
            }
            stack.values[stack.top - FRAME + FIRST_RESULT] = result;
            takeRequest(stack.top - FRAME + SECOND);
        }
    }

    private int known() {
        complement = 0;
        int result = simplify();
        if (result != Edges.NONE) {
            return result;
        }
        result = lookUp();
        if (result == Edges.NONE) {
            return result;
        }
        cacheUse().hits++;
        return result ^ complement;
    }

    private void pushFrame() {
        frame = stack.top;
        int[] values = stack.makeRoom(frame + FRAME);
        values[frame] = f;
        values[frame + 1] = g;
        values[frame + 2] = h;
        second(Edges.FALSE, Edges.FALSE, Edges.FALSE);
        values[frame + NOTE] = Edges.NONE;
        values[frame + FIRST_RESULT] = Edges.NONE;
        stack.top = frame + FRAME;
        cacheUse().misses++;
        vertices.context.step(); // before the split, since nothing roots the first half
        int note = split();
        stack.values[frame + NOTE] = ~(note << 1 | complement);
    }

    /** Completes the frames that a result ends. Returns that of the last, which belongs to a first half or the root. */
    private int unwind(int bottom, int resultOfHalf) {
        int result = resultOfHalf;
        while (stack.top > bottom) {
            int top = stack.top - FRAME;
            int noteAndComplement = ~stack.values[top + NOTE];
            int first = stack.values[top + FIRST_RESULT];
            if (first == Edges.NONE && !firstDecides(noteAndComplement >>> 1, result)) {
                break;
            }
            takeRequest(top);
            if (first != Edges.NONE) {
                result = join(noteAndComplement >>> 1, first, result);
            }
            remember(result);
            stack.top = top;
            result ^= noteAndComplement & 1;
        }
        return result;
    }

    private void takeRequest(int at) {
        f = stack.values[at];
        g = stack.values[at + 1];
        h = stack.values[at + 2];
    }
}
