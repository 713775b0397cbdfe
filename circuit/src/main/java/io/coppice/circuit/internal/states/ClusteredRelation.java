package io.coppice.circuit.internal.states;

import io.coppice.api.Bdd;
import io.coppice.api.Renaming;
import io.coppice.api.VariableSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A transition relation as a conjunction of clusters. An image takes them in turn, and quantifies each input and
 * current-state variable with the last cluster that uses it.
 */
final class ClusteredRelation implements AutoCloseable {
    private static final int MAX_CLUSTER_NODES = 2500;

    private final StateMachine machine;
    private final VariableSet quantified;
    private final Renaming toCurrent;
    private final List<Bdd> clusters = new ArrayList<>();
    private final List<VariableSet> lastUses = new ArrayList<>();

    /** Whether the last cluster has only states to quantify, so that one pass can also rename. */
    private boolean endsWithoutInputs;

    ClusteredRelation(StateMachine machine) {
        this.machine = machine;
        this.quantified = machine.inputs.union(machine.states);
        this.toCurrent = machine.pairs.toCurrent();
    }

    /** Takes the conjuncts, of which there is at least one, and closes them. */
    void cluster(List<Bdd> parts) {
        for (int index : ConjunctionOrder.of(supportsOf(parts))) {
            try (Bdd part = parts.get(index)) {
                if (!tryJoinLastCluster(part)) {
                    clusters.add(part.copy());
                }
            }
        }
        schedule();
    }

    private List<VariableSet> supportsOf(List<Bdd> functions) {
        return functions.stream()
                .map(part -> part.support().intersection(quantified))
                .toList();
    }

    private boolean tryJoinLastCluster(Bdd part) {
        if (clusters.isEmpty() || clusters.getLast().nodeCount() + part.nodeCount() > MAX_CLUSTER_NODES) {
            return false;
        }
        try (Bdd joined = clusters.getLast().and(part)) {
            boolean fits = joined.nodeCount() <= MAX_CLUSTER_NODES;
            if (fits) {
                clusters.set(clusters.size() - 1, joined.copy()).close();
            }
            return fits;
        }
    }

    /** An input that only one cluster uses is quantified from it once and for all. */
    private void schedule() {
        List<VariableSet> supports = supportsOf(clusters);
        VariableSet later = machine.manager.variableSet();
        for (VariableSet support : supports.reversed()) {
            lastUses.add(support.minus(later));
            later = later.union(support);
        }
        Collections.reverse(lastUses);
        lastUses.set(0, lastUses.getFirst().union(machine.states.minus(later)));
        VariableSet earlier = machine.states;
        for (int i = 0; i < clusters.size(); i++) {
            VariableSet local = lastUses.get(i).minus(earlier);
            clusters.set(i, clusters.get(i).exists(local)).close();
            lastUses.set(i, lastUses.get(i).minus(local));
            earlier = earlier.union(supports.get(i));
        }
        endsWithoutInputs = lastUses.getLast().minus(machine.states).isEmpty();
    }

    /** The successors of some states. */
    Bdd image(Bdd states) {
        Bdd product = states.copy();
        int last = clusters.size() - 1;
        for (int i = 0; i < last; i++) {
            try (Bdd before = product) {
                product = before.andExists(clusters.get(i), lastUses.get(i));
            }
        }
        try (Bdd before = product) {
            if (endsWithoutInputs) {
                return before.image(clusters.get(last), machine.pairs);
            }
            try (Bdd successors = before.andExists(clusters.get(last), lastUses.get(last))) {
                return successors.rename(toCurrent);
            }
        }
    }

    @Override
    public void close() {
        clusters.forEach(Bdd::close);
    }
}
