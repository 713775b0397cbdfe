package io.coppice.circuit.format;

import io.coppice.circuit.internal.format.ReadSettings.Wanted;
import java.util.Collection;
import java.util.Set;

/**
 * The parts of a circuit that the reader's caller is going to use. A file is refused only if one of them depends on
 * an {@linkplain Undefined undefined} net. The other parts read such a net as 0, and must not be used. Immutable.
 */
public final class Demand {
    /** The outputs with their don't-cares, and the latches with their clocks. */
    public static final Demand EVERYTHING = new Demand(Wanted.Kind.EVERYTHING, Set.of());

    /** The latches with their clocks, which is what the reachable states depend on. */
    public static final Demand STATES = new Demand(Wanted.Kind.STATES, Set.of());

    final Wanted wanted;

    private Demand(Wanted.Kind kind, Collection<String> names) {
        this.wanted = new Wanted(kind, Set.copyOf(names));
    }

    /** Returns the demand for {@link #EVERYTHING}, but of the outputs only for those with these names, if any is given. */
    public static Demand circuit(Collection<String> names) {
        return new Demand(Wanted.Kind.EVERYTHING, names);
    }

    /** Returns the demand for the functions of the combinational outputs with these names, or of all if none is given. */
    public static Demand functions(Collection<String> names) {
        return new Demand(Wanted.Kind.FUNCTIONS, names);
    }

    /** Returns the demand for the outputs with these names, or all if none is given, and every latch behind them. */
    public static Demand properties(Collection<String> names) {
        return new Demand(Wanted.Kind.PROPERTIES, names);
    }
}
