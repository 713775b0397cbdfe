package io.coppice.circuit.internal.cnf;

import io.coppice.circuit.Literals;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** Orders of a formula's variables that follow its structure. Each has all variables, from the top down. */
public final class ClauseOrders {
    /** Real formulas use a small part of what could cross a cut. */
    private static final double BITS_PER_TIE = 0.3;

    private ClauseOrders() {}

    /** An order in which the formula falls apart soon. Some variables have to come before all others that they are tied to. */
    public static int[] ofDecomposition(Conjuncts formula, BitSet first, Runnable checkLimits) {
        return new EliminationTree(formula, MinFill.orderOf(formula, first, checkLimits)).depthFirstOrder();
    }

    /** The order that promises the smallest BDD, out of the declared one, that with its independent parts together, that of a decomposition, and its bisection. */
    public static int[] forBdd(Conjuncts formula, Runnable checkLimits) {
        int[] declared = IntStream.rangeClosed(1, formula.variables).toArray();
        int[] decomposed = ofDecomposition(formula, new BitSet(), checkLimits);
        int[] bisected = Bisection.improve(formula, decomposed, checkLimits);
        List<int[]> orders = List.of(
                declared,
                new EliminationTree(formula, declared).depthFirstOrder(),
                decomposed,
                new EliminationTree(formula, bisected).depthFirstOrder());
        return Collections.min(orders, Comparator.comparingDouble(order -> logOfBound(formula, order)));
    }

    /**
     * Estimates the binary logarithm of the BDD's size. What the levels above a cut tell those below is one bit at most for each constraint that
     * crosses it, for each variable above that has such a constraint, or about as much for each one below.
     */
    private static double logOfBound(Conjuncts formula, int[] order) {
        int[] levels = new int[1 + order.length];
        IntStream.range(0, order.length).forEach(level -> levels[order[level]] = level);
        int[] lastPartners = levels.clone();
        int[] constraintChanges = new int[order.length];
        for (Constraint constraint : formula.constraints) {
            if (constraint.size() > 1) {
                IntSummaryStatistics span = IntStream.of(constraint.literals())
                        .map(literal -> levels[Literals.signal(literal)])
                        .summaryStatistics();
                constraintChanges[span.getMin()]++;
                constraintChanges[span.getMax()]--;
                IntStream.of(constraint.literals())
                        .map(Literals::signal)
                        .forEach(variable -> lastPartners[variable] = Math.max(lastPartners[variable], span.getMax()));
            }
        }
        int[] variableChanges = new int[order.length];
        for (int variable : order) {
            variableChanges[levels[variable]]++;
            variableChanges[lastPartners[variable]]--;
        }
        double log = 0;
        for (int level = 0, constraints = 0, variables = 0; level < order.length; level++) {
            constraints += constraintChanges[level];
            variables += variableChanges[level];
            double bits = Math.min(constraints, variables) * BITS_PER_TIE;
            log = Math.max(log, bits) + Math.log1p(Math.pow(2, -Math.abs(log - bits))) / Math.log(2);
        }
        return log;
    }
}
