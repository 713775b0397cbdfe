package io.coppice.circuit.verify;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.build.Checkpoints;
import io.coppice.circuit.build.WorkState;
import java.math.BigInteger;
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
                PartitionedRelation relation = new PartitionedRelation(machine)) {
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
    private static Bdd prepare(Machine machine, PartitionedRelation relation, VerifyOptions options) {
        try (Handles handles = new Handles()) {
            Machine.Functions functions = machine.build(options.progress, handles);
            relation.cluster(machine.relationParts(functions, handles));
            return functions.constraint().exists(machine.inputs);
        }
    }
}
