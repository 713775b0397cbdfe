package io.coppice.circuit.internal.build;

import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.internal.cnf.Conjuncts;
import io.coppice.circuit.internal.cnf.Constraint;
import io.coppice.circuit.internal.cnf.EliminationTree;
import io.coppice.circuit.internal.gates.Gates;
import io.coppice.circuit.internal.gates.SimplifiedGates;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.collections.Int2IntHashMap;

/**
 * A formula as a tree of conjunctions along an order. The gate of a variable conjoins the constraints that start at it with the gates of
 * its subtrees. Each gate is so the whole constraint on its own variables, and subtrees can be built at once and saved half-way.
 */
final class ClauseTree {
    private static final String ORDER = "tree order";
    private static final String DIGEST = "tree digest";

    private final Netlist netlist;
    private final int root;
    private final int[] order;
    private final int clauses;

    /** By signal, the constraints that its gate adds. */
    private final Int2IntHashMap constraintCounts = new Int2IntHashMap(-1);

    /** The order has all variables of the formula, from the top down. */
    ClauseTree(Conjuncts formula, int[] order) {
        this.order = order;
        this.clauses = formula.clauses;
        EliminationTree tree = new EliminationTree(formula, order);
        SimplifiedGates gates = new SimplifiedGates(formula.variables);
        int[] levels = new int[1 + order.length];
        IntStream.range(0, order.length).forEach(level -> levels[order[level]] = level);
        int[] subtrees = new int[levels.length];
        for (int level = order.length - 1; level >= -1; level--) {
            int variable = level < 0 ? 0 : order[level];
            int[] own = IntStream.of(tree.firstOf.membersOf(variable))
                    .map(index -> gateOf(formula.constraints.get(index), levels, gates))
                    .toArray();
            int below = gates.and(IntStream.of(tree.children.membersOf(variable))
                    .map(child -> subtrees[child])
                    .toArray());
            subtrees[variable] = gates.and(below, gates.and(own));
            constraintCounts.merge(Literals.signal(subtrees[variable]), own.length, Integer::sum);
        }
        this.root = subtrees[0];
        this.netlist = Gates.toNetlist(
                gates.graph,
                "clauses",
                IntStream.of(order).mapToObj(Integer::toString).toList());
    }

    /** The tree whose gates a state has, if it is that of this formula. */
    static Optional<ClauseTree> ofSaved(Conjuncts formula, WorkState state) {
        return Optional.ofNullable(state.notes().get(ORDER))
                .map(saved -> new ClauseTree(
                        formula,
                        Stream.of(saved.split(" ", -1))
                                .mapToInt(Integer::parseInt)
                                .toArray()))
                .filter(tree -> tree.notes().equals(state.notes()));
    }

    private static int gateOf(Constraint constraint, int[] levels, SimplifiedGates gates) {
        return constraint.fold(levels, new Constraint.Algebra() {
            @Override
            public int literal(int literal) {
                return literal;
            }

            @Override
            public int ite(int condition, int then, int otherwise) {
                return gates.mux(condition, then, otherwise);
            }
        });
    }

    /** What a saved state needs beside its gates. */
    Map<String, String> notes() {
        return Map.of(
                ORDER, IntStream.of(order).mapToObj(Integer::toString).collect(Collectors.joining(" ")),
                DIGEST, new Fingerprint("tree", netlist, order, new int[] {root}).digest());
    }

    Plan plan(boolean resumable, BitSet known) {
        return new Plan(netlist, new int[] {root}, resumable, known);
    }

    /** The formula's clauses, of which those that simplification has dealt with are done from the start. */
    BuildRun.Measure measure() {
        return new BuildRun.Measure("clauses", clauses, gate -> constraintCounts.getOrDefault(gate, 0));
    }
}
