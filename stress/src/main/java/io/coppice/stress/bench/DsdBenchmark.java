package io.coppice.stress.bench;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.Port;
import io.coppice.circuit.build.DiagramBuilder;
import io.coppice.circuit.build.InitialOrder;
import io.coppice.circuit.format.NetlistFiles;
import io.coppice.circuit.format.ReadOptions;
import io.coppice.dsd.Decomposition;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Decomposes all outputs of a circuit whose diagrams are built as {@code coppice dsd} builds them. A decomposition
 * leaves nothing in the manager's caches, so each call does the whole work.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgsAppend = "--enable-native-access=ALL-UNNAMED")
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the setup
public class DsdBenchmark {
    /** The circuit file. */
    @Param("examples/multiplier.bench")
    public String file;

    /** The threads of the manager. */
    @Param({"1", "2"})
    public int threads;

    private BddManager manager;
    private List<Bdd> outputs;

    /** Builds the diagrams. */
    @Setup
    public void build() throws IOException {
        Netlist netlist = NetlistFiles.read(Path.of(file), ReadOptions.defaults());
        int[] literals =
                netlist.combinationalOutputs().stream().mapToInt(Port::literal).toArray();
        manager = BddManager.builder().threads(threads).build();
        manager.order().enableAutomatic();
        outputs = DiagramBuilder.of(manager, netlist)
                .arrange(InitialOrder.AUTOMATIC.choose(netlist, literals))
                .build(literals);
    }

    /** Frees the manager. */
    @TearDown
    public void close() {
        manager.close();
    }

    /** {@return the number of gates in the trees} */
    @Benchmark
    public long decompose() {
        try (Decomposition decomposition = Decomposition.of(manager, outputs)) {
            return decomposition.gateCount();
        }
    }
}
