package io.coppice.circuit.format;

import io.coppice.circuit.internal.format.Text;
import java.util.List;
import java.util.Random;

/** Seeded random Verilog. */
final class RandomVerilog {
    /** The inputs of a {@link #design}, in the order of its header. The last four are the bits of a vector. */
    static final List<String> INPUTS = Text.words("clk rst setn gate d[0] d[1] d[2] d[3]");

    static final int REGISTERS = 8;

    private static final List<String> UNARY = Text.words("~ ~ ! & | ^ ~& ~| ~^");
    private static final List<String> BINARY = Text.words("& | ^ ~^ ^~ && || == != >>");
    private static final List<String> CONSTANTS = Text.words("1'b1 2'd2 3'o5 4'h9 2'sb10 8'hca");

    private final Random random;

    RandomVerilog(long seed) {
        random = new Random(seed);
    }

    /** Returns an expression over some operands, in which precedence decides wherever it can. */
    String expression(List<String> operands, int depth) {
        if (depth == 0) {
            return pick(random.nextInt(5) == 0 ? CONSTANTS : operands);
        }
        String first = expression(operands, random.nextInt(depth));
        String second = expression(operands, depth - 1);
        return switch (random.nextInt(10)) {
            case 0, 1 -> pick(UNARY) + "(" + second + ")";
            case 2 -> "(" + second + ")";
            case 3 -> "{" + first + ", " + second + "}";
            case 4 -> "{2{" + second + "}}";
            case 5 -> first + " ? " + second + " : " + expression(operands, depth - 1);
            default -> first + " " + pick(BINARY) + " " + second;
        };
    }

    /** Returns the module {@code top}, with two-bit registers of many kinds that start at {@link #initialValue}. */
    String design() {
        StringBuilder text = new StringBuilder("""
                module adder(input clk, input signed [1:0] a, output reg [2:0] sum = 3'd5);
                  always @(posedge clk) sum <= $signed(sum) + a;
                endmodule
                module top(input clk, rst, setn, gate, input [3:0] d, output [18:0] y);
                """);
        for (int i = 0; i < REGISTERS; i++) {
            text.append("reg [1:0] r" + i + " = " + initialValue(i) + "; assign y[" + 2 * i + " +: 2] = r" + i + ";\n");
        }
        text.append("adder u(clk, r1, y[18:16]);\n");
        text.append("always @* ")
                .append(pick(List.of("", "if (rst) r0 = 1; else ")))
                .append("if (gate) r0 = d[1:0] ^ r2;\n");
        for (int i = 1; i < REGISTERS; i++) {
            text.append(flipFlop("r" + i + " <= "));
        }
        return text.append("endmodule\n").toString();
    }

    static int initialValue(int register) {
        return register % 4;
    }

    private String flipFlop(String target) {
        String reset = "if (rst) " + target + random.nextInt(4) + "; else ";
        String set = "if (!setn) " + target + random.nextInt(4) + "; else ";
        String opening = "always @(" + pick(List.of("posedge", "posedge", "negedge")) + " clk"
                + pick(List.of(
                        ") ",
                        ") " + reset,
                        ", posedge rst) " + reset,
                        ", negedge setn) " + set,
                        ", posedge rst, negedge setn) " + reset + set));
        String enable = pick(List.of("", "if (d[3]) ", "if (" + data() + ") "));
        String update = pick(List.of("", "if (d[2]) " + target + "0; else "));
        return opening + enable + update + target + "(" + data() + ") + d[1:0];\n";
    }

    private String data() {
        return expression(Text.words("d d[0] d[3:2] r0 r1 r2 r3[0] r4 r5[1] r6 r7"), 2);
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
