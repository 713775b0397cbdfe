package io.coppice.circuit.format;

import static io.coppice.circuit.format.Circuits.STRICT;
import static io.coppice.circuit.format.Circuits.assertSameFunctions;
import static io.coppice.circuit.format.Circuits.initials;
import static io.coppice.circuit.format.Circuits.names;
import static io.coppice.circuit.format.Circuits.read;
import static io.coppice.circuit.format.Circuits.table;
import static io.coppice.circuit.format.Circuits.tables;
import static io.coppice.circuit.format.Circuits.written;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.api.internal.Quoting;
import io.coppice.circuit.Latch;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.NetlistBuilder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WritersTest {
    private static final List<Format> READ_AND_WRITTEN =
            List.of(Format.BENCH, Format.BLIF, Format.PLA, Format.AIGER_ASCII, Format.AIGER_BINARY, Format.VERILOG);

    @Property(seed = "1", tries = 400)
    void functionsAndLatchesSurviveWhateverTheNames(@ForAll long seed, @ForAll boolean awkward) throws IOException {
        for (Format format : READ_AND_WRITTEN) {
            Netlist netlist = new RandomNetlists(seed, awkward).fitting(format, true);
            Netlist again = roundTrip(netlist, format);
            assertSameFunctions(netlist, again);
            assertEquals(initials(netlist), initials(again));
            if (!awkward) {
                assertEquals(netlist.combinationalInputs(), again.combinationalInputs());
                assertEquals(names(netlist.combinationalOutputs()), names(again.combinationalOutputs()));
            }
        }
    }

    @Property(seed = "2", tries = 200)
    void aPlaAndBlifKeepTheirDontCares(@ForAll long seed, @ForAll boolean blif) throws IOException {
        Format format = blif ? Format.BLIF : Format.PLA;
        Netlist netlist = new RandomNetlists(seed, false).fitting(format, true);
        Netlist again = roundTrip(netlist, format);
        for (int i = 0; i < netlist.outputs().size(); i++) {
            assertEquals(table(netlist, netlist.dontCare(i)), table(again, again.dontCare(i)));
        }
    }

    @Test
    void aigerKeepsEveryKindOfProperty() throws IOException {
        Netlist netlist = read("s.aag", Samples.AIGER);
        for (Format format : List.of(Format.AIGER_ASCII, Format.AIGER_BINARY)) {
            Netlist again = roundTrip(netlist, format);
            assertEquals(netlist.badStates(), again.badStates());
            assertEquals(netlist.constraints(), again.constraints());
            assertEquals(netlist.justice(), again.justice());
            assertEquals(netlist.fairness(), again.fairness());
        }
    }

    @Test
    void blifHasOneCoverForEachTwoInputGate() throws IOException {
        NetlistBuilder builder = new NetlistBuilder("m");
        int a = builder.input("a");
        int b = builder.input("b");
        int sum = builder.xor(builder.or(a, Literals.not(b)), b);
        builder.output("y", Literals.not(sum)).output("a", a);
        assertEquals("""
                .model m
                .inputs a b
                .outputs y a
                .names a b n1
                01 1
                .names n1 b y
                11 0
                00 0
                .end
                """, new String(written(builder.build(), Format.BLIF), UTF_8));
    }

    @Test
    void aNameThatFitsIsKeptAndTheOthersMakeWay() throws IOException {
        NetlistBuilder builder = new NetlistBuilder("m");
        int first = builder.input("a b");
        int second = builder.input("a_b");
        Netlist netlist = builder.output("a_b", second)
                .output("y", first)
                .output("y", second)
                .build();
        Netlist again = roundTrip(netlist, Format.BLIF);
        assertEquals(List.of("a_u20b", "a_b"), again.inputNames());
        assertEquals(List.of("a_b", "y", "y_2"), names(again.outputs()));
        assertEquals(
                List.of("a b", "a_b"), roundTrip(netlist, Format.AIGER_BINARY).inputNames());
    }

    @Test
    void namesThatDoNotFitStayApartInAnyOrder() throws IOException {
        for (List<String> inputs : List.of(List.of("a b", "a#b"), List.of("a#b", "a b"))) {
            NetlistBuilder builder = new NetlistBuilder("m");
            inputs.forEach(builder::input);
            Netlist again = roundTrip(builder.output("y", Literals.TRUE).build(), Format.BLIF);
            assertEquals("a_u20b", again.inputNames().get(inputs.indexOf("a b")));
            assertEquals("a_u23b", again.inputNames().get(inputs.indexOf("a#b")));
        }
    }

    @Test
    void signalsWithoutNamesGetNoSymbols() throws IOException {
        String text = "aag 2 2 0 2 0\n2\n4\n2\n5\ni1 b\no0 o0\n";
        assertEquals(text, new String(written(read("s.aag", text), Format.AIGER_ASCII), UTF_8));
    }

    @Test
    void aNetlistWithoutPortsSurvivesOrIsRefused() throws IOException {
        NetlistBuilder builder = new NetlistBuilder("m");
        assertThrows(FormatException.class, () -> written(builder.build(), Format.BENCH));
        int q = builder.latch("q", Latch.Initial.ONE);
        assertEquals(
                "q.next=10", tables(roundTrip(builder.next(q, Literals.not(q)).build(), Format.BENCH)));
    }

    @Test
    void namesStayTextInDot() {
        assertEquals("\"\\\"<b>\\\\N&amp;U+000A\"", Quoting.dotLabel("\"<b>\\N&\n"));
    }

    @ParameterizedTest
    @CsvSource({"s.v, PLA, two-level", "s.bench, PLA, latches", "s.aag, BLIF, liveness", "s.cnf, CNF, not written"})
    void whatAFormatCannotHoldIsRefusedBeforeAnyOutput(String sample, Format format, String cause) throws IOException {
        Netlist netlist = read(sample, Samples.ALL.get(sample));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        String message = assertThrows(FormatException.class, () -> NetlistFiles.write(netlist, format, out))
                .getMessage();
        assertTrue(message.contains(cause), message);
        assertEquals(0, out.size());
    }

    /** The name has no ending, so the content must show the format. */
    private static Netlist roundTrip(Netlist netlist, Format format) throws IOException {
        return read("written", written(netlist, format), STRICT);
    }
}
