package io.coppice.circuit.internal.safety;

import io.coppice.api.BddManager;
import io.coppice.circuit.Literals;
import io.coppice.circuit.internal.gates.Simulator;
import io.coppice.circuit.internal.miter.Candidates;
import io.coppice.circuit.internal.miter.RandomPatterns;
import io.coppice.circuit.internal.sat.Answer;
import io.coppice.circuit.internal.sat.GateSolver;
import io.coppice.circuit.internal.sat.SolverHost;
import io.coppice.circuit.internal.states.Model;
import io.coppice.spi.Core;
import java.util.stream.IntStream;

/**
 * Finds latches that are constant, or equal to others up to complement, by induction (van Eijk, DATE 1998). All that random
 * runs leave equal are assumed to be so. Classes are split until that implies the same for the next state.
 */
public final class EqualLatches {
    private static final int CONFLICTS_PER_PAIR = 200;
    private static final int RANDOM_STEPS = 100;

    /** A counterexample's successors are simulated too, while they split classes or for so many steps. */
    private static final int IDLE_STEPS = 2;

    /** The method is given up after so much work, counted in simulated gates, so that its result does not depend on time. */
    private static final long MAX_WORK = 100_000_000;

    private static final int WORK_PER_COPIED_GATE = 40;
    private static final int WORK_PER_CONFLICT = 3000;

    private final Model model;
    private final BddManager manager;
    private final Simulator simulator;
    private final Candidates candidates;
    private final int[] placeOfSignal;
    private final RandomPatterns patterns = new RandomPatterns();

    /** By combinational input, 64 runs side by side. */
    private final long[] words;

    private int round;
    private long work;

    private EqualLatches(Model model, BddManager manager) {
        this.model = model;
        this.manager = manager;
        this.simulator = new Simulator(model.logic.toNetlist());
        this.placeOfSignal = model.placeOfSignal();
        this.words = patterns.words(0, model.logic.inputs);
        this.candidates = new Candidates(
                placeOfSignal.length,
                model.places()
                        .filter(model::isInitialised)
                        .map(place -> Literals.signal(model.current(place)))
                        .sorted()
                        .toArray(),
                signal -> model.initialValue(placeOfSignal[signal]) == Literals.TRUE);
    }

    /** Puts the leader of each class in the place of the others, and keeps the cone of influence. */
    public static Model merge(Model model, BddManager manager) {
        return new EqualLatches(model, manager).run();
    }

    private Model run() {
        for (int signal : candidates.followers()) {
            words[signal - 1] = candidates.leaderOf(signal) == Literals.TRUE ? -1 : 0;
        }
        simulateUntilIdle(RANDOM_STEPS);
        while (candidates.followers().length > 0 && work < MAX_WORK) {
            Model assumed = model.with(model.logic.substitute(candidates::leaderOf));
            work += (long) WORK_PER_COPIED_GATE * model.logic.gateCount();
            if (isInductive(assumed)) {
                return assumed.coneOfInfluence();
            }
        }
        return model;
    }

    /** Splits classes wherever it is not. */
    private boolean isInductive(Model assumed) {
        int[] assumedLeaders = IntStream.range(0, placeOfSignal.length)
                .map(candidates::leaderOf)
                .toArray();
        boolean holds = true;
        try (SolverHost host = new SolverHost(Core.of(manager))) {
            GateSolver solver = new GateSolver(assumed.logic.graph, host);
            solver.require(assumed.constraint());
            for (int signal : candidates.followers()) {
                long conflicts = solver.conflicts();
                Answer answer = work >= MAX_WORK
                        ? Answer.UNKNOWN
                        : solver.canDiffer(
                                next(assumed, Literals.of(signal)),
                                next(assumed, candidates.leaderOf(signal)),
                                GateSolver.UNBOUNDED,
                                CONFLICTS_PER_PAIR);
                work += WORK_PER_CONFLICT * (solver.conflicts() - conflicts);
                holds &= answer == Answer.IMPOSSIBLE;
                if (answer == Answer.POSSIBLE) {
                    startFromModel(solver, assumedLeaders);
                    simulateUntilIdle(IDLE_STEPS);
                } else if (answer == Answer.UNKNOWN) {
                    candidates.isolate(signal);
                }
            }
        }
        return holds;
    }

    private int next(Model assumed, int literal) {
        int signal = Literals.signal(literal);
        return signal == 0 ? literal : assumed.next(placeOfSignal[signal]) ^ (literal & 1);
    }

    /** What the model leaves open is random, as far as the assumed classes allow. */
    private void startFromModel(GateSolver solver, int[] leaders) {
        for (int signal = 1; signal <= words.length; signal++) {
            int literal = Literals.of(signal);
            boolean isOpen = !solver.isTrue(literal) && !solver.isTrue(Literals.not(literal));
            words[signal - 1] = leaders[signal] != literal
                    ? wordOf(leaders[signal])
                    : isOpen ? patterns.word(0) : solver.isTrue(literal) ? -1 : 0;
        }
    }

    /** Takes steps until so many in a row have split no class. */
    private void simulateUntilIdle(int idleSteps) {
        for (int idle = 0; idle < idleSteps && work < MAX_WORK; idle++) {
            Core.of(manager).checkLimits();
            simulator.simulate(words);
            work += model.logic.graph.signalCount();
            model.places()
                    .forEach(place ->
                            words[Literals.signal(model.current(place)) - 1] = simulator.value(model.next(place)));
            System.arraycopy(
                    patterns.words(round++, model.netlist.inputCount()), 0, words, 0, model.netlist.inputCount());
            idle = candidates.refine(this::wordOf) ? -1 : idle;
        }
    }

    private long wordOf(int literal) {
        return (Literals.signal(literal) == 0 ? 0 : words[Literals.signal(literal) - 1]) ^ -(long) (literal & 1);
    }
}
