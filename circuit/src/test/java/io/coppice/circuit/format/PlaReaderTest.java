package io.coppice.circuit.format;

import static io.coppice.circuit.format.Circuits.assertRefused;
import static io.coppice.circuit.format.Circuits.read;
import static io.coppice.circuit.format.Circuits.readLines;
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
    void aWrongRowCountWithoutASignOfACutIsAWarning() throws IOException {
        String fewer = "s.pla:5: the file has 1 rows, but .p declares 2";
        assertEquals("o0=10", tables(readWithWarning("s.pla", ".i 1\n.o 1\n.p 2\n0 1\n.e", fewer)));
        String more = "s.pla:5: the file has 2 rows, but .p declares 1";
        assertEquals("o0=11", tables(readWithWarning("s.pla", ".i 1\n.o 1\n.p 1\n0 1\n1 1", more)));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            .I 2 / .O 1 / .OB Y / .TYPE FR / .P 1 / 11 1 / .END => Y=0001
            AIG to PLA / ------ / .i 2 / .o 1 / 11 1 / .e / .end / the end => o0=0001
            .i 2 / .o 1 / .p 0 => o0=0000
            .i 2 / .o 1 / .e => o0=0000
            .i 2 / .o 1 / .phase 0 / .pair 1 (0 1) / # .phase 0 / 11 1 => o0=0001
            .i 2 / .o 2 / #.PHASE 01 / 11 11 => o0=1110 o1=0001
            .i 2 / .o 3 / .ob f / g / h / 11 100 => f=0001 g=0000 h=0000
            .i 2 / .o 1 / .symbolic 0 / 1 ; / none first second / both ; / 11 1 => o0=0001
            .i 2 / .o 1 / 11 1 / .type fd / .ob y / .e => y=0001
            """)
    void ordinaryFormsAreRead(String text, String tables) throws IOException {
        assertEquals(tables, tables(readLines("-", text)));
    }

    @Test
    void anOutputWithoutALabelTakesNoGivenName() throws IOException {
        Netlist netlist = readLines("s.pla", ".i 1 / .o 2 / .ob o1 / 1 10");
        assertEquals("o1=01 o1_2=00", tables(netlist));
        assertEquals(List.of(false, true), List.of(netlist.isUnnamedOutput("o1"), netlist.isUnnamedOutput("o1_2")));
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
            .i 2 / .o 1 / .p 2 / 11 1 / # the end => 5 => after 1 of the 2 rows
            .i 2 / .o 1 => 2 => without a row and without .e
            .i 2 / .o 1 / .p 2 / .p 1 => 4 => declared twice
            .i 2 / .o 1 / 11 1 / .ob su => 4 => last label may be cut
            .i 2 / .o 1 / .invert 0 / 11 1 => 3 => unknown directive '.invert'
            .i 2 / .o 1 / .ilb a b c / 11 1 => 3 => 3 names for 2 columns
            .ob f g / .i 2 / .o 1 / 11 1 => 1 => 2 names for 1 columns
            .i 2 / .o 1 / .ilb a / .ilb b / 11 1 => 4 => named twice
            .i 2 / .o 2 / .ob f / x1 10 => 4 => input column
            .i 2 / .o 1 / 11 1 / .type fr => 4 => before the rows
            .type fr / .type fd => 2 => declared twice
            .i 2 / .o 1 / #.phase 01 / 11 1 => 3 => for each of the 1 outputs
            .i 2 / .o 1 / #.phase 0 / #.phase 0 / 11 1 => 4 => stands twice
            .i 2 / .o 1 / .type fr / 0- 0 / 11 1 / -0 1 => 6 => the ON-set and the OFF-set of output 'o0'
            .i 2 / .o 1 / .type fdr / 0- 0 / -0 - => 5 => the don't-cares and the OFF-set
            .i 2 / .o 1 / 11 1 / .e / 00 1 => 5 => follows .e
            12 1 / .i 2 / .o 1 => 1 => before .i and .o
            .type esop => 1 => 'esop'
            .mv 3 1 4 2 => 1 => .mv is not supported
            """)
    void malformedFilesAreRefused(String text, int line, String cause) {
        assertRefused("s.pla", text, line, cause);
    }
}
