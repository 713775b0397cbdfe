package io.coppice.circuit.verify;

import io.coppice.api.BddManager;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.internal.build.WorkState;
import io.coppice.circuit.internal.states.Model;
import io.coppice.circuit.internal.states.StateCount;
import io.coppice.circuit.internal.states.StateMachine;
import io.coppice.circuit.internal.states.StateSearch;
import io.coppice.circuit.internal.states.StateVariables;
import java.util.Optional;

/** One search for all the states of a netlist. */
final class Reachability {
    private Reachability() {}

    static ReachableStates search(BddManager manager, Netlist netlist, VerifyOptions options) {
        if (options.checkpoints.earlierKind().equals(Optional.of("reach-windows"))) {
            throw new IllegalArgumentException(
                    "the checkpoint is of a search in windows, and can be resumed only with windows");
        }
        Model model = Model.of(netlist);
        StateVariables variables = new StateVariables(manager, netlist);
        try (StateSearch search = new StateSearch(variables, model, false, options.progress)) {
            try (WorkState earlier = variables.restore(options.checkpoints, variables.fingerprint("reach"))) {
                search.resume(earlier);
            }
            if (search.rings().isEmpty()) {
                variables.arrange(model, options.order);
            }
            return options.checkpoints.whileWatching(manager, search::state, () -> {
                try (StateMachine machine = new StateMachine(variables, model, options.progress)) {
                    search.startForward(machine);
                    while (search.stepForward(machine)) {
                        options.progress.report("steps", search.depth(), -1);
                    }
                }
                ReachableStates result = new StateCount(search.countStates(), search.depth());
                options.checkpoints.markFinished();
                return result;
            });
        }
    }
}
