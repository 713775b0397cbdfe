package io.coppice.circuit.internal.portfolio;

import io.coppice.api.BddManager;
import io.coppice.api.Limits;
import io.coppice.api.MemoryLimitException;
import io.coppice.api.NodeLimitException;
import io.coppice.spi.Core;
import java.util.Optional;
import java.util.function.Supplier;

/** Work that is given up at a bound of its own, while the caller's limits still end everything. */
public final class Trials {
    private Trials() {}

    /** Returns nothing if the work needs more new nodes than these, or more memory than there is. */
    public static <T> Optional<T> withinNodes(BddManager manager, long nodes, Supplier<T> work) {
        try {
            return Optional.of(Limits.none().newNodes(nodes).call(work::get));
        } catch (NodeLimitException | MemoryLimitException tooLarge) {
            Core.of(manager).checkLimits(); // the limit on nodes may have been the caller's
            return Optional.empty();
        }
    }
}
