package io.coppice.circuit.internal.cnf;

import io.coppice.circuit.Literals;
import io.coppice.circuit.internal.build.Groups;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;

/**
 * Finds the components of what is left of a formula: sets of open variables that active constraints tie together. All variables
 * stand in one array, in which a component is a range, and its own components are ranges within that. For one thread.
 */
final class OpenComponents {
    private final Propagation values;
    private final int[] levels;
    private final int[] members;
    private final int[] positions;

    /** By constraint, the number of the last search that has passed it. */
    private final long[] searches;

    private long search;

    /** A bit for each level of the last component, until its key is made. */
    private final int[] levelBits;

    private final IntArrayList shortened = new IntArrayList();
    private final IntArrayList key = new IntArrayList();

    /** The order has all variables, from the top down. */
    OpenComponents(Propagation values, int[] order) {
        this.values = values;
        this.members = order.clone();
        this.levels = new int[1 + order.length];
        IntStream.range(0, order.length).forEach(level -> levels[order[level]] = level);
        this.positions = levels.clone();
        this.searches = new long[values.kinds.length];
        this.levelBits = new int[1 + order.length / Integer.SIZE];
    }

    int variableAt(int position) {
        return members[position];
    }

    /** Gathers the component of the open variable at a position just behind it, out of later ones. Returns where it ends. */
    int gather(int start) {
        search++;
        shortened.clear();
        int end = start + 1;
        Groups occurrences = values.occurrences;
        for (int next = start; next < end; next++) {
            for (int at = occurrences.start(members[next]), last = occurrences.end(members[next]); at < last; at++) {
                int constraint = occurrences.member(at) >> 1;
                if (searches[constraint] != search && values.isActive(constraint)) {
                    searches[constraint] = search;
                    end = takeVariablesOf(constraint, end);
                }
            }
        }
        return end;
    }

    private int takeVariablesOf(int constraint, int oldEnd) {
        int end = oldEnd;
        for (int literal : values.literals[constraint]) {
            int variable = Literals.signal(literal);
            if (positions[variable] >= end && values.isOpen(variable)) {
                members[positions[variable]] = members[end];
                positions[members[end]] = positions[variable];
                members[end] = variable;
                positions[variable] = end++;
            }
        }
        if (values.isShortened(constraint)) {
            shortened.addInt(constraint << 1 | (values.trueCount(constraint) & 1));
        }
        return end;
    }

    /**
     * What determines the formula of the component that was gathered last: its levels, as the words of a bitmap that are not 0, each
     * after its complemented index; and then its shortened constraints, each with the parity of its true literals.
     */
    IntArrayList keyOf(int start, int end) {
        int lowest = Integer.MAX_VALUE;
        int highest = 0;
        for (int position = start; position < end; position++) {
            int word = levels[members[position]] / Integer.SIZE;
            levelBits[word] |= 1 << levels[members[position]];
            lowest = Math.min(lowest, word);
            highest = Math.max(highest, word);
        }
        key.clear();
        for (int word = lowest; word <= highest; word++) {
            if (levelBits[word] != 0) {
                key.addInt(~word);
                key.addInt(levelBits[word]);
                levelBits[word] = 0;
            }
        }
        int[] constraints = shortened.toIntArray();
        Arrays.sort(constraints);
        for (int constraint : constraints) {
            key.addInt(constraint);
        }
        return key;
    }

    /** The first variable of a range in the order, among those of a set if it has any. */
    int topOf(int start, int end, BitSet preferred) {
        int top = members[start];
        for (int position = start + 1; position < end; position++) {
            int other = members[position];
            if (preferred.get(other) == preferred.get(top) ? levels[other] < levels[top] : preferred.get(other)) {
                top = other;
            }
        }
        return top;
    }
}
