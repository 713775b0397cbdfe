package io.coppice.circuit.internal.safety;

import io.coppice.api.BddManager;
import io.coppice.circuit.build.InitialOrder;
import io.coppice.circuit.build.Progress;
import io.coppice.circuit.internal.sat.Answer;
import io.coppice.circuit.internal.sat.GateSolver;
import io.coppice.circuit.internal.sat.SolverHost;
import io.coppice.circuit.internal.states.Model;
import io.coppice.circuit.internal.states.StateMachine;
import io.coppice.circuit.internal.states.StateSearch;
import io.coppice.circuit.internal.states.StateVariables;
import io.coppice.spi.Core;
import java.util.BitSet;
import java.util.List;
import org.agrona.collections.IntHashSet;
import org.jspecify.annotations.Nullable;

/**
 * Searches a model of few latches, in which the others are free. If that is safe, so is the whole. If it has a trace, a SAT
 * solver either finds a real one of that length, or names the latches that rule out all of them, which are then added.
 */
public final class LatchAbstraction {
    /** A latch stays among the needed ones if showing that it is not would take more conflicts than these. */
    private static final int CONFLICTS_TO_DROP_A_LATCH = 100;

    private final Model model;
    private final BddManager manager;
    private final StateVariables variables;
    private final InitialOrder order;
    private final DepthBounds bounds;
    private final BitSet visible = new BitSet();

    /** The length of the last abstract trace. */
    private long length;

    public LatchAbstraction(Model model, BddManager manager, InitialOrder order, DepthBounds bounds) {
        this.model = model;
        this.manager = manager;
        this.variables = new StateVariables(manager, model.netlist);
        this.order = order;
        this.bounds = bounds;
    }

    public Finding run() {
        while (true) {
            Finding finding = search(model.keeping(visible.stream().toArray()));
            finding = finding == null ? refine() : finding;
            if (finding != null) {
                return finding;
            }
        }
    }

    /** Goes on in the direction that has made fewer nodes so far. Returns null if there is an abstract trace. */
    private @Nullable Finding search(Model coarse) {
        variables.arrange(coarse, order);
        try (StateMachine machine = new StateMachine(variables, coarse, Progress.NONE);
                StateSearch forward = new StateSearch(variables, coarse, true, Progress.NONE);
                StateSearch backward = new StateSearch(variables, coarse, true, Progress.NONE)) {
            for (long forwardLead = 0; ; ) {
                boolean isForward = forwardLead <= 0;
                long before = Core.of(manager).createdNodes();
                RingSearch search = new RingSearch(machine, isForward ? forward : backward, isForward);
                if (search.hasMet()) {
                    length = search.depth();
                    return null;
                }
                Finding finding = bounds.noteSafe(search.depth());
                if (finding != null || !search.step()) {
                    return finding == null ? new Finding.Safe() : finding;
                }
                forwardLead += (1 + Core.of(manager).createdNodes() - before) * (isForward ? 1 : -1);
            }
        }
    }

    /** Returns null once it has made more latches visible. */
    private @Nullable Finding refine() {
        try (SolverHost host = new SolverHost(Core.of(manager))) {
            Unrolling unrolling = new Unrolling(model, host, place -> !visible.get(place));
            int bad = unrolling.addStep();
            for (long step = 0; step < length; step++) {
                bad = unrolling.addStep();
            }
            unrolling.solver.require(bad);
            int[] switches = model.places()
                    .filter(place -> !visible.get(place))
                    .map(unrolling::switchOf)
                    .toArray();
            if (unrolling.solver.solve(switches) == Answer.POSSIBLE) {
                return bounds.ofShortest(unrolling.run());
            }
            IntHashSet needed = fewestNeeded(unrolling.solver);
            model.places()
                    .filter(place -> needed.contains(unrolling.switchOf(place)))
                    .forEach(visible::set);
            return bounds.noteSafe(length);
        }
    }

    /** Drops, one by one, the switches that the solver has blamed and can do without. */
    private static IntHashSet fewestNeeded(GateSolver solver) {
        IntHashSet needed = solver.blamed();
        for (int candidate : sorted(needed).reversed()) {
            if (needed.contains(candidate)) {
                int[] others = sorted(needed).stream()
                        .mapToInt(Integer::intValue)
                        .filter(other -> other != candidate)
                        .toArray();
                if (solver.solveWithin(GateSolver.UNBOUNDED, CONFLICTS_TO_DROP_A_LATCH, others) == Answer.IMPOSSIBLE) {
                    needed = solver.blamed();
                }
            }
        }
        return needed;
    }

    /** The switches of the latches that are nearest to the bad state come first. */
    private static List<Integer> sorted(IntHashSet switches) {
        return switches.stream().sorted().toList();
    }
}
