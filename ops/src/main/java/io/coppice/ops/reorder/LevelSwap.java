package io.coppice.ops.reorder;

import io.coppice.engine.Engine;
import io.coppice.engine.memory.Memory;
import io.coppice.engine.store.Edges;
import io.coppice.engine.store.Hashing;

/**
 * Rudell's exchange of a variable x with the variable y just below it. Every node keeps its function. An x node without
 * a y child stays as it is; any other becomes a y node over two x nodes; and y nodes that only those used die.
 *
 * <p>Only x nodes are ever looked up, so one small table, filled for each swap, replaces a unique table per level.
 */
final class LevelSwap implements AutoCloseable {
    private final NodePool nodes;
    private final NodeLists lists;
    private final Ints table;
    private int slotMask;
    private int hashShift;

    LevelSwap(Engine engine, NodePool nodes, NodeLists lists) {
        this.nodes = nodes;
        this.lists = lists;
        this.table = new Ints(engine);
    }

    /**
     * Takes all the memory that it could need first, so that it fails before it changes any node.
     *
     * @return the work done, in nodes visited
     */
    long swap(int x, int y) {
        int upper = lists.count(x);
        int staying = putDependentsLast(x, y);
        if (staying == upper) {
            return upper / 2;
        }
        int moving = upper - staying;
        int lower = lists.count(y);
        long slots = Long.highestOneBit(4L * (upper + moving));
        nodes.reserve(2L * moving);
        lists.reserve(x, (long) upper + moving);
        lists.reserve(y, (long) lower + moving);
        table.reserve(slots);
        lists.handOver(x, moving, y);
        fillTable(x, slots);
        turnOverAll(x, y, lower, lower + moving);
        freeUnreferenced(y, lower);
        return upper + lower / 2 + 4L * moving;
    }

    /** Moves the x nodes that have a y child to the end of their list, without a branch, and counts the others. */
    private int putDependentsLast(int x, int y) {
        Ints edges = lists.edges;
        int list = lists.start(x);
        int staying = 0;
        for (int i = 0, count = lists.count(x); i < count; i++) {
            int edge = edges.get(list + i);
            edges.set(list + i, edges.get(list + staying));
            edges.set(list + staying, edge);
            staying += 1 + (nodes.whenTesting(nodes.low(edge), y) | nodes.whenTesting(nodes.high(edge), y));
        }
        return staying;
    }

    private void fillTable(int x, long slots) {
        slotMask = (int) (slots - 1);
        hashShift = Long.numberOfLeadingZeros(slots - 1);
        table.clear(slots);
        for (int i = 0, count = lists.count(x); i < count; i++) {
            int edge = lists.edge(x, i);
            int slot = home(nodes.low(edge), nodes.high(edge));
            while (table.get(slot) != 0) {
                slot = (slot + 1) & slotMask;
            }
            table.set(slot, edge);
        }
    }

    private int home(int low, int high) {
        return (int) ((Memory.pair(low, high) * Hashing.GOLDEN) >>> hashShift);
    }

    private void turnOverAll(int x, int y, int from, int to) {
        for (int i = from; i < to; i++) {
            int edge = lists.edge(y, i);
            int whereXIsFalse = nodes.low(edge);
            int whereXIsTrue = nodes.high(edge);
            long ofFalse = nodes.cofactors(whereXIsFalse, y);
            long ofTrue = nodes.cofactors(whereXIsTrue, y);
            int low = referTo(x, Memory.first(ofFalse), Memory.first(ofTrue));
            int high = referTo(x, Memory.second(ofFalse), Memory.second(ofTrue));
            nodes.addReferences(whereXIsFalse, -1);
            nodes.addReferences(whereXIsTrue, -1);
            nodes.rewrite(edge, y, low, high);
        }
    }

    /** The function with these cofactors for x, with one more reference. */
    private int referTo(int x, int low, int high) {
        int complement = Edges.complement(low);
        int edge = low == high ? low : findOrAdd(x, low ^ complement, high ^ complement) ^ complement;
        nodes.addReferences(edge, 1);
        return edge;
    }

    private int findOrAdd(int x, int low, int high) {
        int slot = home(low, high);
        for (int edge = table.get(slot); edge != 0; edge = table.get(slot)) {
            if (nodes.low(edge) == low && nodes.high(edge) == high) {
                return edge;
            }
            slot = (slot + 1) & slotMask;
        }
        int edge = nodes.add(x, low, high);
        nodes.addReferences(low, 1);
        nodes.addReferences(high, 1);
        lists.append(x, edge);
        table.set(slot, edge);
        return edge;
    }

    /** Frees those among a variable's first nodes that have no reference. After a swap no child follows them. */
    void freeUnreferenced(int variable, int candidates) {
        Ints edges = lists.edges;
        int list = lists.start(variable);
        int count = lists.count(variable);
        for (int i = candidates - 1; i >= 0; i--) {
            int edge = edges.get(list + i);
            if (nodes.references(edge) == 0) {
                nodes.addReferencesToChildren(edge, -1);
                nodes.free(edge);
                edges.set(list + i, edges.get(list + --count));
            }
        }
        lists.setCount(variable, count);
    }

    @Override
    public void close() {
        table.close();
    }
}
