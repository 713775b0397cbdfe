package io.coppice.ops.reorder;

import io.coppice.engine.Edges;
import io.coppice.engine.memory.Memory;
import io.coppice.engine.memory.MemoryBudget;
import io.coppice.engine.memory.Region;

/**
 * The nodes of a diagram that is being reordered. They name their variable and not their level, so that a swap leaves
 * most of them alone, and they count their references. Node 0 is the terminal. Free nodes are chained through low.
 *
 * <pre>
 * byte 0       4        8          12           16
 *      |  low  |  high  | variable | references |
 * </pre>
 */
final class NodePool implements AutoCloseable {
    static final int NO_VARIABLE = -1;

    private static final int NODE_BYTES = 16;
    private static final int VARIABLE_OFFSET = 8;
    private static final int REFERENCES_OFFSET = 12;
    private static final int MAX_NODES = 1 << 30;

    private final MemoryBudget budget;
    private final Region region;
    private final long base;
    private int firstFree;
    private int end;
    private int size;

    NodePool(MemoryBudget budget) {
        this.budget = budget;
        this.region = budget.reserve((long) MAX_NODES * NODE_BYTES);
        this.base = region.address();
    }

    /** The number of nodes in use, the terminal included. */
    int size() {
        return size;
    }

    /** One more than the highest node ever used. */
    int end() {
        return end;
    }

    /** Makes sure that so many nodes can be added. */
    void reserve(long count) {
        long bytes = (size + count) * NODE_BYTES;
        if (bytes > region.size() && !region.tryResize(bytes + bytes / 4) && !region.tryResize(bytes)) {
            throw budget.exhaustedBy("reordering");
        }
    }

    /** Returns the regular edge of a new node without references. Counts none to its children. */
    int add(int variable, long children) {
        int edge = firstFree;
        if (edge == Edges.FALSE) {
            edge = Edges.of(end++);
        } else {
            firstFree = Memory.getInt(addressOf(edge));
        }
        size++;
        Memory.putLong(addressOf(edge), children);
        Memory.putLong(addressOf(edge) + VARIABLE_OFFSET, Memory.pair(variable, 0));
        return edge;
    }

    void free(int edge) {
        Memory.putInt(addressOf(edge), firstFree);
        firstFree = edge;
        size--;
    }

    private long addressOf(int edge) {
        return base + (long) Edges.node(edge) * NODE_BYTES;
    }

    /** The children as the node holds them. */
    long children(int edge) {
        return Memory.getLong(addressOf(edge));
    }

    /** The two cofactors of an edge, as a pair, for a variable that is not below its own. */
    long cofactors(int edge, int variable) {
        return variable(edge) == variable
                ? children(edge) ^ Edges.complement(edge) * 0x1_0000_0001L
                : Memory.pair(edge, edge);
    }

    int variable(int edge) {
        return Memory.getInt(addressOf(edge) + VARIABLE_OFFSET);
    }

    void rewrite(int edge, int variable, long children) {
        Memory.putLong(addressOf(edge), children);
        Memory.putInt(addressOf(edge) + VARIABLE_OFFSET, variable);
    }

    int references(int edge) {
        return Memory.getInt(addressOf(edge) + REFERENCES_OFFSET);
    }

    void setReferences(int edge, int count) {
        Memory.putInt(addressOf(edge) + REFERENCES_OFFSET, count);
    }

    void addReferences(int edge, int count) {
        setReferences(edge, references(edge) + count);
    }

    void addReferencesToBoth(long children, int count) {
        addReferences(Memory.first(children), count);
        addReferences(Memory.second(children), count);
    }

    @Override
    public void close() {
        region.close();
    }
}
