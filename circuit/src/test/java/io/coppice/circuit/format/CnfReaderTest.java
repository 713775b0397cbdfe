package io.coppice.circuit.format;

import static io.coppice.circuit.format.Circuits.assertRefused;
import static io.coppice.circuit.format.Circuits.read;
import static io.coppice.circuit.format.Circuits.readWithWarning;
import static io.coppice.circuit.format.Circuits.tables;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.Shape;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CnfReaderTest {
    @Test
    void readsTheSample() throws IOException {
        Netlist netlist = read("s.cnf", Samples.CNF);
        assertEquals(Shape.CLAUSES, netlist.shape());
        assertEquals(List.of("Base", "Two words", "i2", "i3"), netlist.inputNames());
        assertEquals("o0=0001110100011101", tables(netlist));
        assertEquals(
                3, netlist.faninCount(Literals.signal(netlist.outputs().get(0).literal())));
    }

    @Test
    void aZeroIsAnEmptyClauseOnlyIfItIsDeclared() throws IOException {
        assertEquals("o0=01", tables(read("s.cnf", "p cnf 1 1\n1 0\n0\n")));
        assertEquals("o0=00", tables(read("s.cnf", "p cnf 1 2\n1 0\n0\n")));
    }

    @Test
    void namesAreUniqueAndNotTakenFromProse() throws IOException {
        assertEquals(
                List.of("i0", "i1"), read("s.cnf", "c 2 variables\np cnf 2 0").inputNames());
        assertEquals(
                List.of("i0_2", "i0", "i0_3"),
                read("s.cnf", "c 2 i0\nc 3 i0\np cnf 3 0").inputNames());
    }

    @Test
    void signsOfACutAreWarnings() throws IOException {
        readWithWarning("s.cnf", "p cnf 1 2\n1 0", "s.cnf:2: the file has 1 clauses, but declares 2");
        String warning = "s.cnf:2: the last clause does not end with 0";
        assertEquals("o0=10", tables(readWithWarning("s.cnf", "p cnf 1 1\n-1", warning)));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            "" => 1 => no 'p cnf' line
            1 2 0 => 1 => expected 'p cnf
            p cnf 2 1 / 3 0 => 2 => past the 2 declared
            p cnf 2 1 / 1 x 0 => 2 => expected a literal
            p cnf 2 3 / 1 0 / 2 => 3 => inside clause 2 of 3
            p cnf 2000000000 1 => 1 => past the limit
            """)
    void malformedFilesAreRefused(String text, int line, String cause) {
        assertRefused("s.cnf", text, line, cause);
    }
}
