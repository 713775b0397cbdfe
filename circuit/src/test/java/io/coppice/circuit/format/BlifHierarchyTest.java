package io.coppice.circuit.format;

import static io.coppice.circuit.format.Circuits.STRICT;
import static io.coppice.circuit.format.Circuits.read;
import static io.coppice.circuit.format.Circuits.tables;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.coppice.circuit.Clocking;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class BlifHierarchyTest {
    private static final String INVERTER = ".model inverter\n.inputs i\n.outputs o\n.names i o\n0 1\n.end\n";
    private static final String WRAPPER =
            ".model wrapper\n.inputs a\n.outputs y\n.subckt inverter i=a o=t\n.subckt inverter i=t o=y\n.end\n";
    private static final String UNUSABLE = ".model box\n.inputs a\n.outputs y\n.blackbox\n.end\n";

    @Test
    void theTopIsTheFirstModelThatNoOtherUses() throws IOException {
        String broken = ".model broken\n.outputs y\n.subckt missing y=y\n.end\n";
        Netlist netlist = read("s.blif", UNUSABLE + INVERTER + WRAPPER + broken);
        assertEquals("wrapper", netlist.name());
        assertEquals("y=01", tables(netlist));
    }

    @Test
    void theTopCanBeChosen() throws IOException {
        byte[] both = (INVERTER + WRAPPER).getBytes(UTF_8);
        assertEquals("o=10", tables(read("s.blif", both, STRICT.withTop("inverter"))));
        assertEquals(
                "s.blif: --top names 'other', but the file has 'inverter', 'wrapper'",
                assertThrows(FormatException.class, () -> read("s.blif", both, STRICT.withTopIfSeveral("other")))
                        .getMessage());

        byte[] one = INVERTER.getBytes(UTF_8);
        assertEquals("o=10", tables(read("s.blif", one, STRICT.withTopIfSeveral("other"))));
        assertThrows(FormatException.class, () -> read("s.blif", one, STRICT.withTop("other")));
    }

    @Test
    void aClockIsFollowedThroughInstances() throws IOException {
        String register = ".model register\n.inputs d c\n.outputs q\n.latch d q fe c 0\n.end\n";
        Netlist netlist =
                read("s.blif", ".inputs d clk\n.outputs p\n.subckt register d=d c=clk q=p\n.end\n" + register);
        assertEquals(
                Clocking.of(Clocking.Trigger.FALLING, Literals.of(2)),
                netlist.latches().getFirst().clocking());

        String unconnected = ".inputs d\n.outputs p\n.subckt register d=d q=p\n.end\n" + register;
        assertEquals(
                new Clocking(Clocking.Trigger.FALLING, Clocking.NO_NET, "c", Literals.FALSE, Literals.FALSE),
                read("s.blif", unconnected).latches().getFirst().clocking());
    }

    @Test
    void aCellOfYosysIsALatchWithTheNameOfItsNet() throws IOException {
        String text = ".inputs c d r\n.outputs q\n.subckt $_SDFF_PN1_ C=c D=d R=r Q=q\n.end\n";
        String blackBox = ".model $_SDFF_PN1_\n.inputs C D R\n.outputs Q\n.blackbox\n.end\n";
        for (String file : List.of(
                text, blackBox + text.replace(".inputs c", ".model m\n.inputs c"), text.replace(".subckt", ".gate"))) {
            assertEquals("q=0000000011111111 q.next=1111001111110011", tables(read("s.blif", file)));
        }
    }

    @Test
    void flattenedLatchesPastTheLimitAreRefusedBeforeTheyAreCopied() {
        StringBuilder text = new StringBuilder();
        for (int level = 0; level < 22; level++) {
            String instance = ".subckt m" + (level + 1) + " / ";
            text.append(".model m" + level + " / .inputs / " + instance + instance + ".end / ");
        }
        Circuits.assertRefused("s.blif", text + ".model m22 / .inputs / .latch q q 0 / .end", 4, "2097152 latches");
    }
}
