package io.coppice.engine.tables;

import io.coppice.engine.Collector;
import io.coppice.engine.Context;
import io.coppice.engine.roots.WeakRootSet;
import java.lang.ref.Reference;
import java.util.function.IntConsumer;
import org.agrona.collections.IntArrayList;

/** A list of edges that stay alive until it is closed. Changed only inside operations. */
public final class RootedEdges implements AutoCloseable {
    private final IntArrayList edges = new IntArrayList();
    private final WeakRootSet root = new Root(this, edges);

    private final Collector collector;

    public RootedEdges(Context context) {
        collector = context.engine().collector();
        context.roots.addSet(root);
    }

    /** Adds an edge and returns it. */
    public int add(Context context, int edge) {
        context.roots.log(edge);
        edges.addInt(edge);
        return edge;
    }

    public int get(int index) {
        return edges.getInt(index);
    }

    /** Threads may set different elements at once. */
    public void set(Context context, int index, int edge) {
        context.roots.log(edge);
        edges.setInt(index, edge);
    }

    public int size() {
        return edges.size();
    }

    @Override
    public void close() {
        try {
            root.release();
            collector.noteGarbage();
        } finally {
            Reference.reachabilityFence(this); // the edges are roots only while their owner is reachable
        }
    }

    private static final class Root extends WeakRootSet {
        private final IntArrayList edges;

        Root(Object owner, IntArrayList edges) {
            super(owner);
            this.edges = edges;
        }

        @Override
        public int pieces() {
            return Math.ceilDiv(edges.size(), PIECE_ROOTS);
        }

        @Override
        public void forEachRoot(int piece, IntConsumer visitor) {
            for (int i = piece * PIECE_ROOTS; i < Math.min(edges.size(), (piece + 1) * PIECE_ROOTS); i++) {
                visitor.accept(edges.getInt(i));
            }
        }
    }
}
