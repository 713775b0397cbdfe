package io.coppice.api;

import io.coppice.engine.roots.WeakRoot;
import io.coppice.engine.store.Edges;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The edges that a scope holds, each with the number of times that it was handed out: a hash table with linear probing.
 * The constants are always held, and never stored.
 *
 * <p>Edges are added only inside operations, when no collection runs. Releasing may race with a collection, and is safe
 * because it only lowers a count: the slot stays until the next rehash, so no other edge moves.
 */
final class HeldEdges extends WeakRoot {
    private static final int MIN_SLOTS = 64;
    private static final int MULTIPLIER = 0x9E3779B9;

    /** Slot i is the edge at 2i, or 0 if empty, and its count at 2i + 1. */
    private int[] table = new int[2 * MIN_SLOTS];

    /** The table before the last rehash, for the next one to reuse. */
    private int[] spare = new int[0];

    private int usedSlots;

    HeldEdges(Scope owner) {
        super(owner, Edges.FALSE);
    }

    /** The position of the edge, or of the empty slot where it belongs. */
    private static int find(int[] table, int edge) {
        int at = (edge * MULTIPLIER) >>> (Integer.numberOfLeadingZeros(table.length) + 1) & ~1;
        while (table[at] != edge && table[at] != 0) {
            at = (at + 2) & (table.length - 1);
        }
        return at;
    }

    boolean holds(int edge) {
        return (edge & ~1) == 0 || table[find(table, edge) + 1] != 0;
    }

    void add(int edge) {
        if (Edges.isConstant(edge)) {
            return;
        }
        if (usedSlots > table.length / 8) { // first, so that a full heap changes nothing
            rehash();
        }
        int at = find(table, edge);
        if (table[at + 1] != Integer.MAX_VALUE) { // a count that got here stays, and so does its edge
            table[at + 1]++;
        }
        if (table[at] == 0) {
            table[at] = edge;
            usedSlots++;
        }
    }

    /** Returns false if the edge is not held. A slot at the end of its run is emptied, since no probe passes it. */
    boolean tryRemove(int edge) {
        int at = find(table, edge);
        int count = table[at + 1];
        if (count == 0 || count == Integer.MAX_VALUE) {
            return holds(edge);
        }
        table[at + 1] = count - 1;
        if (count == 1 && table[(at + 2) & (table.length - 1)] == 0) {
            table[at] = 0;
            usedSlots--;
        }
        return true;
    }

    /** Drops the released edges, and doubles the table if more than an eighth of its slots remain in use. */
    private void rehash() {
        int[] old = table;
        int held = 0;
        for (int at = 0; at < old.length; at += 2) {
            held += old[at + 1] != 0 ? 1 : 0;
        }
        int length = held > old.length / 16 ? 2 * old.length : old.length;
        int[] fresh = spare.length == length ? spare : new int[length];
        Arrays.fill(fresh, 0);
        for (int at = 0; at < old.length; at += 2) {
            if (old[at + 1] != 0) {
                int target = find(fresh, old[at]);
                fresh[target] = old[at];
                fresh[target + 1] = old[at + 1];
            }
        }
        table = fresh;
        spare = old;
        usedSlots = held;
    }

    /** Halves a table that is nearly empty, so that one peak does not slow every later reset. */
    void removeAll() {
        if (usedSlots < table.length / 256 && table.length > 64 * MIN_SLOTS) {
            table = new int[table.length / 2];
            spare = new int[0];
        } else if (usedSlots > 0) {
            Arrays.fill(table, 0);
        }
        usedSlots = 0;
    }

    @Override
    public void forEachRoot(IntConsumer visitor) {
        int[] current = table;
        for (int at = 0; at < current.length; at += 2) {
            if (current[at + 1] != 0) {
                visitor.accept(current[at]);
            }
        }
    }
}
