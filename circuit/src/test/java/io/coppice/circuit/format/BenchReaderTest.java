package io.coppice.circuit.format;

import static io.coppice.circuit.format.Circuits.assertRefused;
import static io.coppice.circuit.format.Circuits.initials;
import static io.coppice.circuit.format.Circuits.read;
import static io.coppice.circuit.format.Circuits.tables;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.coppice.circuit.GateKind;
import io.coppice.circuit.Latch;
import io.coppice.circuit.Netlist;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BenchReaderTest {
    @Test
    void readsTheSample() throws IOException {
        Netlist netlist = read("dir/s.bench", Samples.BENCH);
        assertEquals("s", netlist.name());
        assertEquals(List.of("1", "b.2", "q"), netlist.combinationalInputs());
        assertEquals("y=11101110 1=01010101 q=00001111 z=00000101 q.next=10010110", tables(netlist));
        assertEquals(List.of(Latch.Initial.ZERO), initials(netlist));
    }

    @Test
    void keepsTheOrderOfGatesAndOperands() throws IOException {
        Netlist netlist = read("s.bench", "INPUT(a)\nINPUT(b)\nOUTPUT(y)\nd=XOR(a,b)\nn=NOT(a)\ny=OR(b,n,d)");
        assertEquals(5, netlist.signalCount());
        assertEquals(GateKind.XOR, netlist.kind(3));
        assertEquals(List.of(5, 2, 7), List.of(netlist.fanin(4, 0), netlist.fanin(4, 1), netlist.fanin(4, 2)));
    }

    @Test
    void readsWhatAbcAdds() throws IOException {
        Netlist netlist = read("s.bench", """
                INPUT(s)
                OUTPUT(y)
                OUTPUT(one)
                q = DFFRSE( y, gnd, gnd, gnd, gnd )
                one = vdd
                y = MUX(s, q, vdd)
                """);
        assertEquals("y=1011 one=1111 q.next=1011", tables(netlist));
        assertEquals(List.of(Latch.Initial.FREE), initials(netlist));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            "" => 1 => holds no netlist
            INPUT(a) / y = AND(a, => 2 => expected INPUT(net)
            INPUT(a) / y = AND(a) b => 2 => expected INPUT(net)
            INPUT(a) / y = FOO(a) => 2 => unknown gate type 'FOO'
            INPUT(a) / y = NOT(a, a) => 2 => has 2 operands
            INPUT(a) / a = NOT(b) => 2 => already an input (line 1)
            OUTPUT(y) / y = NOT(z) / z = NOT(y) => 2 => loop 'y' -> 'z' -> 'y'
            y = LUT 0x1f (a, b) => 1 => truth table of 2 inputs
            q = DFFRSE(a, b, gnd, gnd, gnd) => 1 => control pins
            INPUT(a) / q = DFFRSE(a, gnd, gnd, gnd, gnd) / INPUT(gnd) => 2 => no constant
            INPUT(a) / gnd = NOT(a) / q = DFFRSE(a, gnd, gnd, gnd, gnd) => 3 => no constant
            """)
    void malformedFilesAreRefused(String text, int line, String cause) {
        assertRefused("s.bench", text, line, cause);
    }
}
