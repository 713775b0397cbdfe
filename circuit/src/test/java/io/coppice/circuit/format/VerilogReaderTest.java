package io.coppice.circuit.format;

import static io.coppice.circuit.format.Circuits.STRICT;
import static io.coppice.circuit.format.Circuits.assertRefused;
import static io.coppice.circuit.format.Circuits.read;
import static io.coppice.circuit.format.Circuits.tables;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.internal.format.ReadLimits;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VerilogReaderTest {
    @Test
    void readsTheSample() throws IOException {
        Netlist netlist = read("s.v", Samples.VERILOG);
        assertEquals("top", netlist.name());
        assertEquals(List.of("x[0]", "x[1]", "c+"), netlist.inputNames());
        assertEquals("y[1]=10011111 y[0]=11100110 z=10011001", tables(netlist));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            a | b & ~a => 0111 => 0000
            a ^ b | a => 0111 => 0000
            a ~^ b => 1001 => 1111
            ~a => 1010 => 1111
            !a => 1010 => 0000
            {~a} => 1010 => 0000
            {2{b}} => 0011 => 0011
            {a, b} != 2 => 1011 => 0000
            a && {b, a} || 0 => 0101 => 0000
            ~&{a, b} => 1110 => 0000
            ^{a, b, 1'b1} => 1001 => 0000
            a ? ~b : b => 0110 => 0101
            a ? 1 : b ? 2'b10 : 'h3 => 1101 => 1010
            8'hf_e => 0000 => 1111
            4'h6 >> {b, a} => 0110 => 1100
            {a, b} >> 1 == 1 => 0101 => 0000
            """)
    void expressionsFollowVerilogsPrecedenceAndWidths(String expression, String low, String high) throws IOException {
        Netlist netlist = read("s.v", "module m(input a, b, output [1:0] y); assign y = " + expression + "; endmodule");
        assertEquals("y[0]=" + low + " y[1]=" + high, tables(netlist));
    }

    @Test
    void readsPrimitivesSuppliesAndConnectionsByPosition() throws IOException {
        Netlist netlist = read("s.v", """
                module m(a, p, q, r);
                  input a; output p, q, r; supply1 high;
                  not #(1, 2) (p, q, a);
                  both u(a, high, , r);
                  specify (a *> p) = 1; endspecify
                endmodule
                module both(input a, b, output y, z); nand (y, a, b), g(z, y, b); endmodule
                """);
        assertEquals("p=10 q=10 r=01", tables(netlist));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            module m(output supply1 y); endmodule => y=1
            module m(y); output y; supply1 y; endmodule => y=1
            module m(input supply1 a, output y); assign y = a; endmodule => y=11
            module m(a, y); input a; supply0 a; output y; assign y = a; endmodule => y=00
            module m(output tri1 y, output tri0 z); endmodule => y=1 z=0
            module m(input tri1 a, output tri1 [1:0] y); assign y[0] = a; endmodule => y[0]=01 y[1]=11
            module m(input a, output tri1 y); s u(a, y); endmodule module s(input a, output y); buf (y, a); endmodule => y=01
            module m(output y); s u(.y(y)); endmodule module s(input tri1 a, output y); buf (y, a); endmodule => y=1
            module m(output y); s u(0, y); endmodule module s(input tri1 a, output y); buf (y, a); endmodule => y=0
            module m(input a, output [1:0] y); s u(a, y); endmodule module s(input a, output y); not (y, a); endmodule => y[0]=10 y[1]=00
            module m(input a, output [1:0] y); s u(a, y); endmodule module s(input a, output signed y); not (y, a); endmodule => y[0]=10 y[1]=10
            module m(input a, output y); s u(a, y); endmodule module s(input [1:0] a, output [1:0] y); assign y = {a[1], ^a}; endmodule => y=01
            module m(input signed [1:0] s, output [1:0] y); assign y = ~s; endmodule => y[0]=1010 y[1]=1100
            module m(input signed s, output [1:0] y); assign y = s | 1'b0; endmodule => y[0]=01 y[1]=00
            `timescale 1 ns / 10ps `default_nettype none `celldefine module m(output y); assign y = 1; endmodule => y=1
            /* synopsys translate_off */ `timescale 1ns/1ps /* synopsys translate_on */ module m(output tri1 y); endmodule => y=1
            module m(output y); assign #((1), 2) y = 2 'b 0_1; endmodule => y=1
            module m(output y); reg y = 1; endmodule => y=1
            module m(input a, output y); assign y = a & 2'bx1; endmodule => y=01
            module m(output [2:0] y); assign y = 3'b0z1 & 3'b101; endmodule => y[0]=1 y[1]=0 y[2]=0
            """)
    void typesWidthsAndDirectivesAreHonoured(String text, String tables) throws IOException {
        assertEquals(tables, tables(read("s.v", text)));
    }

    @Test
    void aStringDoesNotEndAnAttribute() throws IOException {
        String text = "module m(output tri0 y); (* a = \"*) assign y = 1; (* \\\"\" *) wire t; endmodule";
        assertEquals("y=0", tables(read("s.v", text)));
    }

    @ParameterizedTest
    @CsvSource(quoteCharacter = '"', textBlock = """
            1'bx, 1
            4'bz1, 3
            4'b0?1, 1
            6'hx, 6
            8'o1x, 3
            5'dz, 5
            'hx0, 36
            {3{1'bx}}, 3
            """)
    void eachUnknownBitIsUndefined(String constant, int bits) throws IOException {
        String text = "module m(output [39:0] y); / assign y = " + constant + "; endmodule";
        assertRefused("s.v", text, 2, "--undefined");
        Netlist free = read("s.v", text.replace(" / ", " ").getBytes(UTF_8), STRICT.withUndefined(Undefined.FREE));
        assertEquals(bits, free.inputCount());
    }

    @ParameterizedTest
    @ValueSource(strings = {"input \\v[1] , input [1:0] v", "input [1:0] v, input \\v[1] "})
    void anEscapedNameIsNotTheBitThatItLooksLike(String ports) throws IOException {
        Netlist netlist = read(
                "s.v", "module m(" + ports + ", input \\v[2] , output p, q); buf (p, v[1]), (q, \\v[1] );endmodule");
        assertEquals(Set.of("v[0]", "v[1]", "\\v[1]", "v[2]"), Set.copyOf(netlist.inputNames()));
        List<String> sources = netlist.outputs().stream()
                .map(port -> netlist.inputNames().get(Literals.signal(port.literal()) - 1))
                .toList();
        assertEquals(List.of("v[1]", "\\v[1]"), sources);
    }

    @Test
    void outputsAndLatchesDoNotClashEither() throws IOException {
        Netlist netlist = read("s.v", """
                module m(input c, \\w[0] , \\\\y[0] , output \\y[0] , output [0:0] y);
                  wire [0:0] w = c;
                  reg \\u.q[0] , \\u.r ;
                  always @(posedge c) {\\u.r , \\u.q[0] } <= 0;
                  s u(c);
                  assign y = 0, \\y[0] = 1;
                endmodule
                module s(input c);
                  reg \\q[0] ;
                  reg [0:0] q;
                  always @(posedge c) {q, \\q[0] } <= 0;
                endmodule
                """);
        assertEquals(
                List.of("c", "w[0]", "\\y[0]", "\\u.q[0]", "u.r", "u.\\q[0]", "u.q[0]"), netlist.combinationalInputs());
        assertEquals(List.of("\\\\y[0]", "y[0]"), Circuits.names(netlist.outputs()));
    }

    @Test
    void oneOfSeveralModulesMustBeChosen() throws IOException {
        String text = """
                module one(output y); zero u(n); not (y, n); endmodule
                module zero(output y); assign y = 0; endmodule
                module spare; missing u(); endmodule
                """;
        assertRefused("s.v", text, 3, "'one', 'spare' could each be the circuit: choose one with --top");
        assertEquals("y=1", tables(read("s.v", text.getBytes(UTF_8), STRICT.withTop("one"))));
        assertEquals("y=0", tables(read("s.v", text.getBytes(UTF_8), STRICT.withTop("zero"))));
        assertThrows(FormatException.class, () -> read("s.v", text.getBytes(UTF_8), STRICT.withTop("two")));
    }

    @Test
    void aFileThatIsCutIsRefused() {
        String text = """
                module m(input c, output reg y = 1'b0); always @(posedge c) begin y <= ~y; end endmodule (* a = "b" *)
                module n(input c, output y); m u(c, y); endmodule""";
        int between = text.indexOf("(* a");
        for (int length = 0; length < text.length(); length++) {
            String start = text.substring(0, length);
            if (length != between && length != between - 1) {
                assertThrows(FormatException.class, () -> read("s.v", start), start);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"input, inputs", "output, outputs", "reg, latches"})
    void vectorsObeyTheLimitAtTheirDeclaration(String keyword, String kind) {
        int count = ReadLimits.PORTS / ReadLimits.VECTOR_WIDTH + 1;
        String names = IntStream.range(0, count).mapToObj(i -> "v" + i).collect(Collectors.joining(", "));
        String text = "module m(" + names + "); / " + keyword + " [65535:0] " + names + "; / ?";
        assertRefused("s.v", text, 2, ReadLimits.tooMany(kind));
    }

    @Test
    void aWideTableCostsWhatItsFunctionDoes() throws IOException {
        StringBuilder parity = new StringBuilder();
        for (int row = (1 << 16) - 1; row >= 0; row--) {
            parity.append(Integer.bitCount(row) % 2);
        }
        String header = "module m(input [15:0] a, output y); assign y = ";
        Netlist table = read("s.v", header + "65536'b" + parity + " >> a; endmodule");
        Circuits.assertSameFunctions(read("s.v", header + "^a; endmodule"), table);
        assertTrue(table.signalCount() < 50);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            "" => 1 => expected 'module'
            module m; / wire a; => 2 => the end of the file
            module m; / wire [2] t; => 2 => two bounds
            module m(input [2] t); => 1 => two bounds
            module m; / reg [1:0] t [0:3]; => 2 => the array 't'
            module m; / wand t; => 2 => 'wand' is not supported
            module m(output wor t); => 1 => 'wor' is not supported
            module m; / assign (weak0, weak1) y = a; => 2 => drive strength 'weak0'
            module m; / wire (highz1, strong0) y = a; => 2 => drive strength 'highz1'
            module m; / buf (pull0, pull1) (y, a); => 2 => drive strength 'pull0'
            module m; / s u[1:0] (a); => 2 => an array of instances
            module m; s u(); / s u(); => 2 => two instances have the name 'u'
            module m; / assign y = {a, 1}; => 2 => needs a width
            module m; / assign y = a === b; => 2 => operator '==='
            module m; / assign y = ~a >> b; => 2 => width of its context
            module m; / assign y = $signed(a); => 2 => '$signed' is not supported
            module m; / assign y = 4'b12; => 2 => integer constant
            module m; / assign 1'bx = a; => 2 => only nets
            module m; wire signed [1:0] s; / wire [2:0] y = s; => 2 => sign extension
            module m; wire signed [1:0] s; / wire y = s == 3; => 2 => sign extension
            module m; / wire [2:0] y = 2'sb10; => 2 => sign extension
            module m(input s); wire [1:0] y = s; / wire signed s; => 2 => first declared
            module m; / s u(a); endmodule module s(input supply1 a); endmodule => 2 => supply net
            module m(output y); s u(y); endmodule / module s(output y, input a); buf (y, a); endmodule => 2 => 'u.a'
            module m; specify / endmodule module n; specify endspecify endmodule => 2 => 'endspecify'
            module m; / // synthesis translate_off / assign y = a; => 2 => 'translate_off'
            `default_nettype tri1 => 1 => '`default_nettype tri1' is not supported
            `unconnected_drive pull1 => 1 => not supported
            `celldefine `ifdef A => 1 => preprocess
            module m(inout a); => 1 => 'inout' is not supported
            module m; / assign y = a + b; => 2 => operator '+'
            module m; / NAND2 u(y, a, b); / endmodule => 2 => 'NAND2' is not defined
            module m; m u(); endmodule => 1 => contains itself
            module m(a); / endmodule => 1 => neither input nor output
            module m; / input a; => 2 => list of ports
            module m; wire [1:0] a; / assign y = a[2]; => 2 => not within 'a[1:0]'
            module m; wire [1:0] a; / and (y, a, b); => 2 => takes one
            module m; / assign 1'b0 = a; => 2 => only nets
            module m; / wire [999999999:0] a; => 2 => past the limit
            module m; / assign y = {60000{{60000{a}}}}; => 2 => past the limit
            module m; / /* open => 2 => never closed
            `define A 1 => 1 => preprocess
            """)
    void malformedFilesAreRefused(String text, int line, String cause) {
        assertRefused("s.v", text, line, cause);
    }
}
