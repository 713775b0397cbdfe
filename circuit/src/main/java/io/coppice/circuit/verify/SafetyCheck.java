package io.coppice.circuit.verify;

import io.coppice.api.BddManager;
import io.coppice.api.LimitException;
import io.coppice.api.MemoryLimitException;
import io.coppice.api.NodeLimitException;
import io.coppice.api.TimeLimitException;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.Port;
import io.coppice.circuit.internal.build.WorkState;
import io.coppice.circuit.internal.gates.Coarsening;
import io.coppice.circuit.internal.miter.RootObserver;
import io.coppice.circuit.internal.miter.Sweeper;
import io.coppice.circuit.internal.portfolio.Trials;
import io.coppice.circuit.internal.safety.DepthBounds;
import io.coppice.circuit.internal.safety.EqualLatches;
import io.coppice.circuit.internal.safety.Finding;
import io.coppice.circuit.internal.safety.StuckLatches;
import io.coppice.circuit.internal.states.FailingRun;
import io.coppice.circuit.internal.states.Model;
import io.coppice.circuit.internal.states.StateSearch;
import io.coppice.circuit.internal.states.StateVariables;
import io.coppice.circuit.verify.SafetyRace.Outcome;
import io.coppice.circuit.verify.SafetyResult.Failure;
import io.coppice.circuit.verify.SafetyResult.Verdict;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One run of a safety check. */
final class SafetyCheck {
    /** A small model is first searched forward alone, for so many nodes. That is quickest, and gives the same trace each time. */
    private static final long NODES_OF_FIRST_SEARCH = 100_000;

    /** With so few latches no set of states is large, and the search gets more nodes. */
    private static final int FEW_LATCHES = 20;

    private static final long NODES_OF_FIRST_SEARCH_FOR_FEW = 4_000_000;

    private static final int MAX_LATCHES_OF_FIRST_SEARCH = 100;
    private static final int MAX_GATES_OF_FIRST_SEARCH = 3000;
    private static final int CONFLICTS_TO_MERGE_GATES = 50;
    private static final long WORK_TO_MERGE_GATES = 400_000;

    private static final String SAFE_DEPTH = "safe depth";

    private final Safety question;
    private final Netlist netlist;
    private final BddManager manager;
    private final VerifyOptions options;
    private final int[] literals;
    private final DepthBounds bounds;

    SafetyCheck(Safety question, BddManager manager, VerifyOptions options) {
        options.requireOneOf(Method.OF_SAFETY);
        this.question = question;
        this.netlist = question.netlist;
        this.manager = Objects.requireNonNull(manager, "manager");
        this.options = options;
        this.literals = Arrays.stream(question.chosen)
                .map(index -> property(index).literal())
                .toArray();
        this.bounds = new DepthBounds(question.maxDepth, options.progress);
    }

    private Port property(int index) {
        return Safety.allProperties(netlist).get(index);
    }

    SafetyResult run() {
        if (question.leavesOutLiveness) {
            options.warnings.accept("the liveness properties and fairness constraints are left out");
        }
        try {
            return decide(new StateVariables(manager, netlist))
                    .map(this::resultOf)
                    .orElseGet(() -> unfinished(null));
        } catch (MemoryLimitException | NodeLimitException | TimeLimitException limit) {
            return unfinished(bounds.safeDepth() < question.maxDepth ? limit : null);
        }
    }

    /** Of the methods' work, a checkpoint holds the forward search and the depth that is known to be safe. */
    private Optional<Outcome> decide(StateVariables variables) {
        Model whole = Model.of(netlist, literals).coneOfInfluence();
        Model unstuck = options.allows(Method.SIMPLIFICATION) ? StuckLatches.remove(whole) : whole;
        boolean startsAlone = options.allows(Method.FORWARD) && isSmall(unstuck) && !options.checkpoints.saves();
        Model model = startsAlone ? unstuck : simplified(unstuck);
        try (StateSearch forward = new StateSearch(variables, model, true, options.progress)) {
            long savedDepth = resume(variables, forward);
            SafetyRace race = new SafetyRace(variables, forward, bounds, options);
            Supplier<WorkState> state =
                    () -> forward.state().withNote(SAFE_DEPTH, Long.toString(Math.max(savedDepth, bounds.safeDepth())));
            return options.checkpoints.whileWatching(manager, state, () -> {
                Optional<Outcome> outcome = startsAlone
                        ? Trials.withinNodes(manager, nodesOfFirstSearch(model), () -> race.forwardAlone(model))
                                .filter(Outcome::decides)
                                .or(() -> race.run(simplified(model)))
                        : race.run(model);
                if (outcome.filter(Outcome::decides).isPresent()) {
                    options.checkpoints.markFinished();
                }
                return outcome;
            });
        }
    }

    /** Returns the depth that the checkpoint says is safe. */
    private long resume(StateVariables variables, StateSearch forward) {
        try (WorkState earlier = variables.restore(options.checkpoints, variables.fingerprint("check", literals))) {
            if (forward.canResume(earlier)) {
                forward.resume(earlier);
            } else if (!options.allows(Method.SIMPLIFICATION)) {
                throw new IllegalArgumentException(
                        "the checkpoint is of the simplified circuit, so resuming it needs the method simplification");
            }
            long saved =
                    Math.max(forward.depth() - 1, Long.parseLong(earlier.notes().getOrDefault(SAFE_DEPTH, "-1")));
            bounds.noteSafe(saved);
            return saved;
        }
    }

    private static boolean isSmall(Model model) {
        return model.latches.length <= MAX_LATCHES_OF_FIRST_SEARCH
                && model.logic.gateCount() <= MAX_GATES_OF_FIRST_SEARCH;
    }

    private static long nodesOfFirstSearch(Model model) {
        return model.latches.length <= FEW_LATCHES ? NODES_OF_FIRST_SEARCH_FOR_FEW : NODES_OF_FIRST_SEARCH;
    }

    private Model simplified(Model model) {
        if (!options.allows(Method.SIMPLIFICATION)) {
            return model;
        }
        options.progress.reportMethods(List.of(Method.SIMPLIFICATION.toString()));
        try {
            Model fewer = EqualLatches.merge(model.with(Coarsening.withMultiplexers(model.logic)), manager);
            Sweeper sweeper = new Sweeper(manager, new RootObserver() {});
            return StuckLatches.remove(
                    fewer.with(sweeper.pass(fewer.logic, CONFLICTS_TO_MERGE_GATES, WORK_TO_MERGE_GATES)));
        } catch (MemoryLimitException noRoomForSolver) {
            return model;
        }
    }

    private SafetyResult resultOf(Outcome outcome) {
        return switch (outcome.finding()) {
            case Finding.Safe unused ->
                new SafetyResult(Verdict.SAFE, outcome.method(), bounds.safeDepth(), null, null);
            case Finding.Unsafe(FailingRun run) ->
                new SafetyResult(Verdict.UNSAFE, outcome.method(), run.length() - 1, confirm(run), null);
            case Finding.SafeToBound unused -> unfinished(null);
        };
    }

    /** A run that fails settles the verdict, even if there was no time to show that none is shorter. */
    private SafetyResult unfinished(@Nullable LimitException limit) {
        return bounds.shortestKnown()
                .map(run -> new SafetyResult(Verdict.UNSAFE, Method.PDR, bounds.safeDepth(), confirm(run), limit))
                .orElseGet(() -> new SafetyResult(Verdict.UNDECIDED, null, bounds.safeDepth(), null, limit));
    }

    /** Simulates the netlist as it was given, and names the first property that fails at the end. */
    private Failure confirm(FailingRun run) {
        Trace trace = new Trace(netlist, run.initialState(), run.inputs());
        int failed = trace.firstThatHoldsAtEnd(netlist, literals)
                .orElseThrow(() -> new AssertionError("simulation does not confirm the trace"));
        return new Failure(property(question.chosen[failed]).name(), question.chosen[failed], trace);
    }
}
