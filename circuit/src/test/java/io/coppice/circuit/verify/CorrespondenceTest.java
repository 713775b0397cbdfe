package io.coppice.circuit.verify;

import static io.coppice.circuit.verify.Designs.assertCompared;

import org.junit.jupiter.api.Test;

/** A name that a reader makes up never decides which signals are compared. */
class CorrespondenceTest {
    private static final String UNNAMED = "aag 3 2 0 1 1 / 2 / 4 / 6 / 6 2 5";
    private static final String DELAY = " / .end / .model delay / .inputs d / .outputs q / .latch d q 0 / .end";

    @Test
    void aPositionalNameHoldsOnlyAtItsPosition() {
        String logic = " / .outputs o0 / .names i0 i1 o0 / 10 1 / .end";
        assertCompared("equivalent", UNNAMED, ".inputs i0 i1" + logic, Matching.NAME);
        assertCompared("no names for these inputs", UNNAMED, ".inputs i1 i0" + logic, Matching.NAME);
        assertCompared(
                "no names for these outputs",
                "aag 1 1 0 2 0 / 2 / 2 / 3",
                "aag 1 1 0 2 0 / 2 / 3 / 2 / o0 o1 / o1 o0",
                Matching.NAME);
    }

    @Test
    void aRepeatedLabelMatchesNothingByName() {
        String repeated = UNNAMED + " / i0 a / i1 a";
        assertCompared("same name to several inputs", repeated, UNNAMED + " / i0 a / i1 a_2", Matching.NAME);
        assertCompared("equivalent", repeated, UNNAMED, Matching.POSITION);
    }

    @Test
    void latchesInInstancesArePairedByWhatTheyDrive() {
        String ports = ".model top / .inputs a b / .outputs x y / ";
        String design = ports + ".subckt delay d=a q=x / .subckt delay d=b q=y" + DELAY;
        assertCompared(
                "equivalent", design, ports + ".subckt delay d=b q=y / .subckt delay d=a q=x" + DELAY, Matching.NAME);
        assertCompared(
                "different", design, ports + ".subckt delay d=a q=y / .subckt delay d=b q=x" + DELAY, Matching.NAME);
    }

    @Test
    void anOutputIsNotTakenForANextStateFunction() {
        String first = ".inputs a b / .outputs q.next / .latch a q 0 / .conn b q.next / .end";
        String second = ".inputs a b / .outputs q.next_ / .latch b q 0 / .conn a q.next_ / .end";
        assertCompared("has the outputs", first, second, Matching.NAME);
    }

    @Test
    void aClockThatOnlyOneCircuitHasAsAPortNeedsNoPartner() {
        String implicit = ".inputs d / .outputs q / .latch d q 0 / .end";
        for (Matching matching : Matching.values()) {
            assertCompared("equivalent", implicit, ".inputs clk d / .outputs q / .latch d q re clk 0 / .end", matching);
            String alsoData = ".inputs clk d / .outputs q / .latch e q re clk 0 / .names d clk e / 11 1 / .end";
            assertCompared("inputs", implicit, alsoData, matching);
        }
    }
}
