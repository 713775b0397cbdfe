package io.coppice.cdf;

import static io.coppice.cdf.Circuits.blif;
import static io.coppice.cdf.Circuits.synthesize;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.CancelToken;
import io.coppice.api.CancelledException;
import io.coppice.api.Cardinality;
import io.coppice.api.Limits;
import io.coppice.api.MemoryLimitException;
import io.coppice.api.NamedFunction;
import io.coppice.circuit.Latch;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.NetlistBuilder;
import io.coppice.circuit.build.DiagramBuilder;
import io.coppice.circuit.format.FormatException;
import io.coppice.circuit.format.NetlistFiles;
import io.coppice.circuit.format.ReadOptions;
import io.coppice.circuit.internal.gates.Simulator;
import io.coppice.engine.EngineHooks;
import io.coppice.engine.Stress;
import io.coppice.engine.WithEngineHooks;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SynthesizerTest {
    private static final Synthesizer FULL = Synthesizer.defaults();
    private static final Synthesizer PLAIN = FULL.withRewiring(false);

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17})
    void randomCircuitsKeepTheirFunctions(int seed) {
        Synthesizer synthesizer = (seed < 9 ? FULL : PLAIN).withSharing(seed % 4 != 3);
        Synthesis result = synthesize(synthesizer, Circuits.random(seed, seed % 9, 4 + 2 * seed));
        Netlist netlist = result.netlist();
        int[] depths = new int[netlist.signalCount()];
        for (int gate = 1 + netlist.inputCount(); gate < depths.length; gate++) {
            assertEquals(2, netlist.faninCount(gate));
            depths[gate] = 1 + Math.max(depths[netlist.fanin(gate, 0) / 2], depths[netlist.fanin(gate, 1) / 2]);
        }
        assertEquals(depths.length - 1 - netlist.inputCount(), result.gateCount());
        assertEquals(IntStream.of(depths).max().orElseThrow(), result.depth());
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 6, 8})
    void writtenTablesKeepTheFunctions(int size) throws IOException {
        Netlist netlist = Circuits.random(size, 8, 40);
        Synthesis result = synthesize(PLAIN.withLutSize(size), netlist);
        LutNetwork luts = result.luts().orElseThrow();
        StringBuilder text = new StringBuilder();
        luts.writeBlif(text);
        List<Integer> widths = text.toString()
                .lines()
                .filter(line -> line.startsWith(".names"))
                .map(line -> line.split(" ", -1).length - 2)
                .filter(width -> width > 1)
                .toList();
        assertEquals(luts.tables().stream().map(table -> table.inputs().length).toList(), widths);
        assertTrue(widths.stream().allMatch(width -> width <= size));
        assertTablesMatchTheirSignals(luts, result.netlist());
        Circuits.assertSimulateAlike(
                netlist,
                NetlistFiles.read(
                        new ByteArrayInputStream(text.toString().getBytes(UTF_8)), "out.blif", ReadOptions.defaults()));
    }

    private static void assertTablesMatchTheirSignals(LutNetwork luts, Netlist gates) {
        Simulator simulator = new Simulator(gates);
        simulator.simulate(new Random(1).longs(gates.inputCount()).toArray());
        for (LutNetwork.Lut table : luts.tables()) {
            int[] inputs = table.inputs();
            for (int pattern = 0; pattern < Long.SIZE; pattern++) {
                int row = 0;
                for (int i = 0; i < inputs.length; i++) {
                    row |= (int) (simulator.value(Literals.of(inputs[i])) >>> pattern & 1) << i;
                }
                assertEquals((simulator.value(Literals.of(table.signal())) >>> pattern & 1) == 1, table.valueAt(row));
            }
        }
    }

    @Test
    void writtenTablesKeepLatchesAndPortsThatNeedNoTable() throws IOException {
        NetlistBuilder builder = new NetlistBuilder("ports");
        int a = builder.input("a");
        int b = builder.input("n6");
        int q = builder.latch("q", Latch.Initial.ONE);
        int r = builder.latch("r", Latch.Initial.FREE);
        int s = builder.latch("s", Latch.Initial.ZERO);
        int both = builder.and(a, builder.xor(b, q));
        builder.output("nand", Literals.not(both))
                .output("and", both)
                .output("more", builder.or(both, builder.xor(r, s)))
                .output("a", a)
                .output("notA", Literals.not(a))
                .output("one", Literals.TRUE)
                .output("zero", Literals.FALSE)
                .next(q, both)
                .next(r, Literals.not(both))
                .next(s, Literals.TRUE);
        Netlist netlist = builder.build();
        StringBuilder text = new StringBuilder();
        synthesize(PLAIN.withLutSize(3), netlist).luts().orElseThrow().writeBlif(text);
        Netlist read = NetlistFiles.read(
                new ByteArrayInputStream(text.toString().getBytes(UTF_8)),
                "out.blif",
                ReadOptions.defaults().withStrict(true));
        assertEquals(
                netlist.latches().stream().map(Latch::initial).toList(),
                read.latches().stream().map(Latch::initial).toList());
        try (BddManager manager = BddManager.create()) {
            assertEquals(
                    DiagramBuilder.of(manager, netlist).buildOutputs(),
                    DiagramBuilder.of(manager, read).buildOutputs());
        }

        LutNetwork constrained = synthesize(
                        PLAIN.withLutSize(3), builder.constraint("c", a).build())
                .luts()
                .orElseThrow();
        StringBuilder nothing = new StringBuilder();
        assertThrows(FormatException.class, () -> constrained.writeBlif(nothing));
        assertEquals("", nothing.toString());
    }

    @Test
    void anAdderTakesTwoTablesOfThreeInputsForEachBit() {
        assertEquals(
                8,
                synthesize(PLAIN.withLutSize(3), Circuits.adder(4, true))
                        .luts()
                        .orElseThrow()
                        .tables()
                        .size());
    }

    @Test
    void anAdderOf32BitsTakesFiveGatesForEach() {
        Synthesis result = synthesize(PLAIN, Circuits.adder(32, true));
        assertTrue(result.gateCount() <= 160, result.gateCount() + " gates");
        assertTrue(result.sharedFunctionCount() >= 31);
    }

    @Test
    void aMajorityOf63BecomesATreeOfAdders() {
        int gates = synthesize(PLAIN, Circuits.majority(63)).gateCount();
        assertTrue(gates <= 300, gates + " gates");
    }

    @Test
    void neitherTheInputsGatesNorTheThreadsShapeTheResult() throws IOException {
        assertEquals(
                blif(synthesize(FULL.withThreads(1), Circuits.adder(3, true)).netlist()),
                blif(synthesize(FULL.withThreads(4), Circuits.adder(3, false)).netlist()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"blif/lgsynth91/z4ml.blif", "pla/lgsynth91/rd73.pla", "blif/lgsynth91/f51m.blif"})
    void sharingSavesGates(String name) throws IOException {
        Path file = Path.of(System.getProperty("coppice.shared", ""), "corpus", name);
        assumeTrue(Files.exists(file));
        Netlist netlist = NetlistFiles.read(file, ReadOptions.defaults());
        Synthesis together = synthesize(FULL, netlist);
        Synthesis alone = synthesize(FULL.withSharing(false), netlist);
        assertTrue(together.sharedFunctionCount() > 0);
        assertEquals(0, alone.sharedFunctionCount());
        assertTrue(together.gateCount() < alone.gateCount(), together.gateCount() + " against " + alone.gateCount());
    }

    @Test
    @ExtendWith(WithEngineHooks.class)
    void constantCollectionsChangeNothing() throws IOException {
        Netlist netlist = Circuits.random(21, 6, 20);
        Netlist stressed = EngineHooks.stressingNewEngines(Stress.sweepingAfter(20), () -> {
            try (BddManager manager = BddManager.builder().threads(2).build()) {
                return FULL.synthesize(DiagramBuilder.of(manager, netlist)).netlist();
            }
        });
        assertEquals(blif(synthesize(FULL, netlist).netlist()), blif(stressed));
    }

    @Test
    void latchesAndPropertiesStay() {
        NetlistBuilder builder = new NetlistBuilder("machine");
        int in = builder.input("in");
        int state = builder.latch("state", Latch.Initial.ONE);
        builder.next(state, builder.xor(in, state))
                .output("out", builder.and(in, state))
                .badState("bad", state ^ 1);
        builder.constraint("c", builder.or(in, state))
                .fairness("f", in)
                .justice("j", in ^ 1, builder.and(in, state ^ 1));
        Netlist before = builder.build();
        Netlist after = synthesize(FULL, before).netlist();
        assertEquals(Latch.Initial.ONE, after.latches().getFirst().initial());
        Simulator simulator = new Simulator(after);
        simulator.simulate(0b1010, 0b1100);
        assertEquals(0b1110, simulator.value(after.constraints().getFirst().literal()));
        assertEquals(0b1010, simulator.value(after.fairness().getFirst().literal()));
        assertEquals(
                0b0010, simulator.value(after.justice().getFirst().literals().get(1)));
    }

    @Test
    void deepDiagramsNeedNoStack() throws Exception {
        int count = 10_000;
        try (BddManager manager = BddManager.create()) {
            Bdd all = manager.andAll(
                    IntStream.range(0, count).mapToObj(manager::variable).toList());
            FutureTask<Synthesis> task =
                    new FutureTask<>(() -> FULL.synthesize(manager, "wide", List.of(new NamedFunction("all", all))));
            new Thread(null, task, "small stack", 256 << 10).start();
            assertEquals(count - 1, task.get().gateCount());
            assertEquals(count, manager.variableCount());
        }
    }

    @Test
    void aCancelEndsTheSearch() {
        CancelToken token = new CancelToken();
        Synthesizer cancelling = FULL.withProgress((unused, done, unused2) -> {
            if (done == 1) {
                token.cancel();
            }
        });
        assertThrows(
                CancelledException.class,
                () -> Limits.none().cancelledBy(token).run(() -> synthesize(cancelling, Circuits.adder(4, false))));
    }

    @Test
    void aCopyThatDoesNotFitNamesTheCallersLimit() {
        try (BddManager manager = BddManager.builder().memoryLimit(2 << 20).build()) {
            List<NamedFunction> outputs = List.of(new NamedFunction(
                    "majority",
                    Cardinality.atLeast(
                            manager,
                            150,
                            IntStream.range(0, 300).mapToObj(manager::variable).toList())));
            String message = assertThrows(MemoryLimitException.class, () -> PLAIN.synthesize(manager, "wide", outputs))
                    .getMessage();
            assertEquals("the memory limit of 2 MiB has no room for the working copy of a synthesis", message);
        }
    }

    @Test
    void settingsOutOfRangeAreRefused() {
        assertThrows(IllegalArgumentException.class, () -> FULL.withLutSize(9));
        assertThrows(IllegalArgumentException.class, () -> FULL.withEffort(0));
        assertThrows(IllegalArgumentException.class, () -> FULL.withThreads(0));
    }
}
