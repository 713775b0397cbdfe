package io.coppice.engine.store;

import org.jspecify.annotations.Nullable;

/**
 * What operations have to do for a collection in steps, and need not do otherwise. The state changes only while threads are
 * stopped, so it is read with plain loads. {@code docs/architecture.md} gives the invariants.
 */
public final class Barriers {
    private boolean logsNewRoots;
    private @Nullable MarkBits survivors;
    private boolean cachesNameDeadNodes;

    /** Whether marking is under way, and would miss a root that is not logged. */
    public boolean logsNewRoots() {
        return logsNewRoots;
    }

    /**
     * Whether a node that the unique table or a cache still names has been found dead, and must count as absent. The
     * caller has read the edge with acquire, and so sees the mark that a new node got before it was published.
     */
    public boolean isDead(int edge) {
        MarkBits marks = survivors;
        return marks != null && marks.markOf(edge) == 0;
    }

    /** Whether a cache may hold a dead result for a key whose function has a new node by now. */
    public boolean cachesNameDeadNodes() {
        return cachesNameDeadNodes;
    }

    /** The marks of all nodes that are not dead, or null if none is. */
    @Nullable
    MarkBits survivors() {
        return survivors;
    }

    public void beginMarking() {
        logsNewRoots = true;
    }

    public void beginPurging(MarkBits marks) {
        logsNewRoots = false;
        survivors = marks;
        cachesNameDeadNodes = true;
    }

    public void endPurgingCaches() {
        cachesNameDeadNodes = false;
    }

    public void lift() {
        logsNewRoots = false;
        survivors = null;
        cachesNameDeadNodes = false;
    }
}
