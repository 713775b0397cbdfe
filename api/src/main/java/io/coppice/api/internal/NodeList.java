package io.coppice.api.internal;

import org.agrona.collections.IntArrayList;

/**
 * Diagrams as plain data on the heap, on their way between managers or files. Node 0 is the constant false, and children
 * come before their parents. An edge is {@code node << 1 | complement}. Nothing is assumed of the order of variables.
 */
public final class NodeList {
    private static final int LOW = 1;
    private static final int HIGH = 2;
    private static final int NODE_INTS = 3;

    private final IntArrayList nodes = new IntArrayList();
    private final IntArrayList roots = new IntArrayList();

    public NodeList() {
        add(-1, 0, 0);
    }

    /** Adds a node and returns its regular edge. */
    public int add(int variable, int low, int high) {
        nodes.addInt(variable);
        nodes.addInt(low);
        nodes.addInt(high);
        return (size() - 1) << 1;
    }

    public void addRoot(int edge) {
        roots.addInt(edge);
    }

    /** The number of nodes, the constant included. */
    public int size() {
        return nodes.size() / NODE_INTS;
    }

    public int variable(int node) {
        return nodes.getInt(node * NODE_INTS);
    }

    public int low(int node) {
        return nodes.getInt(node * NODE_INTS + LOW);
    }

    public int high(int node) {
        return nodes.getInt(node * NODE_INTS + HIGH);
    }

    public int[] roots() {
        return roots.toIntArray();
    }
}
