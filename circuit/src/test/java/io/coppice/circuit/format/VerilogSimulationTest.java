package io.coppice.circuit.format;

import static io.coppice.circuit.format.Circuits.STRICT;
import static io.coppice.circuit.format.Circuits.read;
import static io.coppice.circuit.format.ExternalPrograms.run;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.circuit.Clocking;
import io.coppice.circuit.Latch;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.Port;
import io.coppice.circuit.internal.format.Text;
import io.coppice.circuit.internal.gates.Simulator;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is read behaves as Icarus Verilog simulates it. Each test is skipped where one of its programs is absent. */
class VerilogSimulationTest {
    private static final int EXPRESSIONS = 1000;
    private static final int STEPS = 400;

    // Bits of a stimulus, in the order of RandomVerilog.INPUTS.
    private static final int RESET = 2;
    private static final int NOT_SET = 4;

    @TempDir
    Path folder;

    @Test
    void expressionsHaveTheirValueOrAreRefused() throws Exception {
        RandomVerilog random = new RandomVerilog(1);
        String ports = "input a, input [0:2] b, input signed [1:0] s";
        List<Netlist> netlists = new ArrayList<>();
        StringBuilder wires = new StringBuilder();
        StringBuilder displays = new StringBuilder();
        for (int i = 0; i < EXPRESSIONS; i++) {
            String range = "[" + new int[] {0, 1, 4, 35}[i % 4] + ":0] y" + i;
            String value = random.expression(Text.words("a b b[1] b[1:2] s s[1:0]"), 1 + i % 5)
                    + List.of("", "", "", "", " ^ ~1", " == 2", " | 'h1").get(i % 7);
            try {
                netlists.add(read(
                        "s.v",
                        "module m(" + ports + ", output " + range + "); assign y" + i + " = " + value + "; endmodule"));
                wires.append("wire " + range + " = " + value + ";\n");
                displays.append("$display(\"%b\", y" + i + ");\n");
            } catch (FormatException refusal) {
                assertTrue(refusal.getMessage().contains("'signed'"), refusal.getMessage());
            }
        }
        assertTrue(netlists.size() > EXPRESSIONS * 3 / 4);
        List<String> lines = simulate("""
                module bench; reg a; reg [0:2] b; reg signed [1:0] s; integer row;
                %s
                initial for (row = 0; row < 64; row = row + 1) begin {s, b, a} = row; #1 %s end
                endmodule
                """.formatted(wires, displays));
        List<String> texts = wires.toString().lines().toList();
        for (int i = 0; i < netlists.size(); i++) {
            Simulator simulator = new Simulator(netlists.get(i));
            simulator.simulate(Circuits.assignments(6, 0));
            for (int row = 0; row < 64; row++) {
                assertEquals(
                        lines.get(row * netlists.size() + i), outputs(netlists.get(i), simulator, row), texts.get(i));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void synthesizedDesignsBehaveAsTheirSource(int seed) throws Exception {
        String design = new RandomVerilog(7919L * seed).design();
        Files.writeString(folder.resolve("design.v"), design);
        run(folder, "yosys", "-q", "-p", """
                read_verilog design.v; synth -top top
                write_verilog 0.v; write_verilog -noexpr 1.v; write_verilog -sv -noattr 2.v
                synth -flatten -top top; write_verilog -noattr 3.v
                abc -lut 4; opt_clean; write_verilog 4.v; write_verilog -noexpr 5.v
                dffunmap; write_verilog -noattr 6.v""".replace("\n", "; "));
        int[] stimuli = stimuli(new Random(seed));
        List<String> expected = simulate(design + bench(stimuli));
        assertEquals(STEPS, expected.size());
        for (int i = 0; i <= 6; i++) {
            assertEquals(expected, trace(folder.resolve(i + ".v"), stimuli), i + ".v");
        }
    }

    @Test
    void readsTheLatchesThatAbcWrites() throws Exception {
        Files.writeString(folder.resolve("s.blif"), """
                .model s
                .inputs a
                .outputs y p
                .latch y p 1
                .latch p q 0
                .latch a r 2
                .names a q r y
                1-0 1
                01- 1
                .end
                """);
        run(folder, "berkeley-abc", "-q", "read s.blif; write_verilog 0.v; strash; write_verilog 1.v");
        Netlist source = NetlistFiles.read(folder.resolve("s.blif"), STRICT);
        for (String file : List.of("0.v", "1.v")) {
            Netlist netlist = NetlistFiles.read(folder.resolve(file), STRICT);
            assertEquals(List.of("clock", "a", "p", "q", "r"), netlist.combinationalInputs());
            assertEquals(Circuits.initials(source), Circuits.initials(netlist));
            long[] words = Circuits.assignments(5, 0);
            assertArrayEquals(
                    new Simulator(source).simulate(Arrays.copyOfRange(words, 1, 5)),
                    new Simulator(netlist).simulate(words));
        }
    }

    /** One input changes at a time. Set and reset never overlap, since simulation misses the release of one. */
    private static int[] stimuli(Random random) {
        int[] stimuli = new int[STEPS];
        int inputs = NOT_SET;
        for (int step = 0; step < STEPS; step++) {
            int asynchronous = (inputs ^ NOT_SET) & (RESET | NOT_SET);
            int change = random.nextBoolean() ? 1 : 1 << random.nextInt(RandomVerilog.INPUTS.size());
            inputs ^= asynchronous != 0 && change > 1 ? asynchronous : change;
            stimuli[step] = inputs;
        }
        return stimuli;
    }

    private static String bench(int[] stimuli) {
        StringBuilder text = new StringBuilder("module bench; reg [7:0] i = " + NOT_SET + "; wire [18:0] y;\n");
        text.append("top t(i[0], i[1], i[2], i[3], i[7:4], y); initial begin #1\n");
        for (int i = 0; i < RandomVerilog.REGISTERS; i++) {
            // The clock's first value counts as an edge.
            text.append("t.r" + i + " = " + RandomVerilog.initialValue(i) + ";\n");
        }
        for (int inputs : stimuli) {
            text.append("#1 i = " + inputs + "; #1 $display(\"%b\", y);\n");
        }
        return text.append("end endmodule\n").toString();
    }

    private static List<String> trace(Path file, int[] stimuli) throws Exception {
        Netlist netlist = NetlistFiles.read(file, STRICT);
        assertEquals(RandomVerilog.INPUTS, netlist.inputNames());
        List<Latch> latches = netlist.latches();
        int first = netlist.inputCount();
        long[] values = new long[first + latches.size()];
        Arrays.setAll(
                values,
                i -> i < first ? NOT_SET >> i & 1 : latches.get(i - first).initial() == Latch.Initial.ONE ? 1 : 0);
        Simulator before = new Simulator(netlist);
        Simulator after = new Simulator(netlist);
        List<String> trace = new ArrayList<>();
        for (int inputs : stimuli) {
            before.simulate(values.clone());
            IntStream.range(0, first).forEach(i -> values[i] = inputs >> i & 1);
            // Flip-flops change in the first round, and the latches that they feed in the second.
            for (int round = 0; round < 2; round++) {
                after.simulate(values.clone());
                for (int i = 0; i < latches.size(); i++) {
                    values[first + i] = step(latches.get(i), values[first + i], before, after);
                }
            }
            after.simulate(values.clone());
            trace.add(outputs(netlist, after, 0));
        }
        return trace;
    }

    private static long step(Latch latch, long state, Simulator before, Simulator after) {
        Clocking clocking = latch.clocking();
        long clock = after.value(clocking.activeClock());
        long takes = clocking.isEdgeTriggered() ? clock & ~before.value(clocking.activeClock()) : clock;
        long next = (clocking.isEdgeTriggered() ? before : after).value(latch.next());
        return ((takes & next) | (~takes & state) | after.value(clocking.set())) & ~after.value(clocking.clear()) & 1;
    }

    private static String outputs(Netlist netlist, Simulator simulator, int row) {
        StringBuilder bits = new StringBuilder();
        for (Port port : netlist.outputs().reversed()) {
            bits.append(simulator.value(port.literal()) >>> row & 1);
        }
        return bits.toString();
    }

    private List<String> simulate(String text) throws Exception {
        Files.writeString(folder.resolve("bench.v"), text);
        run(folder, "iverilog", "-gstrict-expr-width", "-o", "bench", "bench.v");
        return run(folder, "vvp", "bench").lines().toList();
    }
}
