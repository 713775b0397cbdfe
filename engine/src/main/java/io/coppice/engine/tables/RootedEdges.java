package io.coppice.engine.tables;

import io.coppice.engine.Context;
import io.coppice.engine.roots.WeakRoot;
import io.coppice.engine.store.Edges;
import java.lang.ref.Reference;
import java.util.function.IntConsumer;
import org.agrona.collections.IntArrayList;

/** A list of edges that stay alive until it is closed. Changed only inside operations. */
public final class RootedEdges implements AutoCloseable {
    private final IntArrayList edges = new IntArrayList();
    private final WeakRoot root = new Root(this, edges);

    public RootedEdges(Context context) {
        context.register(root);
    }

    /** Adds an edge and returns it. */
    public int add(int edge) {
        edges.addInt(edge);
        return edge;
    }

    public int get(int index) {
        return edges.getInt(index);
    }

    /** Threads may set different elements at once. */
    public void set(int index, int edge) {
        edges.setInt(index, edge);
    }

    public int size() {
        return edges.size();
    }

    @Override
    public void close() {
        try {
            root.release();
        } finally {
            Reference.reachabilityFence(this); // the edges are roots only while their owner is reachable
        }
    }

    private static final class Root extends WeakRoot {
        private final IntArrayList edges;

        Root(Object owner, IntArrayList edges) {
            super(owner, Edges.FALSE);
            this.edges = edges;
        }

        @Override
        public void forEachRoot(IntConsumer visitor) {
            edges.forEachInt(visitor);
        }
    }
}
