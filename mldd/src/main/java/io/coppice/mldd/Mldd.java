package io.coppice.mldd;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.BooleanOperator;
import io.coppice.api.Cube;
import io.coppice.api.Diagram;
import io.coppice.api.ModelSpace;
import io.coppice.api.VariableSet;
import io.coppice.api.internal.Quoting;
import io.coppice.mldd.internal.operations.Operations;
import io.coppice.spi.Core;
import io.coppice.spi.DiagramKind;
import io.coppice.spi.Operation;
import io.coppice.spi.data.Edges;
import io.coppice.spi.data.Pairs;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/** A Boolean function, as a multi-level decomposition diagram. Its {@link #nodeCount} is the number of its vertices. */
public final class Mldd extends Diagram {
    /** What a function is at its root. */
    public enum Kind {
        /** True or false. */
        CONSTANT,
        /** A variable or its complement. */
        LITERAL,
        /** The NOR of two or more {@link Mldd#terms} with disjoint supports. */
        NOR,
        /** The complement of a {@link #NOR}. */
        OR,
        /** None of these: a choice by the top variable between {@link Mldd#low} and {@link Mldd#high}. */
        MUX
    }

    private final MlddManager manager;

    Mldd(MlddManager manager, Operation operation, int edge) {
        super(manager.host, operation, edge);
        this.manager = manager;
    }

    /** {@return the manager that the function belongs to} */
    public MlddManager manager() {
        return manager;
    }

    @Override
    public Mldd copy() {
        return manager.make(unused -> liveEdge());
    }

    /** {@return the complement} Takes constant time. */
    public Mldd not() {
        return manager.make(unused -> Edges.not(liveEdge()));
    }

    /** {@return the conjunction} */
    public Mldd and(Mldd other) {
        return apply(BooleanOperator.AND, other);
    }

    /** {@return the disjunction} */
    public Mldd or(Mldd other) {
        return apply(BooleanOperator.OR, other);
    }

    /** {@return the exclusive or} */
    public Mldd xor(Mldd other) {
        return apply(BooleanOperator.XOR, other);
    }

    /** {@return the function that holds where the two agree} */
    public Mldd iff(Mldd other) {
        return apply(BooleanOperator.IFF, other);
    }

    /** {@return the function that holds where this one does and the other does not} */
    public Mldd andNot(Mldd other) {
        return apply(BooleanOperator.AND_NOT, other);
    }

    /** {@return the complement of the conjunction} */
    public Mldd nand(Mldd other) {
        return apply(BooleanOperator.NAND, other);
    }

    /** {@return the complement of the disjunction} */
    public Mldd nor(Mldd other) {
        return apply(BooleanOperator.NOR, other);
    }

    /** {@return the function that holds where this one does not, or the other does} */
    public Mldd implication(Mldd other) {
        return apply(BooleanOperator.IMPLIES, other);
    }

    /** {@return any binary operator, with this function as its first argument} */
    public Mldd apply(BooleanOperator operator, Mldd other) {
        return manager.make(operations -> operations.apply(operator, liveEdge(), manager.edgeOf(other)));
    }

    /** {@return the function that is {@code then} where this one holds, and {@code otherwise} elsewhere} */
    public Mldd ite(Mldd then, Mldd otherwise) {
        return manager.make(operations -> operations.ite(liveEdge(), manager.edgeOf(then), manager.edgeOf(otherwise)));
    }

    /** {@return this function with the variables of a cube fixed to their values} */
    public Mldd cofactor(Cube cube) {
        return manager.make(operations -> operations.cofactor(root(operations), edgeOf(operations, cube)));
    }

    /** {@return this function with variables quantified existentially} */
    public Mldd exists(VariableSet variables) {
        return quantify(variables, 0);
    }

    /** {@return this function with variables quantified universally} */
    public Mldd forAll(VariableSet variables) {
        return quantify(variables, 1);
    }

    private Mldd quantify(VariableSet variables, int complement) {
        int[] members = membersOf(variables);
        Cube cube = Cube.of(members, new boolean[members.length]);
        return manager.make(
                operations -> operations.exists(root(operations) ^ complement, edgeOf(operations, cube)) ^ complement);
    }

    private int edgeOf(Operations operations, Cube cube) {
        int bottom = operations.operation.stack().size();
        for (int i = 0; i < cube.size(); i++) {
            Core.of(this).names().require(cube.variable(i));
            operations.operation.stack().push(operations.variable(cube.variable(i)) ^ (cube.value(i) ? 0 : 1));
        }
        return operations.andOfPushedDisjoint(bottom);
    }

    /** {@return the value where exactly the given variables are true} */
    public boolean evaluate(BitSet assignment) {
        BitSet own = BitSet.valueOf(assignment.toLongArray()); // a subclass would be user code inside the operation
        return manager.call(operations -> operations.evaluate(liveEdge(), own));
    }

    /** {@return the exact number of models over all the manager's variables} */
    public BigInteger satCount() {
        return manager.satCounts(List.of(this)).getFirst();
    }

    /** {@return the exact number of models over a set of variables, which must include the support} */
    public BigInteger satCount(VariableSet variables) {
        requireCovers(variables);
        return manager.satCounts(List.of(this), variables.size()).getFirst();
    }

    /**
     * {@return the models over a set of variables, prepared for counts, marginals and samples under assumptions} The set must include the
     * support.
     */
    public ModelSpace modelSpace(VariableSet variables) {
        return prepareModels(variables);
    }

    /** {@return the size of the diagram} */
    public MlddSize size() {
        return manager.size(List.of(this));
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

    /** {@return what the function is at its root} */
    public Kind kind() {
        return manager.call(operations -> {
            int f = liveEdge();
            if (operations.vertices.isNor(f)) {
                return operations.vertices.decomposes(f) ? Kind.NOR : Kind.OR;
            }
            return Edges.isConstant(f) ? Kind.CONSTANT : operations.vertices.isLiteral(f) ? Kind.LITERAL : Kind.MUX;
        });
    }

    /**
     * {@return the paper's D(f): the most functions with disjoint supports whose NOR is this one} They are in the order
     * of their top variables. True has none, and a function that is no {@link Kind#NOR} has just its complement.
     */
    public List<Mldd> terms() {
        return manager.call(operations -> {
            IntArrayList terms = new IntArrayList();
            operations.vertices.addTerms(liveEdge(), terms);
            return terms.intStream()
                    .mapToObj(term -> manager.kind.wrap(operations.operation, term))
                    .toList();
        });
    }

    /** {@return the highest variable of a function that is not constant} */
    public int topVariable() {
        return manager.call(operations -> operations.vertices.topVariable(innerEdge()));
    }

    /** {@return a function that is not constant, where its top variable is false} */
    public Mldd low() {
        return manager.make(operations -> Pairs.first(evaltop(operations)));
    }

    /** {@return a function that is not constant, where its top variable is true} */
    public Mldd high() {
        return manager.make(operations -> Pairs.second(evaltop(operations)));
    }

    private long evaltop(Operations operations) {
        int f = innerEdge();
        return operations.shannon.evaltop(f, operations.vertices.level(f));
    }

    /**
     * {@return whether the function or its complement is a tree of NORs over literals} Such a function has the same
     * diagram in every order. Constants and literals count as trees.
     */
    public boolean isTreeDecomposable() {
        return manager.call(operations -> operations.isTree(root(operations)));
    }

    /**
     * {@return the BDD of this function} All of this manager's variables are matched by name, and made if missing. The
     * orders may differ.
     */
    public Bdd toBdd(BddManager target) {
        return Conversion.toBdd(this, target);
    }

    /** {@return this function in another MLDD manager} Variables are matched as in {@link #toBdd}. */
    public Mldd transferTo(MlddManager target) {
        return Conversion.toMldd(manager.flatten(List.of(this)), manager.host, target);
    }

    @Override
    protected @Nullable String spell() {
        return switch (kind()) {
            case CONSTANT -> String.valueOf(isTrue());
            case LITERAL ->
                (Edges.complement(liveEdge()) == 0 ? "" : "!") + Quoting.name(manager.nameOf(topVariable()));
            case NOR, OR, MUX -> null;
        };
    }

    @Override
    protected DiagramKind<Mldd> back() {
        return manager.kind;
    }

    private int root(Operations operations) {
        return operations.operation.stack().push(liveEdge());
    }

    private int innerEdge() {
        if (isConstant()) {
            throw new IllegalStateException("a constant has no top variable");
        }
        return liveEdge();
    }
}
