package io.coppice.circuit.internal.miter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import io.coppice.api.BddManager;
import io.coppice.circuit.GateKind;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.NetlistBuilder;
import io.coppice.circuit.RandomCircuits;
import io.coppice.circuit.internal.gates.Coarsening;
import io.coppice.circuit.internal.gates.Frame;
import io.coppice.circuit.internal.gates.Logic;
import io.coppice.circuit.internal.gates.SimplifiedGates;
import io.coppice.circuit.internal.gates.Simulator;
import io.coppice.circuit.internal.sat.Answer;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SweeperTest {
    private static final int INPUTS = 12;

    /** Many of its signals are so seldom true that only a counterexample tells them apart. */
    private static Logic randomLogic(int seed) {
        Netlist netlist = RandomCircuits.of(seed, INPUTS, 0, 60);
        NetlistBuilder builder = RandomCircuits.gatesOf(netlist);
        Random random = new Random(seed);
        int[] roots = IntStream.range(0, 30)
                .map(unused -> builder.and(random.ints(2 + random.nextInt(12), 2, 2 * netlist.signalCount())
                        .toArray()))
                .toArray();
        return Logic.of(builder.build(), roots);
    }

    private static List<BitSet> truthTables(Logic logic) {
        Netlist netlist = logic.toNetlist();
        List<BitSet> tables =
                IntStream.of(logic.roots()).mapToObj(unused -> new BitSet()).toList();
        for (int row = 0; row < 1 << INPUTS; row++) {
            Simulator simulator = RandomCircuits.simulated(netlist, row);
            for (int root = 0; root < tables.size(); root++) {
                tables.get(root).set(row, simulator.value(logic.root(root)) != 0);
            }
        }
        return tables;
    }

    @Test
    void aPassKeepsTheFunctionsAndMergesAllThatAreEqual() {
        try (BddManager manager = BddManager.create()) {
            for (int seed = 0; seed < 25; seed++) {
                Logic logic = randomLogic(seed);
                List<BitSet> tables = truthTables(logic);
                Logic swept = new Sweeper(manager, new RootObserver() {})
                        .pass(Coarsening.withWideGates(logic), 10_000, Long.MAX_VALUE);
                assertEquals(tables, truthTables(swept));
                assertEquals(
                        Set.copyOf(tables).size(),
                        IntStream.of(swept.roots()).distinct().count());
            }
        }
    }

    @Test
    void diagramsOverACutAreRightOrSayThatTheyAreNotWhole() {
        try (BddManager manager = BddManager.create()) {
            Logic logic = randomLogic(1);
            List<BitSet> tables = truthTables(logic);
            try (CutDiagrams diagrams = new CutDiagrams(logic.graph, manager)) {
                for (int root = 1; root < tables.size(); root++) {
                    for (int gates : new int[] {2, 10, 1000}) {
                        Answer answer = diagrams.canDiffer(logic.root(root - 1), logic.root(root), gates, 100_000);
                        int row = IntStream.range(0, INPUTS)
                                .map(i -> diagrams.isTrue(Frame.literalOfInput(i)) ? 1 << i : 0)
                                .sum();
                        if (answer == Answer.IMPOSSIBLE) {
                            assertEquals(tables.get(root - 1), tables.get(root));
                        } else if (diagrams.sawWholeCones() || gates == 1000) {
                            assertNotEquals(
                                    tables.get(root - 1).get(row),
                                    tables.get(root).get(row));
                        }
                    }
                }
            }
        }
    }

    /** A solver needs exponentially many conflicts for a parity in two unrelated orders. */
    @Test
    void diagramsProveWhatTheSolverGivesUp() {
        SimplifiedGates gates = new SimplifiedGates(101);
        int[] parities = IntStream.of(1, 37)
                .map(stride -> IntStream.range(0, 101)
                        .map(i -> Frame.literalOfInput(i * stride % 101))
                        .reduce((f, g) -> gates.add(GateKind.XOR, f, g))
                        .orElseThrow())
                .toArray();
        try (BddManager manager = BddManager.create()) {
            Logic swept = new Sweeper(manager, new RootObserver() {})
                    .pass(Logic.of(gates.graph, 101, parities), 1000, Long.MAX_VALUE);
            assertEquals(swept.root(0), swept.root(1));
        }
    }
}
