package io.coppice.circuit.internal.format.nets;

import java.util.HashMap;
import java.util.Map;
import org.agrona.collections.IntArrayList;

/** Numbers names from 0. It keeps no object for a name, so that millions of nets cost the collector nothing. */
final class NameTable {
    static final int ABSENT = -1;

    private final StringBuilder characters = new StringBuilder();
    private final IntArrayList starts = new IntArrayList();

    /** Open addressing, at most half full. A slot is 0, or {@code hash << 32 | number + 1}. */
    private long[] slots = new long[16];

    private int occupied;

    // The few names that were changed: by number, and the number for each new name, or ABSENT for each old one.
    private final Map<Integer, String> newNames = new HashMap<>();
    private final Map<String, Integer> renamed = new HashMap<>();

    NameTable() {
        starts.addInt(0);
    }

    int size() {
        return starts.size() - 1;
    }

    int characterCount() {
        return characters.length();
    }

    String name(int number) {
        String newName = newNames.isEmpty() ? null : newNames.get(number);
        return newName != null ? newName : characters.substring(starts.getInt(number), starts.getInt(number + 1));
    }

    /** Changes a name for {@link #name} and {@link #find}, to one that is not in use. */
    void rename(int number, String newName) {
        renamed.put(name(number), ABSENT);
        renamed.put(newName, number);
        newNames.put(number, newName);
    }

    /** Returns a new number with a name that no look-up finds. */
    int addHidden(String name) {
        characters.append(name);
        starts.addInt(characters.length());
        return size() - 1;
    }

    /** Returns the number of a name, or {@link #ABSENT}. */
    int find(String name) {
        Integer number = renamed.get(name);
        return number != null ? number : (int) slots[slotOf(name, hash(name))] - 1;
    }

    /** Returns the number of a name, which is {@code size() - 1} if the name is new. */
    int intern(String name) {
        int hash = hash(name);
        int slot = slotOf(name, hash);
        if (slots[slot] != 0) {
            return (int) slots[slot] - 1;
        }
        int number = addHidden(name);
        slots[slot] = (long) hash << 32 | (number + 1);
        if (++occupied > slots.length / 2) {
            grow();
        }
        return number;
    }

    private int slotOf(String name, int hash) {
        int mask = slots.length - 1;
        int slot = hash & mask;
        while (slots[slot] != 0 && ((int) (slots[slot] >>> 32) != hash || !matches((int) slots[slot] - 1, name))) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private boolean matches(int number, String name) {
        int start = starts.getInt(number);
        if (starts.getInt(number + 1) - start != name.length()) {
            return false;
        }
        for (int i = 0; i < name.length(); i++) {
            if (characters.charAt(start + i) != name.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    private void grow() {
        long[] old = slots;
        slots = new long[2 * old.length];
        int mask = slots.length - 1;
        for (long entry : old) {
            if (entry != 0) {
                int slot = (int) (entry >>> 32) & mask;
                while (slots[slot] != 0) {
                    slot = (slot + 1) & mask;
                }
                slots[slot] = entry;
            }
        }
    }

    /** Not {@link String#hashCode}, under which short generated names collide in droves. */
    private static int hash(String name) {
        long hash = 1;
        for (int i = 0; i < name.length(); i++) {
            hash = (hash ^ (hash >>> 29) ^ name.charAt(i)) * 0x9E3779B97F4A7C15L;
        }
        return (int) (hash >>> 32);
    }
}
