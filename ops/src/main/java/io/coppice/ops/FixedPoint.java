package io.coppice.ops;

import io.coppice.engine.Context;
import io.coppice.spi.data.Edges;
import io.coppice.spi.data.RootStack;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The states that some relations reach from a set, in any number of steps that end in a constraint. The caller keeps the relations and the constraint alive. */
public final class FixedPoint {
    /** A relation that changes the paired variables and leaves all others as they are. */
    public record Step(int relation, Pairing pairs) {}

    private final Algorithms algorithms;
    private final Context context;
    private final RootStack stack;

    public FixedPoint(Context context) {
        this.algorithms = Algorithms.of(context);
        this.context = context;
        this.stack = context.stack;
    }

    /** Applies the steps in turn, each to all that the ones before it found, until a round finds nothing. */
    public int byChaining(int initial, int within, List<Step> steps) {
        int reached = initial;
        int before;
        do {
            before = stack.push(reached);
            reached = chain(reached, within, steps);
            stack.pop();
        } while (reached != before);
        return reached;
    }

    private int chain(int states, int within, List<Step> steps) {
        int reached = states;
        for (Step step : steps) {
            int image = algorithms.image(stack.push(reached), step.relation(), step.pairs());
            int allowed = algorithms.apply.and(image, within);
            reached = algorithms.apply.or(stack.pop(), allowed);
            stack.push(reached);
            context.step();
            stack.pop();
        }
        return reached;
    }

    /** Closes each node under the steps that start at or below it, from the bottom up. */
    public int bySaturation(int initial, int within, List<Step> steps) {
        List<Step> sorted = new ArrayList<>(steps);
        sorted.sort(Comparator.comparingInt(this::topLevel).reversed());
        Saturation top = null;
        for (Step step : sorted) {
            if (top == null || top.level() != topLevel(step)) {
                top = new Saturation(context.engine(), topLevel(step), top, algorithms.apply.conjunction);
            }
            top.addStep(algorithms.newSuccessors(step.pairs()), step.relation());
        }
        return top == null ? initial : algorithms.run(top, initial, within, Edges.FALSE);
    }

    /** The pairs count too: a relation sets a paired variable that it does not mention to any value. */
    private int topLevel(Step step) {
        return Math.min(
                context.engine().nodes().level(step.relation()),
                step.pairs().placement().topLevel());
    }
}
