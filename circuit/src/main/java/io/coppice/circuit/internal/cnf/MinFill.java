package io.coppice.circuit.internal.cnf;

import java.util.Arrays;
import java.util.BitSet;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.agrona.collections.IntHashSet;

/**
 * Orders the variables of a formula by a tree decomposition. It eliminates them one by one, always the one whose neighbours lack the
 * fewest edges among each other, and then makes these neighbours. Those that are eliminated last come first in the order.
 */
final class MinFill {
    /** The missing edges among more neighbours than these are not counted, but taken to be all. */
    private static final int MAX_COUNTED_DEGREE = 40;

    /** A formula whose variables all have more neighbours has no narrow decomposition, and the rest go by their degrees. */
    private static final int MAX_WIDTH = 400;

    private final IntHashSet[] neighbours;
    private final int[] occurrences;
    private final long[] costs;
    private final NavigableSet<Integer> waiting;
    private final Runnable checkLimits;

    private MinFill(Conjuncts formula, BitSet first, Runnable checkLimits) {
        this.checkLimits = checkLimits;
        this.neighbours = new IntHashSet[1 + formula.variables];
        this.occurrences = new int[neighbours.length];
        this.costs = new long[neighbours.length];
        this.waiting = new TreeSet<>((one, other) -> {
            int order = Boolean.compare(first.get(one), first.get(other));
            order = order != 0 ? order : Long.compare(costs[one], costs[other]);
            order = order != 0 ? order : Integer.compare(occurrences[one], occurrences[other]);
            return order != 0 ? order : Integer.compare(other, one);
        });
        Arrays.setAll(neighbours, unused -> new IntHashSet());
        for (Constraint constraint : formula.constraints) {
            int[] variables = new int[constraint.size()];
            for (int i = 0; i < variables.length; i++) {
                variables[i] = constraint.variable(i);
                occurrences[variables[i]] += constraint.kind() == Constraint.Kind.AT_MOST_ONE ? variables.length : 1;
            }
            connect(variables);
        }
    }

    /** Returns all variables from the top down. Some have to come before all others that they are tied to. */
    static int[] orderOf(Conjuncts formula, BitSet first, Runnable checkLimits) {
        return new MinFill(formula, first, checkLimits).eliminateAll();
    }

    /** Of a very long list, only those that are near each other in it become neighbours. */
    private void connect(int[] variables) {
        for (int i = 0; i < variables.length; i++) {
            for (int j = Math.max(0, i - (variables.length > MAX_WIDTH ? 2 : i)); j < i; j++) {
                neighbours[variables[i]].add(variables[j]);
                neighbours[variables[j]].add(variables[i]);
            }
        }
    }

    private int[] eliminateAll() {
        for (int variable = 1; variable < neighbours.length; variable++) {
            costs[variable] = costOf(variable);
            waiting.add(variable);
        }
        int[] order = new int[waiting.size()];
        for (int level = order.length - 1; level >= 0; level--) {
            order[level] = waiting.removeFirst();
            if (neighbours[order[level]].size() <= MAX_WIDTH) {
                eliminate(order[level]);
            }
        }
        return order;
    }

    private void eliminate(int variable) {
        checkLimits.run();
        int[] around = neighboursOf(variable);
        if (costs[variable] > 0) {
            connect(around);
        }
        for (int neighbour : around) {
            neighbours[neighbour].remove(variable);
        }
        for (int neighbour : around) {
            if (waiting.remove(neighbour)) {
                costs[neighbour] = costOf(neighbour);
                waiting.add(neighbour);
            }
        }
    }

    private long costOf(int variable) {
        long degree = neighbours[variable].size();
        if (degree > MAX_COUNTED_DEGREE) {
            return degree * (degree - 1) / 2;
        }
        int[] around = neighboursOf(variable);
        int missing = 0;
        for (int i = 0; i < around.length; i++) {
            for (int j = 0; j < i; j++) {
                missing += neighbours[around[i]].contains(around[j]) ? 0 : 1;
            }
        }
        return missing;
    }

    private int[] neighboursOf(int variable) {
        int[] around = new int[neighbours[variable].size()];
        IntHashSet.IntIterator members = neighbours[variable].iterator();
        for (int i = 0; i < around.length; i++) {
            around[i] = members.nextValue();
        }
        return around;
    }
}
