package io.coppice.circuit.format;

import static io.coppice.circuit.format.Circuits.assertSameFunctions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.circuit.Netlist;
import io.coppice.circuit.NetlistBuilder;
import io.coppice.circuit.Port;
import io.coppice.circuit.internal.gates.Simulator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** ABC, Yosys and Graphviz read what is written. Each test is skipped where its program is absent. */
class OtherProgramsTest {
    private static final int NETLISTS = 30;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"blif", "bench", "aig", "v", "pla"})
    void abcReadsTheSameFunctions(String ending) throws Exception {
        List<Netlist> netlists = writeNetlists(ending, false);
        run("berkeley-abc", "-q", script("read #." + ending + "; strash; write_aiger back#.aig;"));
        for (int i = 0; i < NETLISTS; i++) {
            assertSameFunctions(netlists.get(i), readBack(i, "aig"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"blif", "bench", "aig", "v"})
    void abcReadsTheSameLatches(String ending) throws Exception {
        List<Netlist> netlists = writeNetlists(ending, true);
        run("berkeley-abc", "-q", script("read #." + ending + "; strash; write_aiger back#.aig;"));
        for (int i = 0; i < NETLISTS; i++) {
            assertEquals(
                    netlists.get(i).latches().size(),
                    readBack(i, "aig").latches().size());
        }
    }

    @ParameterizedTest
    @CsvSource({"blif, read_blif", "v, read_verilog", "v, read_verilog -sv", "aag, read_aiger", "aig, read_aiger"})
    void yosysReadsTheSameFunctions(String ending, String command) throws Exception {
        List<Netlist> netlists = writeNetlists(ending, false);
        run("yosys", "-q", "-p", script(command + " #." + ending + "; techmap; write_blif back#.blif; design -reset;"));
        for (int i = 0; i < NETLISTS; i += 2) {
            assertEquals(outputsByName(netlists.get(i)), outputsByName(readBack(i, "blif")), "netlist " + i);
        }
    }

    @Test
    void abcReadsTheDontCares() throws Exception {
        Netlist pla = Circuits.read("s.pla", ".i 2\n.o 1\n.ilb a b\n.ob y\n11 1\n01 -\n.e\n");
        NetlistFiles.write(pla, folder.resolve("both.blif"));
        run("berkeley-abc", "-q", "read both.blif; exdc_get; strash; write_aiger back0.aig");
        assertEquals("o0=0010", Circuits.tables(readBack(0, "aig")));
    }

    @Test
    void graphvizShowsNamesAsText() throws Exception {
        NetlistBuilder builder = new NetlistBuilder("x".repeat(20_000));
        NetlistFiles.write(builder.output("\"];<b>&lt;\\N", builder.input("a")).build(), folder.resolve("n.dot"));
        assertTrue(run("dot", "-Tsvg", "n.dot").contains(">&quot;];&lt;b&gt;&amp;lt;\\N<"));

        writeNetlists("dot", true);
        Stream<String> files = IntStream.range(0, NETLISTS).mapToObj(i -> i + ".dot");
        String drawings = run(Stream.concat(Stream.of("dot", "-Tsvg"), files).toArray(String[]::new));
        assertEquals(NETLISTS, drawings.lines().filter("</svg>"::equals).count());
    }

    /** Those with odd numbers have awkward names. */
    private List<Netlist> writeNetlists(String ending, boolean sequential) throws IOException {
        List<Netlist> netlists = new ArrayList<>();
        for (int i = 0; i < NETLISTS; i++) {
            Format format = Format.ofFileName("." + ending).orElseThrow();
            netlists.add(new RandomNetlists(7919L * i, i % 2 == 1).exact().fitting(format, sequential));
            NetlistFiles.write(netlists.get(i), folder.resolve(i + "." + ending));
        }
        return netlists;
    }

    private Netlist readBack(int number, String ending) throws IOException {
        return NetlistFiles.read(folder.resolve("back" + number + "." + ending), ReadOptions.defaults());
    }

    /** Yosys does not keep the order of ports, so each input gets the word of its rank among the names. */
    private static Map<String, Long> outputsByName(Netlist netlist) {
        List<String> sorted = netlist.inputNames().stream().sorted().toList();
        long[] words = Circuits.assignments(sorted.size(), 0);
        Simulator simulator = new Simulator(netlist);
        simulator.simulate(netlist.inputNames().stream()
                .mapToLong(name -> words[sorted.indexOf(name)])
                .toArray());
        return netlist.outputs().stream()
                .collect(Collectors.toMap(Port::name, port -> simulator.value(port.literal())));
    }

    private static String script(String step) {
        return String.join(
                " ",
                IntStream.range(0, NETLISTS)
                        .mapToObj(i -> step.replace("#", "" + i))
                        .toList());
    }

    private String run(String... command) throws IOException, InterruptedException {
        return ExternalPrograms.run(folder, command);
    }
}
