package io.coppice.dsd;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.coppice.api.BddManager;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.Port;
import io.coppice.circuit.build.DiagramBuilder;
import io.coppice.circuit.build.InitialOrder;
import io.coppice.circuit.format.NetlistFiles;
import io.coppice.circuit.format.ReadOptions;
import io.coppice.circuit.format.Undefined;
import io.coppice.circuit.internal.gates.Simulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The benchmark circuits, where they are at hand. Each one's trees are also simulated against it. */
class CorpusTest {
    private static final Path SHARED = Path.of(System.getProperty("coppice.shared", "shared"));
    private static final Path TABLE = SHARED.resolve("answers/dsd.tsv");

    @BeforeEach
    void requireCorpus() {
        assumeTrue(Files.exists(TABLE));
    }

    @TestFactory
    Stream<DynamicTest> reproducesTable51() throws IOException {
        List<String> rows = Files.readAllLines(TABLE);
        assertFalse(rows.size() < 2);
        return rows.stream().skip(1).map(row -> {
            String file = row.substring(0, row.indexOf('\t'));
            return DynamicTest.dynamicTest(
                    file, () -> decompose(file, result -> assertEquals(row, file + figuresOf(result))));
        });
    }

    private static String figuresOf(Decomposition result) {
        return "\t" + result.roots().size() + "\t" + result.decomposableCount() + "\t" + result.maxFanin() + "\t"
                + result.gateCount();
    }

    /** The paper's "Dec Cof" depends on its orders, which are unknown, except for symmetric functions. */
    @ParameterizedTest
    @CsvSource({"rd53, 1", "rd73, 0", "rd84, 0", "9sym, 0"})
    void reproducesDecomposableCofactors(String name, int count) throws IOException {
        decompose("pla/lgsynth91/" + name + ".pla", result -> assertEquals(count, result.decomposableCofactorCount()));
    }

    /** Its diagrams have millions of nodes, so it runs only with the slow tests, as in {@code .ci/run}. */
    @Test
    @EnabledIfSystemProperty(named = "coppice.slow", matches = "true")
    void decomposesS38417() throws IOException {
        decompose(
                "bench/iscas89/s38417.bench",
                result -> assertEquals(1742, result.roots().size()));
    }

    private static void decompose(String file, Consumer<Decomposition> check) throws IOException {
        // Some of the circuits are published with undriven nets, which the answers read as 0.
        ReadOptions options = ReadOptions.defaults().withUndefined(Undefined.ZERO);
        Netlist netlist = NetlistFiles.read(SHARED.resolve("corpus").resolve(file), options);
        List<Port> ports = netlist.combinationalOutputs();
        int[] literals = ports.stream().mapToInt(Port::literal).toArray();
        try (BddManager manager = BddManager.builder().threads(2).build()) {
            manager.order().enableAutomatic();
            DiagramBuilder builder =
                    DiagramBuilder.of(manager, netlist).arrange(InitialOrder.AUTOMATIC.choose(netlist, literals));
            Decomposition decomposition = Decomposition.of(manager, builder.build(ports));
            check.accept(decomposition);
            manager.order().disableAutomatic();
            Netlist trees = decomposition.toNetlist(
                    builder, ports.stream().map(Port::name).toList());
            Random random = new Random(54);
            for (int round = 0; round < 4; round++) {
                long[] inputs =
                        random.longs(netlist.combinationalInputs().size()).toArray();
                assertArrayEquals(new Simulator(netlist).simulate(inputs), new Simulator(trees).simulate(inputs));
            }
        }
    }
}
