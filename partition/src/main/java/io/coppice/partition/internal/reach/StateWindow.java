package io.coppice.partition.internal.reach;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.Cube;
import io.coppice.api.NamedFunction;
import io.coppice.circuit.Literals;
import io.coppice.circuit.build.Progress;
import io.coppice.circuit.internal.states.Model;
import io.coppice.circuit.internal.states.StateMachine;
import io.coppice.circuit.internal.states.StateVariables;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The states in which some latches have given values: those that are reached, and those of them that the last step found. They
 * are held without those latches, in a manager and an order of the window's own, or else in a snapshot. One thread at a time works
 * on a window.
 */
final class StateWindow {
    private static final String REACHED = "reached";
    private static final String RING = "ring";

    /** The values of the latches, as a cube of their current-state variables. */
    final Cube cube;

    /** The name of its snapshot. */
    final String key;

    BigInteger count = BigInteger.ZERO;
    boolean hasNewStates;

    /** Its nodes after it was last sifted. */
    long siftedNodes;

    /** Whether the snapshot has the present states. */
    boolean isSaved;

    @Nullable
    Resident resident;

    StateWindow(Cube cube, String key) {
        this.cube = cube;
        this.key = key;
    }

    /** A window while it is in memory. */
    final class Resident implements AutoCloseable {
        final BddManager manager;
        final StateVariables variables;
        private final Model model;
        private @Nullable StateMachine machine;
        Bdd reached;
        Bdd ring;

        /** Takes over a manager, and the functions that {@link #named} gave. */
        Resident(Model whole, StateVariables variables, List<NamedFunction> functions) {
            this.manager = variables.manager;
            this.variables = variables;
            this.model = whole.with(whole.logic.substitute(this::literalInside));
            this.reached = functions.get(0).function();
            this.ring = functions.get(1).function();
        }

        /** The variable of a combinational input is its index, so one less than its signal. */
        private int literalInside(int signal) {
            return cube.valueOf(signal - 1)
                    .map(value -> value ? Literals.TRUE : Literals.FALSE)
                    .orElse(Literals.of(signal));
        }

        /** The transitions that start in the window. */
        StateMachine machine() {
            if (machine == null) {
                machine = new StateMachine(variables, model, Progress.NONE);
            }
            return machine;
        }

        /** Makes those of some states that are new the ring. A failure changes nothing. */
        void advance(Bdd arrived) {
            try (Bdd unseen = arrived.andNot(reached);
                    Bdd fresh = machine().validAmong(unseen);
                    Bdd all = reached.or(fresh)) {
                replace(all.copy(), fresh.copy());
            }
        }

        void replace(Bdd newReached, Bdd newRing) {
            reached.close();
            ring.close();
            reached = newReached;
            ring = newRing;
            isSaved = false;
        }

        /** Brings the window's figures up to date. */
        void measure() {
            count = reached.satCount(variables.statesOf(model.latches)).shiftRight(cube.size());
            hasNewStates = !ring.isFalse();
        }

        long nodeCount() {
            return manager.nodeCount(List.of(reached, ring));
        }

        @Override
        public void close() {
            manager.close();
        }
    }

    static List<NamedFunction> named(Bdd reached, Bdd ring) {
        return List.of(new NamedFunction(REACHED, reached), new NamedFunction(RING, ring));
    }
}
