package io.coppice.circuit.internal.miter;

import io.coppice.api.BddManager;
import io.coppice.circuit.Literals;
import io.coppice.circuit.internal.gates.Frame;
import io.coppice.circuit.internal.gates.GateGraph;
import io.coppice.circuit.internal.sat.Answer;
import io.coppice.circuit.internal.sat.GateSolver;
import io.coppice.circuit.internal.sat.SolverHost;
import io.coppice.spi.Core;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.agrona.collections.IntArrayList;

/**
 * Finds out whether two literals of a growing graph are equal, from the gates between them and a cut. The signals on the cut
 * count as free, so a difference there may be a false negative, and the cut is then moved back, up to the inputs. SAT is asked
 * first, and diagrams where that gives up. For one thread.
 */
final class CutProver implements AutoCloseable {
    private static final int FIRST_CUT_GATES = 40;
    private static final int CUT_GROWTH = 16;
    private static final int QUESTIONS_PER_SOLVER = 3000;

    /** With a smaller budget than this, setting up diagrams would take longer than the solver did. */
    private static final int MIN_CONFLICTS_FOR_DIAGRAMS = 1000;

    private static final int NODES_PER_CONFLICT = 50;

    private final GateGraph graph;
    private final SolverHost host;
    private final CutDiagrams diagrams;
    private final SplittableRandom random = new SplittableRandom(1);
    private GateSolver solver;
    private long workLeft;

    /** Whether the last counterexample makes the literal of an input true. It leaves some inputs open. */
    private IntPredicate model = unused -> false;

    CutProver(GateGraph graph, BddManager manager, long maxWork) {
        this.workLeft = maxWork;
        this.graph = graph;
        this.host = new SolverHost(Core.of(manager));
        this.diagrams = new CutDiagrams(graph, manager);
        this.solver = new GateSolver(graph, host);
    }

    Answer canDiffer(int first, int second, int conflicts) {
        if (workLeft <= 0) {
            return Answer.UNKNOWN;
        }
        if (solver.questions() > QUESTIONS_PER_SOLVER) {
            solver = solver.renewed();
        }
        Answer answer = bySat(first, second, conflicts);
        return answer == Answer.UNKNOWN && conflicts >= MIN_CONFLICTS_FOR_DIAGRAMS
                ? byDiagrams(first, second, (long) NODES_PER_CONFLICT * conflicts)
                : answer;
    }

    private Answer bySat(int first, int second, int conflicts) {
        model = solver::isTrue;
        for (int gates = FIRST_CUT_GATES; ; gates = movedBack(gates)) {
            Answer answer = solver.canDiffer(first, second, gates, conflicts);
            workLeft -= solver.signalsSeen();
            if (answer != Answer.POSSIBLE || solver.sawWholeCones()) {
                return answer;
            }
        }
    }

    private Answer byDiagrams(int first, int second, long nodes) {
        model = diagrams::isTrue;
        for (int gates = FIRST_CUT_GATES; ; gates = movedBack(gates)) {
            Answer answer = diagrams.canDiffer(first, second, gates, nodes);
            if (answer != Answer.POSSIBLE || diagrams.sawWholeCones()) {
                return answer;
            }
        }
    }

    private int movedBack(int gates) {
        return gates > graph.signalCount() / CUT_GROWTH ? GateSolver.UNBOUNDED : gates * CUT_GROWTH;
    }

    /** The last counterexample in bit 0 of a word for each input, and in the other bits with one input flipped. */
    long[] counterexample(int inputs) {
        long[] words = new long[inputs];
        IntArrayList fixed = new IntArrayList();
        for (int input = 0; input < inputs; input++) {
            int literal = Frame.literalOfInput(input);
            if (model.test(literal) || model.test(Literals.not(literal))) {
                words[input] = model.test(literal) ? -1 : 0;
                fixed.addInt(input);
            } else {
                words[input] = random.nextLong();
            }
        }
        for (int bit = 1; bit < Long.SIZE && !fixed.isEmpty(); bit++) {
            words[fixed.getInt(random.nextInt(fixed.size()))] ^= 1L << bit;
        }
        return words;
    }

    @Override
    public void close() {
        host.close();
        diagrams.close();
    }
}
