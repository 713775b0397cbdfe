package io.coppice.circuit.internal.cnf;

import io.coppice.api.MemoryLimitException;
import io.coppice.circuit.GateKind;
import io.coppice.circuit.Literals;
import io.coppice.circuit.internal.gates.GateGraph;
import io.coppice.circuit.internal.sat.Answer;
import io.coppice.circuit.internal.sat.GateSolver;
import io.coppice.circuit.internal.sat.SolverHost;
import io.coppice.spi.Core;
import java.util.stream.IntStream;

/**
 * Finds, with a SAT solver and bounded effort, that a formula has no model, or the literals that hold in all its models. Without that, a small
 * contradiction that propagation misses would make diagrams and searches exponential.
 */
final class Backbone {
    private static final int MAX_CONFLICTS = 20_000;

    /** The questions have so many variables in all, at most. */
    private static final int MAX_WORK = 1_000_000;

    private Backbone() {}

    /** Whether taking any value for one variable after the other, which never has to be taken back, gives a model. */
    static boolean isEasy(Propagation values, int variables) {
        boolean isPossible = values.start();
        for (int variable = 1; variable <= variables && isPossible; variable++) {
            int start = values.size();
            if (values.isOpen(variable) && !values.assume(Literals.not(Literals.of(variable)))) {
                values.undoTo(start);
                isPossible = values.assume(Literals.of(variable));
            }
        }
        return isPossible;
    }

    /** Returns some literals that the formula implies, which may be the constant false. It has only clauses and parities. */
    static int[] of(Conjuncts formula, Core core) {
        GateGraph graph = new GateGraph(formula.variables);
        try (SolverHost host = new SolverHost(core)) {
            GateSolver solver = new GateSolver(graph, host);
            for (Constraint constraint : formula.constraints) {
                boolean isParity = constraint.kind() == Constraint.Kind.ODD;
                solver.require(
                        isParity ? new int[] {graph.add(GateKind.XOR, constraint.literals())} : constraint.literals());
            }
            return switch (solver.solveWithin(GateSolver.UNBOUNDED, MAX_CONFLICTS)) {
                case IMPOSSIBLE -> new int[] {Literals.FALSE};
                case POSSIBLE -> forcedInModel(solver, formula.variables);
                case UNKNOWN -> new int[0];
            };
        } catch (MemoryLimitException noRoomForSolver) {
            return new int[0];
        }
    }

    /** Each further model rules out the candidates that it does not have. */
    private static int[] forcedInModel(GateSolver solver, int variables) {
        int[] candidates = IntStream.range(Literals.of(1), Literals.of(1 + variables))
                .filter(solver::isTrue)
                .toArray();
        IntStream.Builder forced = IntStream.builder();
        while (candidates.length > 0
                && solver.conflicts() < MAX_CONFLICTS
                && solver.questions() < MAX_WORK / variables) {
            Answer answer = solver.solveWithin(GateSolver.UNBOUNDED, MAX_CONFLICTS, Literals.not(candidates[0]));
            if (answer == Answer.IMPOSSIBLE) {
                forced.add(candidates[0]);
                solver.require(candidates[0]);
            }
            candidates = IntStream.of(candidates)
                    .skip(1)
                    .filter(literal -> answer != Answer.POSSIBLE || solver.isTrue(literal))
                    .toArray();
        }
        return forced.build().toArray();
    }
}
