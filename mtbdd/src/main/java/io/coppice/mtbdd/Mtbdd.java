package io.coppice.mtbdd;

import io.coppice.api.Bdd;
import io.coppice.api.VariableSet;
import io.coppice.api.internal.HandleRoot;
import io.coppice.engine.Context;
import io.coppice.engine.Engine;
import io.coppice.engine.store.Edges;
import io.coppice.engine.store.NodeStore;
import io.coppice.mtbdd.internal.LeafCounts;
import io.coppice.mtbdd.internal.LeafReplacement;
import io.coppice.mtbdd.internal.Operator;
import io.coppice.mtbdd.internal.Relation;
import io.coppice.mtbdd.internal.Terminals;
import io.coppice.ops.Algorithms;
import io.coppice.ops.Cubes;
import io.coppice.ops.Operation;
import io.coppice.ops.count.NodeSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A function from assignments to longs, doubles or bit vectors: an immutable value, safe for any number of threads. Two
 * handles of one manager and type are equal exactly when their functions are.
 *
 * <p>As with a {@link Bdd}, the nodes are reclaimed once no handle can be reached, {@link #close} releases them sooner,
 * and every call returns a fresh handle. An operation that the terminals lack throws an
 * {@link UnsupportedOperationException}. Diagrams come from an {@link MtbddFactory}, and are sifted through
 * {@link io.coppice.api.BddManager#order}.
 *
 * @param <T> the type of the terminal values
 */
public final class Mtbdd<T> implements AutoCloseable {
    private final MtbddFactory<T> factory;
    private final int edge;
    private final HandleRoot root;

    Mtbdd(MtbddFactory<T> factory, Context context, int edge) {
        this.factory = factory;
        this.edge = edge;
        this.root = HandleRoot.register(this, context, edge);
    }

    /** {@return the factory that made the diagram} */
    public MtbddFactory<T> factory() {
        return factory;
    }

    /** {@return another handle for this function, which stays usable when this one is closed} */
    public Mtbdd<T> copy() {
        return factory.make(unused -> liveEdge());
    }

    /** {@return the sum at each assignment} */
    public Mtbdd<T> plus(Mtbdd<T> other) {
        return combine(Operator.PLUS, other);
    }

    /** {@return the difference at each assignment} */
    public Mtbdd<T> minus(Mtbdd<T> other) {
        return combine(Operator.MINUS, other);
    }

    /** {@return the product at each assignment} */
    public Mtbdd<T> times(Mtbdd<T> other) {
        return combine(Operator.TIMES, other);
    }

    /** {@return the smaller value at each assignment} It is NaN where either is. */
    public Mtbdd<T> min(Mtbdd<T> other) {
        return combine(Operator.MIN, other);
    }

    /** {@return the larger value at each assignment} It is NaN where either is. */
    public Mtbdd<T> max(Mtbdd<T> other) {
        return combine(Operator.MAX, other);
    }

    /** {@return the bitwise OR at each assignment} */
    public Mtbdd<T> or(Mtbdd<T> other) {
        return combine(Operator.OR, other);
    }

    /** {@return the bitwise AND at each assignment} */
    public Mtbdd<T> and(Mtbdd<T> other) {
        return combine(Operator.AND, other);
    }

    private Mtbdd<T> combine(Operator operator, Mtbdd<T> other) {
        if (operator.isBitwise()) {
            requireBits();
        } else {
            requireArithmetic();
        }
        return factory.make(
                a -> factory.combination(operator).run(a.context, root(a), factory.root(a, other), Edges.FALSE));
    }

    /** {@return the sum over all values of some variables} One that the function does not depend on doubles it. */
    public Mtbdd<T> sumOver(VariableSet variables) {
        return abstractBy(Operator.PLUS, variables);
    }

    /** {@return the minimum over all values of some variables} */
    public Mtbdd<T> minOver(VariableSet variables) {
        return abstractBy(Operator.MIN, variables);
    }

    /** {@return the maximum over all values of some variables} */
    public Mtbdd<T> maxOver(VariableSet variables) {
        return abstractBy(Operator.MAX, variables);
    }

    private Mtbdd<T> abstractBy(Operator operator, VariableSet variables) {
        requireArithmetic();
        int[] literals = literalsOf(variables);
        return factory.make(
                a -> factory.abstraction(operator).run(a.context, root(a), Edges.FALSE, Cubes.of(a.context, literals)));
    }

    /**
     * {@return the matrix product: the sum of the product of both functions over the inner variables} These number the
     * columns of this matrix and the rows of the other.
     */
    public Mtbdd<T> matrixProduct(Mtbdd<T> other, VariableSet inner) {
        requireArithmetic();
        int[] literals = literalsOf(inner);
        return factory.make(a ->
                factory.matrixProduct().run(a.context, root(a), factory.root(a, other), Cubes.of(a.context, literals)));
    }

    /** The union refuses a set of another manager. */
    private int[] literalsOf(VariableSet variables) {
        return factory.manager().variableSet().union(variables).stream()
                .map(v -> Cubes.literal(v, true))
                .toArray();
    }

    /** {@return the function with each value replaced} The mapping is called once for each value, on this thread. */
    public Mtbdd<T> map(Function<? super T, ? extends T> mapping) {
        return map(factory, mapping);
    }

    /** {@return the function with each value replaced by one of another type} The target has the same manager. */
    public <R> Mtbdd<R> map(MtbddFactory<R> target, Function<? super T, ? extends R> mapping) {
        if (target.manager() != factory.manager()) {
            throw new IllegalArgumentException("the target belongs to another manager");
        }
        Terminals<T> from = factory.terminals;
        Map<T, R> images = new HashMap<>();
        for (T value : values()) {
            images.put(value, target.terminals.copy(mapping.apply(from.copy(value))));
        }
        LeafReplacement.Rule rule = (context, leaf) -> target.terminals.leaf(
                context,
                Objects.requireNonNull(images.get(from.value(context.engine().nodes(), leaf))));
        return target.make(
                a -> new LeafReplacement(a.context.engine(), Operation.newForeignKey(a.context.engine()), rule)
                        .run(a.context, root(a), Edges.FALSE, Edges.FALSE));
    }

    /** {@return where the value is below a bound} NaN is neither below nor above anything. */
    public Bdd lessThan(T bound) {
        return threshold(Relation.LESS, bound);
    }

    /** {@return where the value is at most a bound} */
    public Bdd atMost(T bound) {
        return threshold(Relation.AT_MOST, bound);
    }

    /** {@return where the function has a value} NaN equals itself here. */
    public Bdd equalTo(T value) {
        return threshold(Relation.EQUAL, value);
    }

    /** {@return where the value is at least a bound} */
    public Bdd atLeast(T bound) {
        return threshold(Relation.AT_LEAST, bound);
    }

    /** {@return where the value is above a bound} */
    public Bdd greaterThan(T bound) {
        return threshold(Relation.GREATER, bound);
    }

    /** {@return a BDD for each of the lowest bits of the value, the least significant first} */
    public List<Bdd> toBits(int width) {
        requireBits();
        factory.requireWidth(width);
        List<Bdd> bits = new ArrayList<>(width);
        try {
            while (bits.size() < width) {
                bits.add(threshold(Relation.INTERSECTS, factory.terminals.weight(bits.size())));
            }
            return List.copyOf(bits);
        } catch (RuntimeException | Error failure) {
            bits.forEach(Bdd::close);
            throw failure;
        }
    }

    private Bdd threshold(Relation relation, T bound) {
        if (relation != Relation.EQUAL && relation != Relation.INTERSECTS) {
            requireArithmetic();
        }
        T own = factory.terminals.copy(bound);
        return MtbddFactory.ACCESS.acquire(
                factory.manager(),
                a -> {
                    int result =
                            factory.threshold(a.context, root(a), relation, factory.terminals.leaf(a.context, own));
                    return MtbddFactory.ACCESS.wrap(factory.manager(), a, result);
                },
                Bdd::close);
    }

    /** {@return the value where the variables of a set are true and all others false} */
    public T evaluate(BitSet assignment) {
        BitSet own = BitSet.valueOf(assignment.toLongArray());
        return call(a -> {
            Engine engine = a.context.engine();
            NodeStore nodes = engine.nodes();
            int at = liveEdge();
            while (!nodes.isLeaf(at)) {
                at = own.get(engine.order().variableAt(nodes.level(at))) ? nodes.high(at) : nodes.low(at);
            }
            return factory.terminals.value(nodes, at);
        });
    }

    /** {@return whether the function has one value only} */
    public boolean isConstant() {
        return call(a -> a.context.engine().nodes().isLeaf(liveEdge()));
    }

    /** {@return the values that the function takes, each once} There is one terminal for each. */
    public List<T> values() {
        return call(a -> LeafCounts.values(a.context, factory.terminals, root(a)));
    }

    /** {@return the number of nodes that test a variable} */
    public long nodeCount() {
        return call(a -> LeafCounts.decisions(a.context, root(a)));
    }

    /** {@return the variables that the function depends on} */
    public VariableSet support() {
        BitSet support = call(a -> new NodeSet(a.context, root(a)).support());
        return factory.manager().variableSet(support.stream().toArray());
    }

    /** Releases the nodes now. The handle cannot be used afterwards, and closing it again does nothing. */
    @Override
    public void close() {
        root.close(MtbddFactory.ACCESS.engine(factory.manager()));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Mtbdd<?> that
                        && factory.canMixWith(that.factory)
                        && root.holdsSameEdgeAs(that.root));
    }

    @Override
    public int hashCode() {
        return edge;
    }

    @Override
    public String toString() {
        return "Mtbdd[" + (root.isClosed() ? "closed" : factory.terminals.name() + " @" + edge) + "]";
    }

    private void requireBits() {
        if (!factory.terminals.hasBits) {
            throw new UnsupportedOperationException("double terminals have no bits");
        }
    }

    private void requireArithmetic() {
        if (!factory.terminals.hasArithmetic) {
            throw new UnsupportedOperationException("vector terminals have no arithmetic and no order");
        }
    }

    private <R> R call(Function<Algorithms, R> body) {
        return MtbddFactory.ACCESS.call(factory.manager(), body);
    }

    private int root(Algorithms a) {
        return a.context.stack.push(liveEdge());
    }

    /** The edge of an open handle. Inside an operation it stays valid until the next poll. */
    int liveEdge() {
        return root.liveEdge(this);
    }
}
