package io.coppice.ops.reorder;

import io.coppice.engine.Edges;
import io.coppice.engine.Hashing;
import io.coppice.engine.memory.Memory;
import io.coppice.engine.memory.Scratch;

/**
 * Rudell's exchange of a variable x with the variable y just below it. Every node keeps its function. An x node without
 * a y child stays as it is; any other becomes a y node over two x nodes; and y nodes that only those used die.
 *
 * <p>Only x nodes are ever looked up, so one small table, filled for each swap, replaces a unique table per level.
 */
final class LevelSwap {
    private final NodePool nodes;
    private final NodeLists lists;
    private final Scratch scratch;
    private long table;
    private long tableRoom;
    private long slotMask;

    LevelSwap(NodePool nodes, NodeLists lists, Scratch scratch) {
        this.nodes = nodes;
        this.lists = lists;
        this.scratch = scratch;
    }

    /** Takes all the memory that it could need first, so that it fails before it changes anything. */
    void swap(int x, int y) {
        int upper = lists.count(x);
        int lower = lists.count(y);
        nodes.reserve(2L * upper);
        lists.reserve(x, 2L * upper);
        lists.reserve(y, (long) upper + lower + 1);
        if (slotsFor(2L * upper) > tableRoom) {
            table = scratch.allocate(slotsFor(2L * upper) * Integer.BYTES);
            tableRoom = slotsFor(2L * upper);
        }
        int moving = handOverDependents(x, y);
        if (moving > 0) {
            fillTable(x, slotsFor((long) upper + moving));
            for (int i = lower; i < lower + moving; i++) {
                turnOver(lists.edge(y, i), x, y);
            }
            freeUnreferenced(y);
        }
    }

    private static long slotsFor(long entries) {
        return Long.highestOneBit(4 * entries - 1);
    }

    /** Moves the x nodes that have a y child to the end of y's list, without a branch, and returns their number. */
    private int handOverDependents(int x, int y) {
        long upperList = lists.address(x);
        long lowerList = lists.address(y);
        int upper = lists.count(x);
        int lowerEnd = lists.count(y);
        int staying = 0;
        for (int i = 0; i < upper; i++) {
            int edge = NodeLists.get(upperList, i);
            long children = nodes.children(edge);
            int dependent = isZero(nodes.variable(Memory.first(children)) ^ y)
                    | isZero(nodes.variable(Memory.second(children)) ^ y);
            NodeLists.set(upperList, staying, edge);
            NodeLists.set(lowerList, lowerEnd, edge);
            staying += 1 - dependent;
            lowerEnd += dependent;
        }
        lists.setCount(x, staying);
        lists.setCount(y, lowerEnd);
        return upper - staying;
    }

    private static int isZero(int value) {
        return ((value - 1) & ~value) >>> (Integer.SIZE - 1);
    }

    private void fillTable(int x, long slots) {
        slotMask = slots - 1;
        for (long offset = 0; offset < slots * Integer.BYTES; offset += Long.BYTES) {
            Memory.putLong(table + offset, 0);
        }
        long list = lists.address(x);
        for (int i = 0, count = lists.count(x); i < count; i++) {
            int edge = NodeLists.get(list, i);
            long slot = home(nodes.children(edge));
            while (Memory.getInt(table + slot * Integer.BYTES) != 0) {
                slot = (slot + 1) & slotMask;
            }
            Memory.putInt(table + slot * Integer.BYTES, edge);
        }
    }

    private long home(long children) {
        return (Hashing.mix(children) >>> Integer.SIZE) & slotMask;
    }

    private void turnOver(int edge, int x, int y) {
        long children = nodes.children(edge);
        long whereXIsFalse = nodes.cofactors(Memory.first(children), y);
        long whereXIsTrue = nodes.cofactors(Memory.second(children), y);
        int low = nodeOf(x, Memory.first(whereXIsFalse), Memory.first(whereXIsTrue));
        int high = nodeOf(x, Memory.second(whereXIsFalse), Memory.second(whereXIsTrue));
        nodes.addReferencesToBoth(Memory.pair(low, high), 1);
        nodes.addReferencesToBoth(children, -1);
        nodes.rewrite(edge, y, Memory.pair(low, high));
    }

    private int nodeOf(int x, int low, int high) {
        if (low == high) {
            return low;
        }
        int complement = Edges.complement(low);
        long children = Memory.pair(low ^ complement, high ^ complement);
        for (long slot = home(children); ; slot = (slot + 1) & slotMask) {
            int edge = Memory.getInt(table + slot * Integer.BYTES);
            if (edge == 0) {
                edge = nodes.add(x, children);
                nodes.addReferencesToBoth(children, 1);
                lists.append(x, edge);
                Memory.putInt(table + slot * Integer.BYTES, edge);
                return edge ^ complement;
            }
            if (nodes.children(edge) == children) {
                return edge ^ complement;
            }
        }
    }

    /** Frees a variable's nodes that have no reference. After a swap none of their children follows them. */
    void freeUnreferenced(int variable) {
        long list = lists.address(variable);
        int kept = 0;
        for (int i = 0, count = lists.count(variable); i < count; i++) {
            int edge = NodeLists.get(list, i);
            if (nodes.references(edge) == 0) {
                nodes.addReferencesToBoth(nodes.children(edge), -1);
                nodes.free(edge);
            } else {
                NodeLists.set(list, kept++, edge);
            }
        }
        lists.setCount(variable, kept);
    }
}
