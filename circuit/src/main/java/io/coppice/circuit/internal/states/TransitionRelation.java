package io.coppice.circuit.internal.states;

import io.coppice.api.Bdd;
import java.util.ArrayList;
import java.util.List;

/** A transition relation as a disjunction, over which images distribute. Mostly there is just one part. */
public final class TransitionRelation implements AutoCloseable {
    private final StateMachine machine;
    private final List<ClusteredRelation> parts = new ArrayList<>();

    public TransitionRelation(StateMachine machine) {
        this.machine = machine;
    }

    public boolean isEmpty() {
        return parts.isEmpty();
    }

    /** Adds the transitions that some functions allow. */
    public void add(StateMachine.Functions functions) {
        parts.add(new ClusteredRelation(machine));
        try (Handles handles = new Handles()) {
            parts.getLast().cluster(machine.relationParts(functions, handles));
        }
    }

    /** The successors of some states. */
    Bdd image(Bdd states) {
        Bdd all = parts.getFirst().image(states);
        for (ClusteredRelation part : parts.subList(1, parts.size())) {
            try (Bdd before = all;
                    Bdd more = part.image(states)) {
                all = before.or(more);
            }
        }
        return all;
    }

    @Override
    public void close() {
        parts.forEach(ClusteredRelation::close);
    }
}
