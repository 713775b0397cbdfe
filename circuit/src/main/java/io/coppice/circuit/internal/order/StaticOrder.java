package io.coppice.circuit.internal.order;

import io.coppice.api.BddManager;
import io.coppice.circuit.GateKind;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.internal.build.Plan;
import io.coppice.circuit.internal.cnf.ClauseOrders;
import io.coppice.circuit.internal.cnf.Conjuncts;
import io.coppice.circuit.internal.cnf.Simplification;
import io.coppice.spi.Core;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** Variable orders that are chosen from the structure of a netlist, before anything large is built. */
public final class StaticOrder {
    /** The work that the trial of one order may take. */
    private static final int TRIAL_WORK = 60_000;

    /** An order that gives no more nodes than this for each input is taken without trying the others. */
    private static final int GOOD_NODES_PER_INPUT = 4;

    private StaticOrder() {}

    /** The trial that did best, and whether it is clearly better than that of the last order. */
    record Ranking(OrderTrial best, boolean beatsLast) {}

    /**
     * Returns the indexes of all combinational inputs from the top down, in an order that suits some literals. Several
     * orders get a short trial: the declared one, depth-first ones, buses side by side, and for two-level netlists FORCE.
     */
    public static int[] choose(Netlist netlist, int... literals) {
        Plan plan = new Plan(netlist, literals);
        Optional<Conjuncts> formula = literals.length == 1 ? Conjuncts.of(netlist, literals[0]) : Optional.empty();
        if (formula.isEmpty()) {
            return rank(plan, candidates(plan)).best().order();
        }
        try (BddManager clock = BddManager.builder().threads(1).build()) {
            return ofFormula(Simplification.of(formula.get(), Core.of(clock)), Core.of(clock)::checkLimits);
        }
    }

    /** As {@link #choose}, for a simplified formula. */
    public static int[] ofFormula(Conjuncts formula, Runnable checkLimits) {
        return IntStream.of(ClauseOrders.forBdd(formula, checkLimits))
                .map(variable -> variable - 1)
                .toArray();
    }

    static Ranking rank(Plan plan, List<int[]> orders) {
        OrderTrial best = null;
        OrderTrial last = null;
        for (int[] order : orders) {
            long budget = best != null && best.finished() ? Math.min(TRIAL_WORK, 2 * best.work()) : TRIAL_WORK;
            last = new OrderTrial(plan, Rival.fixed(order), budget, null);
            best = best == null || last.beats(best) ? last : best;
            if (last.finished() && last.nodes() <= (long) GOOD_NODES_PER_INPUT * order.length) {
                break;
            }
        }
        Objects.requireNonNull(best);
        return new Ranking(best, best.beats(Objects.requireNonNull(last)));
    }

    /** Distinct orders, the declared one last. */
    static List<int[]> candidates(Plan plan) {
        Netlist netlist = plan.netlist();
        int[] literals = plan.literals();
        int[] declared =
                IntStream.range(0, netlist.combinationalInputs().size()).toArray();
        int[] interleaved = DepthFirstOrder.of(netlist, literals, true);
        List<int[]> all = !netlist.shape().isTwoLevel()
                ? List.of(interleaved, reversed(DepthFirstOrder.of(netlist, literals, false)))
                : List.of(ForceOrder.from(netlist, declared), ForceOrder.from(netlist, interleaved), interleaved);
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
        distinct.removeIf(order -> Arrays.equals(order, declared));
        distinct.add(declared);
        return distinct;
    }

    static int[] reversed(int[] order) {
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
}
