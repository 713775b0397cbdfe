package io.coppice.circuit.format;

import static io.coppice.circuit.format.Circuits.assertRefused;
import static io.coppice.circuit.format.Circuits.readWithWarning;
import static io.coppice.circuit.format.Circuits.tables;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.circuit.Netlist;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UndefinedNetsTest {
    /** Output y is whole, z reads an undriven net, and w reads a latch whose next state is undefined. */
    private static final String PARTLY_DRIVEN = """
            .inputs a
            .outputs y z w
            .names $undef
            .names a y
            0 1
            .names a typo z
            11 1
            .latch $undef q 0
            .names q w
            1 1
            .end
            """;

    private static Netlist read(String text, ReadOptions options) throws IOException {
        return Circuits.read("s.blif", text.getBytes(UTF_8), options);
    }

    private static String refusal(Demand demand) {
        return assertThrows(
                        FormatException.class,
                        () -> read(PARTLY_DRIVEN, ReadOptions.defaults().withDemand(demand)))
                .getMessage();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            s.bench => OUTPUT(y) / y = NOT(u) => 2 => output 'y' depends on net 'u', which nothing drives; --undefined
            s.bench => INPUT(a) / OUTPUT(y) => 2 => output 'y' depends on net 'y'
            s.bench => INPUT(a) / q = DFF(u) => 2 => next state of latch 'q' depends on net 'u'
            s.blif => .outputs y / .names $undef / .conn $undef y / .end => 3 => the undefined value '$undef'
            s.blif => .inputs a / .outputs a / .exdc / .names u a / 1 1 / .end => 4 => don't-care set of output 'a'
            s.blif => .outputs y / .subckt m o=y / .end / .model m / .inputs i / .outputs o / .conn i o / .end => 5 => 'm_0.i'
            s.blif => .inputs d / .outputs q / .subckt $_DFF_P_ C=typo D=d Q=q / .end => 3 => depends on net 'typo'
            s.blif => .inputs d c / .outputs q / .subckt $_DFF_PP0_ C=c D=d Q=q / .end => 3 => latch 'q' depends on net
            """)
    void aResultThatDependsOnOneIsRefused(String file, String text, int line, String cause) {
        assertRefused(file, text, line, cause);
    }

    @Test
    void onlyWhatIsInDemandCounts() throws IOException {
        for (Demand whole : List.of(Demand.functions(List.of("y", "w")), Demand.properties(List.of("y")))) {
            assertEquals(
                    3,
                    read(PARTLY_DRIVEN, ReadOptions.defaults().withDemand(whole))
                            .outputs()
                            .size());
        }
        assertTrue(refusal(Demand.functions(List.of("z"))).contains("'typo'"));
        assertTrue(refusal(Demand.functions(List.of("q.next"))).contains("'$undef'"));
        assertTrue(refusal(Demand.properties(List.of("w"))).contains("'$undef'"));
        assertTrue(refusal(Demand.circuit(List.of("y"))).contains("'$undef'"));
        assertTrue(refusal(Demand.STATES).contains("'$undef'"));
    }

    @Test
    void theyCanBeZeroOrFree() throws IOException {
        assertEquals(
                "y=1010 z=0000 w=0011 q.next=0000",
                tables(read(PARTLY_DRIVEN, Circuits.STRICT.withUndefined(Undefined.ZERO))));

        Netlist free = read(PARTLY_DRIVEN, Circuits.STRICT.withUndefined(Undefined.FREE));
        assertEquals(List.of("a", "typo", "i2", "q"), free.combinationalInputs());
        assertEquals("y=1010101010101010 z=0001000100010001 w=0000000011111111 q.next=0000111100001111", tables(free));
    }

    @Test
    void eachUseOfAnUnknownValueIsFreeByItself() throws IOException {
        String text = ".outputs y\n.names $undef $undef y\n01 1\n.names $undef unused\n1 1\n.end\n";
        assertEquals("y=0010", tables(read(text, Circuits.STRICT.withUndefined(Undefined.FREE))));
    }

    @Test
    void deadLogicAndLogicThatAConstantHidesAreRead() throws IOException {
        String text = "INPUT(a)\nOUTPUT(y)\ndead = NOT(u)\nhidden = AND(u, gnd)\ny = MUX(hidden, dead, a)\n";
        String warning = "s.bench:3: undriven net 'u', on which no requested result depends";
        assertEquals("y=01", tables(readWithWarning("s.bench", text, warning)));
    }

    @Test
    void aFileMayHaveANetOfItsOwnWithThatName() throws IOException {
        assertEquals("y=10", tables(Circuits.read("s.blif", ".outputs y\n.names $undef y\n0 1\n.inputs $undef\n.end")));
    }
}
