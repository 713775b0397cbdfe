package io.coppice.circuit.internal.safety;

import io.coppice.api.Bdd;
import io.coppice.circuit.internal.states.Handles;
import io.coppice.circuit.internal.states.StateMachine;
import io.coppice.circuit.internal.states.StateSearch;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** A breadth-first search with diagrams, forward from the initial states or backward from the bad ones, until it meets the others. */
public final class RingSearch {
    private final StateMachine machine;
    private final StateSearch search;
    private final boolean isForward;

    /** The search keeps its rings, and may be under way. */
    public RingSearch(StateMachine machine, StateSearch search, boolean isForward) {
        this.machine = machine;
        this.search = search;
        this.isForward = isForward;
        if (isForward) {
            search.startForward(machine);
        } else {
            search.start(machine::badStates);
        }
    }

    /** Where the bound is the last depth that has new states, one more step shows that. */
    public Finding run(DepthBounds bounds) {
        while (!hasMet()) {
            Finding finding = bounds.noteSafe(search.depth());
            if (finding instanceof Finding.Unsafe) {
                return finding;
            }
            if (!step()) {
                return new Finding.Safe();
            }
            if (finding != null) {
                return finding;
            }
        }
        return bounds.ofShortest(machine.runOf(isForward ? stepsBackFromBad() : stepsFromInitial()));
    }

    /** Whether the last ring has a state of the other end. */
    boolean hasMet() {
        if (isForward) {
            return machine.hasBad(search.rings().getLast());
        }
        try (Bdd initial = machine.initialStates()) {
            return initial.intersects(search.rings().getLast());
        }
    }

    /** Adds the next ring, or returns false if there is none. */
    boolean step() {
        return isForward ? search.stepForward(machine) : search.step(machine::predecessors, Bdd::copy);
    }

    long depth() {
        return search.depth();
    }

    private List<BitSet> stepsBackFromBad() {
        List<Bdd> rings = search.rings().reversed();
        List<BitSet> steps = new ArrayList<>(List.of(machine.badStep(rings.getFirst())));
        for (Bdd ring : rings.subList(1, rings.size())) {
            steps.add(machine.stepBefore(steps.getLast(), ring));
        }
        return steps.reversed();
    }

    private List<BitSet> stepsFromInitial() {
        List<Bdd> rings = search.rings().reversed();
        List<BitSet> steps = new ArrayList<>();
        try (Handles handles = new Handles()) {
            Bdd states = handles.keep(machine.initialStates());
            for (Bdd ring : rings.subList(1, rings.size())) {
                steps.add(machine.stepBetween(states, ring));
                states = handles.keep(machine.endOf(steps.getLast()));
            }
            steps.add(machine.badStep(states));
        }
        return steps;
    }
}
