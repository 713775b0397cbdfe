package io.coppice.circuit.verify;

import io.coppice.api.BddManager;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.internal.states.Stepping;
import java.math.BigInteger;

/**
 * The states that a netlist can reach. Latches without an initial value start at either. Where there are constraints, a
 * run counts only while they hold, so a state in which no inputs satisfy them is not reached. Immutable.
 */
public interface ReachableStates {
    /**
     * Searches breadth-first. The work makes new variables in the manager, and changes its order to suit them.
     *
     * @throws io.coppice.api.LimitException if a limit ends the search
     * @throws IllegalArgumentException if the netlist's clocks cannot be modelled, as for {@link Safety}
     * @throws IllegalStateException if the order has to change and is pinned
     * @throws java.io.UncheckedIOException if a checkpoint cannot be read, or belongs to other work
     */
    static ReachableStates of(BddManager manager, Netlist netlist, VerifyOptions options) {
        return Reachability.search(manager, Stepping.of(netlist), options);
    }

    /** Returns how many states there are, over all latches. */
    BigInteger count();

    /** Returns the number of steps that found new states. */
    long depth();
}
