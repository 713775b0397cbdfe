package io.coppice.circuit.verify;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.LimitException;
import io.coppice.api.MemoryLimitException;
import io.coppice.api.NodeLimitException;
import io.coppice.api.TimeLimitException;
import io.coppice.circuit.Literals;
import io.coppice.circuit.build.DiagramBuilder;
import io.coppice.circuit.internal.gates.Coarsening;
import io.coppice.circuit.internal.gates.Logic;
import io.coppice.circuit.internal.gates.StableSort;
import io.coppice.circuit.internal.miter.AllPatterns;
import io.coppice.circuit.internal.miter.MiterSolver;
import io.coppice.circuit.internal.miter.Obligation;
import io.coppice.circuit.internal.miter.RootObserver;
import io.coppice.circuit.internal.miter.Sweeper;
import io.coppice.circuit.internal.portfolio.MethodRace;
import io.coppice.circuit.internal.sat.GateSolver;
import io.coppice.circuit.verify.EquivalenceResult.Counterexample;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One run of an equivalence check. */
final class Comparison {
    private static final int FIRST_CONFLICTS = 200;
    private static final int CONFLICT_GROWTH = 8;

    // The time of the other methods, for each unit that the diagrams get.
    private static final double WEIGHT_OF_ALL_PATTERNS = 8;
    private static final double MAX_WEIGHT_OF_SWEEP = 8;
    private static final double MIN_WEIGHT_OF_SWEEP = 0.25;

    private final Equivalence question;

    /** The outputs, and after them what else the circuits must agree in. */
    private final List<Obligation> outputs;

    private final BddManager manager;
    private final VerifyOptions options;

    /** By index into the outputs. Guarded by itself. */
    private final BitSet proved = new BitSet();

    private double coverage;
    private double errorBound;

    Comparison(Equivalence question, BddManager manager, VerifyOptions options) {
        this.question = question;
        this.manager = Objects.requireNonNull(manager, "manager");
        this.options = Objects.requireNonNull(options, "options");
        options.requireOneOf(Method.OF_EQUIVALENCE);
        this.outputs = Obligations.of(question, options.warnings);
    }

    EquivalenceResult run() {
        try {
            return decide(new ComparedCircuits(question, outputs, manager));
        } catch (MemoryLimitException | NodeLimitException | TimeLimitException limit) {
            return result(null, null, limit);
        }
    }

    private EquivalenceResult decide(ComparedCircuits circuits) {
        try {
            Method method = prove(circuits).orElse(null);
            if (method != null) {
                circuits.requireSomethingCompared();
                options.checkpoints.markFinished();
                coverage = 1;
            }
            return result(method, null, null);
        } catch (Difference found) {
            options.checkpoints.markFinished();
            return result(found.method, circuits.confirm(found), null);
        }
    }

    /** Shallow outputs go first, so that a limit leaves as many proved as it can. */
    private Optional<Method> prove(ComparedCircuits circuits) {
        int[] differences = circuits.differences;
        IntStream.range(0, differences.length).forEach(i -> proved.set(i, differences[i] == Literals.FALSE));
        int[] unproved = IntStream.range(0, outputs.size())
                .filter(output -> !proved.get(output))
                .toArray();
        int[] open = StableSort.byKey(unproved, output -> circuits.miter.depthOf(differences[output]));
        if (open.length == 0) {
            return Optional.of(Method.SIMPLIFICATION);
        }
        if (options.allows(Method.SIMULATION)) {
            circuits.simulate();
        }
        return race(circuits, open);
    }

    private Optional<Method> race(ComparedCircuits circuits, int[] open) {
        // Diagrams keep all workers busy in their turn, so methods run at once only if there are many.
        MethodRace<Method> race = new MethodRace<>(manager, Math.max(1, manager.threads() / 2), options.progress);
        MiterSolver solver = options.allows(Method.WINDOWS) ? options.solver : null;
        if (solver != null && (solver.goesFirst() || hasSolverBegun() || !options.allows(Method.DIAGRAMS))) {
            race.add(Method.WINDOWS.toString(), () -> 1, () -> solve(solver, circuits));
            if (solver.goesFirst() || options.checkpoints.saves()) {
                return race.run();
            }
        } else if (options.allows(Method.DIAGRAMS)) {
            // The checkpoint has to be read before a result can mark it as finished, and it is by the first report.
            race.holdOthers(options.checkpoints.saves());
            DiagramBuilder builder = DiagramBuilder.of(manager, circuits.miter.toNetlist())
                    .withProgress((unit, done, total) -> {
                        race.holdOthers(false);
                        options.progress.report(unit, done, total);
                    });
            race.add(Method.DIAGRAMS.toString(), () -> 1, () -> proveWithDiagrams(builder, solver, circuits, open));
        }
        int inputs = question.first.combinationalInputs().size();
        Logic logic = Logic.of(circuits.miter.graph, inputs, differencesOf(circuits, open));
        addMethodsOnGates(race, Coarsening.withMultiplexers(logic), open);
        return race.run();
    }

    private void addMethodsOnGates(MethodRace<Method> race, Logic logic, int[] open) {
        if (options.allows(Method.SWEEPING)) {
            Sweeper sweeper = new Sweeper(manager, observer(Method.SWEEPING, open));
            race.add(
                    Method.SWEEPING.toString(),
                    () -> Math.clamp(
                            MAX_WEIGHT_OF_SWEEP * sweeper.successRate(), MIN_WEIGHT_OF_SWEEP, MAX_WEIGHT_OF_SWEEP),
                    () -> sweep(sweeper, logic, open));
        }
        AllPatterns patterns = new AllPatterns(logic);
        if (options.allows(Method.SIMULATION) && patterns.isAffordable()) {
            race.add(Method.SIMULATION.toString(), () -> WEIGHT_OF_ALL_PATTERNS, () -> {
                patterns.simulate(manager, observer(Method.SIMULATION, open));
                IntStream.of(open).forEach(this::noteProved);
                return Method.SIMULATION;
            });
        }
    }

    private RootObserver observer(Method method, int[] open) {
        return new RootObserver() {
            @Override
            public void rootHolds(int root, Supplier<BitSet> inputs) {
                throw new Difference(method, open[root], inputs.get());
            }

            @Override
            public void rootIsFalse(int root) {
                noteProved(open[root]);
            }
        };
    }

    private boolean hasSolverBegun() {
        return options.checkpoints
                .earlierKind()
                .filter(kind -> !kind.equals("build"))
                .isPresent();
    }

    /** Each pass starts from what the one before has left, and tries harder. */
    private Method sweep(Sweeper sweeper, Logic differences, int[] open) {
        Logic logic = differences;
        for (long conflicts = FIRST_CONFLICTS; !IntStream.of(open).allMatch(this::isProved); ) {
            logic = sweeper.pass(logic.withRoots(withoutProved(logic.roots(), open)), (int) conflicts, Long.MAX_VALUE);
            conflicts = Math.min(conflicts * CONFLICT_GROWTH, GateSolver.UNBOUNDED);
        }
        return Method.SWEEPING;
    }

    private int[] withoutProved(int[] roots, int[] open) {
        Arrays.setAll(roots, root -> isProved(open[root]) ? Literals.FALSE : roots[root]);
        return roots;
    }

    private static int[] differencesOf(ComparedCircuits circuits, int[] chosen) {
        return Arrays.stream(chosen).map(output -> circuits.differences[output]).toArray();
    }

    /** The diagrams are those of the miter before any sweep, so that checkpoints do not depend on how far a sweep got. */
    private Method proveWithDiagrams(
            DiagramBuilder builder, @Nullable MiterSolver solver, ComparedCircuits circuits, int[] open) {
        try {
            try {
                proveTogether(builder.withCheckpoints(options.checkpoints), circuits, open);
            } catch (MemoryLimitException tooLarge) {
                if (open.length == 1) {
                    throw tooLarge;
                }
                proveOneByOne(builder, circuits, open, solver == null);
            }
            return Method.DIAGRAMS;
        } catch (MemoryLimitException tooLarge) {
            manager.collectGarbage();
            manager.collectGarbage(); // working memory goes back only once it has been idle for a whole round
            if (solver == null) {
                throw tooLarge;
            }
            return solve(solver, circuits);
        }
    }

    /** An output alone needs fewer nodes, and gets an order of its own. A solver takes over at the first that fails. */
    private void proveOneByOne(DiagramBuilder builder, ComparedCircuits circuits, int[] open, boolean triesAll) {
        MemoryLimitException failure = null;
        for (int i = 0; i < open.length && (failure == null || triesAll); i++) {
            try {
                if (!isProved(open[i])) {
                    proveTogether(builder, circuits, open[i]);
                }
            } catch (MemoryLimitException tooLarge) {
                failure = tooLarge;
            }
        }
        if (failure != null && !IntStream.of(open).allMatch(this::isProved)) {
            throw failure;
        }
    }

    private void proveTogether(DiagramBuilder builder, ComparedCircuits circuits, int... chosen) {
        int[] ownLiterals = Arrays.stream(chosen)
                .flatMap(output -> outputs.get(output).first().literals())
                .toArray();
        int[] variables = builder.variables();
        builder.arrange(options.order.choose(question.first, ownLiterals))
                .buildEach(
                        differencesOf(circuits, chosen),
                        (difference, index) -> judge(chosen[index], difference, variables));
    }

    private void judge(int output, Bdd difference, int[] variables) {
        try (difference) {
            BitSet model = difference.anyModel().orElse(null);
            if (model != null) {
                BitSet inputs = new BitSet();
                for (int input = 0; input < variables.length; input++) {
                    inputs.set(input, model.get(variables[input]));
                }
                throw new Difference(Method.DIAGRAMS, output, inputs);
            }
        }
        noteProved(output);
    }

    private Method solve(MiterSolver solver, ComparedCircuits circuits) {
        int[][] sides = circuits.sides;
        MiterSolver.Answer answer = solver.solve(
                circuits.miter.toNetlist(),
                IntStream.range(0, sides.length)
                        .mapToObj(i ->
                                new MiterSolver.Output(sides[i][0], sides[i][1], circuits.differences[i], isProved(i)))
                        .toList());
        coverage = answer.coverage();
        answer.difference().ifPresent(found -> {
            throw new Difference(Method.WINDOWS, found.output(), found.inputs());
        });
        if (answer.limit().isPresent()) {
            throw answer.limit().get();
        }
        errorBound = answer.errorBound();
        if (errorBound == 0) {
            IntStream.range(0, sides.length).forEach(this::noteProved);
        }
        return Method.WINDOWS;
    }

    private void noteProved(int output) {
        synchronized (proved) {
            proved.set(output);
        }
    }

    private boolean isProved(int output) {
        synchronized (proved) {
            return proved.get(output);
        }
    }

    /** A name that several outputs share is proved once all of them are. */
    private EquivalenceResult result(
            @Nullable Method method, @Nullable Counterexample counterexample, @Nullable LimitException limit) {
        Set<String> names = new LinkedHashSet<>();
        question.outputs.forEach(pair -> names.add(pair.name()));
        for (int open = proved.nextClearBit(0); open < question.outputs.size(); open = proved.nextClearBit(open + 1)) {
            names.remove(outputs.get(open).name());
        }
        return new EquivalenceResult(
                method, List.copyOf(names), counterexample, limit, coverage, method == Method.WINDOWS ? errorBound : 0);
    }
}
