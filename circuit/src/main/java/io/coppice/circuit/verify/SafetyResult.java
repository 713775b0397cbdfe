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

        /** A limit, or the bound on the depth, was reached first. */
        UNDECIDED
    }

    /**
     * A property that fails.
     *
     * @param name the property's name
     * @param index its place among the netlist's bad states, or among its outputs if it has none
     * @param trace a shortest run on which any of the checked properties fails
     */
    public record Failure(String name, int index, Trace trace) {}

    private final Verdict verdict;
    private final long safeDepth;
    private final @Nullable Failure failure;
    private final @Nullable LimitException limit;

    SafetyResult(Verdict verdict, long safeDepth, @Nullable Failure failure, @Nullable LimitException limit) {
        this.verdict = verdict;
        this.safeDepth = safeDepth;
        this.failure = failure;
        this.limit = limit;
    }

    /** Returns the answer. */
    public Verdict verdict() {
        return verdict;
    }

    /** Returns the most transitions up to which all runs were examined and found safe, or -1 if not even 0 were. */
    public long safeDepth() {
        return safeDepth;
    }

    /** Returns the evidence that a property fails, if one does. */
    public Optional<Failure> failure() {
        return Optional.ofNullable(failure);
    }

    /** Returns the limit that left the verdict undecided, unless that was the bound on the depth. */
    public Optional<LimitException> limit() {
        return Optional.ofNullable(limit);
    }
}
