package io.coppice.circuit.internal.sat;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.logicng.collections.LNGIntVector;
import org.logicng.datastructures.Tristate;
import org.logicng.handlers.SATHandler;
import org.logicng.solvers.datastructures.MSClause;
import org.logicng.solvers.sat.MiniSat2Solver;
import org.logicng.solvers.sat.MiniSatConfig;

/**
 * LogicNG's MiniSat, set up for many small questions about one large formula. Only the variables in focus get values,
 * so a question costs what its own part of the formula does. "Unsatisfiable" holds for the whole formula, and
 * "satisfiable" for the clauses that are wholly in focus. A literal is {@code 2 * variable + negated}.
 */
final class FocusedSolver extends MiniSat2Solver implements SATHandler {
    private static final int ALWAYS = Integer.MAX_VALUE;
    private static final int CONFLICTS_PER_POLL = 32;
    private static final int MIN_LEARNT_CLAUSES = 4000;

    // What LogicNG's objects take on the heap.
    private static final int BYTES_PER_VARIABLE = 220;
    private static final int BYTES_PER_CLAUSE = 150;

    private final Runnable poll;

    /** By variable, the number of the last focus that it was in. */
    private int[] focusOf = new int[64];

    /** By literal, a copy of its value. LogicNG's own takes three dependent loads, in its hottest loop. */
    private byte[] values = new byte[2 * focusOf.length];

    private int focus = 1;
    private final LNGIntVector inFocus = new LNGIntVector();
    private final LNGIntVector alwaysInFocus = new LNGIntVector();

    /** Many questions are answered by propagation alone, so the variables are sorted only for the first decision. */
    private boolean isHeapBuilt;

    private long conflicts;
    private long lastConflict;

    /** The poll is run every so often, and ends the solver's life by throwing. */
    FocusedSolver(Runnable poll) {
        super(MiniSatConfig.builder().incremental(false).build());
        this.poll = poll;
        this.handler = this;
        this.maxLearnts = MIN_LEARNT_CLAUSES;
        this.learntsizeAdjustConfl = learntsizeAdjustStartConfl;
        this.learntsizeAdjustCnt = learntsizeAdjustStartConfl;
    }

    int newVariable() {
        if (nVars() == focusOf.length) {
            focusOf = Arrays.copyOf(focusOf, 2 * nVars());
            values = Arrays.copyOf(values, 2 * focusOf.length);
        }
        return newVar(true, true);
    }

    void add(int... clause) {
        forgetModel();
        addClause(new LNGIntVector(clause), null);
    }

    /** Leaves only those variables in focus that always are. */
    void clearFocus() {
        focus++;
        inFocus.clear();
    }

    boolean isInFocus(int variable) {
        return focusOf[variable] >= focus;
    }

    void addToFocus(int variable, boolean always) {
        focusOf[variable] = always ? ALWAYS : focus;
        (always ? alwaysInFocus : inFocus).push(variable);
    }

    /** The assumptions have to be in focus. */
    Answer solve(int[] assumed, long maxConflicts) {
        forgetModel();
        conflict.clear();
        assumptions = new LNGIntVector(assumed);
        lastConflict = conflicts + Math.min(maxConflicts, Long.MAX_VALUE - conflicts);
        canceledByHandler = false;
        Tristate status = Tristate.UNDEF;
        for (int restarts = 0; status == Tristate.UNDEF && !canceledByHandler; restarts++) {
            maxLearnts = Math.max(maxLearnts, clauses.size() * learntsizeFactor);
            status = search((int) (luby(restartInc, restarts) * restartFirst));
        }
        if (status == Tristate.FALSE && conflict.empty()) {
            ok = false;
        }
        return status == Tristate.UNDEF
                ? Answer.UNKNOWN
                : status == Tristate.TRUE ? Answer.POSSIBLE : Answer.IMPOSSIBLE;
    }

    /** A conflict that needs no decision is final, and has to reach the search even at the end of the budget. */
    @Override
    public boolean detectedConflict() {
        if (++conflicts % CONFLICTS_PER_POLL == 0) {
            poll.run();
        }
        return conflicts <= lastConflict || decisionLevel() == 0;
    }

    private void forgetModel() {
        isHeapBuilt = false;
        cancelUntil(0);
    }

    /** After a satisfiable question, and until the next clause or question. */
    boolean isTrue(int literal) {
        return value(literal) == Tristate.TRUE;
    }

    long conflicts() {
        return conflicts;
    }

    long estimatedBytes() {
        return (long) BYTES_PER_VARIABLE * nVars()
                + (long) BYTES_PER_CLAUSE * (clauses.size() + learnts.size())
                + (long) Integer.BYTES * (clausesLiterals + learntsLiterals);
    }

    /** A variable outside the focus stays open through the whole question, so its clause cannot miss a conflict. */
    @Override
    protected void uncheckedEnqueue(int literal, @Nullable MSClause reason) {
        if (isInFocus(var(literal)) || decisionLevel() == 0) {
            super.uncheckedEnqueue(literal, reason);
            values[literal] = 1;
            values[not(literal)] = -1;
        }
    }

    @Override
    protected void cancelUntil(int level) {
        for (int i = level < decisionLevel() ? trailLim.get(level) : trail.size(); i < trail.size(); i++) {
            values[trail.get(i)] = 0;
            values[not(trail.get(i))] = 0;
        }
        super.cancelUntil(level);
    }

    @Override
    protected Tristate value(int literal) {
        return values[literal] > 0 ? Tristate.TRUE : values[literal] < 0 ? Tristate.FALSE : Tristate.UNDEF;
    }

    @Override
    protected void insertVarOrder(int variable) {
        if (isHeapBuilt) {
            super.insertVarOrder(variable);
        }
    }

    @Override
    protected void rebuildOrderHeap() {
        isHeapBuilt = false;
    }

    /** LogicNG would sort the clauses again at each decision if too few of them can go. */
    @Override
    protected void reduceDB() {
        super.reduceDB();
        maxLearnts = Math.max(maxLearnts, 1.25 * learnts.size());
    }

    @Override
    protected int pickBranchLit() {
        if (!isHeapBuilt) {
            orderHeap.clear();
            isHeapBuilt = true;
            offerOpen(inFocus);
            offerOpen(alwaysInFocus);
        }
        return super.pickBranchLit();
    }

    private void offerOpen(LNGIntVector variables) {
        for (int i = 0; i < variables.size(); i++) {
            if (value(mkLit(variables.get(i), false)) == Tristate.UNDEF) {
                insertVarOrder(variables.get(i));
            }
        }
    }
}
