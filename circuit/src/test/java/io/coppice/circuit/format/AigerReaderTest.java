package io.coppice.circuit.format;

import static io.coppice.circuit.format.Circuits.assertRefused;
import static io.coppice.circuit.format.Circuits.initials;
import static io.coppice.circuit.format.Circuits.read;
import static io.coppice.circuit.format.Circuits.readLines;
import static io.coppice.circuit.format.Circuits.tables;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.circuit.Clocking;
import io.coppice.circuit.Justice;
import io.coppice.circuit.Latch;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.Port;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AigerReaderTest {
    @Test
    void readsTheSample() throws IOException {
        Netlist netlist = read("s.aag", Samples.AIGER);
        assertEquals(List.of("go now", "l0", "go now_2"), netlist.combinationalInputs());
        assertEquals("o0=00010000 b0=11110000 l0.next=11101111 go now_2.next=11111111", tables(netlist));
        assertEquals(List.of(Latch.Initial.FREE, Latch.Initial.ONE), initials(netlist));
        assertEquals(List.of(new Port("calm", 3)), netlist.constraints());
        assertEquals(List.of(new Justice("j0", List.of(2, 5))), netlist.justice());
        assertEquals(List.of(new Port("f0", Literals.TRUE)), netlist.fairness());
        assertTrue(netlist.hasLiveness());
    }

    @Test
    void readsBinaryGatesThatLookLikeLineEnds() throws IOException {
        Netlist netlist = read("s.aig", "aig 7 5 1 1 1\n15 12\n14\n\n\0i0 a\no0 y\nc\0\0");
        assertEquals(List.of(new Latch("l0", 15, Latch.Initial.FREE, Clocking.IMPLICIT)), netlist.latches());
        assertEquals(List.of(new Port("y", 14)), netlist.outputs());
        assertEquals(List.of(4, 4), List.of(netlist.fanin(7, 0), netlist.fanin(7, 1)));
        assertEquals("a", netlist.inputNames().get(0));
    }

    @Test
    void unusedIndicesCostNothing() throws IOException {
        assertEquals("o0=10", tables(read("s.aag", "aag 1000000000 1 0 1 0\n2000000000\n2000000001\n")));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            aag 1 1 0 1 0 / 2 / 2 => o0=01
            aag 10 1 0 1 0 / 2 / 3 => o0=10
            aag 10 1 0 1 0 / 2 / 0 => o0=00
            aag 10 0 1 0 0 / 2 3 1 => l0.next=10
            aag 10 0 1 0 0 / 2 3 2 => l0.next=10
            aag 1 1 0 1 0 / 2 / 2 / o0 y => y=01
            AAG 1 1 0 1 0 / 2 / 2 / O0 Y / C / any words => Y=01
            aag 1 1 0 1 0 / 2 / 2 / c a remark => o0=01
            aig 1 1 0 1 0 / 2 / cname => o0=01
            """)
    void aLastLineThatIsWholeNeedsNoLineEnd(String text, String tables) throws IOException {
        assertEquals(tables, tables(readLines("-", text)));
    }

    @Test
    void aPortWithoutASymbolTakesNoGivenName() throws IOException {
        Netlist netlist = read("s.aag", "aag 1 1 0 2 0 1\n2\n2\n3\n1\no1 o0\n");
        assertEquals("o0_2=01 o0=10 b0=11", tables(netlist));
        assertEquals(
                List.of(true, false, true),
                Stream.of("o0_2", "o0", "b0").map(netlist::isUnnamedOutput).toList());
    }

    @Test
    void binaryGatesThatTheHeaderDoesNotDeclareAreRefused() {
        assertRefused("s.aig", "aig 3 2 0 1 1\n6\n\2\2\2\4", 3, "binary data follows");
        assertRefused("s.aig", "aig 3 2 0 1 1\n6\n\2\2\2\4i0 a\n", 3, "binary data follows");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            "" => 1 => ends before the header
            aag 1 1 0 => 1 => expected the header
            aag 1 2 0 0 0 => 1 => I + L + A = 2
            aag 1 1 0 1 0 / 2 => 2 => ends before an output
            aag 1 1 0 0 0 / 3 => 2 => even literal
            aag 1 0 0 1 0 / 4 => 2 => past the limit of 3
            aag 2 1 0 1 0 / 2 / 5 => 3 => literal 4 is never defined
            aag 2 2 0 0 0 / 2 / 2 => 3 => already an input
            aag 2 0 0 0 2 / 2 4 1 / 4 2 1 => 2 => combinational loop
            aag 2 1 1 0 0 / 2 / 4 2 2 => 3 => resets to
            aag 1 1 0 0 0 / 2 / i1 a => 3 => past the 1 of its kind
            aag 1 1 0 0 0 / 2 / i0 a / i0 b => 4 => named twice
            aag 10 2 0 1 0 / 2 / 20 / 2 => 4 => may be cut short
            aag 1 0 1 0 0 / 2 3 => 2 => may be cut short
            aag 5 0 1 0 0 / 10 11 1 => 2 => may be cut short
            aig 1 1 0 0 0 => 1 => may be cut short
            aag 2 2 0 0 0 / 2 / 4 / i0 a1 / i1 a1 => 5 => may be cut short
            aag 3 2 0 0 0 / 2 / 4 / 6 2 4 => 4 => expected a symbol
            aag 1 1 0 0 0 / 2 / constraint 2 => 3 => expected a symbol
            aig 20000001 1 0 1 20000000 / 2 => 3 => ends in AND gate 1
            aig 2 1 0 0 1 / zz => 2 => does not come before
            aig 900000000 900000000 0 0 0 => 1 => past the limit
            """)
    void malformedFilesAreRefused(String text, int line, String cause) {
        assertRefused("s.aag", text, line, cause);
    }
}
