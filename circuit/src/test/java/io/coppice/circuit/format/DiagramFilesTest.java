package io.coppice.circuit.format;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.NamedFunction;
import io.coppice.circuit.Latch;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.NetlistBuilder;
import io.coppice.circuit.Port;
import io.coppice.circuit.build.DiagramBuilder;
import io.coppice.circuit.internal.gates.Simulator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DiagramFilesTest {
    private static final int HALF = 13;

    /** Room for the diagrams, but not for their copy as well. */
    private static final int LIMIT = 1536 << 10;

    /** Roots of every kind: large, repeated, complemented, below another root, an input and a constant. */
    private static Netlist circuit() {
        NetlistBuilder builder = new NetlistBuilder("pairs");
        int[] inputs =
                IntStream.range(0, 2 * HALF).map(i -> builder.input("n" + i)).toArray();
        int state = builder.latch("state", Latch.Initial.ZERO);
        int kept = builder.latch("kept", Latch.Initial.ZERO);
        int[] products = IntStream.range(0, HALF)
                .map(i -> builder.and(inputs[i], inputs[HALF + i]))
                .toArray();
        int parity = builder.xor(products);
        return builder.output("parity", parity)
                .output("again", parity)
                .output("opposite", Literals.not(parity))
                .output("inner", builder.xor(inputs[2 * HALF - 2], inputs[2 * HALF - 1]))
                .output("input", Literals.not(inputs[3]))
                .output("one", Literals.TRUE)
                .next(state, Literals.not(builder.mux(state, parity, products[0])))
                .next(kept, builder.or(kept, products[1]))
                .build();
    }

    @ParameterizedTest
    @ValueSource(strings = {"aig", "aag", "blif", "bench", "v"})
    void multiplexersComputeWhatTheCircuitDoes(String ending, @TempDir Path folder) throws IOException {
        Netlist source = circuit();
        Path file = folder.resolve("pairs." + ending);
        try (BddManager manager = BddManager.builder().memoryLimit(LIMIT).build()) {
            DiagramBuilder builder = DiagramBuilder.of(manager, source);
            List<Port> ports =
                    source.combinationalOutputs().subList(0, source.outputs().size() + 1);
            List<Bdd> functions = builder.build(ports);
            assertTrue(manager.nodeCount(functions) > 1 << (HALF + 1));
            DiagramFiles.write(
                    builder,
                    IntStream.range(0, ports.size())
                            .mapToObj(i -> new NamedFunction(ports.get(i).name(), functions.get(i)))
                            .toList(),
                    file);
        }
        Netlist written = NetlistFiles.read(file, ReadOptions.defaults());
        assertEquals(source.combinationalInputs(), written.combinationalInputs());
        SplittableRandom random = new SplittableRandom(3);
        for (int round = 0; round < 20; round++) {
            long[] values = random.longs(source.combinationalInputs().size()).toArray();
            assertArrayEquals(new Simulator(source).simulate(values), new Simulator(written).simulate(values));
        }
    }
}
