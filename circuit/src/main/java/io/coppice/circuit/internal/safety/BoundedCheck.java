package io.coppice.circuit.internal.safety;

import io.coppice.api.BddManager;
import io.coppice.circuit.Literals;
import io.coppice.circuit.internal.sat.Answer;
import io.coppice.circuit.internal.sat.SolverHost;
import io.coppice.circuit.internal.states.Model;
import io.coppice.spi.Core;

/** Bounded model checking: asks a SAT solver for a run to a bad state, of each length in turn. */
public final class BoundedCheck {
    /** Past so many gates, each step costs much memory and gains little. */
    private static final double GATES_FOR_HALF_WEIGHT = 500_000;

    private final Model model;
    private final BddManager manager;
    private volatile int gates;

    public BoundedCheck(Model model, BddManager manager) {
        this.model = model;
        this.manager = manager;
    }

    /** The share of its first claim on time that the method still has. Any thread may ask. */
    public double promise() {
        return 1 / (1 + Math.pow(gates / GATES_FOR_HALF_WEIGHT, 2));
    }

    public Finding run(DepthBounds bounds) {
        try (SolverHost host = new SolverHost(Core.of(manager))) {
            Unrolling unrolling = new Unrolling(model, host, unused -> false);
            for (long depth = 0; ; depth++) {
                int bad = unrolling.addStep();
                gates = unrolling.signalCount();
                if (depth > bounds.safeDepth() && unrolling.solver.solve(bad) == Answer.POSSIBLE) {
                    return bounds.ofShortest(unrolling.run());
                }
                unrolling.solver.require(Literals.not(bad));
                Finding finding = bounds.noteSafe(depth);
                if (finding != null) {
                    return finding;
                }
            }
        }
    }
}
