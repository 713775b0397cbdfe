package io.coppice.circuit.format;

import static io.coppice.circuit.format.Circuits.assertRefused;
import static io.coppice.circuit.format.Circuits.initials;
import static io.coppice.circuit.format.Circuits.read;
import static io.coppice.circuit.format.Circuits.table;
import static io.coppice.circuit.format.Circuits.tables;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.coppice.circuit.Clocking;
import io.coppice.circuit.Latch;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.internal.format.ReadLimits;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerilogProcessTest {
    private static final String HEADER = "module m(input c, r, s, e, d, output reg q); ";

    /** The columns after the trigger are the clock, the clear, the set and the next state. */
    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            always @(posedge c) q <= d; => RISING => c => 0 => 0 => d
            always_ff @(negedge c) begin : b if (e) q <= #1 d; end => FALLING => c => 0 => 0 => e ? d : q
            always @(posedge c) begin q <= d; if (e) if (r) q <= 0; else; else q <= s; end => RISING => c => 0 => 0 => e ? d & !r : s
            always @(negedge r or posedge c) if (r == 1'b0) q <= 1; else q <= d; => RISING => c => 0 => !r => !r | d
            always @(posedge c, posedge r, posedge s) if (r) q <= 1'b0; else if (s) q <= 1'b1; else q <= d; => RISING => c => r => s => !r & (s | d)
            always @(posedge c, posedge r, posedge s) if (s) q <= 1; else begin if (r) q <= 0; end => RISING => c => r & !s => s => s | !r & q
            always @(posedge c, posedge r, posedge r) if (r) q <= 0; else if (r) q <= 1; else q <= d; => RISING => c => r => r => !r & d
            always @(posedge c, posedge r) if (r) q <= s; else q <= d; => RISING => c => r & !s => r & s => r ? s : d
            always @(posedge c, posedge r) if (r) t <= 0; else q <= d; => RISING => c => 0 => 0 => r ? q : d
            always @* if (!e) q = d; => HIGH => !e => 0 => 0 => d
            always @( * ) if (e) q <= 1'b0; => HIGH => e => 0 => 0 => 0
            always @(e, d or r, s) if (e) q = d; else if (r) q = s; => HIGH => e | r => 0 => 0 => e ? d : s
            always_latch if (r) q <= 1'b0; else if (s) q <= 1'b1; else if (e) q <= d; => HIGH => e => r => s => !r & (s | d)
            \\$_DFFE_NP1N_ u(.C(c), .R(r), .E(e), .D(d), .Q(q)); => FALLING => c => 0 => r => r | (e ? q : d)
            """)
    void infersTheLatch(String block, Clocking.Trigger trigger, String clock, String clear, String set, String next)
            throws IOException {
        Netlist netlist = read("s.v", HEADER + block + " endmodule");
        Latch latch = netlist.latches().getFirst();
        Clocking clocking = latch.clocking();
        assertEquals(trigger, clocking.trigger());
        assertEquals(tableOf(clock), table(netlist, clocking.clock()).substring(0, 64));
        assertEquals(tableOf(clear), table(netlist, clocking.clear()).substring(0, 64));
        assertEquals(tableOf(set), table(netlist, clocking.set()).substring(0, 64));
        assertEquals(tableOf(next), table(netlist, latch.next()).substring(0, 64));
        assertEquals(Latch.Initial.FREE, latch.initial());
    }

    private static String tableOf(String expression) throws IOException {
        Netlist netlist =
                read("s.v", "module m(input c, r, s, e, d, q, output y); assign y = " + expression + "; endmodule");
        return table(netlist, netlist.outputs().getFirst().literal());
    }

    @Test
    void aVariableThatEveryPathAssignsIsLogic() throws IOException {
        String text =
                "module m(input a, b, output reg y); always @(*) begin t = 0; if (a) t = b; y = ~t; end endmodule";
        assertEquals("y=1110", tables(read("s.v", text)));
    }

    @Test
    void theImplicitClockIsNoInput() throws IOException {
        Netlist netlist = read("s.v", """
                module m(clock, r);
                  /* implicit clock */ input clock;
                  input r;
                  always @ (posedge clock) begin p <= r; end
                  always @ (negedge clock, posedge r) if (r) q <= 1'b0; else q <= p;
                endmodule
                """);
        assertEquals(List.of("r"), netlist.inputNames());
        assertEquals(
                List.of(Clocking.IMPLICIT, new Clocking(Clocking.Trigger.FALLING, Clocking.NO_NET, "", 2, 0)),
                netlist.latches().stream().map(Latch::clocking).toList());
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            reg [2:0] q = 3'b1x0;
            reg [2:0] q; initial q = 3'b1z0;
            reg [2:0] q; initial begin q[0] <= 1; q[2] <= 1; q[0] <= 0; end
            (* keep, init = 3'b1x0 *) (* src = "init" *) reg [2:0] q;
            reg [2:0] q; (* init = 3'b1x0 *) wire [2:0] copy = q;
            """)
    void readsInitialValues(String declaration) throws IOException {
        Netlist netlist = read("s.v", "module m(input c); " + declaration + " always @(posedge c) q <= ~q; endmodule");
        assertEquals(List.of(Latch.Initial.ZERO, Latch.Initial.FREE, Latch.Initial.ONE), initials(netlist));
    }

    @Test
    void aModuleOfTheFileHidesTheCellOfItsName() throws IOException {
        String text = """
                module m(input a, output y); \\$_NOT_ u(.A(a), .Y(y)); endmodule
                module \\$_NOT_ (input A, output Y); assign Y = A; endmodule
                """;
        assertEquals("y=01", tables(read("s.v", text)));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            always @(posedge c) begin t = d; q = t; end => blocking assignment to 't'
            always @* begin q = t; t = d; end => 't' is read before a blocking assignment
            always @* begin t = d; q <= t; end => beside '<='
            always @(e) if (e) q = d; => sensitivity list lacks 'd'
            always @* q = 0; => never runs
            always @(posedge c, r) q <= d; => both edges and levels
            always @(posedge c, negedge c) q <= d; => several edges
            always @(posedge c, negedge r) if (r) q <= 0; else q <= d; => polarity
            always @(posedge c, posedge r) if (r) begin if (e) q <= 0; end else q <= d; => further condition
            always @(posedge c) q <= d; always @(negedge c) q <= e; => already driven
            always @(posedge c) #1 q <= d; => delay
            always @(posedge c) begin q <= #2 d; q <= e; end => delay
            always #5 q = ~q; => 'always' without '@'
            always @(posedge c) case (d) => 'case' in a block
            always @(posedge c) $display(d); => '$display'
            initial q <= #5 1; => delay in 'initial'
            initial q = d; => must be a constant
            initial q = 0; initial q = 1; => another initial value
            (* init = 1 *) wire t; s u(t); endmodule module s(output y); => an instance drives it
            \\$_NOT_ u(d, q); => connected by name
            \\$_NOT_ u(.A(d), .B(e), .Y(q)); => has no port 'B'
            \\$_AND_ u(.A(d), .Y(q)); => nothing drives
            \\$_DFF_P0_ u(.Q(q)); => not defined
            \\$lut #(.LUT(2'h1), .WIDTH(2)) u(.A(d), .Y(q)); => WIDTH
            """)
    void whatCannotBeHonouredIsRefused(String items, String cause) {
        assertRefused("s.v", HEADER + "/ " + items + " endmodule", 2, cause);
    }

    @Test
    void longChainsAreReadAndDeepBlocksRefused() throws IOException {
        String chain = "always @(posedge c) " + "if (e) q <= d; else ".repeat(20_000) + "q <= d; endmodule";
        Netlist netlist = read("s.v", HEADER + chain);
        assertEquals(tableOf("d"), table(netlist, netlist.latches().getFirst().next()));
        assertRefused("s.v", HEADER + "always @* " + "begin ".repeat(ReadLimits.NESTING + 1), 1, "past the limit");
    }
}
