package io.coppice.cdf.search;

import io.coppice.cdf.rows.RowClasses;
import java.util.Arrays;
import java.util.BitSet;

/** Some variables of one goal, as positions in its support, with one row from each class. Immutable. */
final class BoundSet {
    static final BoundSet EMPTY = new BoundSet(new int[0], new long[1], false);

    /** In the order in which they were added. At most 64. */
    final int[] members;

    /** The value of member {@code i} is bit {@code i}. */
    final long[] rows;

    /** Whether this is a pair of variables that can be exchanged, perhaps inverted. */
    final boolean isSymmetricPair;

    private BoundSet(int[] members, long[] rows, boolean isSymmetricPair) {
        this.members = members;
        this.rows = rows;
        this.isSymmetricPair = isSymmetricPair;
    }

    int size() {
        return members.length;
    }

    int classes() {
        return rows.length;
    }

    int functions() {
        return RowClasses.leastFunctionCount(rows.length);
    }

    boolean gains() {
        return functions() < size();
    }

    BitSet asSet() {
        BitSet set = new BitSet();
        for (int member : members) {
            set.set(member);
        }
        return set;
    }

    /** For each class, the fingerprints of its halves under every further variable. */
    long[][] split(Fingerprints fingerprints) {
        long[][] halves = new long[rows.length][];
        for (int i = 0; i < rows.length; i++) {
            halves[i] = fingerprints.splitByEach(members, rows[i]);
        }
        return halves;
    }

    /** This set with one variable more, given its {@link #split}. */
    BoundSet with(int position, long[][] halves) {
        long[] prints = new long[2 * rows.length];
        long[] newRows = new long[prints.length];
        int count = 0;
        for (int i = 0; i < prints.length; i++) {
            prints[count] = halves[i / 2][2 * position + i % 2];
            int first = 0;
            while (prints[first] != prints[count]) {
                first++;
            }
            if (first == count) {
                newRows[count++] = rows[i / 2] | (long) (i % 2) << members.length;
            }
        }
        int[] newMembers = Arrays.copyOf(members, members.length + 1);
        newMembers[members.length] = position;
        boolean symmetric = members.length == 1
                && rows.length == 2
                && (halves[0][2 * position + 1] == halves[1][2 * position]
                        || halves[0][2 * position] == halves[1][2 * position + 1]);
        return new BoundSet(newMembers, Arrays.copyOf(newRows, count), symmetric);
    }
}
