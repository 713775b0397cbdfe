package io.coppice.circuit.format;

import static io.coppice.circuit.format.Circuits.STRICT;
import static io.coppice.circuit.format.Circuits.read;
import static io.coppice.circuit.format.Circuits.tables;
import static io.coppice.circuit.format.Circuits.written;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.circuit.Netlist;
import io.coppice.circuit.internal.format.ReadLimits;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Large, deep and explosive input. */
@Timeout(60)
class LimitsTest {
    @Test
    void aDeepChainInReverseOrderPassesEveryFormatOnASmallStack() throws Exception {
        int depth = 50_000;
        StringBuilder text = new StringBuilder("INPUT(a)\nINPUT(g0)\nOUTPUT(g" + depth + ")\n");
        for (int i = depth; i > 0; i--) {
            text.append("g").append(i).append(" = NAND(a, g").append(i - 1).append(")\n");
        }
        onSmallStack(() -> {
            Netlist chain = read("s.bench", text.toString());
            for (Format format : List.of(Format.BLIF, Format.AIGER_ASCII, Format.AIGER_BINARY, Format.VERILOG)) {
                Netlist again = read("chain", written(chain, format), STRICT);
                assertEquals(3 + depth, again.signalCount());
                assertEquals("g" + depth + "=1011", tables(again));
            }
        });
    }

    @Test
    void nestingIsReadUpToTheLimitAndRefusedPastIt() throws Exception {
        onSmallStack(() -> {
            assertEquals("y=01", tables(read("s.blif", hierarchy(ReadLimits.HIERARCHY, 1))));
            assertPastLimit("s.blif", hierarchy(ReadLimits.HIERARCHY + 1, 1));
            assertEquals("y=01", tables(read("s.v", parentheses(ReadLimits.NESTING - 1))));
            assertPastLimit("s.v", parentheses(ReadLimits.NESTING));
            String choices = "module m(input a, output y); assign y = " + "a ? ~a : ".repeat(5000) + "1; endmodule";
            assertEquals("y=10", tables(read("s.v", choices)));
        });
    }

    @Test
    void aHierarchyThatDoublesAtEachLevelIsRefusedUnflattened() {
        assertPastLimit("s.blif", hierarchy(100, 2));
    }

    @Test
    void aLargeTruthTableIsCheckedForOverlapsWithoutComparingAllRows() throws IOException {
        int inputs = 18;
        StringBuilder text = new StringBuilder(".i " + inputs + "\n.o 1\n.type fr\n");
        for (int row = 1 << inputs; row < 2 << inputs; row++) {
            text.append(Integer.toBinaryString(row).substring(1))
                    .append(Integer.bitCount(row) % 2)
                    .append('\n');
        }
        assertTrue(read("s.pla", text.toString())
                .findNet("row " + ((1 << inputs) - 1))
                .isPresent());
    }

    @Test
    void anOverlongLineIsRefused() {
        assertPastLimit("s.bench", "x".repeat(ReadLimits.LINE_LENGTH + 1));
    }

    @Test
    void aLongNameOnAWideVectorIsRefused() {
        assertPastLimit("s.v", "module m; wire [65535:0] " + "x".repeat(100_000) + "; endmodule");
    }

    private static void assertPastLimit(String name, String text) {
        String message =
                assertThrows(FormatException.class, () -> read(name, text)).getMessage();
        assertTrue(message.contains("past the limit"), message);
    }

    private static String hierarchy(int levels, int instances) {
        StringBuilder text = new StringBuilder();
        for (int level = 0; level <= levels; level++) {
            String call = ".subckt m" + (level + 1) + " a=a";
            text.append(".model m").append(level).append("\n.inputs a\n.outputs y\n");
            text.append(level == levels ? ".conn a y\n" : (call + "\n").repeat(instances - 1) + call + " y=y\n");
            text.append(".end\n");
        }
        return text.toString();
    }

    private static String parentheses(int depth) {
        return "module m(input a, output y); assign y = " + "a || a && a | a ^ a & a == (".repeat(depth) + "a"
                + ")".repeat(depth) + "; endmodule";
    }

    private interface Work {
        void run() throws IOException;
    }

    private static void onSmallStack(Work work) throws Exception {
        FutureTask<Void> task = new FutureTask<>(() -> {
            work.run();
            return null;
        });
        new Thread(null, task, "small stack", 256 << 10).start();
        task.get();
    }
}
