package io.coppice.circuit.internal.cnf;

import io.coppice.spi.data.FlatDiagram;
import io.coppice.spi.data.IntList;
import org.agrona.BitUtil;
import org.agrona.collections.Hashing;
import org.agrona.collections.IntArrayList;

/** The results of the components that a search has met, by their exact descriptions. It lies within the memory limit of a diagram. */
final class ComponentCache implements AutoCloseable {
    static final int MISSING = -1;

    // An entry is these three ints, and then its key.
    private static final int RESULT = 0;
    private static final int HASH = 1;
    private static final int LENGTH = 2;
    private static final int KEY = 3;

    /** Entries start at multiples of this, so that an int can name one in 32 GiB. */
    private static final int ALIGNMENT = 4;

    private static final int FIRST_SLOTS = 1 << 10;

    private final FlatDiagram owner;
    private final IntList entries;

    /** Open addressing, at most half full. A slot holds an entry, or 0. */
    private IntList slots;

    private long count;

    ComponentCache(FlatDiagram owner) {
        this.owner = owner;
        this.entries = owner.newTable(ALIGNMENT);
        this.slots = owner.newTable(FIRST_SLOTS);
    }

    /** Returns the entry with a key, which is made without a result if it is new. */
    int find(IntArrayList key) {
        int hash = 0;
        for (int i = 0; i < key.size(); i++) {
            hash = Hashing.hash(hash + key.getInt(i));
        }
        long slot = hash & (slots.size() - 1);
        for (; slots.get(slot) != 0; slot = (slot + 1) & (slots.size() - 1)) {
            if (field(slots.get(slot), HASH) == hash && hasKey(slots.get(slot), key)) {
                return slots.get(slot);
            }
        }
        int entry = add(key, hash);
        slots.set(slot, entry);
        if (2 * ++count > slots.size()) {
            grow();
        }
        return entry;
    }

    int resultOf(int entry) {
        return field(entry, RESULT);
    }

    void setResult(int entry, int result) {
        entries.set((long) entry * ALIGNMENT + RESULT, result);
    }

    private int field(int entry, int index) {
        return entries.get((long) entry * ALIGNMENT + index);
    }

    private boolean hasKey(int entry, IntArrayList key) {
        boolean isSame = field(entry, LENGTH) == key.size();
        for (int i = 0; i < key.size() && isSame; i++) {
            isSame = field(entry, KEY + i) == key.getInt(i);
        }
        return isSame;
    }

    private int add(IntArrayList key, int hash) {
        long start = entries.size();
        entries.growTo(BitUtil.align(start + KEY + key.size(), (long) ALIGNMENT));
        entries.set(start + RESULT, MISSING);
        entries.set(start + HASH, hash);
        entries.set(start + LENGTH, key.size());
        for (int i = 0; i < key.size(); i++) {
            entries.set(start + KEY + i, key.getInt(i));
        }
        return Math.toIntExact(start / ALIGNMENT);
    }

    private void grow() {
        try (IntList old = slots) {
            slots = owner.newTable(2 * old.size());
            for (long at = 0; at < old.size(); at++) {
                if (old.get(at) != 0) {
                    long slot = field(old.get(at), HASH) & (slots.size() - 1);
                    while (slots.get(slot) != 0) {
                        slot = (slot + 1) & (slots.size() - 1);
                    }
                    slots.set(slot, old.get(at));
                }
            }
        }
    }

    @Override
    public void close() {
        entries.close();
        slots.close();
    }
}
