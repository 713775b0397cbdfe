package io.coppice.circuit.format;

import static io.coppice.circuit.format.Circuits.assertRefused;
import static io.coppice.circuit.format.Circuits.read;
import static io.coppice.circuit.format.Circuits.readWithWarning;
import static io.coppice.circuit.format.Circuits.tables;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.coppice.circuit.Netlist;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

    @Test
    void doubtsAreWarnings() throws IOException {
        String unknown = "module m(output y); assign y = 1'bx; endmodule";
        assertEquals("y=0", tables(readWithWarning("s.v", unknown, "s.v:1: x and z in '1'bx' are read as 0")));
        String two = "module a; endmodule module b; endmodule";
        readWithWarning("s.v", two, "s.v:1: 2 modules could be the top; the last is 'b'");
        String narrow = "module a(input [1:0] p); endmodule module b(input x); a u(x); endmodule";
        readWithWarning("s.v", narrow, "s.v:1: port 'p' has 2 bits, but is connected to 1");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            "" => 1 => expected 'module'
            module m; / wire a; => 2 => the end of the file
            module m; / reg q; / always @(posedge c) q <= d; => 3 => 'always' is not supported
            module m; / initial q = 0; => 2 => 'initial' is not supported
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
