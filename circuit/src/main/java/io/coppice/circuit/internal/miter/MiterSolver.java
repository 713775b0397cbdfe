package io.coppice.circuit.internal.miter;

import io.coppice.api.LimitException;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.verify.Fallback;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Another way to compare the outputs of two circuits, for when their diagrams do not fit in one manager. */
public interface MiterSolver extends Fallback {
    /**
     * One output of both circuits, as literals of the miter.
     *
     * @param first the output of the first circuit
     * @param second the output of the second
     * @param difference their exclusive or
     * @param proved whether the two are known to be equal already
     */
    record Output(int first, int second, int difference, boolean proved) {}

    /**
     * Where an output differs.
     *
     * @param output its index in the list
     * @param inputs the indexes of the miter's inputs that are true
     */
    record Difference(int output, BitSet inputs) {}

    /**
     * What a solver found.
     *
     * @param difference the evidence that the circuits differ
     * @param limit what ended the work early
     * @param coverage the share of the input assignments for which all outputs are equal
     * @param errorBound the most that the chance of having missed a difference can be; 0 for a proof
     */
    record Answer(Optional<Difference> difference, Optional<LimitException> limit, double coverage, double errorBound) {
        /**
         * Makes an answer.
         *
         * @throws IllegalArgumentException unless the coverage and the bound are from 0 to 1, or if an answer with neither
         *     a difference nor a limit does not cover all assignments
         */
        public Answer {
            Objects.requireNonNull(difference, "difference");
            Objects.requireNonNull(limit, "limit");
            if (!(coverage >= 0 && coverage <= 1 && errorBound >= 0 && errorBound <= 1)) {
                throw new IllegalArgumentException(
                        "the coverage and the error bound must be from 0 to 1, not " + coverage + " and " + errorBound);
            }
            if (difference.isEmpty() && limit.isEmpty() && coverage < 1) {
                throw new IllegalArgumentException(
                        "an answer that covers only " + coverage + " needs a difference or a limit");
            }
        }
    }

    /** Compares outputs that are functions of the miter's inputs, under the calling thread's limits. */
    Answer solve(Netlist miter, List<Output> outputs);
}
