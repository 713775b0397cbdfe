package io.coppice.mtbdd;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.internal.EdgeAccess;
import io.coppice.api.internal.FlatDiagrams;
import io.coppice.api.internal.NamedDiagrams;
import io.coppice.engine.Context;
import io.coppice.engine.Engine;
import io.coppice.engine.roots.RootStack;
import io.coppice.engine.store.Edges;
import io.coppice.engine.store.NodeStore;
import io.coppice.mtbdd.internal.Abstraction;
import io.coppice.mtbdd.internal.Combination;
import io.coppice.mtbdd.internal.DoubleTerminals;
import io.coppice.mtbdd.internal.LeafReplacement;
import io.coppice.mtbdd.internal.LongTerminals;
import io.coppice.mtbdd.internal.Operator;
import io.coppice.mtbdd.internal.Relation;
import io.coppice.mtbdd.internal.Selection;
import io.coppice.mtbdd.internal.Terminals;
import io.coppice.mtbdd.internal.VectorTerminals;
import io.coppice.ops.Algorithms;
import io.coppice.ops.Operation;
import io.coppice.ops.count.FlatDiagram;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;

/**
 * Makes the multi-terminal diagrams of one manager that have one type of terminals. They live beside the manager's BDDs
 * and share their variables, order, threads and limits. Safe for any number of threads.
 *
 * {@snippet :
 * MtbddFactory<Long> longs = MtbddFactory.ofLongs(manager);
 * Mtbdd<Long> price = longs.ite(manager.variable("express"), 12L, 5L);
 * }
 *
 * <p>Diagrams from two factories of the same manager and type can be mixed, but only one factory's results are found
 * again in the cache, so keep it.
 *
 * @param <T> the type of the terminal values
 */
public final class MtbddFactory<T> {
    static final EdgeAccess ACCESS = EdgeAccess.get();

    final Terminals<T> terminals;
    private final BddManager manager;

    /** The names of operations in the cache. */
    private final Map<Operator, Long> combinationKeys = new EnumMap<>(Operator.class);

    private final Map<Operator, Long> abstractionKeys = new EnumMap<>(Operator.class);
    private final Map<Relation, Long> thresholdKeys = new EnumMap<>(Relation.class);
    private final Engine engine;
    private final long selectionKey;
    private final long productKey;

    private MtbddFactory(BddManager manager, Terminals<T> terminals) {
        this.manager = Objects.requireNonNull(manager, "the manager is null");
        this.terminals = terminals;
        engine = ACCESS.engine(manager);
        for (Operator operator : Operator.values()) {
            combinationKeys.put(operator, Operation.newForeignKey(engine));
            abstractionKeys.put(operator, Operation.newForeignKey(engine));
        }
        for (Relation relation : Relation.values()) {
            thresholdKeys.put(relation, Operation.newForeignKey(engine));
        }
        selectionKey = Operation.newForeignKey(engine);
        productKey = Operation.newForeignKey(engine);
    }

    /**
     * {@return a factory for signed 64-bit terminals} An operation in which a value overflows, a partial sum included,
     * throws an {@link ArithmeticException} and leaves the manager whole.
     */
    public static MtbddFactory<Long> ofLongs(BddManager manager) {
        return new MtbddFactory<>(manager, new LongTerminals());
    }

    /**
     * {@return a factory for floating-point terminals} They follow Java's arithmetic, except that negative zero becomes
     * zero and all NaNs are one terminal. They have no bitwise operations.
     */
    public static MtbddFactory<Double> ofDoubles(BddManager manager) {
        return new MtbddFactory<>(manager, new DoubleTerminals());
    }

    /** {@return a factory for output vectors of any width} They have neither arithmetic nor an order. */
    public static MtbddFactory<BitSet> ofVectors(BddManager manager) {
        return new MtbddFactory<>(manager, new VectorTerminals());
    }

    /** {@return the manager that holds the diagrams} */
    public BddManager manager() {
        return manager;
    }

    /** {@return the constant function} */
    public Mtbdd<T> constant(T value) {
        T own = terminals.copy(value);
        return make(a -> terminals.leaf(a.context, own));
    }

    /** {@return the function that has one value where a condition holds, and another elsewhere} */
    public Mtbdd<T> ite(Bdd condition, T then, T otherwise) {
        try (Mtbdd<T> high = constant(then);
                Mtbdd<T> low = constant(otherwise)) {
            return ite(condition, high, low);
        }
    }

    /** {@return the function that is one diagram where a condition holds, and another elsewhere} */
    public Mtbdd<T> ite(Bdd condition, Mtbdd<T> then, Mtbdd<T> otherwise) {
        return make(a -> select(a.context, ACCESS.root(manager, a, condition), root(a, then), root(a, otherwise)));
    }

    /**
     * {@return the function whose value has bit {@code i} where BDD {@code i} holds} A long takes up to 64, of which the
     * last is the sign, and a double up to 53.
     */
    public Mtbdd<T> fromBits(List<Bdd> bits) {
        List<Bdd> own = List.copyOf(bits);
        requireWidth(own.size());
        return make(a -> union(a.context, own.size(), bit -> weightWhere(a, own.get(bit), bit)));
    }

    /** The diagram whose value has just one bit where a BDD holds, and is zero elsewhere. */
    private int weightWhere(Algorithms a, Bdd condition, int bit) {
        int weight = pushWeight(a.context, bit);
        return select(a.context, ACCESS.root(manager, a, condition), weight, Edges.FALSE);
    }

    private int pushWeight(Context context, int bit) {
        return context.stack.push(terminals.leaf(context, terminals.weight(bit)));
    }

    void requireWidth(int bits) {
        if (bits < 0 || bits > terminals.maxBits) {
            throw new IllegalArgumentException(
                    "a " + terminals.name() + " has from 0 to " + terminals.maxBits + " bits, not " + bits);
        }
    }

    /** The OR of some diagrams, or for doubles their sum, merged in a balanced tree. Polls. */
    int union(Context context, int count, IntUnaryOperator operand) {
        Combination merge = combination(terminals.hasBits ? Operator.OR : Operator.PLUS);
        RootStack stack = context.stack;
        int bottom = stack.top;
        for (int done = 1; done <= count; done++) {
            int top = stack.top;
            int merged = operand.applyAsInt(done - 1);
            stack.top = top;
            int merges = done == count ? top - bottom : Integer.numberOfTrailingZeros(done);
            for (int i = 0; i < merges; i++) {
                merged = merge.run(context, stack.pop(), merged, Edges.FALSE);
            }
            stack.push(merged);
            context.step();
        }
        return count == 0 ? Edges.FALSE : stack.pop();
    }

    /** A copy for a file or a picture, which the caller closes. */
    NamedDiagrams copyOut(List<NamedMtbdd<T>> functions) {
        List<NamedMtbdd<T>> own = List.copyOf(functions);
        return new NamedDiagrams(
                manager,
                own.stream().map(NamedMtbdd::name).toList(),
                terminals,
                null,
                a -> own.stream().mapToInt(named -> root(a, named.function())).toArray());
    }

    /**
     * Builds the roots of a flat diagram, in any order. Its gates are ORs of two inputs, and its only complemented edge
     * is true, which stands for the value 1.
     */
    List<Mtbdd<T>> copyIn(FlatDiagram diagram, IntUnaryOperator variableOf) {
        return makeAll(a -> diagram.build(a.context, pushWeight(a.context, 0), builderOf(a, diagram, variableOf)));
    }

    private FlatDiagram.NodeBuilder builderOf(Algorithms a, FlatDiagram diagram, IntUnaryOperator variableOf) {
        Combination or = combination(Operator.OR);
        return (edge, built) -> {
            if (diagram.isLeaf(edge)) {
                return terminals.leaf(a.context, terminals.ofWords(diagram.value(edge)));
            }
            int[] inputs = diagram.inputs(edge);
            int low = built.applyAsInt(inputs[0]);
            int high = built.applyAsInt(inputs[1]);
            return diagram.isGate(edge)
                    ? or.run(a.context, low, high, Edges.FALSE)
                    : select(a.context, a.variable(variableOf.applyAsInt(diagram.variable(edge))), high, low);
        };
    }

    /** Builds the roots of a flat BDD as diagrams with the values 0 and 1. */
    List<Mtbdd<T>> copyInBdds(FlatDiagram diagram, IntUnaryOperator variableOf) {
        List<Bdd> bdds = FlatDiagrams.copyIn(manager, diagram, variableOf);
        try {
            return makeAll(a -> bdds.stream()
                    .mapToInt(bdd -> a.context.stack.push(weightWhere(a, bdd, 0)))
                    .toArray());
        } finally {
            bdds.forEach(Bdd::close);
        }
    }

    private int select(Context context, int condition, int then, int otherwise) {
        return new Selection(engine, selectionKey).run(context, then, otherwise, condition);
    }

    Combination combination(Operator operator) {
        return new Combination(engine, key(combinationKeys, operator), terminals, operator);
    }

    Abstraction abstraction(Operator operator) {
        return new Abstraction(engine, key(abstractionKeys, operator), combination(operator), null, false);
    }

    Abstraction matrixProduct() {
        Combination times = combination(Operator.TIMES);
        return new Abstraction(engine, productKey, combination(Operator.PLUS), times, terminals.hasBits);
    }

    /** The BDD of where the terminals of a diagram stand in a relation to a leaf. */
    int threshold(Context context, int diagram, Relation relation, int bound) {
        NodeStore nodes = context.engine().nodes();
        LeafReplacement.Rule test = (unused, leaf) -> {
            boolean holds = relation == Relation.EQUAL ? leaf == bound : terminals.holds(nodes, relation, leaf, bound);
            return holds ? Edges.TRUE : Edges.FALSE;
        };
        return new LeafReplacement(engine, key(thresholdKeys, relation), test)
                .run(context, diagram, Edges.FALSE, bound);
    }

    private static <K> long key(Map<K, Long> keys, K operation) {
        return Objects.requireNonNull(keys.get(operation));
    }

    /** Runs an operation whose result is an edge, and returns a new handle for it. */
    Mtbdd<T> make(ToIntFunction<Algorithms> operation) {
        return ACCESS.acquire(manager, a -> wrap(a.context, operation.applyAsInt(a)), Mtbdd::close);
    }

    /** As {@link #make}, for edges that the operation leaves on the root stack. */
    private List<Mtbdd<T>> makeAll(Function<Algorithms, int[]> operation) {
        return ACCESS.acquireAll(
                manager,
                (a, made) -> Arrays.stream(operation.apply(a)).forEach(edge -> made.accept(wrap(a.context, edge))),
                Mtbdd::close);
    }

    private Mtbdd<T> wrap(Context context, int edge) {
        context.finish();
        return new Mtbdd<>(this, context, edge);
    }

    /** Checks a handle inside an operation, and keeps its edge alive until the operation ends. */
    int root(Algorithms a, Mtbdd<T> diagram) {
        if (!canMixWith(diagram.factory())) {
            throw new IllegalArgumentException("the diagram belongs to another manager, or has other terminals");
        }
        return a.context.stack.push(diagram.liveEdge());
    }

    boolean canMixWith(MtbddFactory<?> other) {
        return manager == other.manager && terminals.getClass() == other.terminals.getClass();
    }
}
