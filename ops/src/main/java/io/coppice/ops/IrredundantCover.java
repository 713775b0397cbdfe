package io.coppice.ops;

import io.coppice.engine.Context;
import io.coppice.engine.Edges;
import io.coppice.engine.NodeStore;
import io.coppice.engine.RootedEdges;
import io.coppice.engine.memory.Memory;
import io.coppice.engine.memory.OutOfRoomException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import org.agrona.collections.IntArrayList;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** Minato and Morreale's irredundant sum of products for a function between a lower and an upper bound. */
public final class IrredundantCover {
    // The three parts of a cover, in the order in which they are computed.
    private static final int NEGATIVE = 0;
    private static final int POSITIVE = 1;
    private static final int NEITHER = 2;
    private static final int PARTS = 3;

    /** What a cube takes on the heap apart from its literals: an array, and a place in a list. */
    private static final int CUBE_BYTES = 24;

    private static final Cover EMPTY = new Cover(Edges.FALSE, -1, List.of(), 0, 0);
    private static final Cover TAUTOLOGY = new Cover(Edges.TRUE, -1, List.of(), 1, 0);

    private final Context context;
    private final NodeStore nodes;
    private final Apply apply;
    private final RootedEdges kept;
    private final Long2ObjectHashMap<Cover> known = new Long2ObjectHashMap<>();

    /** A sum of products, by how its cubes use one variable. Parts are shared, so the counts can pass a long. */
    private record Cover(int function, int variable, List<Cover> parts, double cubes, double literals) {}

    private record Call(int lower, int upper, int level, List<Cover> parts) {}

    private record Visit(Cover cover, int depth, int literal) {}

    private IrredundantCover(Context context, RootedEdges kept) {
        this.context = context;
        this.nodes = context.engine().nodes();
        this.apply = Algorithms.of(context).apply;
        this.kept = kept;
    }

    /** The cubes, as arrays of literals. The lower bound implies the upper, and the caller keeps both alive. Polls. */
    public static List<int[]> between(Context context, int lower, int upper) {
        try (RootedEdges kept = new RootedEdges(context)) {
            IrredundantCover search = new IrredundantCover(context, kept);
            return search.listCubes(search.solve(lower, upper));
        }
    }

    private Cover solve(int lower, int upper) {
        Deque<Call> calls = new ArrayDeque<>();
        Cover result = enter(calls, lower, upper);
        while (result == null || !calls.isEmpty()) {
            Call call = calls.getFirst();
            if (result != null) {
                call.parts().add(result);
            }
            result = call.parts().size() == PARTS ? join(calls.removeFirst()) : enterNextPart(calls, call);
        }
        return result;
    }

    /** Returns a cover that needs no work, or pushes a call and returns null. */
    private @Nullable Cover enter(Deque<Call> calls, int lower, int upper) {
        if (lower == Edges.FALSE || upper == Edges.TRUE) {
            return lower == Edges.FALSE ? EMPTY : TAUTOLOGY;
        }
        Cover cover = known.get(Memory.pair(lower, upper));
        if (cover == null) {
            int level = Math.min(nodes.level(lower), nodes.level(upper));
            calls.addFirst(new Call(lower, upper, level, new ArrayList<>(PARTS)));
            context.step();
        }
        return cover;
    }

    private @Nullable Cover enterNextPart(Deque<Call> calls, Call call) {
        long lower = nodes.cofactors(call.lower(), call.level());
        long upper = nodes.cofactors(call.upper(), call.level());
        return switch (call.parts().size()) {
            case NEGATIVE -> enter(calls, without(Memory.first(lower), Memory.second(upper)), Memory.first(upper));
            case POSITIVE -> enter(calls, without(Memory.second(lower), Memory.first(upper)), Memory.second(upper));
            default -> {
                int restLow =
                        without(Memory.first(lower), call.parts().get(NEGATIVE).function());
                int restHigh =
                        without(Memory.second(lower), call.parts().get(POSITIVE).function());
                int rest = kept.add(apply.or(restLow, restHigh));
                yield enter(calls, rest, kept.add(apply.and(Memory.first(upper), Memory.second(upper))));
            }
        };
    }

    private int without(int f, int g) {
        return kept.add(apply.and(f, Edges.not(g)));
    }

    private Cover join(Call call) {
        List<Cover> parts = call.parts();
        int withVariable = context.node(
                call.level(),
                parts.get(NEGATIVE).function(),
                parts.get(POSITIVE).function());
        int function = kept.add(apply.or(withVariable, parts.get(NEITHER).function()));
        double cubes = parts.get(NEGATIVE).cubes() + parts.get(POSITIVE).cubes();
        double literals = cubes + parts.stream().mapToDouble(Cover::literals).sum();
        int variable = context.engine().order().variableAt(call.level());
        Cover cover =
                new Cover(function, variable, parts, cubes + parts.get(NEITHER).cubes(), literals);
        known.put(Memory.pair(call.lower(), call.upper()), cover);
        return cover;
    }

    private List<int[]> listCubes(Cover root) {
        if (root.cubes() * CUBE_BYTES + root.literals() * Integer.BYTES
                > Runtime.getRuntime().maxMemory()) {
            throw new OutOfRoomException(String.format(
                    Locale.ROOT, "the cover has %.4g cubes, which do not fit the Java heap", root.cubes()));
        }
        List<int[]> cubes = new ArrayList<>();
        IntArrayList path = new IntArrayList();
        Deque<Visit> visits = new ArrayDeque<>(List.of(new Visit(root, 0, -1)));
        while (!visits.isEmpty()) {
            Visit visit = visits.removeFirst();
            Cover cover = visit.cover();
            while (path.size() > visit.depth()) {
                path.popInt();
            }
            if (visit.literal() >= 0) {
                path.addInt(visit.literal());
            }
            if (!cover.parts().isEmpty()) {
                visits.addFirst(new Visit(cover.parts().get(NEITHER), path.size(), -1));
                visits.addFirst(
                        new Visit(cover.parts().get(POSITIVE), path.size(), Cubes.literal(cover.variable(), true)));
                visits.addFirst(
                        new Visit(cover.parts().get(NEGATIVE), path.size(), Cubes.literal(cover.variable(), false)));
            } else if (cover.function() == Edges.TRUE) {
                cubes.add(path.toIntArray());
            }
            context.step();
        }
        return cubes;
    }
}
