package io.coppice.circuit.internal.order;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.Limits;
import io.coppice.api.MemoryLimitException;
import io.coppice.api.NodeLimitException;
import io.coppice.circuit.GateKind;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.internal.build.BddAlgebra;
import io.coppice.circuit.internal.build.BuildRun;
import io.coppice.circuit.internal.build.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Variable orders that are chosen from the structure of a netlist, before anything large is built. */
public final class StaticOrder {
    /** The new nodes that the trial of one order may make. */
    private static final int TRIAL_NODES = 25_000;

    private static final long TRIAL_MEMORY = 16 << 20;

    /** An order that gives no more nodes than this for each input is taken without trying the others. */
    private static final int GOOD_NODES_PER_INPUT = 4;

    private StaticOrder() {}

    /** How far the trial of an order got: all the way to so many nodes, or else only through so many gates. */
    private record Trial(boolean finished, long amount, long createdNodes) {
        /** Where neither finished, the gates say little, so an earlier candidate is given the benefit of the doubt. */
        boolean beats(Trial other) {
            return finished == other.finished
                    ? (finished ? amount < other.amount : amount > other.amount + other.amount / 8)
                    : finished;
        }
    }

    /**
     * Returns the indexes of all combinational inputs from the top down, in an order that suits some literals. Several
     * orders are tried within a small budget of nodes, on one thread and in a manager of their own of at most 16 MiB:
     * the declared one, depth-first ones, buses side by side, and for two-level netlists FORCE.
     */
    public static int[] choose(Netlist netlist, int... literals) {
        Plan plan = new Plan(netlist, literals);
        int[] best = {};
        Trial bestTrial = new Trial(false, -1, 0);
        for (int[] order : candidates(netlist, literals)) {
            long budget = bestTrial.finished() ? Math.min(TRIAL_NODES, 2 * bestTrial.createdNodes()) : TRIAL_NODES;
            Trial trial = attempt(plan, order, budget);
            if (trial.beats(bestTrial)) {
                best = order;
                bestTrial = trial;
            }
            if (trial.finished() && trial.amount() <= (long) GOOD_NODES_PER_INPUT * order.length) {
                break;
            }
        }
        return best;
    }

    private static List<int[]> candidates(Netlist netlist, int[] literals) {
        int[] declared =
                IntStream.range(0, netlist.combinationalInputs().size()).toArray();
        int[] interleaved = DepthFirstOrder.of(netlist, literals, true);
        List<int[]> all = !netlist.shape().isTwoLevel()
                ? List.of(interleaved, reversed(DepthFirstOrder.of(netlist, literals, false)), declared)
                : List.of(
                        ForceOrder.from(netlist, declared),
                        ForceOrder.from(netlist, interleaved),
                        interleaved,
                        declared);
        List<int[]> distinct = new ArrayList<>();
        int[] selectors = selectorsFromLast(netlist);
        if (selectors.length > 0) {
            distinct.add(IntStream.concat(Arrays.stream(selectors), Arrays.stream(interleaved))
                    .distinct()
                    .toArray());
        }
        int[] buses = BusOrder.from(netlist.combinationalInputs(), interleaved);
        if (buses.length > 0) {
            distinct.add(buses);
        }
        for (int[] order : all) {
            if (distinct.stream().noneMatch(earlier -> Arrays.equals(earlier, order))) {
                distinct.add(order);
            }
        }
        return distinct;
    }

    private static int[] reversed(int[] order) {
        return IntStream.range(0, order.length)
                .map(i -> order[order.length - 1 - i])
                .toArray();
    }

    /** The inputs that steer multiplexers, the last gate's first. For a netlist made from a diagram, that is its order. */
    private static int[] selectorsFromLast(Netlist netlist) {
        return IntStream.iterate(netlist.signalCount() - 1, gate -> gate > 0, gate -> gate - 1)
                .filter(gate -> netlist.kind(gate) == GateKind.MUX)
                .map(gate -> Literals.signal(netlist.fanin(gate, 0)) - 1)
                .filter(input ->
                        input >= 0 && input < netlist.combinationalInputs().size())
                .distinct()
                .toArray();
    }

    private static Trial attempt(Plan plan, int[] order, long budget) {
        int[] variables = new int[order.length];
        for (int level = 0; level < order.length; level++) {
            variables[order[level]] = level;
        }
        long[] gates = {0};
        try (BddManager manager = BddManager.builder()
                .threads(1)
                .memoryLimit(TRIAL_MEMORY)
                .shortPauses(false)
                .askJvmToCollect(false)
                .build()) {
            manager.addVariables(order.length);
            List<Bdd> functions = Limits.none()
                    .newNodes(budget)
                    .call(() -> BuildRun.build(
                            new BddAlgebra(manager), plan, variables, (unit, done, total) -> gates[0] = done));
            return new Trial(
                    true,
                    manager.nodeCount(functions),
                    manager.statistics().nodes().created());
        } catch (NodeLimitException | MemoryLimitException tooLarge) {
            return new Trial(false, gates[0], budget);
        }
    }
}
