package io.coppice.circuit.format;

import java.util.Map;
import java.util.stream.Stream;

/** A small file of each text format, which shows as many of the format's forms as it can. */
final class Samples {
    static final String BENCH = """
            # used before defined, in any letter case
            INPUT(1)
            input( b.2 )
            OUTPUT(y)
            OUTPUT(1)
            OUTPUT(q)
            OUTPUT(z)
            y = nand(t, b.2, t)  # repeated operand
            t = BUFF(1)
            q = DFF(u)
            u = XNOR(1, b.2, q)
            z = LUT 0x2 ( 1, w )
            w = Not(q)
            """;

    static final String BLIF = """
            .model top
            .inputs a\\x # a backslash inside a name
            .inputs \\
              01
            .outputs y z
            .outputs 01 one
            .clock c
            .default_input_arrival 0 0
            .subckt pair p=a\\x r=t s=z q=t
            .names t 01 t y
            1 0 \\
            1 0
            .names one
            1
            .latch y q re c 1
            .exdc
            .inputs a\\x 01
            .outputs y
            .names a\\x 01 t
            00 1
            .names t y
            1 1
            .end

            .model pair
            .inputs p q
            .outputs r s
            .names p r
            1 1
            .names q s
            0 1
            .end
            """;

    static final String PLA = """
            a title
            .i 3
            .o 3
            .ilb a<0> a<1> b
            .ob f g
            .phase 111

            1 1|2\t1~0# glued
            0-
            1 1
            -0
            001 010
            001 010
            .end
            """;

    static final String AIGER = """
            aag 9 1 2 1 2 1 1 1 1
            4
            18 13 18
            2 1 1
            12
            3
            5
            2
            4
            19
            1
            12 8 18
            8 4 3
            i0 go now
            l1 go now
            c0 calm
            c
            i0 is no symbol here
            """;

    static final String VERILOG = """
            `timescale 1ns / 1ps
            module half (input a, b, output [1:0] s);
              xor #1 (s[0], a, b);
              and g1 (s[1], a, b);
            endmodule
            /* the top,
               which comes last */
            (* top = 1 *)
            module top (x, \\c+ , y, z);
              input \\c+ ;
              input [1:0] x;
              output [0:1] y;
              output z;
              wire [1:0] t;
              half h (.a(x[0]), .b(x[1]), .s(t)); // by name
              assign y = \\c+ ? {t[0], 1'b1} : ~t, z = &x | x == 2'd0;
            endmodule
            """;

    static final String CNF = """
            c 1 Base bool
            c 2 Two words
            p cnf 4 3
            1 -2
            c inside a clause
            1 0 2 3 0
            3 -3 0
            %
            0
            """;

    static final String DDDMP = """
            .ver DDDMP-2.0
            .mode A
            .varinfo 0
            .nnodes 4
            .nvars 4
            .nsuppvars 3
            .suppvarnames a b d
            .orderedvarnames b a c d
            .ids 0 1 3
            .permids 1 0 3
            .nroots 2
            .rootids 4 -3
            .rootnames f g
            .nodes
            1 T 1 0 0
            2 3 2 1 -1
            3 0 1 2 -1
            4 1 0 1 3
            .end
            """;

    /** From a file name to the content. */
    static final Map<String, String> ALL = Map.of(
            "s.bench", BENCH, "s.blif", BLIF, "s.pla", PLA, "s.aag", AIGER, "s.v", VERILOG, "s.cnf", CNF, "s.dddmp",
            DDDMP);

    private Samples() {}

    static Stream<String> fileNames() {
        return ALL.keySet().stream().sorted();
    }
}
