package io.coppice.circuit.internal.states;

import io.coppice.api.VariableSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.agrona.collections.IntHashSet;

/**
 * Orders the conjuncts of a relation for early quantification. The next one is always that which is the last user of the
 * largest share of its variables, and among those, that which brings the fewest new ones into the product.
 */
final class ConjunctionOrder {
    /** A variable that few conjuncts still use counts as partly quantified. More users than this count as none. */
    private static final int FEW_USERS = 8;

    private final int[][] supports;
    private final Map<Integer, Set<Integer>> users = new HashMap<>();
    private final IntHashSet present = new IntHashSet();
    private final double[] scores;
    private final NavigableSet<Integer> waiting;

    private ConjunctionOrder(int[][] supports) {
        this.supports = supports;
        this.scores = new double[supports.length];
        this.waiting = new TreeSet<>(
                Comparator.<Integer>comparingDouble(part -> -scores[part]).thenComparingInt(part -> part));
    }

    /** Returns the indexes of the conjuncts, given for each the variables in it that are to be quantified. */
    static List<Integer> of(List<VariableSet> supports) {
        return new ConjunctionOrder(supports.stream().map(VariableSet::toArray).toArray(int[][]::new)).choose();
    }

    private List<Integer> choose() {
        for (int part = 0; part < supports.length; part++) {
            for (int variable : supports[part]) {
                usersOf(variable).add(part);
            }
        }
        for (int part = 0; part < supports.length; part++) {
            for (int variable : supports[part]) {
                scores[part] += worthOf(variable) / supports[part].length;
            }
            waiting.add(part);
        }
        List<Integer> order = new ArrayList<>();
        while (!waiting.isEmpty()) {
            int part = waiting.removeFirst();
            order.add(part);
            for (int variable : supports[part]) {
                use(part, variable);
            }
        }
        return order;
    }

    private Set<Integer> usersOf(int variable) {
        return users.computeIfAbsent(variable, unused -> new IntHashSet());
    }

    private double worthOf(int variable) {
        int count = usersOf(variable).size();
        return (count > FEW_USERS ? 0 : 2.0 / Math.max(1, count)) + (present.contains(variable) ? 1 : 0);
    }

    private void use(int part, int variable) {
        double before = worthOf(variable);
        usersOf(variable).remove(part);
        present.add(variable);
        double gain = worthOf(variable) - before;
        if (gain > 0) {
            for (int other : usersOf(variable)) {
                waiting.remove(other);
                scores[other] += gain / supports[other].length;
                waiting.add(other);
            }
        }
    }
}
