package io.coppice.circuit.format;

import static io.coppice.circuit.format.Circuits.assertRefused;
import static io.coppice.circuit.format.Circuits.read;
import static io.coppice.circuit.format.Circuits.readWithWarning;
import static io.coppice.circuit.format.Circuits.table;
import static io.coppice.circuit.format.Circuits.tables;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.coppice.circuit.Netlist;
import io.coppice.circuit.Shape;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlaReaderTest {
    @Test
    void readsTheSample() throws IOException {
        Netlist netlist = read("s.pla", Samples.PLA);
        assertEquals(Shape.SUM_OF_PRODUCTS, netlist.shape());
        assertEquals(List.of("a<0>", "a<1>", "b"), netlist.inputNames());
        assertEquals("f=00011011 g=00001000 o2=00000000", tables(netlist));
        assertEquals("00001010", table(netlist, netlist.dontCare(1)));
    }

    @ParameterizedTest
    @CsvSource({"f, 0000", "fd, 0100", "fr, 1100", "fdr, 0100"})
    void theTypeDecidesOnlyTheDontCares(String type, String dontCares) throws IOException {
        Netlist netlist = read("s.pla", ".i 2\n.o 1\n.type " + type + "\n11 1\n10 -\n01 0\n00 ~");
        assertEquals("o0=0001", tables(netlist));
        assertEquals(dontCares, table(netlist, netlist.dontCare(0)));
    }

    @Test
    void aWrongRowCountIsAWarning() throws IOException {
        String warning = "s.pla:4: the file has 1 rows, but .p declares 2";
        assertEquals("o0=10", tables(readWithWarning("s.pla", ".i 1\n.o 1\n.p 2\n0 1\n", warning)));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            "" => 1 => no .i line
            .i 2 / 11 1 => 2 => before .i and .o
            .i 2 / .o 1 / 11 1 / 1 => 4 => does not have 2 inputs
            .i 2 / .o 1 / 1 1 / 11 1 => 3 => does not have 2 inputs
            .i 2 / .o 1 / 111 1 => 3 => does not have 2 inputs
            .i 2 / .o 1 / 1x 1 => 3 => input column
            .i 2 / .o 1 / 11 x => 3 => output column
            .i 2 / .i 3 => 2 => declared twice
            .i 99999999999 => 1 => past the limit
            .type esop => 1 => 'esop'
            .mv 3 1 4 2 => 1 => .mv is not supported
            """)
    void malformedFilesAreRefused(String text, int line, String cause) {
        assertRefused("s.pla", text, line, cause);
    }
}
