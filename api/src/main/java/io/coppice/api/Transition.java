package io.coppice.api;

import io.coppice.ops.Algorithms;
import io.coppice.ops.FixedPoint;
import io.coppice.ops.FixedPoint.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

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

    /** {@return the states that one step of any transition leads to} */
    public static Bdd successors(Bdd states, List<Transition> transitions) {
        return unionOver(states, transitions, transition -> states.image(transition.relation, transition.pairs));
    }

    /** {@return the states from which one step of any transition leads to one of some states} */
    public static Bdd predecessors(Bdd states, List<Transition> transitions) {
        return unionOver(states, transitions, transition -> states.preImage(transition.relation, transition.pairs));
    }

    private static Bdd unionOver(Bdd states, List<Transition> transitions, Function<Transition, Bdd> image) {
        Bdd union = states.manager().zero();
        for (Transition transition : List.copyOf(transitions)) {
            try (Bdd before = union;
                    Bdd more = image.apply(transition)) {
                union = before.or(more);
            }
        }
        return union;
    }

    /**
     * {@return the states that any sequence of transitions reaches, the initial ones included} Each transition is applied
     * in turn to all that was found so far, until nothing is new.
     */
    public static Bdd reachByChaining(Bdd initial, List<Transition> transitions) {
        try (Bdd everywhere = initial.manager().one()) {
            return reachByChaining(initial, everywhere, transitions);
        }
    }

    /**
     * {@return the same states as {@link #reachByChaining(Bdd, List)}, found by saturation} It is usually far faster where each
     * transition touches a few variables that are close together in the order.
     */
    public static Bdd reachBySaturation(Bdd initial, List<Transition> transitions) {
        try (Bdd everywhere = initial.manager().one()) {
            return reachBySaturation(initial, everywhere, transitions);
        }
    }

    /** {@return the initial states, and those that are reached from them by steps that all end within a constraint} */
    public static Bdd reachByChaining(Bdd initial, Bdd within, List<Transition> transitions) {
        List<Transition> fixed = List.copyOf(transitions);
        BddManager manager = initial.manager();
        return manager.make(a -> new FixedPoint(a.context)
                .byChaining(initial.root(a), manager.root(a, within), steps(manager, a, fixed)));
    }

    /** {@return the same states as {@link #reachByChaining(Bdd, Bdd, List)}, found by saturation} */
    public static Bdd reachBySaturation(Bdd initial, Bdd within, List<Transition> transitions) {
        List<Transition> fixed = List.copyOf(transitions);
        BddManager manager = initial.manager();
        return manager.make(a -> new FixedPoint(a.context)
                .bySaturation(initial.root(a), manager.root(a, within), steps(manager, a, fixed)));
    }

    /**
     * {@return the targets, and the states that reach one by steps that all start within a constraint} In CTL that is
     * E[within U targets]. The constant one is no constraint.
     */
    public static Bdd reachBackwardByChaining(Bdd targets, Bdd within, List<Transition> transitions) {
        return withReversed(transitions, reversed -> reachByChaining(targets, within, reversed));
    }

    /** {@return the same states as {@link #reachBackwardByChaining}, found by saturation} */
    public static Bdd reachBackwardBySaturation(Bdd targets, Bdd within, List<Transition> transitions) {
        return withReversed(transitions, reversed -> reachBySaturation(targets, within, reversed));
    }

    private static Bdd withReversed(List<Transition> transitions, Function<List<Transition>, Bdd> search) {
        List<Transition> reversed = new ArrayList<>();
        try {
            for (Transition transition : List.copyOf(transitions)) {
                reversed.add(new Transition(transition.relation.rename(transition.pairs.exchange()), transition.pairs));
            }
            return search.apply(reversed);
        } finally {
            reversed.forEach(transition -> transition.relation.close());
        }
    }

    /** {@return the states from which some infinite sequence of steps stays within a constraint} In CTL that is EG within. */
    public static Bdd staysWithin(Bdd within, List<Transition> transitions) {
        return greatestFixedPoint(within, states -> predecessors(states, transitions));
    }

    /**
     * {@return the largest subset Z of some states that lies within {@code step(Z)}} The step has to be monotone. It is lent each
     * approximation, and the handle that it returns is closed, so that has to be a new one or the one that it was lent.
     */
    public static Bdd greatestFixedPoint(Bdd states, UnaryOperator<Bdd> step) {
        Bdd kept = states.copy();
        while (true) {
            try (Bdd before = kept;
                    Bdd supported = step.apply(before)) {
                kept = before.and(supported);
                if (kept.equals(before)) {
                    return kept;
                }
            }
        }
    }

    /**
     * {@return the states along a shortest sequence of steps from one set to another, both ends included, if there is one} Each
     * gives a value to every variable that the sets or the transitions have, but for the transitions' next-state variables.
     */
    public static Optional<List<Cube>> shortestTrace(Bdd from, Bdd to, List<Transition> transitions) {
        return ShortestTrace.between(from, to, List.copyOf(transitions));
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
