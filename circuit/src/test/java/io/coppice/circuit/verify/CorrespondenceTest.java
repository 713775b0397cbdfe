package io.coppice.circuit.verify;

import static io.coppice.circuit.verify.Designs.assertCompared;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.coppice.circuit.Netlist;
import io.coppice.circuit.format.Format;
import io.coppice.circuit.format.NetlistFiles;
import io.coppice.circuit.format.ReadOptions;
import io.coppice.circuit.format.Undefined;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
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
    void aWrittenLatchKeepsItsPlaceAndNotItsNumber() throws IOException {
        String ports = ".model top / .inputs a b / .outputs x y / ";
        ByteArrayOutputStream written = new ByteArrayOutputStream();
        NetlistFiles.write(
                Designs.of(ports + ".subckt delay d=b q=y / .subckt delay d=a q=x" + DELAY),
                Format.AIGER_ASCII,
                written);
        assertCompared(
                "equivalent",
                ports + ".subckt delay d=a q=x / .subckt delay d=b q=y" + DELAY,
                written.toString(StandardCharsets.UTF_8),
                Matching.NAME);
    }

    @Test
    void aLabelledInstanceMatchesItsVerilog() {
        assertCompared(
                "equivalent",
                ".model top / .inputs a / .outputs x / .subckt delay d=a q=x / .cname u" + DELAY,
                "aag 2 1 1 1 0 / 2 / 4 2 / 4 / i0 a / l0 u.q / o0 x",
                Matching.NAME);
    }

    @Test
    void aLatchMatchesOneOfTheNamesThatYosysLists() {
        String aiger = "aag 2 1 1 1 0 / 2 / 4 2 / 4 / i0 d / o0 y / l0 ";
        assertCompared(
                "equivalent", aiger + "y q", ".inputs d / .outputs y / .latch d q 0 / .conn q y / .end", Matching.NAME);
        assertCompared("has the inputs", aiger + "state one", aiger + "state two", Matching.NAME);
    }

    @Test
    void undefinedValuesMatchNothingByName() throws IOException {
        Netlist netlist = NetlistFiles.read(
                new ByteArrayInputStream(".outputs y\n.conn $undef y\n.end".getBytes(StandardCharsets.UTF_8)),
                "open.blif",
                ReadOptions.defaults().withUndefined(Undefined.FREE));
        assertThrows(InterfaceMismatchException.class, () -> Equivalence.of(netlist, netlist, Matching.NAME));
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
