package io.coppice.circuit.verify;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.MemoryLimitException;
import io.coppice.api.NodeLimitException;
import io.coppice.api.TimeLimitException;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.Port;
import io.coppice.circuit.internal.build.WorkState;
import io.coppice.circuit.internal.gates.Cones;
import io.coppice.circuit.internal.states.Handles;
import io.coppice.circuit.internal.states.Influence;
import io.coppice.circuit.internal.states.StateMachine;
import io.coppice.circuit.internal.states.StateSearch;
import io.coppice.circuit.internal.states.TransitionRelation;
import io.coppice.circuit.verify.SafetyResult.Failure;
import io.coppice.circuit.verify.SafetyResult.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One run of a safety check. */
final class SafetyCheck {
    private final Safety question;
    private final Netlist netlist;
    private final BddManager manager;
    private final VerifyOptions options;
    private final int[] literals;
    private long safeDepth = -1;

    SafetyCheck(Safety question, BddManager manager, VerifyOptions options) {
        this.question = question;
        this.netlist = question.netlist;
        this.manager = manager;
        this.options = options;
        this.literals = Arrays.stream(question.chosen)
                .map(index -> property(index).literal())
                .toArray();
    }

    private Port property(int index) {
        return Safety.allProperties(netlist).get(index);
    }

    SafetyResult run() {
        if (question.leavesOutLiveness) {
            options.warnings.accept("the liveness properties and fairness constraints are left out");
        }
        IntStream constraints = Cones.literalsOf(netlist.constraints());
        int[] latches = Influence.latchesBehind(
                netlist, IntStream.concat(Arrays.stream(literals), constraints).toArray());
        try {
            return runOn(new StateMachine(manager, netlist, latches, literals, options.order));
        } catch (MemoryLimitException | NodeLimitException | TimeLimitException limit) {
            return new SafetyResult(Verdict.UNDECIDED, safeDepth, null, limit);
        }
    }

    private SafetyResult runOn(StateMachine machine) {
        try (StateSearch search = new StateSearch(machine, true, options.progress);
                Handles handles = new Handles()) {
            try (WorkState earlier = options.checkpoints.restore(manager, machine.fingerprint("check"))) {
                search.resume(earlier);
            }
            safeDepth = search.depth() - 1;
            return options.checkpoints.whileWatching(manager, search::state, () -> {
                SafetyResult result = explore(machine, search, handles);
                if (result.verdict() != Verdict.UNDECIDED) {
                    options.checkpoints.markFinished();
                }
                return result;
            });
        }
    }

    private SafetyResult explore(StateMachine machine, StateSearch search, Handles handles) {
        StateMachine.Functions functions = machine.build(options.progress, handles);
        Bdd valid = handles.keep(functions.constraint().exists(machine.inputs));
        List<Bdd> badStates = new ArrayList<>();
        for (Bdd property : functions.properties()) {
            badStates.add(handles.keep(property.andExists(functions.constraint(), machine.inputs)));
        }
        Bdd anyBad = handles.keep(manager.orAll(badStates));
        search.start(valid);
        try (TransitionRelation relation = new TransitionRelation(machine)) {
            while (!search.rings().getLast().intersects(anyBad)) {
                safeDepth = search.depth();
                if (anyBad.isFalse()) {
                    return new SafetyResult(Verdict.SAFE, safeDepth, null, null);
                }
                if (relation.isEmpty()) {
                    relation.add(functions);
                }
                if (!search.step(relation, valid)) {
                    return new SafetyResult(Verdict.SAFE, safeDepth, null, null);
                }
                if (search.depth() > question.maxDepth) {
                    return new SafetyResult(Verdict.UNDECIDED, safeDepth, null, null);
                }
            }
        }
        return new SafetyResult(Verdict.UNSAFE, safeDepth, failure(machine, functions, search, badStates), null);
    }

    private Failure failure(
            StateMachine machine, StateMachine.Functions functions, StateSearch search, List<Bdd> badStates) {
        int failed = 0;
        while (!search.rings().getLast().intersects(badStates.get(failed))) {
            failed++;
        }
        Trace trace = new TraceFinder(machine, functions)
                .find(search.rings(), functions.properties().get(failed));
        if (!trace.leadsTo(netlist, literals[failed])) {
            throw new AssertionError("simulation does not confirm the trace");
        }
        return new Failure(property(question.chosen[failed]).name(), question.chosen[failed], trace);
    }
}
