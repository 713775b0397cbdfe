package io.coppice.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds a shortest sequence of transitions between two sets of states: breadth-first forward, and then back through the rings. */
final class ShortestTrace {
    private final List<Transition> transitions;
    private final BddManager manager;
    private final VariableSet stateVariables;

    /** Ring k has the states that k steps reach and no fewer. */
    private final List<Bdd> rings = new ArrayList<>();

    private ShortestTrace(Bdd from, Bdd to, List<Transition> transitions) {
        this.transitions = transitions;
        this.manager = from.manager();
        VariableSet variables = from.support().union(to.support());
        for (Transition transition : transitions) {
            VariablePairs pairs = transition.pairs();
            variables = variables
                    .union(transition.relation().support().minus(manager.variableSet(pairs.next)))
                    .union(manager.variableSet(pairs.current));
        }
        this.stateVariables = variables;
    }

    static Optional<List<Cube>> between(Bdd from, Bdd to, List<Transition> transitions) {
        ShortestTrace search = new ShortestTrace(from, to, transitions);
        try {
            return search.tryReach(from, to) ? Optional.of(search.walkBack(to)) : Optional.empty();
        } finally {
            search.rings.forEach(Bdd::close);
        }
    }

    private boolean tryReach(Bdd from, Bdd to) {
        rings.add(from.copy());
        Bdd reached = from.copy();
        try {
            while (!rings.getLast().isFalse() && !rings.getLast().intersects(to)) {
                try (Bdd before = reached;
                        Bdd successors = Transition.successors(rings.getLast(), transitions)) {
                    rings.add(successors.andNot(before));
                    reached = before.or(successors);
                }
            }
        } finally {
            reached.close();
        }
        return !rings.getLast().isFalse();
    }

    private List<Cube> walkBack(Bdd to) {
        List<Cube> states = new ArrayList<>(List.of(anyStateOf(rings.getLast(), to)));
        for (Bdd ring : rings.subList(0, rings.size() - 1).reversed()) {
            try (Bdd later = manager.cube(states.getLast());
                    Bdd predecessors = Transition.predecessors(later, transitions)) {
                states.add(anyStateOf(ring, predecessors));
            }
        }
        return List.copyOf(states.reversed());
    }

    private Cube anyStateOf(Bdd first, Bdd second) {
        try (Bdd both = first.and(second)) {
            return Cube.of(stateVariables, both.anyModel().orElseThrow());
        }
    }
}
