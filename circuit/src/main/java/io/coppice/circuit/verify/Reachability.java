package io.coppice.circuit.verify;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.internal.build.WorkState;
import io.coppice.circuit.internal.states.Handles;
import io.coppice.circuit.internal.states.StateMachine;
import io.coppice.circuit.internal.states.StateSearch;
import io.coppice.circuit.internal.states.TransitionRelation;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** One search for all the states of a netlist. */
final class Reachability {
    record Result(BigInteger count, long depth) implements ReachableStates {}

    private Reachability() {}

    static ReachableStates search(BddManager manager, Netlist netlist, VerifyOptions options) {
        for (int input : options.windowInputs) {
            if (input < 0 || input >= netlist.combinationalInputs().size()) {
                throw new IllegalArgumentException("a window is on input " + input + ", which the netlist lacks");
            }
        }
        int[] latches = IntStream.range(0, netlist.latches().size()).toArray();
        StateMachine machine = new StateMachine(manager, netlist, latches, new int[0], options.order);
        try (StateSearch search = new StateSearch(machine, false, options.progress);
                TransitionRelation relation = new TransitionRelation(machine)) {
            try (WorkState earlier = options.checkpoints.restore(manager, machine.fingerprint("reach"))) {
                search.resume(earlier);
            }
            return options.checkpoints.whileWatching(manager, search::state, () -> {
                try (Bdd valid = prepare(machine, relation, options)) {
                    search.start(valid);
                    while (search.step(relation, valid)) {
                        // Each step reports itself.
                    }
                }
                Result result = new Result(search.countStates(), search.depth());
                options.checkpoints.markFinished();
                return result;
            });
        }
    }

    /** Builds the relation, and returns the states in which the constraints can hold. */
    private static Bdd prepare(StateMachine machine, TransitionRelation relation, VerifyOptions options) {
        int[] conditions = new int[options.windowInputs.length];
        try (Handles valid = new Handles()) {
            List<Bdd> parts = new ArrayList<>();
            for (int window = 0; window < 1 << conditions.length; window++) {
                for (int i = 0; i < conditions.length; i++) {
                    conditions[i] = Literals.of(1 + options.windowInputs[i]) ^ (window >> i & 1);
                }
                try (Handles handles = new Handles()) {
                    StateMachine.Functions functions = machine.build(options.progress, handles, conditions);
                    relation.add(functions);
                    parts.add(valid.keep(functions.constraint().exists(machine.inputs)));
                }
            }
            return machine.manager.orAll(parts);
        }
    }
}
