package io.coppice.count;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.Scope;
import io.coppice.circuit.Literals;
import io.coppice.circuit.build.Progress;
import io.coppice.circuit.internal.cnf.Conjuncts;
import io.coppice.circuit.internal.cnf.Constraint;
import io.coppice.circuit.internal.cnf.EliminationTree;
import io.coppice.mtbdd.Mtbdd;
import io.coppice.mtbdd.MtbddFactory;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Counts by dynamic programming on multi-terminal diagrams with exact terminals (Dudek, Phan and Vardi, AAAI 2020). From the bottom of
 * the order up, the constraints that end at a variable are multiplied with what its subtrees have left, and the variable is summed out. So
 * no diagram has more variables than the decomposition is wide.
 */
final class VariableElimination {
    private final BddManager manager;
    private final MtbddFactory<BigInteger> integers;
    private final Conjuncts formula;
    private final int[] order;
    private final BitSet shown;
    private final Progress progress;
    private final EliminationTree tree;

    /** By variable of the formula, its level, which is its variable in the manager. */
    private final int[] levels;

    /** The weight of an input, by its index. */
    interface Weights {
        BigDecimal of(int input, boolean value);
    }

    /** The manager is empty. A variable that is not shown has none in its subtree that is. */
    VariableElimination(BddManager manager, Conjuncts formula, int[] order, BitSet shown, Progress progress) {
        this.manager = manager;
        this.integers = MtbddFactory.ofIntegers(manager);
        this.formula = formula;
        this.order = order;
        this.shown = shown;
        this.progress = progress;
        this.tree = new EliminationTree(formula, order);
        this.levels = new int[1 + order.length];
        IntStream.range(0, order.length).forEach(level -> levels[order[level]] = level);
        manager.addVariables(order.length);
    }

    /** The exact sum of the weights of all models. Each variable's weights are scaled to whole numbers on the way. */
    BigDecimal sum(Weights weights) {
        Map<Integer, Mtbdd<BigInteger>> left = new HashMap<>();
        int scale = 0;
        for (int level = order.length - 1; level >= 0; level--) {
            int variable = order[level];
            try (Mtbdd<BigInteger> product = productAt(variable, left)) {
                if (shown.get(variable)) {
                    BigDecimal ofFalse = weights.of(variable - 1, false);
                    BigDecimal ofTrue = weights.of(variable - 1, true);
                    int digits = Math.max(ofFalse.scale(), ofTrue.scale());
                    scale = Math.addExact(scale, digits);
                    left.put(variable, sumOut(product, level, ofFalse.setScale(digits), ofTrue.setScale(digits)));
                } else {
                    left.put(variable, product.maxOver(manager.variableSet(level)));
                }
            }
            progress.report("variables", order.length - level, order.length);
        }
        try (Mtbdd<BigInteger> all = productAt(0, left)) {
            return new BigDecimal(all.evaluate(new BitSet()), scale);
        }
    }

    private Mtbdd<BigInteger> sumOut(Mtbdd<BigInteger> product, int level, BigDecimal ofFalse, BigDecimal ofTrue) {
        try (Bdd variable = manager.variable(level);
                Mtbdd<BigInteger> weight = integers.ite(variable, ofTrue.unscaledValue(), ofFalse.unscaledValue())) {
            return product.matrixProduct(weight, manager.variableSet(level));
        }
    }

    /** The constraints come first, since their zeros keep the products small. */
    private Mtbdd<BigInteger> productAt(int variable, Map<Integer, Mtbdd<BigInteger>> left) {
        Mtbdd<BigInteger> product;
        try (Bdd allowed = conjunctionOf(tree.lastOf.membersOf(variable))) {
            product = integers.ite(allowed, BigInteger.ONE, BigInteger.ZERO);
        }
        for (int child : tree.children.membersOf(variable)) {
            try (Mtbdd<BigInteger> before = product;
                    Mtbdd<BigInteger> factor = Objects.requireNonNull(left.remove(child))) {
                product = before.times(factor);
            }
        }
        return product;
    }

    private Bdd conjunctionOf(int[] indexes) {
        try (Scope scope = manager.openScope()) {
            return scope.keep(scope.andAll(IntStream.of(indexes)
                    .map(index -> edgeOf(formula.constraints.get(index), scope))
                    .toArray()));
        }
    }

    private int edgeOf(Constraint constraint, Scope scope) {
        return constraint.fold(levels, new Constraint.Algebra() {
            @Override
            public int literal(int literal) {
                return scope.literal(levels[Literals.signal(literal)], !Literals.isInverted(literal));
            }

            @Override
            public int ite(int condition, int then, int otherwise) {
                return scope.ite(condition, then, otherwise);
            }
        });
    }
}
