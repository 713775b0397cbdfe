package io.coppice.circuit.format;

import static io.coppice.circuit.format.Circuits.STRICT;
import static io.coppice.circuit.format.Circuits.assertRefused;
import static io.coppice.circuit.format.Circuits.initials;
import static io.coppice.circuit.format.Circuits.read;
import static io.coppice.circuit.format.Circuits.readWithWarning;
import static io.coppice.circuit.format.Circuits.table;
import static io.coppice.circuit.format.Circuits.tables;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlifReaderTest {
    @Test
    void readsTheSample() throws IOException {
        Netlist netlist = read("s.blif", Samples.BLIF);
        assertEquals("top", netlist.name());
        assertEquals(List.of("a\\x", "01", "q"), netlist.combinationalInputs());
        assertEquals("y=10111011 z=10101010 01=00110011 one=11111111 q.next=10111011", tables(netlist));
        assertEquals("10001000", table(netlist, netlist.dontCare(0)));
        assertEquals(Literals.FALSE, netlist.dontCare(1));
    }

    @Test
    void readsEveryFormOfConstant() throws IOException {
        Netlist netlist = read("s.blif", """
                .inputs a
                .outputs none zero dashes t f
                .names none
                .names zero
                0
                .names a a dashes
                -- 1
                .conn $true t
                .names $false $false f
                00 0
                .end
                """);
        assertEquals("none=00 zero=00 dashes=11 t=11 f=00", tables(netlist));
    }

    @Test
    void readsEveryFormOfLatchBesideAStateTable() throws IOException {
        Netlist netlist = read("s.blif", """
                .inputs d
                .start_kiss
                .i 1
                0 s0 s1 1
                .end_kiss
                .latch d p
                .latch d q 0
                .latch d r fe NIL
                .latch d s re clk 1
                .latch d t 2
                .end
                """);
        assertEquals("[FREE, ZERO, FREE, ONE, FREE]", initials(netlist).toString());
    }

    @Test
    void searchesFilesBesideTheOneThatNamesThem(@TempDir Path folder) throws IOException {
        Path top = folder.resolve("top.blif");
        Files.createDirectory(folder.resolve("lib"));
        Files.writeString(top, ".inputs a\n.outputs y\n.subckt delay d=a q=y\n.end\n.search lib/one.blif\n");
        Files.writeString(folder.resolve("lib/one.blif"), ".search two.blif\n.search ../top.blif\n");
        Path two = folder.resolve("lib/two.blif");
        Files.writeString(two, ".model delay\n.inputs d\n.outputs q\n.latch d q 0\n.end\n");
        assertEquals("y=0011 delay_0.q.next=0101", tables(NetlistFiles.read(top, STRICT)));

        Files.writeString(two, ".model delay\n.inputs d\n.outputs q\n.latch u q 0\n.end\n");
        assertEquals(
                two
                        + ":4: the next state of latch 'delay_0.q' depends on net 'delay_0.u', which nothing drives; --undefined 0 reads it as 0, and --undefined free as a further input",
                assertThrows(FormatException.class, () -> NetlistFiles.read(top, STRICT))
                        .getMessage());
        Files.delete(two);
        assertEquals(
                1,
                assertThrows(FormatException.class, () -> NetlistFiles.read(top, STRICT))
                        .line());
    }

    @Test
    void aHandTypedFileNeedsNeitherAnEndNorALineEndNorSmallLetters() throws IOException {
        String text = ".INPUTS a\n.Outputs y\n.latch a q RE NIL 1\n.names a y\n0 1";
        assertEquals(
                "y=1010 q.next=0101", tables(readWithWarning("s.blif", text, "s.blif:5: the file ends without .end")));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            "" => 1 => holds no model
            .model m => 1 => before its model declares
            .inputs a / .gate inv A=a O=y => 2 => .gate is not supported
            .names a b y / 1 1 => 2 => 1 literals for 2 fan-ins
            .names a b y / 11 => 2 => ends with a blank
            .names a y / x 1 => 2 => only 0, 1 and -
            .names a y / 1 1 / 0 0 => 3 => mixes rows
            .names y / .names y => 2 => already driven (line 1)
            .inputs a / 1 1 => 2 => expected a directive
            .inputs a \\ => 1 => ends in a continued line
            .latch a => 1 => two to five
            .latch a b 4 => 1 => 0 to 3
            .latch a b up clk => 1 => type of a latch
            .subckt m a=b => 1 => 'm' is not defined
            .model m / .subckt m / .inputs a / .end => 2 => contains itself
            .subckt m x=b / .model m / .inputs a / .end => 1 => no port 'x'
            .subckt m a=b a=c / .model m / .inputs a / .end => 1 => connected twice
            .model m / .end / .model m => 3 => defined twice
            .model m / .end / .names y => 3 => after .end
            .outputs y / .start_kiss / .end_kiss / .end => 2 => no logic
            .inputs a / .flip a q / .end => 2 => unknown directive '.flip'
            .inputs a / .outputs y / .names a y => 3 => its last .names has no row
            .inputs a / .outputs q / .latch a q => 3 => neither an initial value nor a line end
            .inputs a a1 / .outputs y / .subckt $_XOR_ Y=y A=a B=a => 3 => may be the start of 'a1'
            .model m / .inputs a b => 2 => the model has no output
            .inputs a / .outputs a / .exdc / .outputs all / .end => 4 => 'all', which is no output
            .outputs y / .subckt box y=y / .model box / .outputs y / .blackbox / .end => 5 => .blackbox is not supported
            .search other.blif => 1 => only in a file
            """)
    void malformedFilesAreRefused(String text, int line, String cause) {
        assertRefused("s.blif", text, line, cause);
    }
}
