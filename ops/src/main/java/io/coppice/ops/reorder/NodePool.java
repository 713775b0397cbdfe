package io.coppice.ops.reorder;

import io.coppice.engine.Engine;
import io.coppice.engine.memory.Memory;
import io.coppice.engine.store.Edges;
import io.coppice.engine.store.Masks;

/**
 * The nodes of a diagram that is being reordered. They name their variable and not their level, so that a swap leaves
 * most of them alone, and they count their references. Node 0 is the terminal. Free nodes are chained through low.
 *
 * <pre>
 * int 0       1        2          3
 *     |  low  |  high  | variable | references |
 * </pre>
 */
final class NodePool implements AutoCloseable {
    static final int NO_VARIABLE = -1;

    private static final int LOW = 0;
    private static final int HIGH = 1;
    private static final int VARIABLE = 2;
    private static final int REFERENCES = 3;
    private static final int NODE_INTS = 4;

    private final Ints fields;
    private int firstFree;
    private int end;
    private int size;

    NodePool(Engine engine) {
        this.fields = new Ints(engine);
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
        fields.reserve((size + count) * NODE_INTS);
    }

    /** Returns the regular edge of a new node without references. Counts none to its children. */
    int add(int variable, int low, int high) {
        int edge = firstFree;
        if (edge == Edges.FALSE) {
            edge = Edges.of(end++);
        } else {
            firstFree = low(edge);
        }
        size++;
        rewrite(edge, variable, low, high);
        setReferences(edge, 0);
        return edge;
    }

    void free(int edge) {
        fields.set(start(edge) + LOW, firstFree);
        firstFree = edge;
        size--;
    }

    private static int start(int edge) {
        return (edge >>> 1) * NODE_INTS;
    }

    /** The low child as the node holds it, whatever the complement of the edge. */
    int low(int edge) {
        return fields.get(start(edge) + LOW);
    }

    /** The high child as the node holds it, whatever the complement of the edge. */
    int high(int edge) {
        return fields.get(start(edge) + HIGH);
    }

    /** All ones if the node of an edge has this variable, and else 0. */
    int whenTesting(int edge, int variable) {
        return Masks.whenZero(variable(edge) ^ variable);
    }

    /** The two cofactors of an edge, as a pair, for a variable that is not below its own. Has no branch. */
    long cofactors(int edge, int variable) {
        int whenOwn = whenTesting(edge, variable);
        int own = edge & ~(whenOwn << 1); // only the complement if the variable is its own
        return Memory.pair((low(edge) & whenOwn) ^ own, (high(edge) & whenOwn) ^ own);
    }

    int variable(int edge) {
        return fields.get(start(edge) + VARIABLE);
    }

    void rewrite(int edge, int variable, int low, int high) {
        int start = start(edge);
        fields.set(start + LOW, low);
        fields.set(start + HIGH, high);
        fields.set(start + VARIABLE, variable);
    }

    int references(int edge) {
        return fields.get(start(edge) + REFERENCES);
    }

    void setReferences(int edge, int count) {
        fields.set(start(edge) + REFERENCES, count);
    }

    void addReferences(int edge, int count) {
        int index = start(edge) + REFERENCES;
        fields.set(index, fields.get(index) + count);
    }

    void addReferencesToChildren(int edge, int count) {
        addReferences(low(edge), count);
        addReferences(high(edge), count);
    }

    void copyFrom(NodePool other) {
        fields.reserve((long) other.end * NODE_INTS);
        fields.copy(other.fields, 0, 0, (long) other.end * NODE_INTS);
        firstFree = other.firstFree;
        end = other.end;
        size = other.size;
    }

    @Override
    public void close() {
        fields.close();
    }
}
