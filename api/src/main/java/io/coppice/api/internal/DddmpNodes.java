package io.coppice.api.internal;

import io.coppice.engine.Edges;
import org.agrona.collections.IntArrayList;

/** Collects the nodes of a DDDMP file. They are numbered from 1, and a negative reference to one complements it. */
final class DddmpNodes {
    private final DddmpFile file;
    private final int[] supportByRank;
    private final boolean multiTerminal;

    /** By the file's number less one, a node's edge in the list. */
    private final IntArrayList edges = new IntArrayList();

    /** Likewise the rank of its variable in the support. That of a terminal is the size of the support. */
    private final IntArrayList ranks = new IntArrayList();

    DddmpNodes(DddmpFile file, int[] supportByRank, boolean multiTerminal) {
        this.file = file;
        this.supportByRank = supportByRank;
        this.multiTerminal = multiTerminal;
    }

    /** The number that the next node gets. */
    int next() {
        return edges.size() + 1;
    }

    int supportSize() {
        return supportByRank.length;
    }

    int rank(int reference) {
        return ranks.getInt(Math.abs(reference) - 1);
    }

    private int use(int reference) {
        file.hasComplements |= reference < 0;
        return edges.getInt(Math.abs(reference) - 1) ^ (reference < 0 ? 1 : 0);
    }

    void addConstant(boolean value, int line) {
        if (multiTerminal) {
            addTerminal(value ? "1" : "0", line);
        } else {
            append(value ? Edges.TRUE : Edges.FALSE, supportSize());
        }
    }

    void addTerminal(String text, int line) {
        append(file.addTerminal(text, line), supportSize());
    }

    void add(int rank, int then, int otherwise) {
        append(file.nodes.add(supportByRank[rank], use(otherwise), use(then)), rank);
    }

    void addRoot(int reference) {
        file.nodes.addRoot(use(reference));
    }

    private void append(int edge, int rank) {
        edges.addInt(edge);
        ranks.addInt(rank);
    }
}
