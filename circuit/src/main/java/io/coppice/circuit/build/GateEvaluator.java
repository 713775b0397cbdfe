package io.coppice.circuit.build;

import io.coppice.api.BooleanOperator;
import io.coppice.circuit.GateKind;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.Shape;
import io.coppice.circuit.internal.Algebra.Workspace;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** Builds single gates in one thread's workspace. */
final class GateEvaluator {
    /** The conjunction of two pins, by {@code 2 * first is inverted + second is inverted}. */
    private static final BooleanOperator[] CONJUNCTIONS = {
        BooleanOperator.AND, BooleanOperator.AND_NOT, BooleanOperator.NOT_AND, BooleanOperator.NOR
    };

    private final Netlist netlist;
    private final Workspace<?> workspace;

    /** Gives the edge of a signal, which this class then releases once. */
    private final IntUnaryOperator takeSignal;

    GateEvaluator(Netlist netlist, Workspace<?> workspace, IntUnaryOperator takeSignal) {
        this.netlist = netlist;
        this.workspace = workspace;
        this.takeSignal = takeSignal;
    }

    int evaluate(int gate) {
        int count = netlist.faninCount(gate);
        GateKind kind = netlist.kind(gate);
        if (count == 2) {
            return twoInputs(kind, netlist.fanin(gate, 0), netlist.fanin(gate, 1));
        }
        int[] pins = new int[count];
        Arrays.setAll(pins, pin -> takeLiteral(netlist.fanin(gate, pin)));
        if (kind == GateKind.XOR) {
            return reduce(BooleanOperator.XOR, pins, 0, count);
        }
        if (netlist.shape() == Shape.CLAUSES
                && gate == Literals.signal(netlist.outputs().getFirst().literal())) {
            return conjoinFromBottom(pins);
        }
        int result = kind == GateKind.MUX ? workspace.ite(pins[0], pins[1], pins[2]) : workspace.andAll(pins);
        for (int pin : pins) {
            workspace.release(pin);
        }
        return result;
    }

    private int twoInputs(GateKind kind, int first, int second) {
        int inversions = (Literals.isInverted(first) ? 2 : 0) + (Literals.isInverted(second) ? 1 : 0);
        BooleanOperator parity = Integer.bitCount(inversions) == 1 ? BooleanOperator.IFF : BooleanOperator.XOR;
        return consume(
                kind == GateKind.AND ? CONJUNCTIONS[inversions] : parity,
                takeSignal.applyAsInt(Literals.signal(first)),
                takeSignal.applyAsInt(Literals.signal(second)));
    }

    int takeLiteral(int literal) {
        int edge = takeSignal.applyAsInt(Literals.signal(literal));
        return Literals.isInverted(literal) ? consume(BooleanOperator.XOR, edge, Workspace.TRUE) : edge;
    }

    private int consume(BooleanOperator operator, int f, int g) {
        int result = workspace.apply(operator, f, g);
        workspace.release(f);
        workspace.release(g);
        return result;
    }

    /** Consumes the edges in a range, in a balanced tree. */
    private int reduce(BooleanOperator operator, int[] edges, int from, int to) {
        if (to - from == 1) {
            return edges[from];
        }
        int middle = (from + to) >>> 1;
        return consume(operator, reduce(operator, edges, from, middle), reduce(operator, edges, middle, to));
    }

    /**
     * Consumes clauses by their top variables, from the bottom of the order. Each partial result is then the whole
     * constraint on the variables so far, which tends to be no larger than the final one.
     */
    private int conjoinFromBottom(int[] clauses) {
        long[] keys = new long[clauses.length];
        for (int i = 0; i < keys.length; i++) {
            int level = workspace.topLevel(clauses[i]);
            keys[i] = (long) -level << Integer.SIZE | i;
        }
        Arrays.sort(keys);
        int[] sorted = new int[keys.length];
        Arrays.setAll(sorted, i -> clauses[(int) keys[i]]);
        int result = Workspace.TRUE;
        for (int from = 0, to = 0; from < keys.length; from = to) {
            while (to < keys.length && keys[to] >> Integer.SIZE == keys[from] >> Integer.SIZE) {
                to++;
            }
            result = consume(BooleanOperator.AND, result, reduce(BooleanOperator.AND, sorted, from, to));
        }
        return result;
    }
}
