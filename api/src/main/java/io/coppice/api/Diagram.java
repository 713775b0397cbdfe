package io.coppice.api;

import io.coppice.api.internal.FlatModels;
import io.coppice.ops.Algorithms;
import io.coppice.ops.count.NodeSet;
import io.coppice.spi.Core;
import io.coppice.spi.DiagramKind;
import io.coppice.spi.Handle;
import io.coppice.spi.Operation;
import java.util.ConcurrentModificationException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A handle for a diagram of any kind: an immutable value, safe for any number of threads. Two handles of one manager and kind
 * are equal exactly when they stand for the same function.
 *
 * <p>There is nothing to free: the nodes are reclaimed once no handle can be reached. {@link #close} releases them
 * sooner. Every call returns a fresh handle, so closing one never affects another. Only Coppice's own modules add kinds.
 */
public abstract class Diagram extends Handle {
    /** So that describing a diagram is quick. */
    private static final int MAX_NODES_COUNTED = 10_000;

    private static final int MAX_NODES_SPELLED = 32;

    /** The manager that holds the nodes. */
    final BddManager host;

    private final int edge;
    private final HandleRoot root;

    /** Keeps a result of the running operation alive. */
    @SuppressWarnings("this-escape") // the root only watches whether the handle is reachable
    protected Diagram(BddManager host, Operation operation, int edge) {
        this.host = host;
        this.edge = edge;
        this.root = HandleRoot.register(this, Algorithms.of(operation).context, edge);
    }

    /** {@return another handle for this function, which stays usable when this one is closed} */
    public abstract Diagram copy();

    /** {@return the number of inner nodes} Terminals do not count. */
    public final long nodeCount() {
        return host.call(a -> DiagramKind.of(this).nodeCount(a, root(a)));
    }

    /** {@return the variables that the diagram tests} */
    public final VariableSet support() {
        return new VariableSet(host, host.call(a -> DiagramKind.of(this).support(a, root(a))));
    }

    /** {@return whether {@link #close} was called} */
    public final boolean isClosed() {
        return root.isClosed();
    }

    /** Releases the nodes now. Any later use of this handle throws, except for the methods of Object. Never throws. */
    @Override
    public final void close() {
        root.close(host.engine);
    }

    /** Whether the other is an open handle for the same function, of the same manager and kind. A closed one equals only itself. */
    @Override
    public final boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Diagram that
                        && root.holdsSameEdgeAs(that.root)
                        && DiagramKind.of(this).mixesWith(DiagramKind.of(that)));
    }

    @Override
    public final int hashCode() {
        return edge;
    }

    /** The function itself if that is short, as in {@code Bdd[a & !b]}, and else its size. Makes no node, and never throws. */
    @Override
    public final String toString() {
        String content;
        try {
            content = describe();
        } catch (LimitException | IllegalStateException | ConcurrentModificationException unreadable) {
            content = isClosed() || host.isClosed() ? "closed" : "@" + edge;
        }
        return getClass().getSimpleName() + "[" + content + "]";
    }

    private String describe() {
        int bound = host.call(a -> NodeSet.countUpTo(a.context, new int[] {root(a)}, MAX_NODES_COUNTED));
        if (bound > MAX_NODES_COUNTED) {
            return "over " + MAX_NODES_COUNTED + " nodes";
        }
        String spelled = bound <= MAX_NODES_SPELLED ? spell() : null;
        return spelled != null
                ? spelled
                : "nodes: " + nodeCount() + ", variables: " + support().size();
    }

    /** {@return a small diagram's function in a few words, or null if it takes more} */
    protected abstract @Nullable String spell();

    /** {@return the variables of a set, which must be of the same manager} */
    protected final int[] membersOf(VariableSet variables) {
        return variables.membersFor(host);
    }

    /** Throws unless a set is of the same manager, and includes the support. */
    protected final void requireCovers(VariableSet variables) {
        variables.requireCovers(host, support().members);
    }

    /** {@return the models of a Boolean function, over a set of variables that has to include the support} */
    protected final ModelSpace prepareModels(VariableSet variables) {
        requireCovers(variables);
        return new FlatModels(Core.of(host), DiagramKind.of(this).copyOut(List.of(this)), variables.toBitSet());
    }

    /** {@return the same function from another factory of this kind, as {@link Bdd#transferTo} gives it} */
    protected final <D extends Diagram> D transfer(DiagramFactory<D> target) {
        return Transfer.of(this, DiagramKind.of(target));
    }

    @Override
    protected final int liveEdge() {
        int live = root.liveEdge(this);
        host.requireOpen();
        return live;
    }

    final int root(Algorithms a) {
        return a.context.stack.push(liveEdge());
    }
}
