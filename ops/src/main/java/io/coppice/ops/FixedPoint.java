package io.coppice.ops;

import io.coppice.engine.Context;
import io.coppice.engine.cache.WideCache;
import io.coppice.engine.roots.RootStack;
import io.coppice.engine.store.Edges;
import io.coppice.engine.store.NodeStore;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The states that some relations reach from a set, in any number of steps. The caller keeps the relations alive. */
public final class FixedPoint {
    /** A relation that changes the paired variables and leaves all others as they are. */
    public record Step(int relation, Pairing pairs) {}

    /** The steps that start at one level, and the name under which sets closed under them and all below are cached. */
    private record Group(int level, List<Step> steps, long operation) {}

    // A frame of saturation on the root stack.
    private static final int STATES = 0;
    private static final int GROUP = 1;

    /** In a split: the low result, or NONE. In a fixpoint: the states at the start of the round. */
    private static final int SAVED = 2;

    private static final int FRAME = 3;

    private final Algorithms algorithms;
    private final Context context;
    private final NodeStore nodes;
    private final RootStack stack;
    private final WideCache cache;
    private final List<Group> groups = new ArrayList<>();

    // The call that saturation makes next.
    private int nextStates;
    private int nextGroup;

    public FixedPoint(Context context) {
        this.algorithms = Algorithms.of(context);
        this.context = context;
        this.nodes = context.engine().nodes();
        this.stack = context.stack;
        this.cache = context.engine().wideCache();
    }

    /** Applies the steps in turn, each to all that the ones before it found, until a round finds nothing. */
    public int byChaining(int initial, List<Step> steps) {
        int reached = initial;
        int before;
        do {
            before = stack.push(reached);
            reached = chain(reached, steps);
            stack.pop();
        } while (reached != before);
        return reached;
    }

    private int chain(int states, List<Step> steps) {
        int reached = states;
        for (Step step : steps) {
            int image = algorithms.image(stack.push(reached), step.relation(), step.pairs());
            reached = algorithms.apply.or(stack.pop(), image);
            stack.push(reached);
            context.step();
            stack.pop();
        }
        return reached;
    }

    /** Ciardo's saturation: closes each node under the steps that start at or below it, from the bottom up. */
    public int bySaturation(int initial, List<Step> steps) {
        formGroups(steps);
        int bottom = stack.top;
        nextStates = initial;
        nextGroup = 0;
        while (true) {
            int result = enter();
            while (result != Edges.NONE && stack.top > bottom) {
                result = resume(result);
            }
            if (result != Edges.NONE) {
                return result;
            }
        }
    }

    private void formGroups(List<Step> steps) {
        List<Step> sorted = new ArrayList<>(steps);
        sorted.sort(Comparator.comparingInt(this::topLevel));
        groups.clear();
        for (Step step : sorted) {
            if (groups.isEmpty() || groups.getLast().level() != topLevel(step)) {
                long operation = Operation.SATURATE.key(context.engine().newOperationId());
                groups.add(new Group(topLevel(step), new ArrayList<>(), operation));
            }
            groups.getLast().steps().add(step);
        }
    }

    /** The pairs count too: a relation sets a paired variable that it does not mention to any value. */
    private int topLevel(Step step) {
        return Math.min(nodes.level(step.relation()), step.pairs().topLevel());
    }

    /** Answers the next call, or pushes its frame, sets the call that it makes first, and returns NONE. */
    private int enter() {
        int states = nextStates;
        if (Edges.isConstant(states) || nextGroup == groups.size()) {
            return states;
        }
        int cached = cache.get(groups.get(nextGroup).operation(), states, Edges.FALSE, Edges.FALSE);
        if (cached != Edges.NONE) {
            context.wideUse.hits++;
            return cached;
        }
        boolean splits = splits(states, nextGroup);
        stack.push(states);
        stack.push(~nextGroup);
        stack.push(splits ? Edges.NONE : states);
        context.wideUse.misses++;
        context.step();
        return splits ? call(nodes.low(states), nextGroup) : call(states, nextGroup + 1);
    }

    private boolean splits(int states, int group) {
        return nodes.level(states) < groups.get(group).level();
    }

    private int call(int states, int group) {
        nextStates = states;
        nextGroup = group;
        return Edges.NONE;
    }

    /** Gives the top frame the result of its call. Returns the frame's own result, or NONE if it calls again. */
    private int resume(int called) {
        int frame = stack.top - FRAME;
        int states = stack.values[frame + STATES];
        int group = ~stack.values[frame + GROUP];
        int saved = stack.values[frame + SAVED];
        int result;
        if (splits(states, group)) {
            if (saved == Edges.NONE) {
                stack.values[frame + SAVED] = called;
                return call(nodes.high(states), group);
            }
            result = context.node(nodes.level(states), saved, called);
        } else {
            result = chain(called, groups.get(group).steps());
            if (result != saved) {
                stack.values[frame + SAVED] = result;
                return call(result, group + 1);
            }
        }
        cache.put(groups.get(group).operation(), states, Edges.FALSE, Edges.FALSE, result);
        stack.top = frame;
        return result;
    }
}
