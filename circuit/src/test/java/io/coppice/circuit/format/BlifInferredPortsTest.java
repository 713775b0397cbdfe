package io.coppice.circuit.format;

import static io.coppice.circuit.format.Circuits.read;
import static io.coppice.circuit.format.Circuits.table;
import static io.coppice.circuit.format.Circuits.tables;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.coppice.circuit.Netlist;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class BlifInferredPortsTest {
    private static final String XOR = ".names a b y\n01 1\n10 1\n";

    @Test
    void undrivenNetsAreInputsAndUnreadNetsAreOutputs() throws IOException {
        Netlist netlist = read("s.blif", XOR + ".names y $true z\n0- 1\n.latch z q 0\n.end\n");
        assertEquals(List.of("a", "b", "q"), netlist.combinationalInputs());
        assertEquals("q=00001111 q.next=10011001", tables(netlist));
    }

    @Test
    void dontCaresShareTheInferredPorts() throws IOException {
        Netlist netlist = read("s.blif", XOR + ".exdc\n.names a b y\n11 1\n.end\n");
        assertEquals("y=0110", tables(netlist));
        assertEquals("0001", table(netlist, netlist.dontCare(0)));
    }

    @Test
    void anInstanceConnectsToInferredPorts() throws IOException {
        String top = ".inputs p q\n.outputs r\n.subckt xor a=p b=q y=r\n.end\n";
        assertEquals("r=0110", tables(read("s.blif", top + ".model xor\n" + XOR + ".end\n")));
    }

    @Test
    void oneDeclarationTurnsInferenceOff() throws IOException {
        assertEquals(List.of(), read("s.blif", ".inputs a b\n" + XOR + ".end\n").outputs());
    }

    @Test
    void aModelWithInstancesAndNoPortsIsRefused() {
        Circuits.assertRefused(
                "s.blif", ".subckt one y=r / .end / .model one / .names y / 1 / .end", 1, "cannot be inferred");
    }
}
