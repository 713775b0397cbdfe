package io.coppice.circuit.verify;

import io.coppice.api.LimitException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a comparison of two circuits found. Immutable. Signals have the names that the first circuit gives them. */
public final class EquivalenceResult {
    /** The answer. */
    public enum Verdict {
        /** All outputs are proved equal. */
        EQUIVALENT,

        /** All outputs have equal hash codes, which is no proof. Only a solver that was asked for gives this. */
        PROBABLE,

        /** An output differs, and simulating both circuits has confirmed it. */
        DIFFERENT,

        /** A limit was reached first, or the chosen methods gave up. */
        UNDECIDED
    }

    /**
     * Input values under which an output of the two circuits differs.
     *
     * @param output the output's name
     * @param inputs the value of each combinational input, in the declared order
     */
    public record Counterexample(String output, Map<String, Boolean> inputs) {}

    private final @Nullable Method method;
    private final List<String> proved;
    private final double coverage;
    private final double errorBound;
    private final @Nullable Counterexample counterexample;
    private final @Nullable LimitException limit;

    EquivalenceResult(
            @Nullable Method method,
            List<String> proved,
            @Nullable Counterexample counterexample,
            @Nullable LimitException limit,
            double coverage,
            double errorBound) {
        this.method = method;
        this.coverage = coverage;
        this.errorBound = errorBound;
        this.proved = List.copyOf(proved);
        this.counterexample = counterexample;
        this.limit = limit;
    }

    /** Returns the answer. */
    public Verdict verdict() {
        if (counterexample != null) {
            return Verdict.DIFFERENT;
        }
        return method == null ? Verdict.UNDECIDED : errorBound > 0 ? Verdict.PROBABLE : Verdict.EQUIVALENT;
    }

    /** Returns the method that decided, unless the verdict is undecided. */
    public Optional<Method> method() {
        return Optional.ofNullable(method);
    }

    /** Returns the outputs that were proved equal before the check ended, in the declared order. */
    public List<String> provedOutputs() {
        return proved;
    }

    /** Returns the share of the input assignments, from 0 to 1, for which all outputs were found equal. */
    public double coverage() {
        return coverage;
    }

    /** Returns the most that the chance of a wrong {@link Verdict#PROBABLE} verdict can be, and else 0. */
    public double errorBound() {
        return errorBound;
    }

    /** Returns the evidence that the circuits differ, if they do. */
    public Optional<Counterexample> counterexample() {
        return Optional.ofNullable(counterexample);
    }

    /** Returns the limit that left the verdict undecided, if one did. */
    public Optional<LimitException> limit() {
        return Optional.ofNullable(limit);
    }
}
