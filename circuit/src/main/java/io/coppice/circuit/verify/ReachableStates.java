package io.coppice.circuit.verify;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.build.Checkpoints;
import io.coppice.circuit.build.WorkState;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The states that a netlist can reach. Latches without an initial value start at either. Where there are constraints, a
 * run counts only while they hold, so a state in which no inputs satisfy them is not reached.
 *
 * @param count how many states there are, over all latches
 * @param depth the number of steps that found new states
 */
public record ReachableStates(BigInteger count, long depth) {
    /**
     * Searches breadth-first. The work makes new variables in the manager, and changes its order to suit them.
     *
     * @throws io.coppice.api.LimitException if a limit ends the search
     */
    public static ReachableStates of(BddManager manager, Netlist netlist, VerifyOptions options) {
        int[] latches = IntStream.range(0, netlist.latches().size()).toArray();
        Machine machine = new Machine(manager, netlist, latches, new int[0], options);
        try (Search search = new Search(machine, false, options.progress);
                TransitionRelation relation = new TransitionRelation(machine)) {
            try (WorkState earlier = options.checkpoints.restore(manager, machine.fingerprint("reach"))) {
                search.resume(earlier);
            }
            try (Checkpoints.Watch _ = options.checkpoints.watch(manager, search::state);
                    Bdd valid = prepare(machine, relation, options)) {
                search.start(valid);
                while (search.step(relation, valid)) {
                    // Each step reports itself.
                }
                return new ReachableStates(search.countStates(), search.depth());
            }
        }
    }

    /** Builds the relation, and returns the states in which the constraints can hold. */
    private static Bdd prepare(Machine machine, TransitionRelation relation, VerifyOptions options) {
        int[] conditions = new int[options.windowInputs.length];
        try (Handles valid = new Handles()) {
            List<Bdd> parts = new ArrayList<>();
            for (int window = 0; window < 1 << conditions.length; window++) {
                for (int i = 0; i < conditions.length; i++) {
                    int input = Objects.checkIndex(options.windowInputs[i], machine.variables.length);
                    conditions[i] = Literals.of(1 + input) ^ (window >> i & 1);
                }
                try (Handles handles = new Handles()) {
                    Machine.Functions functions = machine.build(options.progress, handles, conditions);
                    relation.add(functions);
                    parts.add(valid.keep(functions.constraint().exists(machine.inputs)));
                }
            }
            return machine.manager.orAll(parts);
        }
    }
}
