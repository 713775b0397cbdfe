package io.coppice.circuit.verify;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/** A way to decide a question. A check tries all that suit its question, unless {@link VerifyOptions#withMethods} names some. */
public enum Method {
    /**
     * Sharing equal gates. For safety, also removing the latches that are constant or equal to others. It decides where the
     * difference or the property becomes a constant.
     */
    SIMPLIFICATION,
    /** Random patterns, which show plain differences between two circuits, and all patterns if there are few inputs. */
    SIMULATION,
    /** Proving inner signals of two circuits equal, from the inputs up, by SAT and by diagrams over cut points. */
    SWEEPING,
    /** The diagrams of the differences between two circuits. */
    DIAGRAMS,
    /** Those diagrams window by window, by the {@linkplain VerifyOptions#withSolver solver} of the options, where they do not fit or are not chosen. */
    WINDOWS,
    /** A search with diagrams from the initial states. */
    FORWARD,
    /** A search with diagrams from the bad states. */
    BACKWARD,
    /** Searches with diagrams over few latches, to which those are added that rule out a spurious trace. */
    ABSTRACTION,
    /** Bounded model checking, which looks for ever longer traces by SAT, and proves nothing safe. */
    BMC,
    /** Property-directed reachability, also called IC3, which finds an inductive invariant by SAT. */
    PDR;

    static final Set<Method> OF_EQUIVALENCE = EnumSet.of(SIMPLIFICATION, SIMULATION, SWEEPING, DIAGRAMS, WINDOWS);
    static final Set<Method> OF_SAFETY = EnumSet.of(SIMPLIFICATION, FORWARD, BACKWARD, ABSTRACTION, BMC, PDR);

    /** Returns the name in small letters. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
