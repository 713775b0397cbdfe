package io.coppice.circuit.format;

import static io.coppice.circuit.format.Circuits.STRICT;
import static io.coppice.circuit.format.ExternalPrograms.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.circuit.Clocking;
import io.coppice.circuit.Latch;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.internal.format.Text;
import io.coppice.circuit.internal.format.nets.YosysCells;
import io.coppice.circuit.internal.gates.Simulator;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each cell does what the model that Yosys has of it does. The test is skipped where Yosys is absent. */
class YosysCellsTest {
    private static final Pattern CELL = Pattern.compile("(\\$_\\w+_) +\\(([A-Z, ]+)\\)");
    private static final List<String> PINS = Text.words("A B C D E F G H I J K L M N O P R S T U V AD");

    @TempDir
    Path folder;

    @Test
    void everyCellIsItsModel() throws Exception {
        StringBuilder instances = new StringBuilder();
        List<String> outputs = new ArrayList<>();
        run(folder, "yosys", "-q", "-p", "read_verilog -lib +/simcells.v; write_verilog -noattr -blackboxes ports.v");
        CELL.matcher(Files.readString(folder.resolve("ports.v"))).results().forEach(cell -> {
            String type = cell.group(1);
            if (!type.equals("$_TBUF_") && !type.equals("$_FF_")) {
                String output = "y" + type.substring(1);
                List<String> pins = Text.words(cell.group(2).replace(',', ' ')).stream()
                        .map(pin -> "." + pin + "(" + (YosysCells.isOutput(pin) ? output : pin) + ")")
                        .toList();
                instances.append("\\" + type + " u" + output + "(" + String.join(", ", pins) + ");\n");
                outputs.add(output);
            }
        });
        assertTrue(outputs.size() > 100);
        String header = "module m(input " + String.join(", ", PINS) + ", output " + String.join(", ", outputs) + ");\n";
        Files.writeString(folder.resolve("cells.v"), header + instances + "endmodule\n");
        run(folder, "yosys", "-q", "-p", """
                read_verilog cells.v +/simcells.v; hierarchy -top m; proc; flatten; techmap; opt_expr; opt_clean -purge; \
                write_verilog -noattr models.v""");

        Netlist cells = NetlistFiles.read(folder.resolve("cells.v"), STRICT);
        Netlist models = NetlistFiles.read(folder.resolve("models.v"), STRICT);
        for (int seed = 0; seed < 20; seed++) {
            for (int i = 0; i < outputs.size(); i++) {
                assertEquals(behaviour(models, i, seed), behaviour(cells, i, seed), outputs.get(i));
            }
        }
    }

    /** Returns, on random inputs and one random state for all latches, an output or else what its latch does. */
    private static List<Long> behaviour(Netlist netlist, int output, long seed) {
        long[] words = new long[netlist.combinationalInputs().size()];
        long[] random = new Random(seed).longs(PINS.size() + 1).toArray();
        Arrays.setAll(words, i -> random[Math.min(i, PINS.size())]);
        Simulator simulator = new Simulator(netlist);
        simulator.simulate(words);
        int literal = netlist.outputs().get(output).literal();
        int index = Literals.signal(literal) - 1 - netlist.inputCount();
        if (index < 0 || index >= netlist.latches().size()) {
            return List.of(simulator.value(literal));
        }
        Latch latch = netlist.latches().get(index);
        Clocking clocking = latch.clocking();
        long clock = simulator.value(clocking.activeClock());
        long clear = simulator.value(clocking.clear());
        long set = simulator.value(clocking.set()) & ~clear;
        long next = simulator.value(latch.next());
        long transparent = clock | clear | set;
        return clocking.isEdgeTriggered() ? List.of(clock, clear, set, next) : List.of(transparent, transparent & next);
    }
}
