package io.coppice.circuit.internal.build;

import java.util.Arrays;
import org.agrona.collections.IntArrayList;

/**
 * Finds cells among the cones of a netlist: cones that together read at most three signals and give at most two, as a
 * full adder does however it is written. One sweep can compute a whole cell. Each result of a cell depends on all that
 * the cell reads, so building them together makes none wait for longer than it would alone.
 *
 * <p>Cones are named by the signals at their roots.
 */
final class Cells {
    private static final int MAX_LEAVES = 3;
    private static final int MAX_RESULTS = 2;
    private static final int MAX_MEMBERS = 8;

    /** Longer lists of readers or sources are not searched, which keeps the whole search linear. */
    private static final int MAX_NEIGHBOURS = 8;

    private static final int NONE = Integer.MAX_VALUE;

    private final Groups sources;
    private final Groups readers;
    private final Groups requests;
    private final boolean[] taken;

    // The cell that is being grown. Members are in topological order.
    private final IntArrayList members = new IntArrayList();
    private final IntArrayList leaves = new IntArrayList();

    /** By member: a bit for each leaf that it depends on. */
    private final int[] supports = new int[MAX_MEMBERS];

    /**
     * @param sources by root: the signals that its cone reads from outside, each once
     * @param readers by signal: the roots of the other cones that read it, each once
     * @param requests by signal: the literals that ask for it
     */
    Cells(Groups sources, Groups readers, Groups requests) {
        this.sources = sources;
        this.readers = readers;
        this.requests = requests;
        this.taken = new boolean[requests.groupCount()];
    }

    /** The roots of the largest cell that grows from a cone, or none if it is in a cell already. */
    int[] takeFrom(int seed) {
        if (taken[seed]) {
            return new int[0];
        }
        members.clear();
        leaves.clear();
        int best = 1;
        for (int next = newLeaves(seed) <= MAX_LEAVES ? seed : NONE; next != NONE; next = nextMember()) {
            add(next);
            best = isCell() ? members.size() : best;
        }
        int[] cell = best == 1 ? new int[] {seed} : Arrays.copyOf(members.toIntArray(), best);
        for (int member : cell) {
            taken[member] = true;
        }
        return cell;
    }

    private void add(int cone) {
        int support = 0;
        for (int at = sources.start(cone); at < sources.end(cone); at++) {
            int source = sources.member(at);
            if (isNew(source)) {
                leaves.addInt(source);
            }
            support |= members.containsInt(source) ? supports[members.indexOf(source)] : 1 << leaves.indexOf(source);
        }
        supports[members.size()] = support;
        members.addInt(cone);
    }

    private boolean isNew(int source) {
        return !members.containsInt(source) && !leaves.containsInt(source);
    }

    private int newLeaves(int cone) {
        if (sources.size(cone) > MAX_NEIGHBOURS) {
            return MAX_NEIGHBOURS;
        }
        int count = 0;
        for (int at = sources.start(cone); at < sources.end(cone); at++) {
            count += isNew(sources.member(at)) ? 1 : 0;
        }
        return count;
    }

    /** A cone that reads nothing new, or else a reader of a member that adds as few leaves as can be. */
    private int nextMember() {
        int next = members.size() == MAX_MEMBERS ? NONE : readerAmong(leaves, 0);
        for (int more = 0; next == NONE && members.size() < MAX_MEMBERS && leaves.size() + more <= MAX_LEAVES; more++) {
            next = readerAmong(members, more);
        }
        return next;
    }

    /** The earliest, since a later one might take it for a leaf. */
    private int readerAmong(IntArrayList signals, int maxNewLeaves) {
        int earliest = NONE;
        for (int i = 0; i < signals.size(); i++) {
            int signal = signals.getInt(i);
            for (int at = readers.start(signal); at < readers.end(signal) && isSearched(signal); at++) {
                int reader = readers.member(at);
                if (reader < earliest && !taken[reader] && isNew(reader) && newLeaves(reader) <= maxNewLeaves) {
                    earliest = reader;
                }
            }
        }
        return earliest;
    }

    private boolean isSearched(int signal) {
        return readers.size(signal) <= MAX_NEIGHBOURS;
    }

    private boolean isCell() {
        int results = 0;
        for (int i = 0; i < members.size(); i++) {
            if (isResult(members.getInt(i)) && (++results > MAX_RESULTS || supports[i] != (1 << leaves.size()) - 1)) {
                return false;
            }
        }
        return true;
    }

    private boolean isResult(int member) {
        for (int at = readers.start(member); at < readers.end(member); at++) {
            if (!members.containsInt(readers.member(at))) {
                return true;
            }
        }
        return requests.size(member) > 0;
    }
}
