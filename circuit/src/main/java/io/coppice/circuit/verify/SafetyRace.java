package io.coppice.circuit.verify;

import io.coppice.api.BddManager;
import io.coppice.api.MemoryLimitException;
import io.coppice.api.internal.Companions;
import io.coppice.circuit.Literals;
import io.coppice.circuit.build.Progress;
import io.coppice.circuit.internal.gates.Coarsening;
import io.coppice.circuit.internal.portfolio.MethodRace;
import io.coppice.circuit.internal.safety.BoundedCheck;
import io.coppice.circuit.internal.safety.DepthBounds;
import io.coppice.circuit.internal.safety.Finding;
import io.coppice.circuit.internal.safety.LatchAbstraction;
import io.coppice.circuit.internal.safety.Pdr;
import io.coppice.circuit.internal.safety.RingSearch;
import io.coppice.circuit.internal.states.Model;
import io.coppice.circuit.internal.states.StateMachine;
import io.coppice.circuit.internal.states.StateSearch;
import io.coppice.circuit.internal.states.StateVariables;
import io.coppice.spi.Core;
import io.coppice.spi.OrderControl;
import io.coppice.spi.data.WorkMeter;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Supplier;

/** The methods of a safety check, and their shares of the time. The forward search has the caller's manager. */
final class SafetyRace {
    /** Once the bound on the depth is reached, the other methods get this long to prove the property after all. */
    private static final Duration TIME_AFTER_BOUND = Duration.ofSeconds(2);

    private static final double WEIGHT_OF_PDR = 5;
    private static final double WEIGHT_OF_ABSTRACTION = 0.75;
    private static final double WEIGHT_OF_BACKWARD = 0.25;

    // The forward search and BMC both go ever deeper, and the one that is ahead gets most of their time.
    private static final double WEIGHT_OF_LEADING_FORWARD = 7;
    private static final double WEIGHT_OF_LAGGING_FORWARD = 1.5;
    private static final double WEIGHT_OF_LEADING_BMC = 4;
    private static final double WEIGHT_OF_LAGGING_BMC = 1;

    /** Once any failing run is known, only a shortest one is missing. */
    private static final double WEIGHT_OF_SHORTENING_BMC = 10;

    private final StateVariables variables;
    private final BddManager manager;
    private final StateSearch forward;
    private final DepthBounds bounds;
    private final VerifyOptions options;

    record Outcome(Method method, Finding finding) {
        boolean decides() {
            return !(finding instanceof Finding.SafeToBound);
        }
    }

    SafetyRace(StateVariables variables, StateSearch forward, DepthBounds bounds, VerifyOptions options) {
        this.variables = variables;
        this.manager = variables.manager;
        this.forward = forward;
        this.bounds = bounds;
        this.options = options;
    }

    Outcome forwardAlone(Model model) {
        options.progress.reportMethods(List.of(Method.FORWARD.toString()));
        return trivialOutcome(model).orElseGet(() -> new Outcome(Method.FORWARD, searchForward(model)));
    }

    /** The model is that of the forward search so far, or a simpler one. */
    Optional<Outcome> run(Model model) {
        return trivialOutcome(model).or(() -> {
            MethodRace<Outcome> race = raceOn(model);
            // Where the methods take all cores, workers for the forward search would only slow the others.
            return race.size() == 1 || race.size() < manager.threads()
                    ? race.run()
                    : OrderControl.of(manager).metered(new WorkMeter(Long.MAX_VALUE, Long.MAX_VALUE), race::run);
        });
    }

    private static Optional<Outcome> trivialOutcome(Model model) {
        return model.bad() == Literals.FALSE
                ? Optional.of(new Outcome(Method.SIMPLIFICATION, new Finding.Safe()))
                : Optional.empty();
    }

    private MethodRace<Outcome> raceOn(Model model) {
        MethodRace<Outcome> race = new MethodRace<>(manager, manager.threads(), options.progress);
        race.delay(outcome -> !outcome.decides(), TIME_AFTER_BOUND);
        Model coarse = model.with(Coarsening.withWideGates(model.logic));
        BoundedCheck bmc = new BoundedCheck(coarse, manager);
        add(race, Method.FORWARD, this::weightOfForward, () -> searchForward(model));
        add(race, Method.BMC, () -> bmc.promise() * weightOfBmc(), () -> bmc.run(bounds));
        add(race, Method.PDR, () -> WEIGHT_OF_PDR, () -> Pdr.check(coarse, manager, bounds));
        add(
                race,
                Method.ABSTRACTION,
                () -> WEIGHT_OF_ABSTRACTION,
                () -> inCompanion(own -> new LatchAbstraction(coarse, own, options.order, bounds).run()));
        add(race, Method.BACKWARD, () -> WEIGHT_OF_BACKWARD, () -> inCompanion(own -> searchBackward(model, own)));
        return race;
    }

    private void add(MethodRace<Outcome> race, Method method, DoubleSupplier weight, Supplier<Finding> work) {
        if (options.allows(method)) {
            race.add(method.toString(), weight, () -> new Outcome(method, work.get()));
        }
    }

    private boolean isForwardLeading() {
        return forward.depth() >= bounds.safeDepth();
    }

    private double weightOfForward() {
        return isForwardLeading() ? WEIGHT_OF_LEADING_FORWARD : WEIGHT_OF_LAGGING_FORWARD;
    }

    private double weightOfBmc() {
        if (bounds.shortestKnown().isPresent()) {
            return WEIGHT_OF_SHORTENING_BMC;
        }
        return isForwardLeading() ? WEIGHT_OF_LAGGING_BMC : WEIGHT_OF_LEADING_BMC;
    }

    private Finding searchForward(Model model) {
        if (forward.rings().isEmpty()) {
            variables.arrange(model, options.order);
        }
        forward.narrowTo(model);
        try (StateMachine machine = new StateMachine(variables, model, Progress.NONE)) {
            return new RingSearch(machine, forward, true).run(bounds);
        } catch (MemoryLimitException tooLarge) {
            Core.of(manager).squeeze();
            throw tooLarge;
        }
    }

    private Finding searchBackward(Model model, BddManager own) {
        StateVariables ownVariables = new StateVariables(own, model.netlist);
        ownVariables.arrange(model, options.order);
        try (StateMachine machine = new StateMachine(ownVariables, model, Progress.NONE);
                StateSearch backward = new StateSearch(ownVariables, model, true, Progress.NONE)) {
            return new RingSearch(machine, backward, false).run(bounds);
        }
    }

    private Finding inCompanion(Function<BddManager, Finding> work) {
        try (BddManager own = Companions.openWithOneThread(manager)) {
            if (OrderControl.of(manager).isAutomatic()) {
                own.order().enableAutomatic();
            }
            return work.apply(own);
        }
    }
}
