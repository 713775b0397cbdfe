package io.coppice.circuit.format;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.coppice.circuit.Netlist;
import io.coppice.circuit.internal.gates.Simulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Public benchmark files against their reference answers, where the shared folder is present. */
class CorpusTest {
    private static final Path SHARED = Path.of(System.getProperty("coppice.shared", "absent"));

    /** Signals times words: the most that one exhaustive simulation may cost. */
    private static final long SIMULATION_BUDGET = 4_000_000;

    /** The files that are published with outputs or latches that depend on undriven nets. The answers read those as 0. */
    private static final Pattern UNDRIVEN = Pattern.compile("/(s35932|s953|mult32b|s13207\\.1|s15850\\.1)\\.blif");

    @BeforeEach
    void needsTheSharedFolder() {
        assumeTrue(Files.isDirectory(SHARED.resolve("corpus")));
    }

    @TestFactory
    Stream<DynamicTest> interfacesAndModelCountsMatch() throws IOException {
        return rows("counts.tsv")
                .map(row -> dynamicTest(row[0], () -> {
                    Netlist netlist = read(row[0]);
                    int inputs = netlist.combinationalInputs().size();
                    assertEquals(Integer.parseInt(row[1]), inputs, row[0]);
                    assertEquals(
                            Integer.parseInt(row[2]),
                            netlist.combinationalOutputs().size(),
                            row[0]);
                    if (inputs < 30 && blocks(inputs) * netlist.signalCount() <= SIMULATION_BUDGET) {
                        assertEquals(row[3], Long.toString(models(netlist)), row[0]);
                    }
                }));
    }

    @TestFactory
    Stream<DynamicTest> malformedFilesAreRefusedAtTheirLine() throws IOException {
        return rows("rejects.tsv")
                .map(row -> dynamicTest(row[0], () -> {
                    FormatException refusal = assertThrows(FormatException.class, () -> read(row[0]));
                    assertTrue(List.of(row[1].split("\\|")).contains("" + refusal.line()), refusal.getMessage());
                }));
    }

    @TestFactory
    Stream<DynamicTest> equivalentPairsAgreeByPosition() throws IOException {
        return rows("equiv.tsv")
                .filter(row -> row[2].equals("equivalent"))
                .map(row -> dynamicTest(row[0], () -> Circuits.assertSameFunctions(read(row[0]), read(row[1]))));
    }

    private static Netlist read(String file) throws IOException {
        Undefined undefined = UNDRIVEN.matcher(file).find() ? Undefined.ZERO : Undefined.REFUSE;
        return NetlistFiles.read(
                SHARED.resolve("corpus").resolve(file), ReadOptions.defaults().withUndefined(undefined));
    }

    private static Stream<String[]> rows(String table) throws IOException {
        return Files.readAllLines(SHARED.resolve("answers").resolve(table)).stream()
                .skip(1)
                .map(line -> line.split("\t"));
    }

    private static long blocks(int inputs) {
        return 1L << Math.max(0, inputs - 6);
    }

    private static long models(Netlist netlist) {
        int inputs = netlist.combinationalInputs().size();
        Simulator simulator = new Simulator(netlist);
        long models = 0;
        for (long block = 0; block < blocks(inputs); block++) {
            for (long word : simulator.simulate(Circuits.assignments(inputs, block))) {
                models += Long.bitCount(word);
            }
        }
        return models >> Math.max(0, 6 - inputs);
    }
}
