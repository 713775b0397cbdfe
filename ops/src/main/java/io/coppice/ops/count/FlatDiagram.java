package io.coppice.ops.count;

import io.coppice.engine.Context;
import io.coppice.engine.memory.Memory;
import io.coppice.engine.memory.MemoryBudget;
import io.coppice.engine.memory.OutOfRoomException;
import io.coppice.engine.memory.Scratch;
import io.coppice.engine.store.Edges;
import io.coppice.engine.tables.BudgetedInts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Diagrams as a dense list of nodes within a manager's memory limit, for one thread. Node 0 is the constant false, and
 * children come before their parents. Edges have the engine's form, with these node numbers.
 *
 * <pre>
 * decision | low edge | high edge | variable |
 * gate     |  start   |    end    |   GATE   |   the edges of its inputs are in the list of details
 * leaf     |  start   |    end    |   LEAF   |   and so are the words of its value
 * </pre>
 *
 * <p>A diagram either lies in the scratch memory of one operation, or has memory of its own. The second kind is how
 * nodes travel to and from files and other managers: it stays readable until it is closed, whatever becomes of the
 * manager.
 */
public final class FlatDiagram implements AutoCloseable {
    private static final int NODE_INTS = 3;
    private static final int NODE_BYTES = NODE_INTS * Integer.BYTES;
    private static final int LOW = 0;
    private static final int HIGH = 1;
    private static final int LABEL = 2;
    private static final int GATE = -1;
    private static final int LEAF = -2;
    private static final long NOT_IN_SCRATCH = -1;

    /** Makes the counterpart of a node in a manager, from those of its children. May poll. */
    @FunctionalInterface
    public interface NodeBuilder {
        int build(int edge, IntUnaryOperator built);
    }

    private final BudgetedInts.@Nullable Host host;
    private final long mark;
    private final IntArrayList roots = new IntArrayList();
    private final BitSet support = new BitSet();
    private final List<BudgetedInts> tables = new ArrayList<>();
    private final BudgetedInts details;
    private BudgetedInts nodes;
    private @Nullable MemoryBudget overflow;

    /** The operation that the thread is in while it works on the diagram, if any. */
    private @Nullable Context context;

    /** An empty diagram with memory of its own. Without a host it stays on the heap. */
    public FlatDiagram(BudgetedInts.@Nullable Host host) {
        this.host = host;
        this.mark = NOT_IN_SCRATCH;
        this.details = newTable(0);
        this.nodes = newTable(NODE_INTS);
    }

    /** Copies BDDs to scratch memory, level by level from the bottom. The caller keeps them alive. Polls. */
    public FlatDiagram(Context context, int... functions) {
        this.host = null;
        this.context = context;
        this.mark = context.scratch.mark();
        this.details = new BudgetedInts(null);
        long bottom = context.allocateScratch(0);
        LevelOrder order = new LevelOrder(context, context.scratch, functions);
        long bytes = order.size() * NODE_BYTES;
        long copy = context.allocateScratch(bytes);
        nodes = BudgetedInts.at(copy, order.size() * NODE_INTS);
        order.copyDecisions(this, 1);
        // Move the copy down over the memory that only making it needed.
        for (long done = 0; done < bytes; done += Context.BYTES_PER_POLL) {
            Memory.copy(copy + done, bottom + done, Math.min(Context.BYTES_PER_POLL, bytes - done));
            context.poll();
        }
        context.scratch.release(mark);
        nodes = BudgetedInts.at(context.scratch.allocate(bytes), nodes.size());
    }

    /** Names a budget for those parts of the diagram and its tables for which the manager has no room. */
    public void allowOverflow(MemoryBudget budget) {
        overflow = budget;
        tables.forEach(table -> table.allowOverflow(budget));
    }

    /** Empties a diagram with memory of its own, and runs work that adds to it inside the running operation. */
    public void fill(Context running, Runnable work) {
        close();
        nodes.growTo(NODE_INTS);
        long before = running.scratch.mark();
        context = running;
        try {
            work.run();
        } finally {
            context = null;
        }
        running.scratch.release(before);
    }

    /**
     * Fills the diagram with ordered diagrams that the caller keeps alive: the leaves, and then level by level from the
     * bottom. Polls.
     *
     * @param valueOfLeaf for multi-terminal diagrams, whose zero becomes a leaf like the others; null for BDDs
     */
    public void copy(Context running, int[] functions, @Nullable IntFunction<long[]> valueOfLeaf) {
        long before = running.scratch.mark();
        try {
            fill(running, () -> add(new LevelOrder(running, running.scratch, functions), valueOfLeaf));
        } catch (OutOfRoomException full) {
            if (overflow == null) {
                throw full;
            }
            running.scratch.release(before);
            Scratch inFiles = new Scratch(overflow);
            try {
                fill(running, () -> add(new LevelOrder(running, inFiles, functions), valueOfLeaf));
            } finally {
                inFiles.close();
            }
        }
    }

    private void add(LevelOrder order, @Nullable IntFunction<long[]> valueOfLeaf) {
        if (valueOfLeaf != null) {
            order.copyLeaves(leaf -> addLeaf(valueOfLeaf.apply(leaf)));
        }
        int first = size();
        nodes.growTo((first + (long) order.decisionCount()) * NODE_INTS);
        order.copyDecisions(this, first);
    }

    /** A list of zeros within the same limit, which is closed with the diagram at the latest. */
    public BudgetedInts newTable(long size) {
        BudgetedInts table = new BudgetedInts(host == null ? null : this::inOperation);
        tables.add(table);
        table.allowOverflow(overflow);
        table.growTo(size);
        return table;
    }

    private void inOperation(Consumer<Context> work) {
        if (context == null) {
            Objects.requireNonNull(host).inOperation(work);
        } else {
            work.accept(context);
        }
    }

    /** The operation in whose scratch memory the diagram lies. */
    Context context() {
        return Objects.requireNonNull(context);
    }

    /** Adds a node that tests a variable, and returns its regular edge. */
    public int addDecision(int variable, int low, int high) {
        support.set(variable);
        return add(low, high, variable);
    }

    /** Adds a node that combines any number of inputs, in a way that the kind of diagram decides. */
    public int addGate(int... inputs) {
        int start = Math.toIntExact(details.size());
        Arrays.stream(inputs).forEach(details::add);
        return add(start, Math.toIntExact(details.size()), GATE);
    }

    public int addLeaf(long[] value) {
        int start = Math.toIntExact(details.size());
        for (long word : value) {
            details.add(Memory.first(word));
            details.add(Memory.second(word));
        }
        return add(start, Math.toIntExact(details.size()), LEAF);
    }

    private int add(int low, int high, int label) {
        int edge = edgeLimit();
        nodes.growTo(nodes.size() + NODE_INTS);
        set(edge, low, high, label);
        return edge;
    }

    void set(int edge, int low, int high, int label) {
        long at = (long) Edges.node(edge) * NODE_INTS;
        nodes.set(at + LOW, low);
        nodes.set(at + HIGH, high);
        nodes.set(at + LABEL, label);
    }

    private int field(int edge, int field) {
        return nodes.get((long) Edges.node(edge) * NODE_INTS + field);
    }

    public void addRoot(int edge) {
        roots.addInt(edge);
    }

    /** The number of nodes, the constant included. */
    public int size() {
        return (int) (nodes.size() / NODE_INTS);
    }

    /** One more than the highest edge. Looping from 2 up to here visits both polarities of each node, bottom up. */
    public int edgeLimit() {
        return Edges.of(size());
    }

    public int[] roots() {
        return roots.toIntArray();
    }

    public int root(int index) {
        return roots.getInt(index);
    }

    /** The variables that occur. Not to be changed. */
    public BitSet support() {
        return support;
    }

    public boolean isDecision(int edge) {
        return !Edges.isConstant(edge) && field(edge, LABEL) >= 0;
    }

    /** Whether a node is a decision between two constants. */
    public boolean isLiteral(int edge) {
        return isDecision(edge) && Edges.isConstant(low(edge)) && Edges.isConstant(high(edge));
    }

    public boolean isGate(int edge) {
        return field(edge, LABEL) == GATE;
    }

    public boolean isLeaf(int edge) {
        return field(edge, LABEL) == LEAF;
    }

    public int low(int decision) {
        return field(decision, LOW) ^ Edges.complement(decision);
    }

    public int high(int decision) {
        return field(decision, HIGH) ^ Edges.complement(decision);
    }

    public int variable(int decision) {
        return field(decision, LABEL);
    }

    /** The inputs of a gate, or the low and the high child of a decision, whatever the polarity of the edge. */
    public int[] inputs(int edge) {
        int start = field(edge, LOW);
        if (!isGate(edge)) {
            return new int[] {start, field(edge, HIGH)};
        }
        int[] inputs = new int[field(edge, HIGH) - start];
        Arrays.setAll(inputs, i -> details.get((long) start + i));
        return inputs;
    }

    public long[] value(int leaf) {
        int start = field(leaf, LOW);
        long[] value = new long[(field(leaf, HIGH) - start) / 2];
        Arrays.setAll(value, i -> Memory.pair(details.get(start + 2L * i), details.get(start + 2L * i + 1)));
        return value;
    }

    /**
     * Builds every node in a manager, and returns the edges of the roots, which it puts on the root stack. Polls.
     *
     * @param whereTrue what stands for the constant true, which the caller keeps alive
     */
    public int[] build(Context target, int whereTrue, NodeBuilder builder) {
        try (BudgetedInts edges = BudgetedInts.ofRoots(target)) {
            edges.growTo(size());
            IntUnaryOperator built =
                    edge -> edge == Edges.TRUE ? whereTrue : edges.get(Edges.node(edge)) ^ Edges.complement(edge);
            for (int node = 1; node < size(); node++) {
                edges.set(node, builder.build(Edges.of(node), built));
                target.step();
            }
            return roots.intStream().map(built).map(target.stack::push).toArray();
        }
    }

    /** Frees the diagram and its tables. In scratch memory, it also frees all that was allocated after it. */
    @Override
    public void close() {
        for (int i = 0; i < tables.size(); i++) { // allocates nothing, so that a full heap loses no memory
            tables.get(i).close();
        }
        roots.clear();
        support.clear();
        if (mark != NOT_IN_SCRATCH) {
            context().scratch.release(mark);
        }
    }
}
