package io.coppice.api;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Functions that bound how many of some functions hold. For n variables and a bound k they have at most
 * {@code n (k + 1)} nodes, in any order. Safe for any number of threads.
 */
public final class Cardinality {
    private Cardinality() {}

    /** {@return the function that holds where exactly k of the operands do} */
    public static Bdd exactly(BddManager manager, int k, List<Bdd> operands) {
        return between(manager, k, k, operands);
    }

    /** {@return the function that holds where at most k of the operands do} */
    public static Bdd atMost(BddManager manager, int k, List<Bdd> operands) {
        return between(manager, 0, k, operands);
    }

    /** {@return the function that holds where at least k of the operands do} */
    public static Bdd atLeast(BddManager manager, int k, List<Bdd> operands) {
        return between(manager, k, Integer.MAX_VALUE, operands);
    }

    /** {@return the function that holds where the number of operands that do lies in a range, both ends included} */
    public static Bdd between(BddManager manager, int least, int most, List<Bdd> operands) {
        try (Scope scope = manager.openScope()) {
            return scope.keep(between(
                    scope, least, most, operands.stream().mapToInt(scope::edge).toArray()));
        }
    }

    /** {@return {@link #between(BddManager, int, int, List)} for edges of a scope, on the thread of that scope} */
    public static int between(Scope scope, int least, int most, int... operands) {
        int[] edges = lowestFirst(scope, operands);
        // Counts from the cap on are all alike. Entry c is the result if c of the operands still to come hold.
        int cap = Math.clamp(most >= edges.length ? least : most + 1L, 0, edges.length + 1);
        int[] results = new int[cap + 1];
        Arrays.setAll(results, count -> count >= least && count <= most ? Scope.TRUE : Scope.FALSE);
        // An entry stays constant until the operands seen can lift its count to where the result first changes.
        long firstChange = least > 0 ? least : most + 1L;
        try {
            for (int i = 0; i < edges.length; i++) {
                int end = Math.min(cap, edges.length - i);
                for (int count = Math.clamp(firstChange - i - 1, 0, end); count < end; count++) {
                    int before = results[count];
                    results[count] = scope.ite(edges[i], results[count + 1], before);
                    scope.release(before);
                }
            }
            return scope.retain(results[0]);
        } finally {
            Arrays.stream(results).forEach(scope::release);
        }
    }

    private static int[] lowestFirst(Scope scope, int[] operands) {
        record Operand(int edge, int level) {}
        Ordering order = scope.manager().order();
        return Arrays.stream(operands)
                .mapToObj(e ->
                        new Operand(e, scope.isConstant(e) ? Integer.MAX_VALUE : order.levelOf(scope.topVariable(e))))
                .sorted(Comparator.comparingInt(Operand::level).reversed())
                .mapToInt(Operand::edge)
                .toArray();
    }
}
