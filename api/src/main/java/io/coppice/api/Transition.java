package io.coppice.api;

import io.coppice.ops.Algorithms;
import io.coppice.ops.FixedPoint;
import io.coppice.ops.FixedPoint.Step;
import java.util.ArrayList;
import java.util.List;

/**
 * One kind of step of a system, as for {@link Bdd#image}. Immutable, and safe for any number of threads.
 *
 * @param relation which current and next values go together; it has to stay open while the transition is used
 * @param pairs the variables that the step may change: all others keep their values
 */
public record Transition(Bdd relation, VariablePairs pairs) {
    /** Makes a transition of a relation and pairs of the same manager. */
    public Transition {
        pairs.pairingFor(relation.manager());
    }

    /**
     * {@return the states that any sequence of transitions reaches, the initial ones included} Each transition is applied
     * in turn to all that was found so far, until nothing is new.
     */
    public static Bdd reachByChaining(Bdd initial, List<Transition> transitions) {
        List<Transition> fixed = List.copyOf(transitions);
        BddManager manager = initial.manager();
        return manager.make(a -> new FixedPoint(a.context).byChaining(initial.root(a), steps(manager, a, fixed)));
    }

    /**
     * {@return the same states as {@link #reachByChaining}, found by saturation} It is usually far faster where each
     * transition touches a few variables that are close together in the order.
     */
    public static Bdd reachBySaturation(Bdd initial, List<Transition> transitions) {
        List<Transition> fixed = List.copyOf(transitions);
        BddManager manager = initial.manager();
        return manager.make(a -> new FixedPoint(a.context).bySaturation(initial.root(a), steps(manager, a, fixed)));
    }

    /** {@return {@link #reachByChaining(Bdd, List)} as an edge of a scope} */
    public static int reachByChaining(Scope scope, int initial, List<Transition> transitions) {
        try (Bdd from = scope.keep(initial);
                Bdd reached = reachByChaining(from, transitions)) {
            return scope.edge(reached);
        }
    }

    /** {@return {@link #reachBySaturation(Bdd, List)} as an edge of a scope} */
    public static int reachBySaturation(Scope scope, int initial, List<Transition> transitions) {
        try (Bdd from = scope.keep(initial);
                Bdd reached = reachBySaturation(from, transitions)) {
            return scope.edge(reached);
        }
    }

    private static List<Step> steps(BddManager manager, Algorithms a, List<Transition> transitions) {
        List<Step> steps = new ArrayList<>();
        for (Transition transition : transitions) {
            steps.add(new Step(manager.root(a, transition.relation), transition.pairs.pairingFor(manager)));
        }
        return steps;
    }
}
