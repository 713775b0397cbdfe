package io.coppice.circuit.format;

import static io.coppice.circuit.format.Circuits.assertRefused;
import static io.coppice.circuit.format.Circuits.read;
import static io.coppice.circuit.format.Circuits.readLines;
import static io.coppice.circuit.format.Circuits.readWithWarning;
import static io.coppice.circuit.format.Circuits.tables;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.Shape;
import io.coppice.circuit.build.DiagramBuilder;
import io.coppice.circuit.build.InitialOrder;
import java.io.IOException;
import java.util.List;
import java.util.Random;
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

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            c 3 variables / c 2 clauses => i0|i1|i2
            c 3 Variables, 2 Clauses / c 2 XORs / c 1 solution => i0|i1|i2
            c 3 pigeons / c 2 holes => i0|i1|i2
            c 1 means true / c 3 March 2020 => i0|i1|i2
            c 3 variables / c 2 clauses / c 1 a / c 2 b / c 3 c => a|b|c
            c 1 a / c 2 b / c 3 variables => a|b|i2
            c 1 apples / c 2 ripe pears => apples|ripe pears|i2
            c 3 Variables / c 1 Editor / c 2 Models => Editor|Models|Variables
            c 1 root / c 3 Two words => root|i1|Two words
            c 2 sensors bool / c 3$ options => i0|sensors|options
            C 1 a => a|i1|i2
            """)
    void proseNamesNoVariable(String comments, String names) throws IOException {
        Netlist netlist = readLines("s.cnf", comments + " / p cnf 3 2 / 1 0 / 2 3 0");
        assertEquals(names, String.join("|", netlist.inputNames()));
        assertTrue(netlist.isUnnamedOutput("o0"));
    }

    @Test
    void xorClausesAreReadAndBuilt() throws IOException {
        Random random = new Random(1);
        for (int round = 0; round < 200; round++) {
            RandomFormula formula = RandomFormula.of(random);
            Netlist netlist = read("s.cnf", formula.text());
            assertEquals("o0=" + formula.table(), tables(netlist), formula.text());
            try (BddManager manager = BddManager.builder().threads(1).build()) {
                int[] output = {netlist.outputs().getFirst().literal()};
                Bdd function = DiagramBuilder.of(manager, netlist)
                        .arrange(InitialOrder.AUTOMATIC.choose(netlist, output))
                        .build(output)
                        .getFirst();
                assertEquals(
                        formula.table().replace("0", "").length(),
                        function.satCount().intValueExact());
            }
        }
    }

    @Test
    void aWrongCountWithoutASignOfACutIsAWarning() throws IOException {
        String fewer = "s.cnf:4: the file has 1 clauses, but declares 2";
        assertEquals("o0=01", tables(readWithWarning("s.cnf", "p cnf 1 2\n1 0\n%\n0\n", fewer)));
        String more = "s.cnf:4: the file has 2 clauses, but declares 1";
        assertEquals("o0=0010", tables(readWithWarning("s.cnf", "p cnf 2 1\n-1 0\n2 0\n0", more)));
    }

    @Test
    void theHeaderMayHaveAnyLetterCaseAndProseMayFollowTheEnd() throws IOException {
        assertEquals("o0=10", tables(readLines("-", "C a formula / P CNF 1 1 / -1 0 / % / the end / \0\0")));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            "" => 1 => no 'p cnf' line
            1 2 0 => 1 => expected 'p cnf
            p cnf 2 1 / 3 0 => 2 => past the 2 declared
            p cnf 2 1 / 1 x 0 => 2 => expected a literal
            p cnf 2 3 / 1 0 / 2 => 3 => inside clause 2 of 3
            p cnf 2 1 / -1 => 2 => inside clause 1 of 1
            p cnf 2 1 / 1 0 / x => 3 => inside clause 2 of 1
            p cnf 2 1 / xx1 0 => 2 => expected a literal
            p cnf 2 3 / 1 0 / x1 2 0 / c the end => 4 => after 2 of the 3 clauses
            p cnf 2 2 / 1 0 / % a remark / -2 0 => 4 => follows the % in line 3
            p cnf 2 2 / 1 0 / 0 / 2 0 => 3 => a 0 stands alone
            p cnf 2 1 / 1 0 / 0 / 2 0 => 3 => a 0 stands alone
            p cnf 2000000000 1 => 1 => past the limit
            """)
    void malformedFilesAreRefused(String text, int line, String cause) {
        assertRefused("s.cnf", text, line, cause);
    }
}
