package io.coppice.circuit.verify;

import io.coppice.api.Bdd;
import io.coppice.circuit.Latch;
import io.coppice.circuit.internal.states.StateMachine;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Walks back through the rings of a search, choosing one state and its inputs in each. */
record TraceFinder(StateMachine machine, StateMachine.Functions functions) {

    /** A run that ends where the target, which must be within reach of the last ring, holds. */
    Trace find(List<Bdd> rings, Bdd target) {
        List<BitSet> inputs = new ArrayList<>();
        BitSet model;
        try (Bdd allowed = rings.getLast().and(functions.constraint());
                Bdd end = allowed.and(target)) {
            model = end.anyModel().orElseThrow();
        }
        inputs.add(inputsOf(model));
        for (Bdd ring : rings.subList(0, rings.size() - 1).reversed()) {
            model = predecessor(ring, model);
            inputs.add(inputsOf(model));
        }
        return new Trace(machine.netlist, initialStateOf(model), List.copyOf(inputs.reversed()));
    }

    private BitSet predecessor(Bdd ring, BitSet successor) {
        Bdd candidates = ring.and(functions.constraint());
        for (int i = 0; i < machine.latches.length; i++) {
            Bdd next = functions.nextStates().get(i);
            try (Bdd before = candidates) {
                candidates =
                        successor.get(machine.currentOf(machine.latches[i])) ? before.and(next) : before.andNot(next);
            }
        }
        try (Bdd all = candidates) {
            return all.anyModel().orElseThrow();
        }
    }

    private BitSet inputsOf(BitSet model) {
        BitSet inputs = new BitSet();
        for (int input = 0; input < machine.netlist.inputCount(); input++) {
            inputs.set(input, model.get(machine.variables[input]));
        }
        return inputs;
    }

    /** Latches outside the machine do not occur in the model, and start as they are declared. */
    private BitSet initialStateOf(BitSet model) {
        BitSet state = new BitSet();
        List<Latch> latches = machine.netlist.latches();
        for (int latch = 0; latch < latches.size(); latch++) {
            state.set(latch, latches.get(latch).initial() == Latch.Initial.ONE || model.get(machine.currentOf(latch)));
        }
        return state;
    }
}
