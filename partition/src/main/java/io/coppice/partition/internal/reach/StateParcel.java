package io.coppice.partition.internal.reach;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.Cube;
import io.coppice.api.NamedFunction;
import io.coppice.spi.DiagramKind;
import io.coppice.spi.data.FlatDiagram;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Some states on their way to the window that owns them, in their sender's order. A large parcel travels as a snapshot. */
final class StateParcel {
    /** So few nodes are quicker to keep than to write, and stay on the heap. */
    private static final long MAX_NODES_IN_MEMORY = 500;

    final long nodes;

    private final WindowStore store;
    private final String key;
    private final @Nullable FlatDiagram small;
    private final int[] order;

    private StateParcel(Bdd states, WindowStore store) {
        this.store = store;
        this.nodes = states.nodeCount();
        this.key = store.newKey();
        this.order = states.manager().order().toArray();
        this.small = nodes > MAX_NODES_IN_MEMORY ? null : DiagramKind.of(states).copyOut(List.of(states));
        if (small == null) {
            store.write(key, List.of(new NamedFunction("states", states)));
        }
    }

    /** Packs those of some states that lie in a cube, without its variables, unless there are none. */
    static Optional<StateParcel> of(Bdd states, Cube cube, WindowStore store) {
        try (Bdd part = states.cofactor(cube)) {
            return part.isFalse() ? Optional.empty() : Optional.of(new StateParcel(part, store));
        }
    }

    Bdd unpack(BddManager manager) {
        return small == null
                ? store.read(key, manager).getFirst().function()
                : DiagramKind.of(manager).copyIn(small, variable -> variable).getFirst();
    }

    /** Runs work on the states in a manager with their own order, where they are sure to fit. */
    <T> T inspect(Function<Bdd, T> work) {
        try (BddManager manager = store.newManager()) {
            manager.addVariables(order.length);
            manager.order().setOrder(order);
            return work.apply(unpack(manager));
        }
    }

    void discard() {
        if (small == null) {
            store.delete(key);
        } else {
            small.close();
        }
    }
}
