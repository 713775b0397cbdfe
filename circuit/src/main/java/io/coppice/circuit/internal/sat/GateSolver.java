package io.coppice.circuit.internal.sat;

import io.coppice.circuit.GateKind;
import io.coppice.circuit.Literals;
import io.coppice.circuit.internal.gates.GateGraph;
import java.util.Arrays;
import java.util.Objects;
import org.agrona.collections.IntArrayList;
import org.agrona.collections.IntHashSet;
import org.jspecify.annotations.Nullable;

/**
 * Answers whether some literals of a graph can all hold. A gate's clauses reach the SAT solver when a question first needs
 * them, and each question looks only at the gates behind its own literals. The graph may grow. For one thread.
 */
public final class GateSolver {
    /** A budget of conflicts or gates that is never used up. */
    public static final int UNBOUNDED = Integer.MAX_VALUE;

    private static final int[] NONE = {};
    private static final int BYTES_PER_CHARGE = 1 << 16;

    private final GateGraph graph;
    private final SolverHost host;
    private final FocusedSolver solver;

    /** By signal; 0 if it has none yet. Variable 0 is the constant, as signal 0 is. */
    private int[] variableOfSignal = NONE;

    private final IntArrayList signalOfVariable = new IntArrayList();

    /** By variable, those that its clauses define it by, or null if they have not been added. */
    private int[] @Nullable [] operands = new int[64][];

    /** The variables in focus, in the order of their distance from the question's literals. */
    private int[] queue = new int[64];

    private int queued;
    private boolean isWhole;
    private int expiring = Literals.FALSE;
    private int questions;
    private long charged;

    public GateSolver(GateGraph graph, SolverHost host) {
        this.graph = graph;
        this.host = host;
        this.solver = new FocusedSolver(this::poll);
        solver.addToFocus(newVariable(0), true);
        solver.add(Literals.TRUE);
    }

    /** From now on, one of these literals has to hold. */
    public void require(int... clause) {
        solver.clearFocus();
        int[] own = ownLiterals(clause);
        focusOn(UNBOUNDED, true, own, NONE);
        solver.add(own);
    }

    public Answer solve(int... assumptions) {
        return solve(assumptions, NONE, UNBOUNDED, UNBOUNDED);
    }

    /** With one more clause, for this question only. */
    public Answer solveWith(int[] clause, int... assumptions) {
        return solve(assumptions, clause, UNBOUNDED, UNBOUNDED);
    }

    /** Beyond so many of the nearest gates, signals are cut points that may take any value. */
    public Answer solveWithin(int maxGates, int maxConflicts, int... assumptions) {
        return solve(assumptions, NONE, maxGates, maxConflicts);
    }

    /** As {@link #solveWithin}, for two literals to have different values. */
    public Answer canDiffer(int first, int second, int maxGates, int maxConflicts) {
        Answer answer = Answer.IMPOSSIBLE;
        for (int inversion = 0; inversion < 2 && answer == Answer.IMPOSSIBLE && first != second; inversion++) {
            answer = solveWithin(maxGates, maxConflicts, first ^ inversion, Literals.not(second) ^ inversion);
        }
        return answer;
    }

    private Answer solve(int[] assumptions, int[] clause, int maxGates, int maxConflicts) {
        if (expiring != Literals.FALSE) {
            solver.add(Literals.not(expiring));
            expiring = Literals.FALSE;
        }
        int[] assumed = ownLiterals(assumptions);
        int[] passing = ownLiterals(clause);
        solver.clearFocus();
        focusOn(maxGates, false, assumed, passing);
        if (clause.length > 0) {
            expiring = Literals.of(newVariable(0));
            solver.addToFocus(Literals.signal(expiring), false);
            solver.add(prepend(Literals.not(expiring), passing));
            assumed = prepend(expiring, assumed);
        }
        questions++;
        poll();
        return solver.solve(assumed, maxConflicts == UNBOUNDED ? Long.MAX_VALUE : maxConflicts);
    }

    /** Whether the last question reached back to the inputs everywhere, so that its model is a real one. */
    public boolean sawWholeCones() {
        return isWhole;
    }

    /** How many signals the last question looked at. */
    public int signalsSeen() {
        return queued;
    }

    /** Whether the last model makes a literal true. Both literals are false of a signal that the question did not need. */
    public boolean isTrue(int literal) {
        int signal = Literals.signal(literal);
        boolean isKnown = signal == 0 || (signal < variableOfSignal.length && variableOfSignal[signal] != 0);
        return isKnown && solver.isTrue(ownLiteral(literal));
    }

    /** The assumptions that made the last question impossible. */
    public IntHashSet blamed() {
        IntHashSet literals = new IntHashSet();
        for (int i = 0; i < solver.conflict().size(); i++) {
            int own = Literals.not(solver.conflict().get(i));
            if (own != expiring) {
                literals.add(Literals.of(signalOfVariable.getInt(Literals.signal(own))) | (own & 1));
            }
        }
        return literals;
    }

    public int questions() {
        return questions;
    }

    public long conflicts() {
        return solver.conflicts();
    }

    /** Returns an empty solver for the same graph, and ends this one. */
    public GateSolver renewed() {
        host.resize(-charged);
        return new GateSolver(graph, host);
    }

    private void poll() {
        host.checkLimits();
        long change = solver.estimatedBytes() + (long) Integer.BYTES * variableOfSignal.length - charged;
        if (Math.abs(change) >= BYTES_PER_CHARGE) {
            host.resize(change);
            charged += change;
        }
    }

    private void focusOn(int maxGates, boolean always, int[] literals, int[] moreLiterals) {
        queued = 0;
        for (int literal : literals) {
            enqueue(Literals.signal(literal), always);
        }
        for (int literal : moreLiterals) {
            enqueue(Literals.signal(literal), always);
        }
        int next = 0;
        for (int gates = 0; next < queued && gates < maxGates; next++) {
            int[] pins = operandsOf(queue[next]);
            for (int pin : pins) {
                enqueue(Literals.signal(pin), always);
            }
            gates += pins.length > 0 ? 1 : 0;
        }
        isWhole = next == queued;
    }

    private void enqueue(int variable, boolean always) {
        if (!solver.isInFocus(variable)) {
            solver.addToFocus(variable, always);
            if (queued == queue.length) {
                queue = Arrays.copyOf(queue, 2 * queued);
            }
            queue[queued++] = variable;
        }
    }

    private int[] operandsOf(int variable) {
        int[] pins = operands[variable];
        if (pins == null) {
            int signal = signalOfVariable.getInt(variable);
            pins = graph.isGate(signal)
                    ? define(Literals.of(variable), graph.kind(signal), ownLiterals(graph.fanins(signal)))
                    : NONE;
            operands[variable] = pins;
        }
        return pins;
    }

    /** Adds a gate's clauses, and returns its operands. */
    private int[] define(int output, GateKind kind, int[] pins) {
        if (kind == GateKind.AND) {
            int[] negated = new int[pins.length];
            for (int i = 0; i < pins.length; i++) {
                solver.add(Literals.not(output), pins[i]);
                negated[i] = Literals.not(pins[i]);
            }
            solver.add(prepend(output, negated));
        } else if (kind == GateKind.MUX) {
            defineChoice(output, pins[0], pins[1], pins[2]);
            solver.add(Literals.not(output), pins[1], pins[2]); // implied, but it propagates without the condition
            solver.add(output, Literals.not(pins[1]), Literals.not(pins[2]));
        } else {
            return defineParity(output, pins);
        }
        return pins;
    }

    private int[] defineParity(int output, int[] pins) {
        int parity = pins[0];
        for (int i = 1; i < pins.length; i++) {
            int next = i == pins.length - 1 ? output : Literals.of(newVariable(0));
            defineChoice(next, pins[i], Literals.not(parity), parity);
            operands[Literals.signal(next)] = new int[] {parity, pins[i]};
            parity = next;
        }
        return Objects.requireNonNull(operands[Literals.signal(output)]);
    }

    private void defineChoice(int output, int condition, int then, int otherwise) {
        for (int inversion = 0; inversion < 2; inversion++) {
            solver.add(Literals.not(condition), Literals.not(then) ^ inversion, output ^ inversion);
            solver.add(condition, Literals.not(otherwise) ^ inversion, output ^ inversion);
        }
    }

    private int[] ownLiterals(int[] literals) {
        int[] own = new int[literals.length];
        for (int i = 0; i < own.length; i++) {
            own[i] = ownLiteral(literals[i]);
        }
        return own;
    }

    private int ownLiteral(int literal) {
        int signal = Literals.signal(literal);
        if (signal >= variableOfSignal.length) {
            variableOfSignal =
                    Arrays.copyOf(variableOfSignal, Math.max(graph.signalCount(), 2 * variableOfSignal.length));
        }
        if (signal != 0 && variableOfSignal[signal] == 0) {
            variableOfSignal[signal] = newVariable(signal);
        }
        return Literals.of(variableOfSignal[signal]) | (literal & 1);
    }

    private int newVariable(int signal) {
        signalOfVariable.addInt(signal);
        if (signalOfVariable.size() > operands.length) {
            operands = Arrays.copyOf(operands, 2 * operands.length);
        }
        return solver.newVariable();
    }

    private static int[] prepend(int first, int[] rest) {
        int[] all = new int[1 + rest.length];
        all[0] = first;
        System.arraycopy(rest, 0, all, 1, rest.length);
        return all;
    }
}
