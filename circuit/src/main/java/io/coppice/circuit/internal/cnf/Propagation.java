package io.coppice.circuit.internal.cnf;

import io.coppice.circuit.Literals;
import io.coppice.circuit.internal.build.Groups;
import io.coppice.circuit.internal.cnf.Constraint.Kind;

/**
 * Values for some variables of a formula, with all that single constraints then force. Each constraint counts its open and its true
 * literals, so whether it still matters is known at once. For one thread.
 */
final class Propagation {
    final Groups occurrences;
    final Kind[] kinds;
    final int[][] literals;

    private final int[] openCounts;
    private final int[] trueCounts;

    /** By literal. */
    private final boolean[] isTrue;

    /** The true literals, in the order in which they became so. */
    private final int[] trail;

    private int size;
    private long work;

    Propagation(Conjuncts formula) {
        int count = formula.constraints.size();
        this.occurrences = formula.occurrences();
        this.kinds = new Kind[count];
        this.literals = new int[count][];
        this.openCounts = new int[count];
        this.trueCounts = new int[count];
        this.isTrue = new boolean[Literals.of(1 + formula.variables)];
        this.trail = new int[formula.variables];
        for (int i = 0; i < count; i++) {
            kinds[i] = formula.constraints.get(i).kind();
            literals[i] = formula.constraints.get(i).literals();
            openCounts[i] = literals[i].length;
        }
    }

    /** Sets what the formula forces by itself. Returns false at a conflict. */
    boolean start() {
        for (int constraint = 0; constraint < kinds.length; constraint++) {
            if (!enforce(constraint)) {
                return false;
            }
        }
        return propagateFrom(0);
    }

    /** Makes an open literal true, and all that follows. Returns false at a conflict, which the caller then undoes. */
    boolean assume(int literal) {
        int from = size;
        set(literal);
        return propagateFrom(from);
    }

    int size() {
        return size;
    }

    int literalAt(int position) {
        return trail[position];
    }

    /** Opens all but so many of the first literals again. */
    void undoTo(int length) {
        while (size > length) {
            isTrue[trail[--size]] = false;
            count(trail[size], -1);
        }
    }

    boolean isTrue(int literal) {
        return isTrue[literal];
    }

    boolean isOpen(int variable) {
        return !isTrue[Literals.of(variable)] && !isTrue[Literals.not(Literals.of(variable))];
    }

    /** Whether a constraint still ties open variables together. */
    boolean isActive(int constraint) {
        return openCounts[constraint] > 1 && (trueCounts[constraint] == 0 || kinds[constraint] == Kind.ODD);
    }

    /** Whether an active constraint is shorter than it was given, in a way that its open variables do not show. */
    boolean isShortened(int constraint) {
        return openCounts[constraint] < literals[constraint].length && kinds[constraint] != Kind.AT_MOST_ONE;
    }

    int trueCount(int constraint) {
        return trueCounts[constraint];
    }

    /** How many occurrences have been looked at. */
    long work() {
        return work;
    }

    private void set(int literal) {
        isTrue[literal] = true;
        trail[size++] = literal;
        count(literal, 1);
    }

    private void count(int literal, int change) {
        int variable = Literals.signal(literal);
        for (int at = occurrences.start(variable), end = occurrences.end(variable); at < end; at++) {
            int occurrence = occurrences.member(at);
            openCounts[occurrence >> 1] -= change;
            trueCounts[occurrence >> 1] += ((occurrence ^ literal) & 1) == 0 ? change : 0;
        }
        work += occurrences.size(variable);
    }

    private boolean propagateFrom(int position) {
        for (int next = position; next < size; next++) {
            int variable = Literals.signal(trail[next]);
            for (int at = occurrences.start(variable), end = occurrences.end(variable); at < end; at++) {
                if (!enforce(occurrences.member(at) >> 1)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Sets the literals that a constraint forces, or returns false if it is violated. */
    private boolean enforce(int constraint) {
        int open = openCounts[constraint];
        int trues = trueCounts[constraint];
        Kind kind = kinds[constraint];
        if (kind == Kind.AT_MOST_ONE) {
            if (trues == 1 && open > 0) {
                setOpenLiterals(constraint, 1);
            }
            return trues <= 1;
        }
        boolean holdsSoFar = kind == Kind.ANY ? trues > 0 : trues % 2 == 1;
        if (open == 1 && (kind == Kind.ODD || !holdsSoFar)) {
            setOpenLiterals(constraint, holdsSoFar ? 1 : 0);
        }
        return open > 0 || holdsSoFar;
    }

    private void setOpenLiterals(int constraint, int inversion) {
        for (int literal : literals[constraint]) {
            if (isOpen(Literals.signal(literal))) {
                set(literal ^ inversion);
            }
        }
    }
}
