package io.coppice.circuit.internal.cnf;

import io.coppice.api.internal.UnionFind;
import io.coppice.circuit.internal.build.Groups;
import io.coppice.circuit.internal.gates.StableSort;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;

/**
 * The forest that an order gives a formula. The subtree of a variable holds the later ones that constraints tie it to, directly or by way of
 * other later ones. So each constraint lies on one path, and subtrees beside each other are independent once their ancestors have values.
 * Variable 0 is the parent of all roots. Immutable.
 */
public final class EliminationTree {
    /** By variable. */
    public final Groups children;

    /** By variable, the indexes of the constraints in which it comes first, and of those in which it comes last. */
    public final Groups firstOf;

    public final Groups lastOf;

    private final int[] order;

    /** The order has all variables, from the top down. */
    public EliminationTree(Conjuncts formula, int[] order) {
        this.order = order;
        int[] levels = new int[1 + formula.variables];
        IntStream.range(0, order.length).forEach(level -> levels[order[level]] = 1 + level);
        this.firstOf = groupBy(formula, (one, other) -> levels[one] < levels[other] ? one : other);
        this.lastOf = groupBy(formula, (one, other) -> levels[one] > levels[other] ? one : other);
        int[] parents = new int[levels.length];
        UnionFind subtrees = new UnionFind(levels.length); // by level, so that each is known by its root
        Groups nextInConstraints = linksOf(formula, levels);
        for (int level = order.length; level > 0; level--) {
            for (int later : nextInConstraints.membersOf(level)) {
                int root = subtrees.find(later);
                if (root != level) {
                    parents[order[root - 1]] = order[level - 1];
                    subtrees.union(root, level);
                }
            }
        }
        this.children = new Groups(
                levels.length, sink -> IntStream.of(order).forEach(variable -> sink.add(parents[variable], variable)));
    }

    /** By level, the next level in each constraint that has it. */
    private static Groups linksOf(Conjuncts formula, int[] levels) {
        return new Groups(levels.length, sink -> {
            for (Constraint constraint : formula.constraints) {
                int[] own = new int[constraint.size()];
                for (int i = 0; i < own.length; i++) {
                    own[i] = levels[constraint.variable(i)];
                }
                Arrays.sort(own);
                for (int i = 1; i < own.length; i++) {
                    sink.add(own[i - 1], own[i]);
                }
            }
        });
    }

    /** A constraint without literals belongs to variable 0. */
    private static Groups groupBy(Conjuncts formula, IntBinaryOperator choice) {
        return new Groups(1 + formula.variables, sink -> {
            for (int index = 0; index < formula.constraints.size(); index++) {
                Constraint constraint = formula.constraints.get(index);
                int chosen = constraint.size() == 0 ? 0 : constraint.variable(0);
                for (int i = 1; i < constraint.size(); i++) {
                    chosen = choice.applyAsInt(chosen, constraint.variable(i));
                }
                sink.add(chosen, index);
            }
        });
    }

    /** An order with the same tree, in which each subtree is in one piece. Small ones come first, so that a variable soon stops mattering. */
    public int[] depthFirstOrder() {
        int[] sizes = new int[1 + order.length];
        for (int level = order.length - 1; level >= 0; level--) {
            sizes[order[level]] = 1
                    + IntStream.of(children.membersOf(order[level]))
                            .map(child -> sizes[child])
                            .sum();
        }
        IntArrayList result = new IntArrayList();
        IntArrayList open = new IntArrayList();
        for (open.addInt(0); !open.isEmpty(); ) {
            result.addInt(open.popInt());
            int[] below = children.membersOf(result.getInt(result.size() - 1));
            IntStream.of(StableSort.byKey(below, child -> -sizes[child])).forEach(open::addInt);
        }
        return Arrays.copyOfRange(result.toIntArray(), 1, result.size());
    }
}
