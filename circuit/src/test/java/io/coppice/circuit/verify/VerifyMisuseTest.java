package io.coppice.circuit.verify;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.api.BddManager;
import io.coppice.circuit.Latch;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.NetlistBuilder;
import io.coppice.circuit.internal.miter.MiterSolver;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Wrong arguments are refused, where they could pass for an answer. */
class VerifyMisuseTest {
    @AutoClose
    private final BddManager manager = BddManager.create();

    private final Netlist delay = delay();

    private static Netlist delay() {
        NetlistBuilder builder = new NetlistBuilder("delay");
        int in = builder.input("in");
        int state = builder.latch("state", Latch.Initial.ZERO);
        return builder.next(state, in).output("out", state).build();
    }

    @Test
    void nullIsRefusedEvenIfTheCircuitsAreTheSame() {
        assertThrows(NullPointerException.class, () -> Equivalence.of(delay, delay, null));
        Equivalence question = Equivalence.of(delay, delay, Matching.NAME);
        assertThrows(NullPointerException.class, () -> question.check(null, VerifyOptions.defaults()));
        assertThrows(NullPointerException.class, () -> question.check(manager, null));
    }

    @Test
    void aSolverCannotGiveAnAnswerThatWouldWronglyCountAsAProof() {
        double[][] wrong = {{1, Double.NaN}, {1, -1}, {1, 2}, {0.5, 0}, {Double.NaN, 0}, {2, 0}};
        for (double[] figures : wrong) {
            assertThrows(
                    IllegalArgumentException.class,
                    () -> new MiterSolver.Answer(Optional.empty(), Optional.empty(), figures[0], figures[1]));
        }
    }

    @Test
    void aTraceHasNoValueForWhatDoesNotExist() {
        Trace trace = Safety.of(delay)
                .check(manager, VerifyOptions.defaults())
                .failure()
                .orElseThrow()
                .trace();
        assertTrue(trace.inputValue(0, 0));
        assertThrows(IndexOutOfBoundsException.class, () -> trace.inputValue(0, 1));
        assertThrows(IndexOutOfBoundsException.class, () -> trace.inputValue(2, 0));
        assertThrows(IndexOutOfBoundsException.class, () -> trace.initialValue(1));
    }
}
