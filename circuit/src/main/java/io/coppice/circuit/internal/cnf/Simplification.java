package io.coppice.circuit.internal.cnf;

import io.coppice.circuit.Literals;
import io.coppice.circuit.internal.cnf.Constraint.Kind;
import io.coppice.circuit.internal.gates.Gates;
import io.coppice.circuit.internal.gates.Logic;
import io.coppice.spi.Core;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.agrona.collections.IntArrayList;

/**
 * Turns a formula into an equivalent one whose constraints tie fewer variables together. A variable that is forced is left in a unit
 * clause alone, and one that is equal to another in just the parity that says so. Both are found by trying each value of each variable.
 */
public final class Simplification {
    private static final int MAX_ROUNDS = 4;

    /** Trying values looks at so many occurrences at most, in all, and for each occurrence in the formula. */
    private static final long MIN_WORK = 2_000_000;

    private static final long WORK_PER_OCCURRENCE = 40;

    private final Conjuncts given;
    private final Core core;

    /** By variable, a constant, a literal of an earlier variable, or its own. */
    private final int[] leaders;

    private long workLeft;

    private Simplification(Conjuncts given, Core core) {
        this.given = given;
        this.core = core;
        this.leaders = Logic.identity(1 + given.variables, given.variables);
        this.workLeft = MIN_WORK
                + WORK_PER_OCCURRENCE
                        * given.constraints.stream().mapToLong(Constraint::size).sum();
    }

    /** The formula has only clauses and parities. The result has groups and parities in place of clauses that spell them out. */
    public static Conjuncts of(Conjuncts formula, Core core) {
        return new Simplification(formula, core).run();
    }

    private Conjuncts run() {
        Conjuncts formula =
                Backbone.isEasy(new Propagation(given), given.variables) ? given : given.and(Backbone.of(given, core));
        boolean hasChanged = true;
        for (int round = 0; round < MAX_ROUNDS && hasChanged && workLeft > 0; round++) {
            int[] before = leaders.clone();
            if (!probe(new Propagation(formula))) {
                return new Conjuncts(given.variables, List.of(Constraint.of(Kind.ANY)), given.clauses);
            }
            hasChanged = !Arrays.equals(before, leaders);
            formula = hasChanged ? substitute(formula) : formula;
        }
        List<Constraint> constraints = Patterns.recognise(formula.constraints, given.variables);
        for (int variable = 1; variable <= given.variables; variable++) {
            Conjuncts.addParity(constraints, false, Literals.of(variable), leaderOf(Literals.of(variable)));
        }
        return new Conjuncts(given.variables, constraints, given.clauses);
    }

    /** Returns false if there is no model. */
    private boolean probe(Propagation values) {
        boolean isPossible = values.start();
        int[] impliedBy = new int[2 * leaders.length];
        for (int variable = 1; variable < leaders.length && isPossible && values.work() < workLeft; variable++) {
            if (values.isOpen(variable) && values.occurrences.size(variable) > 0) {
                core.checkLimits();
                isPossible = tryBothValues(values, Literals.of(variable), impliedBy);
            }
        }
        workLeft -= values.work();
        for (int position = 0; position < values.size() && isPossible; position++) {
            isPossible = equate(values.literalAt(position), Literals.TRUE);
        }
        return isPossible;
    }

    /** A value that fails is ruled out. What follows from both is forced, and what follows the variable both ways is equal to it. */
    private boolean tryBothValues(Propagation values, int literal, int[] impliedBy) {
        int start = values.size();
        boolean mayHold = values.assume(literal);
        for (int position = start; position < values.size(); position++) {
            impliedBy[values.literalAt(position)] = literal;
        }
        values.undoTo(start);
        boolean mayFail = values.assume(Literals.not(literal));
        if (!mayHold) {
            return mayFail;
        }
        IntArrayList forced = new IntArrayList();
        boolean isPossible = true;
        for (int position = start + 1; position < values.size() && mayFail; position++) {
            int implied = values.literalAt(position);
            if (impliedBy[implied] == literal) {
                forced.addInt(implied);
            } else if (impliedBy[Literals.not(implied)] == literal) {
                isPossible &= equate(Literals.not(implied), literal);
            }
        }
        values.undoTo(start);
        for (int unit : mayFail ? forced.toIntArray() : new int[] {literal}) {
            isPossible =
                    isPossible && (values.isOpen(Literals.signal(unit)) ? values.assume(unit) : values.isTrue(unit));
        }
        return isPossible;
    }

    /** Returns false if the two are known to differ. */
    private boolean equate(int first, int second) {
        int earlier = Math.min(leaderOf(first), leaderOf(second));
        int later = Math.max(leaderOf(first), leaderOf(second));
        if (Literals.signal(earlier) != Literals.signal(later)) {
            leaders[Literals.signal(later)] = earlier ^ (later & 1);
        }
        return earlier != Literals.not(later);
    }

    private int leaderOf(int literal) {
        int leader = literal;
        while (leaders[Literals.signal(leader)] != (leader & ~1)) {
            leader = Gates.translate(leaders, leader);
        }
        leaders[Literals.signal(literal)] = leader ^ (literal & 1);
        return leader;
    }

    private Conjuncts substitute(Conjuncts formula) {
        Set<Constraint> constraints = new LinkedHashSet<>();
        for (Constraint constraint : formula.constraints) {
            int[] literals = new int[constraint.size()];
            for (int i = 0; i < literals.length; i++) {
                literals[i] = leaderOf(constraint.literals()[i]);
            }
            if (constraint.kind() == Kind.ODD) {
                Conjuncts.addParity(constraints, true, literals);
            } else {
                Conjuncts.addClause(constraints, literals);
            }
        }
        return new Conjuncts(formula.variables, constraints, formula.clauses);
    }
}
