package io.coppice.api;

import io.coppice.ops.Algorithms;
import io.coppice.ops.ForcedLiterals;
import io.coppice.spi.DiagramKind;
import io.coppice.spi.Operation;
import io.coppice.spi.data.Edges;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A Boolean function, as a binary decision diagram. A function and its complement share their nodes. */
public final class Bdd extends Diagram {
    private static final int MAX_CUBES_SPELLED = 8;

    /** Found on the first test for intersection. Volatile only so that it cannot tear. */
    private volatile long forcedLiterals;

    Bdd(BddManager manager, Operation operation, int edge) {
        super(manager, operation, edge);
    }

    /** {@return the manager that the function belongs to} */
    public BddManager manager() {
        return host;
    }

    @Override
    public Bdd copy() {
        return host.call(Bdd::copyInside, this, this, Edges.FALSE);
    }

    /** {@return the complement} Takes constant time. */
    public Bdd not() {
        return host.call(Bdd::copyInside, this, this, Edges.TRUE);
    }

    private static Bdd copyInside(Algorithms a, Bdd f, Bdd same, int complement) {
        return f.host.wrap(a, f.liveEdge() ^ complement);
    }

    /** {@return the conjunction} */
    public Bdd and(Bdd other) {
        return apply(BooleanOperator.AND, other);
    }

    /** {@return the disjunction} */
    public Bdd or(Bdd other) {
        return apply(BooleanOperator.OR, other);
    }

    /** {@return the exclusive or} */
    public Bdd xor(Bdd other) {
        return apply(BooleanOperator.XOR, other);
    }

    /** {@return the function that holds where the two agree} */
    public Bdd iff(Bdd other) {
        return apply(BooleanOperator.IFF, other);
    }

    /** {@return the difference: the function that holds where this one does and the other does not} */
    public Bdd andNot(Bdd other) {
        return apply(BooleanOperator.AND_NOT, other);
    }

    /** {@return the complement of the conjunction} */
    public Bdd nand(Bdd other) {
        return apply(BooleanOperator.NAND, other);
    }

    /** {@return the complement of the disjunction} */
    public Bdd nor(Bdd other) {
        return apply(BooleanOperator.NOR, other);
    }

    /** {@return the function that holds where this one does not, or the other does} */
    public Bdd implication(Bdd other) {
        return apply(BooleanOperator.IMPLIES, other);
    }

    /** {@return any binary operator, with this function as its first argument} */
    public Bdd apply(BooleanOperator operator, Bdd other) {
        return host.call(Bdd::applyInside, this, other, operator.table);
    }

    private static Bdd applyInside(Algorithms a, Bdd f, Bdd g, int table) {
        int result = BooleanOperator.withTable(table).apply(a.apply, f.liveEdge(), f.host.edgeOf(g), false);
        return f.host.wrap(a, result);
    }

    /** {@return the function that is {@code then} where this one holds, and {@code otherwise} elsewhere} */
    public Bdd ite(Bdd then, Bdd otherwise) {
        return host.make(a -> a.apply.ite(liveEdge(), host.edgeOf(then), host.edgeOf(otherwise)));
    }

    /** {@return whether this is the constant true} */
    public boolean isTrue() {
        return liveEdge() == Edges.TRUE;
    }

    /** {@return whether this is the constant false, which has no model} */
    public boolean isFalse() {
        return liveEdge() == Edges.FALSE;
    }

    /** {@return whether this is true or false} */
    public boolean isConstant() {
        return Edges.isConstant(liveEdge());
    }

    /** {@return whether every model of this function is one of the other} Makes no node, and stops early. */
    public boolean implies(Bdd other) {
        return !host.call(a -> a.intersects(root(a), Edges.not(host.root(a, other))));
    }

    /** {@return whether the two have a model in common} Makes no node, and stops early. */
    public boolean intersects(Bdd other) {
        liveEdge();
        host.edgeOf(other);
        return !ForcedLiterals.contradict(forcedLiterals, other.forcedLiterals)
                && host.call(a -> a.intersects(edgeWithForcedLiterals(), other.edgeWithForcedLiterals()));
    }

    private int edgeWithForcedLiterals() {
        int live = liveEdge();
        long found = forcedLiterals == ForcedLiterals.NONE ? ForcedLiterals.of(host.engine, live) : ForcedLiterals.NONE;
        if (found != ForcedLiterals.NONE) {
            forcedLiterals = found;
        }
        return live;
    }

    /** {@return the function that holds where some values of the variables make this one hold} */
    public Bdd exists(VariableSet variables) {
        return host.make(a -> a.exists(root(a), variables.root(host, a)));
    }

    /** {@return the function that holds where all values of the variables make this one hold} */
    public Bdd forAll(VariableSet variables) {
        return host.make(a -> a.forAll(root(a), variables.root(host, a)));
    }

    /** {@return the function that holds where an odd number of the values of the variables make this one hold} */
    public Bdd xorQuantify(VariableSet variables) {
        return host.make(a -> a.xorQuantify(root(a), variables.root(host, a)));
    }

    /** {@return this function with all variables outside the set quantified existentially} */
    public Bdd project(VariableSet variables) {
        return host.make(a -> a.project(root(a), variables.root(host, a)));
    }

    /** {@return {@code and(other).exists(variables)}, without building the conjunction} */
    public Bdd andExists(Bdd other, VariableSet variables) {
        return host.make(a -> a.andExists(root(a), host.root(a, other), variables.root(host, a)));
    }

    /**
     * {@return the successors of this set of states} The relation is over the current and next variables of the pairs.
     * Other variables keep their values, and the relation may read them. The result is over current variables.
     */
    public Bdd image(Bdd relation, VariablePairs pairs) {
        return host.make(a -> a.image(root(a), host.root(a, relation), pairs.pairingFor(host)));
    }

    /** {@return the states with a successor in this set} The reverse of {@link #image}. */
    public Bdd preImage(Bdd relation, VariablePairs pairs) {
        return host.make(a -> a.preImage(root(a), host.root(a, relation), pairs.pairingFor(host)));
    }

    /** {@return this function with the variables of a cube fixed to their values} */
    public Bdd cofactor(Cube cube) {
        return host.make(a -> a.constrain(root(a), host.cubeEdge(a, cube)));
    }

    /**
     * {@return Coudert and Madre's generalised cofactor} It equals this function wherever {@code care} holds, and
     * elsewhere takes the value at the nearest such point in the current order. It is false if {@code care} is.
     */
    public Bdd constrain(Bdd care) {
        return host.make(a -> a.constrain(root(a), host.root(a, care)));
    }

    /**
     * {@return a function that equals this one wherever {@code care} holds, and is usually smaller} This is Coudert and
     * Madre's restrict, which adds no variable to the support. It is false if {@code care} is.
     */
    public Bdd restrict(Bdd care) {
        return host.make(a -> a.restrict(root(a), host.root(a, care)));
    }

    /** {@return this function with another in place of a variable} */
    public Bdd compose(int variable, Bdd replacement) {
        return host.make(a -> a.compose(root(a), host.names.require(variable), host.root(a, replacement)));
    }

    /** {@return this function with functions in place of several variables, all at once} */
    public Bdd compose(Substitution substitution) {
        return host.make(a -> a.compose(root(a), substitution.root(host, a)));
    }

    /** {@return this function with other variables in place of some, all at once} */
    public Bdd rename(Renaming renaming) {
        return host.make(a -> a.rename(root(a), renaming.mapFor(host)));
    }

    /**
     * {@return this function in another manager, in any order} Variables are matched by name, or by number if they have
     * none, and made if missing.
     *
     * @throws IllegalArgumentException if a variable that is matched by number and one matched by name would merge
     */
    public Bdd transferTo(BddManager target) {
        return Transfer.of(this, target.back());
    }

    /**
     * {@return the variable at the root, in the current order} To walk a diagram while automatic reordering is on, pin
     * the order.
     *
     * @throws IllegalStateException for a constant
     */
    public int topVariable() {
        return host.call(
                unused -> host.engine.order().variableAt(host.engine.nodes().level(innerEdge())));
    }

    /**
     * {@return this function where its top variable is false}
     *
     * @throws IllegalStateException for a constant
     */
    public Bdd low() {
        return host.make(unused -> host.engine.nodes().low(innerEdge()));
    }

    /**
     * {@return this function where its top variable is true}
     *
     * @throws IllegalStateException for a constant
     */
    public Bdd high() {
        return host.make(unused -> host.engine.nodes().high(innerEdge()));
    }

    /**
     * {@return the literals that hold in every model}
     *
     * @throws IllegalStateException if there is no model
     */
    public Cube essentialLiterals() {
        return Models.essentialLiterals(this);
    }

    /** {@return the value where exactly the given variables are true} */
    public boolean evaluate(BitSet assignment) {
        BitSet values = Models.plainCopy(assignment);
        return host.call(a -> a.evaluate(liveEdge(), values));
    }

    /** {@return the exact number of models over all variables of the manager} */
    public BigInteger satCount() {
        return host.satCounts(List.of(this)).getFirst();
    }

    /** {@return the exact number of models over a set of variables, which must include the support} */
    public BigInteger satCount(VariableSet variables) {
        return Models.count(this, variables);
    }

    /**
     * {@return the sum, over all models, of the product of the weights of their literals} Variable {@code v} weighs
     * {@code ofFalse[v]} or {@code ofTrue[v]}. Models are over as many variables as the arrays have, which must include
     * the support. Weights are finite and not negative. No intermediate value overflows or underflows.
     *
     * @throws ArithmeticException if the sum is too large for a double, or so small that a double would lose digits
     */
    public double weightedCount(double[] ofFalse, double[] ofTrue) {
        return Models.weightedCount(this, ofFalse.clone(), ofTrue.clone());
    }

    /**
     * {@return the sum of {@link #weightedCount(double[], double[])}, of any size} It is exact with
     * {@link MathContext#UNLIMITED}, and otherwise has the given precision and is off by at most one in its last digit.
     */
    public BigDecimal weightedCount(BigDecimal[] ofFalse, BigDecimal[] ofTrue, MathContext rounding) {
        return Models.weightedCount(this, ofFalse, ofTrue, rounding);
    }

    /** {@return a cube that implies this function, if it has a model} Takes time in proportion to the cube's length. */
    public Optional<Cube> anyCube() {
        return Models.anyCube(this);
    }

    /** {@return a model, if there is one} Which one depends on the order. */
    public Optional<BitSet> anyModel() {
        return anyCube().map(Cube::trueVariables);
    }

    /** {@return the least model, if there is one} Variable 0 is the most significant bit, whatever the order. Makes no node. */
    public Optional<BitSet> leastModel() {
        return Models.least(this);
    }

    /**
     * {@return a model whose true variables have the least total weight, if there is a model} Variable {@code v} weighs
     * {@code weights[v]}, which may be negative. The array must cover the support. Weights are added as doubles, with
     * their rounding, and the sum of their magnitudes must be finite.
     */
    public Optional<BitSet> minimumWeightModel(double[] weights) {
        return Models.cheapest(this, weights.clone());
    }

    /**
     * {@return a model with the least sum of the prices of its domains' values and the weights of its true variables} Each of the
     * domains has a value in it, and there is none if that cannot be. Variables past the end of the array weigh nothing.
     *
     * @see FiniteDomain#withPrices
     */
    public Optional<BitSet> cheapestModel(List<FiniteDomain> domains, double... weights) {
        return PricedModels.cheapest(this, List.copyOf(domains), weights.clone());
    }

    /**
     * {@return the models over a set of variables, prepared for counts, marginals and samples under assumptions} The set must include the
     * support.
     */
    public ModelSpace modelSpace(VariableSet variables) {
        return prepareModels(variables);
    }

    /**
     * {@return independent models, each exactly uniform} They are over a set of variables that must include the support.
     * The same seed gives the same models under the same order.
     *
     * @throws IllegalStateException if there is no model
     */
    public List<BitSet> sample(VariableSet variables, int count, long seed) {
        return Models.sample(this, variables, count, seed);
    }

    /**
     * {@return disjoint cubes whose union is this function: the paths of its diagram} The stream is lazy, and throws a
     * {@link java.util.ConcurrentModificationException} if the order changes while it is read. It keeps the nodes alive
     * until it has been read to its end, is closed, or is unreachable.
     */
    public Stream<Cube> cubes() {
        return Enumeration.cubes(this);
    }

    /** {@return all models over a set of variables, which must include the support} Lazy, like {@link #cubes}. */
    public Stream<BitSet> models(VariableSet variables) {
        return Enumeration.models(this, variables);
    }

    /**
     * {@return an irredundant sum of prime cubes that covers this function and implies {@code upperBound}} This function
     * must imply the bound; pass itself for an exact cover.
     */
    public List<Cube> irredundantCover(Bdd upperBound) {
        return Models.irredundantCover(this, upperBound);
    }

    /** The paths, as an expression. */
    @Override
    protected @Nullable String spell() {
        try (Stream<Cube> cubes = cubes()) {
            List<Cube> first = cubes.limit(MAX_CUBES_SPELLED + 1).toList();
            return isConstant()
                    ? String.valueOf(isTrue())
                    : first.size() > MAX_CUBES_SPELLED ? null : Expressions.sumOf(host, first);
        }
    }

    @Override
    protected DiagramKind<Bdd> back() {
        return host.back();
    }

    private int innerEdge() {
        return Models.requireInner(liveEdge());
    }
}
