package io.coppice.circuit.internal.states;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.api.BddManager;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.RandomCircuits;
import io.coppice.circuit.build.InitialOrder;
import io.coppice.circuit.build.Progress;
import io.coppice.circuit.internal.gates.Cones;
import io.coppice.circuit.internal.gates.Simulator;
import io.coppice.circuit.internal.safety.DepthBounds;
import io.coppice.circuit.internal.safety.Finding;
import io.coppice.circuit.internal.safety.RingSearch;
import io.coppice.circuit.verify.ExplicitSearch;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Searches in which nearly every gate is a cut point, against explicit search. */
class CutPointsTest {
    private static final int MAX_NODES = 2;

    @Test
    void statesAndTracesAreThoseOfWholeFunctions() {
        int cut = 0;
        for (int seed = 0; seed < 150; seed++) {
            Netlist netlist = seed % 2 == 0 ? RandomCircuits.of(seed, 3, 6, 40) : RandomCircuits.machine(seed, 2, 6);
            ExplicitSearch expected = new ExplicitSearch(netlist);
            Model model = Model.of(netlist, Cones.literalsOf(netlist.outputs()).toArray());
            try (BddManager manager = BddManager.create()) {
                StateVariables variables = new StateVariables(manager, netlist);
                variables.arrange(model, InitialOrder.AUTOMATIC);
                int before = manager.variableCount();
                StateMachine machine = new StateMachine(variables, model, Progress.NONE, MAX_NODES);
                cut += manager.variableCount() > before ? 1 : 0;
                for (boolean isForward : new boolean[] {false, true}) {
                    StateSearch search = new StateSearch(variables, model, true, Progress.NONE);
                    Finding finding = new RingSearch(machine, search, isForward)
                            .run(new DepthBounds(Long.MAX_VALUE, Progress.NONE));
                    assertEquals(
                            expected.shortestFailure,
                            finding instanceof Finding.Unsafe(FailingRun run)
                                    ? lengthIfItFails(netlist, run)
                                    : ExplicitSearch.NEVER);
                }
                StateSearch all = new StateSearch(variables, model, false, Progress.NONE);
                all.startForward(machine);
                while (all.stepForward(machine)) {
                    assertTrue(all.depth() <= expected.depth);
                }
                assertEquals(expected.valid.size(), all.countStates().intValueExact());
            }
        }
        assertTrue(cut > 100, cut + " were cut");
    }

    private static int lengthIfItFails(Netlist netlist, FailingRun run) {
        long state = bitsOf(run.initialState());
        boolean fails = false;
        for (BitSet inputs : run.inputs()) {
            Simulator step = RandomCircuits.simulated(netlist, state << netlist.inputCount() | bitsOf(inputs));
            assertTrue(netlist.constraints().stream().allMatch(port -> step.value(port.literal()) != 0));
            fails = netlist.outputs().stream().anyMatch(port -> step.value(port.literal()) != 0);
            state = IntStream.range(0, netlist.latches().size())
                    .mapToLong(i -> step.value(netlist.latches().get(i).next()) & 1L << i)
                    .sum();
        }
        return fails ? run.length() : -1;
    }

    private static long bitsOf(BitSet bits) {
        return bits.isEmpty() ? 0 : bits.toLongArray()[0];
    }
}
