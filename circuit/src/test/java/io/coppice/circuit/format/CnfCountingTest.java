package io.coppice.circuit.format;

import static io.coppice.circuit.format.Circuits.assertRefused;
import static io.coppice.circuit.format.Circuits.readLines;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CnfCountingTest {
    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            p cnf 4 0 => all
            c p = 160 / c p cnf 9 9 / c independent of 2 / c ind set of graph 5 / p cnf 4 0 => all
            p cnf 4 0 / c p show 3 1 0 => [0, 2]
            c t pmc / c p show 4 0 / p cnf 4 1 / 1 / C P SHOW 2 4 0 / 2 0 / % / 0 / c p show 1 0 => [0, 1, 3]
            c ind 2 0 / p cnf 4 0 / c  ind\t3 0 => [1, 2]
            c ind 2 1 0 / p cnf 4 0 / c p show 1 2 0 => [0, 1]
            p cnf 4 0 / c p show 0 => []
            p cnf 4 0 / c ind 0 => []
            """)
    void allLinesTogetherGiveTheProjection(String text, String inputs) throws IOException {
        assertEquals(
                inputs,
                readLines("s.cnf", text).projection().map(Object::toString).orElse("all"));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            c p weight 2 0.3 0 / p cnf 2 0 / c p weight -2 7E-1 0 => 2=0.3 -2=0.7
            p cnf 2 0 / c p weight -1 3/8 0 / c p weight 1 -2 0 / c p weight 1 -2.0 0 => 1=-2 -1=0.375
            p cnf 2 0 / c p weight 1 0 0 / c p weight -1 1.5e2 0 => 1=0 -1=150
            p cnf 2 0 / w 1 0.1 / w\t2\t-1 / c => 1=0.1 -1=0.9 2=1 -2=1
            p cnf 2 0 / w 2 0.25 / c ind 2 0 => 2=0.25 -2=0.75
            p cnf 2 0 / w 1 0.5 / w 2 0.25 / c ind 2 0 => 1=0.5 -1=0.5 2=0.25 -2=0.75
            """)
    void theLiteralsThatAreCountedHaveTheirWeights(String text, String weights) throws IOException {
        String found = readLines("s.cnf", text).weights().entrySet().stream()
                .map(entry -> (Literals.isInverted(entry.getKey()) ? "-" : "") + Literals.signal(entry.getKey()) + "="
                        + entry.getValue().stripTrailingZeros().toPlainString())
                .collect(Collectors.joining(" "));
        assertEquals(weights, found);
    }

    @Test
    void aFractionHasAHundredDigits() throws IOException {
        Netlist netlist = readLines("s.cnf", "p cnf 1 0 / c p weight 1 1/3 0 / c p weight -1 2/3 0");
        assertTrue(netlist.weights().containsValue(new BigDecimal("0." + "3".repeat(100))));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            p cnf 2 0 / c p show 1 2 => 2 => does not end with 0
            p cnf 2 0 / c p show => 2 => does not end with 0
            p cnf 2 0 / c p sh => 2 => cut short
            p cnf 2 0 / c ind 1 0 2 0 => 2 => expected a variable, found '0'
            p cnf 2 0 / c ind -1 0 => 2 => expected a variable, found '-1'
            p cnf 2 0 / c p show 1,2 0 => 2 => expected a variable
            c p show 3 0 / p cnf 2 0 => 1 => variable 3 is past the 2 declared
            p cnf 2 0 / c p show 1 0 / c ind 2 0 => 3 => list different variables
            c t pwmc / p cnf 2 0 => 1 => has no 'c p show' line
            p cnf 2 0 / c p weight 1 0.5 => 2 => expected 'LITERAL WEIGHT 0'
            p cnf 2 0 / c p weight 1 0.5 0.5 0 => 2 => expected 'LITERAL WEIGHT 0'
            p cnf 2 0 / c p weight 0 0.5 0 => 2 => expected a variable
            p cnf 2 0 / c p weight -3 0.5 0 => 2 => variable 3 is past
            p cnf 2 0 / c p weight 1 0,5 0 => 2 => expected a weight
            p cnf 2 0 / c p weight 1 NaN 0 => 2 => expected a weight
            p cnf 2 0 / c p weight 1 1/0 0 => 2 => expected a weight
            p cnf 2 0 / c p weight 1 1e999999999 0 => 2 => past the limit
            p cnf 2 0 / c p weight -2 0.5 0 => 2 => literal -2 has a weight and 2 has none
            p cnf 2 0 / c p weight 1 0.5 0 / c p weight 1 0.6 0 => 3 => another weight in line 2
            p cnf 2 0 / w 1 0.5 / c => 2 => variable 2 has no 'w' line
            p cnf 1 0 / w 1 0.5 => 2 => may be cut short
            p cnf 1 0 / w 1 1.5 / c => 2 => from 0 to 1
            p cnf 1 0 / w -1 0.5 / c => 2 => expected 'w VARIABLE WEIGHT'
            p cnf 1 0 / w 1 0.5 0 / c => 2 => expected 'w VARIABLE WEIGHT'
            """)
    void malformedAndContradictoryLinesAreRefused(String text, int line, String cause) {
        assertRefused("s.cnf", text, line, cause);
    }
}
