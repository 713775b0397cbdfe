package io.coppice.ops;

import io.coppice.engine.Context;
import io.coppice.engine.memory.Memory;
import io.coppice.engine.memory.OutOfRoomException;
import io.coppice.engine.store.Edges;
import io.coppice.engine.store.Hashing;
import io.coppice.engine.store.NodeStore;
import io.coppice.engine.tables.BudgetedInts;
import io.coppice.ops.count.FlatDiagram;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import org.agrona.collections.IntArrayList;

/**
 * Minato and Morreale's irredundant sum of products for a function between a lower and an upper bound.
 *
 * <p>The covers are nodes of a flat diagram over literals, as in a ZDD: a high edge leads to the rest of the cubes that
 * have the literal, and a low edge to the other cubes. False has no cube, and true has the empty one.
 */
public final class IrredundantCover {
    // The three parts of a cover, in the order in which they are computed.
    private static final int NEGATIVE = 0;
    private static final int POSITIVE = 1;
    private static final int NEITHER = 2;
    private static final int PARTS = 3;

    // The ints of an interval. Its cover is inverted, since it is no edge of the engine.
    private static final int LOWER = 0;
    private static final int UPPER = 1;
    private static final int FUNCTION = 2;
    private static final int COVER = 3;
    private static final int INTERVAL_INTS = 4;

    // The numbers of the first two intervals, and what stands for one that is not solved yet.
    private static final int EMPTY = 0;
    private static final int TAUTOLOGY = 1;
    private static final int PENDING = -1;

    /** What a cube takes on the heap apart from its literals: an array, and a place in a list. */
    private static final int CUBE_BYTES = 24;

    private final Context context;
    private final NodeStore nodes;
    private final Apply apply;
    private final FlatDiagram covers;
    private final BudgetedInts intervals;

    /** Open addressing over the other intervals, at most half full. */
    private final BudgetedInts slots;

    private record Call(int interval, int level, IntArrayList parts) {}

    private IrredundantCover(Context context, FlatDiagram covers, BudgetedInts intervals) {
        this.context = context;
        this.nodes = context.engine().nodes();
        this.apply = Algorithms.of(context).apply;
        this.covers = covers;
        this.intervals = intervals;
        this.slots = covers.newTable(0);
        intervals.growTo(2 * INTERVAL_INTS);
        setSolution(EMPTY, Edges.FALSE, Edges.FALSE);
        setSolution(TAUTOLOGY, Edges.TRUE, Edges.TRUE);
    }

    /** The cubes, as arrays of literals. The lower bound implies the upper, and the caller keeps both alive. Polls. */
    public static List<int[]> between(Context context, int lower, int upper) {
        try (FlatDiagram covers = new FlatDiagram(work -> work.accept(context));
                BudgetedInts intervals = BudgetedInts.ofRoots(context)) {
            IrredundantCover search = new IrredundantCover(context, covers, intervals);
            return search.listCubes(~search.get(search.solve(lower, upper), COVER));
        }
    }

    private int solve(int lower, int upper) {
        Deque<Call> calls = new ArrayDeque<>();
        int result = enter(calls, lower, upper);
        while (!calls.isEmpty()) {
            Call call = calls.getFirst();
            if (result != PENDING) {
                call.parts().addInt(result);
            }
            int top = context.stack.top;
            result = call.parts().size() == PARTS ? join(calls.removeFirst()) : enterNextPart(calls, call);
            context.stack.top = top;
        }
        return result;
    }

    /** Returns an interval that needs no work, or pushes a call. The caller keeps the bounds alive. */
    private int enter(Deque<Call> calls, int lower, int upper) {
        if (lower == Edges.FALSE || upper == Edges.TRUE) {
            return lower == Edges.FALSE ? EMPTY : TAUTOLOGY;
        }
        int count = (int) (intervals.size() / INTERVAL_INTS);
        if (2L * count > slots.size()) {
            rehash(count);
        }
        long slot = slotOf(lower, upper);
        if (slots.get(slot) != EMPTY) {
            return slots.get(slot);
        }
        slots.set(slot, count);
        intervals.growTo(intervals.size() + INTERVAL_INTS);
        set(count, LOWER, lower);
        set(count, UPPER, upper);
        calls.addFirst(new Call(count, Math.min(nodes.level(lower), nodes.level(upper)), new IntArrayList()));
        context.step();
        return PENDING;
    }

    private void rehash(int count) {
        slots.close();
        slots.growTo(4L * Integer.highestOneBit(count));
        for (int interval = TAUTOLOGY + 1; interval < count; interval++) {
            slots.set(slotOf(get(interval, LOWER), get(interval, UPPER)), interval);
            context.step();
        }
    }

    private long slotOf(int lower, int upper) {
        for (long probe = Hashing.mix(Memory.pair(lower, upper)) >>> Integer.SIZE; ; probe++) {
            long slot = probe & (slots.size() - 1);
            int interval = slots.get(slot);
            if (interval == EMPTY || (get(interval, LOWER) == lower && get(interval, UPPER) == upper)) {
                return slot;
            }
        }
    }

    private int enterNextPart(Deque<Call> calls, Call call) {
        long lower = nodes.cofactors(get(call.interval(), LOWER), call.level());
        long upper = nodes.cofactors(get(call.interval(), UPPER), call.level());
        return switch (call.parts().size()) {
            case NEGATIVE -> enter(calls, without(Memory.first(lower), Memory.second(upper)), Memory.first(upper));
            case POSITIVE -> enter(calls, without(Memory.second(lower), Memory.first(upper)), Memory.second(upper));
            default -> {
                int restLow = without(Memory.first(lower), ofPart(call, NEGATIVE, FUNCTION));
                int restHigh = without(Memory.second(lower), ofPart(call, POSITIVE, FUNCTION));
                int rest = context.stack.push(apply.or(restLow, restHigh));
                yield enter(calls, rest, context.stack.push(apply.and(Memory.first(upper), Memory.second(upper))));
            }
        };
    }

    private int without(int f, int g) {
        return context.stack.push(apply.and(f, Edges.not(g)));
    }

    private int join(Call call) {
        int variable = context.engine().order().variableAt(call.level());
        int cover = ~ofPart(call, NEITHER, COVER);
        for (int part = POSITIVE; part >= NEGATIVE; part--) {
            int cubes = ~ofPart(call, part, COVER);
            if (cubes != Edges.FALSE) {
                cover = covers.addDecision(Cubes.literal(variable, part == POSITIVE), cover, cubes);
            }
        }
        int withVariable =
                context.node(call.level(), ofPart(call, NEGATIVE, FUNCTION), ofPart(call, POSITIVE, FUNCTION));
        setSolution(call.interval(), apply.or(withVariable, ofPart(call, NEITHER, FUNCTION)), cover);
        return call.interval();
    }

    private int ofPart(Call call, int part, int field) {
        return get(call.parts().getInt(part), field);
    }

    private int get(int interval, int field) {
        return intervals.get((long) interval * INTERVAL_INTS + field);
    }

    private void set(int interval, int field, int value) {
        intervals.set((long) interval * INTERVAL_INTS + field, value);
    }

    private void setSolution(int interval, int function, int cover) {
        set(interval, FUNCTION, function);
        set(interval, COVER, ~cover);
    }

    private List<int[]> listCubes(int root) {
        slots.close();
        intervals.close();
        requireRoomOnHeap(root);
        List<int[]> cubes = new ArrayList<>();
        IntArrayList path = new IntArrayList(); // the nodes whose high edge was taken
        for (int edge = root; ; edge = covers.low(path.popInt())) {
            for (; !Edges.isConstant(edge); edge = covers.high(edge)) {
                path.addInt(edge);
            }
            if (edge == Edges.TRUE) {
                int[] cube = path.toIntArray();
                Arrays.setAll(cube, i -> covers.variable(cube[i]));
                cubes.add(cube);
            }
            if (path.isEmpty()) {
                return cubes;
            }
            context.step();
        }
    }

    /** Parts are shared, so the counts can pass a long. */
    private void requireRoomOnHeap(int root) {
        long counts = context.allocateScratch((long) covers.edgeLimit() * Double.BYTES);
        IntToDoubleFunction count =
                index -> Double.longBitsToDouble(Memory.getLong(counts + (long) index * Double.BYTES));
        IntToDoubleFunction cubes = edge -> Edges.isConstant(edge) ? edge : count.applyAsDouble(edge);
        IntToDoubleFunction literals = edge -> Edges.isConstant(edge) ? 0 : count.applyAsDouble(edge + 1);
        for (int edge = Edges.of(1); edge < covers.edgeLimit(); edge += 2) {
            double with = cubes.applyAsDouble(covers.high(edge));
            double below = literals.applyAsDouble(covers.low(edge)) + literals.applyAsDouble(covers.high(edge));
            long address = counts + (long) edge * Double.BYTES;
            Memory.putLong(address, Double.doubleToRawLongBits(with + cubes.applyAsDouble(covers.low(edge))));
            Memory.putLong(address + Double.BYTES, Double.doubleToRawLongBits(with + below));
            context.step();
        }
        double total = cubes.applyAsDouble(root);
        if (total * CUBE_BYTES + literals.applyAsDouble(root) * Integer.BYTES
                > Runtime.getRuntime().maxMemory()) {
            throw new OutOfRoomException(
                    String.format(Locale.ROOT, "the cover has %.4g cubes, which do not fit the Java heap", total));
        }
    }
}
