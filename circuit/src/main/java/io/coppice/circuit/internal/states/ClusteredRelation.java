package io.coppice.circuit.internal.states;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.VariablePairs;
import io.coppice.api.VariableSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/**
 * A relation as a conjunction of clusters. A product with it takes them in turn, and quantifies each variable with the last
 * cluster that uses it.
 */
final class ClusteredRelation implements AutoCloseable {
    private static final int MAX_CLUSTER_NODES = 1000;

    private final BddManager manager;
    private final VariableSet carried;
    private final VariableSet quantified;
    private final List<Bdd> clusters = new ArrayList<>();
    private final List<VariableSet> lastUses = new ArrayList<>();

    /** By cluster, the variables that no other uses, and the cluster with these quantified once and for all. */
    private final List<VariableSet> onlyUses = new ArrayList<>();

    private final List<Bdd> reduced = new ArrayList<>();

    /** Whether the last cluster has only carried variables to quantify, so that one pass can also rename. */
    private boolean endsWithCarried;

    /**
     * @param parts the conjuncts, of which there is at least one
     * @param local the variables to quantify that no operand of a product has
     * @param carried the others to quantify
     */
    ClusteredRelation(List<Bdd> parts, VariableSet local, VariableSet carried) {
        this.manager = parts.getFirst().manager();
        this.carried = carried;
        this.quantified = local.union(carried);
        try {
            for (int index : ConjunctionOrder.of(supportsOf(parts))) {
                if (!tryJoinLastCluster(parts.get(index))) {
                    clusters.add(parts.get(index).copy());
                }
            }
            schedule();
        } catch (RuntimeException | Error failure) {
            close();
            throw failure;
        }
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

    private void schedule() {
        List<VariableSet> supports = supportsOf(clusters);
        VariableSet later = manager.variableSet();
        for (VariableSet support : supports.reversed()) {
            lastUses.add(support.minus(later));
            later = later.union(support);
        }
        Collections.reverse(lastUses);
        lastUses.set(0, lastUses.getFirst().union(carried.minus(later)));
        VariableSet earlier = carried;
        for (int i = 0; i < clusters.size(); i++) {
            onlyUses.add(lastUses.get(i).minus(earlier));
            reduced.add(clusters.get(i).exists(onlyUses.get(i)));
            lastUses.set(i, lastUses.get(i).minus(onlyUses.get(i)));
            earlier = earlier.union(supports.get(i));
        }
        endsWithCarried = lastUses.getLast().minus(carried).isEmpty();
    }

    /** The conjunction of a function with the relation, quantified. */
    Bdd product(Bdd function) {
        return productWithFirst(clusters.size(), function);
    }

    /** The product, renamed from the next to the current variables of some pairs. The latter are the carried ones. */
    Bdd image(Bdd states, VariablePairs pairs) {
        try (Bdd product = productWithFirst(clusters.size() - (endsWithCarried ? 1 : 0), states)) {
            return endsWithCarried ? product.image(reduced.getLast(), pairs) : product.rename(pairs.toCurrent());
        }
    }

    private Bdd productWithFirst(int count, Bdd function) {
        Bdd product = function.copy();
        for (int i = 0; i < count; i++) {
            try (Bdd before = product) {
                product = before.andExists(reduced.get(i), lastUses.get(i));
            }
        }
        return product;
    }

    /**
     * A model of the conjunction of a function with the relation, which has to have one. The product is taken forwards, and
     * the variables that each cluster has quantified then get their values backwards.
     */
    BitSet anyModel(Bdd function) {
        try (Handles handles = new Handles()) {
            List<Bdd> products = new ArrayList<>(List.of(function));
            for (int i = 0; i < clusters.size(); i++) {
                products.add(handles.keep(products.getLast().andExists(reduced.get(i), lastUses.get(i))));
            }
            BitSet model = products.getLast().anyModel().orElseThrow();
            for (int i = clusters.size() - 1; i >= 0; i--) {
                VariableSet open = lastUses.get(i).union(onlyUses.get(i));
                Bdd before = handles.keep(cofactor(products.get(i), model, open));
                Bdd cluster = handles.keep(cofactor(clusters.get(i), model, open));
                model.or(handles.keep(before.and(cluster)).anyModel().orElseThrow());
            }
            return model;
        }
    }

    private static Bdd cofactor(Bdd function, BitSet model, VariableSet open) {
        int[] fixed = function.support().minus(open).toArray();
        boolean[] values = new boolean[fixed.length];
        for (int i = 0; i < fixed.length; i++) {
            values[i] = model.get(fixed[i]);
        }
        try (Bdd cube = function.manager().cube(fixed, values)) {
            return function.constrain(cube);
        }
    }

    @Override
    public void close() {
        clusters.forEach(Bdd::close);
        reduced.forEach(Bdd::close);
    }
}
