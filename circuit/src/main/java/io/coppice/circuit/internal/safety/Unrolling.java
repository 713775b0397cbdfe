package io.coppice.circuit.internal.safety;

import io.coppice.circuit.Literals;
import io.coppice.circuit.internal.gates.Gates;
import io.coppice.circuit.internal.gates.SimplifiedGates;
import io.coppice.circuit.internal.sat.GateSolver;
import io.coppice.circuit.internal.sat.SolverHost;
import io.coppice.circuit.internal.states.FailingRun;
import io.coppice.circuit.internal.states.Model;
import java.util.function.IntPredicate;
import org.agrona.collections.IntArrayList;

/** A model's logic, copied once for each step of a run from an initial state. For one thread. */
final class Unrolling {
    /** What a gate takes on the heap, with its place in the hash table. */
    private static final int BYTES_PER_SIGNAL = 64;

    final GateSolver solver;

    private final Model model;
    private final SolverHost host;
    private final SimplifiedGates gates = new SimplifiedGates(0);

    /** By place, the literal that has to hold for a latch to behave as one. It is free otherwise. */
    private final int[] switches;

    private final int[] initialState;
    private int[] state;

    /** By step, the literal of the first primary input. The others follow it. */
    private final IntArrayList firstInputs = new IntArrayList();

    /** The latches at some places get switches. */
    Unrolling(Model model, SolverHost host, IntPredicate hasSwitch) {
        this.model = model;
        this.host = host;
        this.solver = new GateSolver(gates.graph, host);
        this.switches = model.places()
                .map(place -> hasSwitch.test(place) ? gates.newInput() : Literals.TRUE)
                .toArray();
        this.initialState = model.places()
                .map(place -> model.isInitialised(place) ? model.initialValue(place) : gates.newInput())
                .toArray();
        this.state = initialState;
    }

    int switchOf(int place) {
        return switches[place];
    }

    int signalCount() {
        return gates.graph.signalCount();
    }

    /** Adds a step, in which the constraint has to hold, and returns the literal that says that it is bad. */
    int addStep() {
        host.checkLimits();
        int before = signalCount();
        int[] literals = new int[model.logic.graph.signalCount()];
        firstInputs.addInt(Literals.of(before));
        for (int input = 0; input < model.netlist.inputCount(); input++) {
            literals[1 + input] = gates.newInput();
        }
        for (int place = 0; place < state.length; place++) {
            literals[Literals.signal(model.current(place))] = switches[place] == Literals.TRUE
                    ? state[place]
                    : gates.mux(switches[place], state[place], gates.newInput());
        }
        model.logic.copyTo(gates, literals);
        host.resize((long) BYTES_PER_SIGNAL * (1 + signalCount() - before));
        state = model.places()
                .map(place -> Gates.translate(literals, model.next(place)))
                .toArray();
        solver.require(Gates.translate(literals, model.constraint()));
        return Gates.translate(literals, model.bad());
    }

    /** The run in the solver's last model, in which all switches are on. */
    FailingRun run() {
        return FailingRun.of(
                model,
                firstInputs.size(),
                place -> solver.isTrue(initialState[place]),
                (step, input) -> solver.isTrue(firstInputs.getInt(step) + Literals.of(input)));
    }
}
