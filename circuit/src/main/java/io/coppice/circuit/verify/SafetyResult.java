package io.coppice.circuit.verify;

import io.coppice.api.LimitException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a safety check found. Immutable. */
public final class SafetyResult {
    /** The answer. */
    public enum Verdict {
        /** No run reaches a bad state. */
        SAFE,

        /** A run reaches one, and simulation has confirmed it. */
        UNSAFE,

        /** A limit or the bound on the depth was reached first, or the chosen methods gave up. */
        UNDECIDED
    }

    /**
     * A property that fails.
     *
     * @param name the property's name
     * @param index its place among the netlist's bad states, or among its outputs if it has none
     * @param trace a run on which it fails. Unless the result has a limit, none of the checked properties fails on a shorter one
     */
    public record Failure(String name, int index, Trace trace) {}

    private final Verdict verdict;
    private final @Nullable Method method;
    private final long safeDepth;
    private final @Nullable Failure failure;
    private final @Nullable LimitException limit;

    SafetyResult(
            Verdict verdict,
            @Nullable Method method,
            long safeDepth,
            @Nullable Failure failure,
            @Nullable LimitException limit) {
        this.verdict = verdict;
        this.method = method;
        this.safeDepth = safeDepth;
        this.failure = failure;
        this.limit = limit;
    }

    /** Returns the answer. */
    public Verdict verdict() {
        return verdict;
    }

    /** Returns the method that decided, unless the verdict is undecided. */
    public Optional<Method> method() {
        return Optional.ofNullable(method);
    }

    /** Returns the most transitions up to which all runs were examined and found safe, or -1 if not even 0 were. */
    public long safeDepth() {
        return safeDepth;
    }

    /** Returns the evidence that a property fails, if one does. */
    public Optional<Failure> failure() {
        return Optional.ofNullable(failure);
    }

    /** Returns the limit that left the verdict undecided, or that ended the search for a shorter trace. */
    public Optional<LimitException> limit() {
        return Optional.ofNullable(limit);
    }
}
