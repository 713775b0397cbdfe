package io.coppice.spi.data;

import java.util.Arrays;
import java.util.BitSet;
import org.agrona.collections.IntArrayList;

/**
 * Diagrams as a dense list of nodes, for one thread. Node 0 is the constant false, and children come before their parents.
 * Edges have the engine's form, with these node numbers. Any child may have its lowest bit set, the low one too.
 *
 * <pre>
 * decision | low edge | high edge | variable |
 * gate     |  start   |    end    |   GATE   |   the edges of its inputs are in the list of details
 * leaf     |  start   |    end    |   LEAF   |   and so are the words of its value
 * </pre>
 *
 * <p>Those that a manager gives lie within its memory limit. They are how nodes travel to and from files and other managers.
 */
public abstract class FlatDiagram implements AutoCloseable {
    protected static final int NODE_INTS = 3;

    private static final int LOW = 0;
    private static final int HIGH = 1;
    private static final int LABEL = 2;
    private static final int GATE = -1;
    private static final int LEAF = -2;

    private final int reduction;
    private final IntList nodes;
    private final IntList details;
    private final IntArrayList roots = new IntArrayList();
    private final BitSet support = new BitSet();

    /** Takes two lists, which it closes with itself. The subclass makes the diagram {@link #growTo grow} to hold the constant. */
    protected FlatDiagram(int reduction, IntList nodes, IntList details) {
        this.reduction = reduction;
        this.nodes = nodes;
        this.details = details;
    }

    /** An empty diagram with the plain reduction, which stays on the Java heap. */
    public static FlatDiagram onHeap() {
        return new FlatDiagram(Reduction.PLAIN, IntList.onHeap(NODE_INTS), IntList.onHeap(0)) {
            @Override
            public IntList newTable(long size) {
                return IntList.onHeap(size);
            }
        };
    }

    /** A list of zeros within the same limit, which is freed with the diagram at the latest. */
    public abstract IntList newTable(long size);

    public final int reduction() {
        return reduction;
    }

    /** Adds a node that tests a variable, and returns its regular edge. */
    public final int addDecision(int variable, int low, int high) {
        support.set(variable);
        return add(low, high, variable);
    }

    /** Adds a node that combines any number of inputs, in a way that the kind of diagram decides. */
    public final int addGate(int... inputs) {
        int start = Math.toIntExact(details.size());
        Arrays.stream(inputs).forEach(details::add);
        return add(start, Math.toIntExact(details.size()), GATE);
    }

    public final int addLeaf(long[] value) {
        int start = Math.toIntExact(details.size());
        for (long word : value) {
            details.add(Pairs.first(word));
            details.add(Pairs.second(word));
        }
        return add(start, Math.toIntExact(details.size()), LEAF);
    }

    private int add(int low, int high, int label) {
        int edge = edgeLimit();
        growTo(size() + 1L);
        set(edge, low, high, label);
        return edge;
    }

    /** Adds nodes until there are so many. Each but the constant must then be {@link #set}. */
    public final void growTo(long size) {
        nodes.growTo(size * NODE_INTS);
    }

    /** Overwrites a node with a decision. The caller adds its variable to the support. */
    public final void set(int edge, int low, int high, int variable) {
        long at = (long) Edges.node(edge) * NODE_INTS;
        nodes.set(at + LOW, low);
        nodes.set(at + HIGH, high);
        nodes.set(at + LABEL, variable);
    }

    private int field(int edge, int field) {
        return nodes.get((long) Edges.node(edge) * NODE_INTS + field);
    }

    public final void addRoot(int edge) {
        roots.addInt(edge);
    }

    /** The number of nodes, the constant included. */
    public final int size() {
        return (int) (nodes.size() / NODE_INTS);
    }

    /** One more than the highest edge. Looping from 2 up to here visits both polarities of each node, bottom up. */
    public final int edgeLimit() {
        return Edges.of(size());
    }

    public final int[] roots() {
        return roots.toIntArray();
    }

    public final int root(int index) {
        return roots.getInt(index);
    }

    /** The variables that occur. This is the diagram's own set, and no copy. */
    public final BitSet support() {
        return support;
    }

    public final boolean isDecision(int edge) {
        return !Edges.isConstant(edge) && field(edge, LABEL) >= 0;
    }

    /** Whether a node is a decision between two constants. */
    public final boolean isLiteral(int edge) {
        return isDecision(edge) && Edges.isConstant(low(edge)) && Edges.isConstant(high(edge));
    }

    public final boolean isGate(int edge) {
        return field(edge, LABEL) == GATE;
    }

    public final boolean isLeaf(int edge) {
        return field(edge, LABEL) == LEAF;
    }

    public final int low(int decision) {
        return field(decision, LOW) ^ Edges.complement(decision);
    }

    public final int high(int decision) {
        return field(decision, HIGH) ^ Reduction.skippedHigh(reduction, Edges.complement(decision));
    }

    public final int variable(int decision) {
        return field(decision, LABEL);
    }

    /** The inputs of a gate, or the low and the high child of a decision, whatever the polarity of the edge. */
    public final int[] inputs(int edge) {
        int start = field(edge, LOW);
        if (!isGate(edge)) {
            return new int[] {start, field(edge, HIGH)};
        }
        int[] inputs = new int[field(edge, HIGH) - start];
        Arrays.setAll(inputs, i -> details.get((long) start + i));
        return inputs;
    }

    public final int inputCount(int gate) {
        return field(gate, HIGH) - field(gate, LOW);
    }

    public final int input(int gate, int index) {
        return details.get((long) field(gate, LOW) + index);
    }

    public final long[] value(int leaf) {
        int start = field(leaf, LOW);
        long[] value = new long[(field(leaf, HIGH) - start) / 2];
        Arrays.setAll(value, i -> Pairs.of(details.get(start + 2L * i), details.get(start + 2L * i + 1)));
        return value;
    }

    /** Frees the diagram and its tables. */
    @Override
    public void close() {
        nodes.close();
        details.close();
        roots.clear();
        support.clear();
    }
}
