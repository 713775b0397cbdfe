package io.coppice.circuit.internal.build;

import io.coppice.api.BooleanOperator;
import io.coppice.circuit.GateKind;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.internal.build.Algebra.Workspace;
import io.coppice.circuit.internal.build.GateValues.Value;
import io.coppice.circuit.internal.gates.Gates;
import io.coppice.circuit.internal.gates.StableSort;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Builds single gates in one thread's workspace. */
final class GateEvaluator {
    /** The conjunction of two pins, by {@code 2 * first is inverted + second is inverted}. */
    private static final BooleanOperator[] CONJUNCTIONS = {
        BooleanOperator.AND, BooleanOperator.AND_NOT, BooleanOperator.NOT_AND, BooleanOperator.NOR
    };

    private final Netlist netlist;
    private final Workspace<?> workspace;
    private final GateValues values;
    private final int conjunctionOfClauses;

    /** Gives the value of a signal, which this class then releases once. */
    private final IntFunction<Value> takeSignal;

    GateEvaluator(Netlist netlist, Workspace<?> workspace, GateValues values, IntFunction<Value> takeSignal) {
        this.netlist = netlist;
        this.workspace = workspace;
        this.values = values;
        this.conjunctionOfClauses = Gates.conjunctionOfClauses(netlist);
        this.takeSignal = takeSignal;
    }

    Value evaluate(int gate) {
        int count = netlist.faninCount(gate);
        GateKind kind = netlist.kind(gate);
        if (count == 2) {
            return twoInputs(kind, netlist.fanin(gate, 0), netlist.fanin(gate, 1));
        }
        Value[] pins = new Value[count];
        Arrays.setAll(pins, pin -> takeLiteral(netlist.fanin(gate, pin)));
        if (kind == GateKind.XOR) {
            return reduce(BooleanOperator.XOR, pins, 0, count);
        }
        if (gate == conjunctionOfClauses) {
            return conjoinFromBottom(pins);
        }
        int[] edges = new int[count];
        Arrays.setAll(edges, pin -> values.edgeOf(pins[pin]));
        int result = kind == GateKind.MUX ? workspace.ite(edges[0], edges[1], edges[2]) : workspace.andAll(edges);
        for (Value pin : pins) {
            values.release(pin);
        }
        return Value.of(result);
    }

    private Value twoInputs(GateKind kind, int first, int second) {
        int inversions = (Literals.isInverted(first) ? 2 : 0) + (Literals.isInverted(second) ? 1 : 0);
        BooleanOperator parity = Integer.bitCount(inversions) == 1 ? BooleanOperator.IFF : BooleanOperator.XOR;
        return values.apply(
                kind == GateKind.AND ? CONJUNCTIONS[inversions] : parity,
                takeSignal.apply(Literals.signal(first)),
                takeSignal.apply(Literals.signal(second)));
    }

    private Value takeLiteral(int literal) {
        Value value = takeSignal.apply(Literals.signal(literal));
        return Literals.isInverted(literal)
                ? values.apply(BooleanOperator.XOR, value, Value.of(Workspace.TRUE))
                : value;
    }

    /** Consumes the values in a range, in a balanced tree. */
    private Value reduce(BooleanOperator operator, Value[] operands, int from, int to) {
        if (to - from == 1) {
            return operands[from];
        }
        int middle = (from + to) >>> 1;
        return values.apply(operator, reduce(operator, operands, from, middle), reduce(operator, operands, middle, to));
    }

    /**
     * Consumes clauses by their top variables, from the bottom of the order. Each partial result is then the whole
     * constraint on the variables so far, which tends to be no larger than the final one.
     */
    private Value conjoinFromBottom(Value[] clauses) {
        int[] levels = new int[clauses.length];
        Arrays.setAll(levels, i -> workspace.topLevel(values.edgeOf(clauses[i])));
        int[] order = StableSort.byKey(IntStream.range(0, clauses.length).toArray(), i -> -levels[i]);
        Value[] sorted = Arrays.stream(order).mapToObj(i -> clauses[i]).toArray(Value[]::new);
        Value result = Value.of(Workspace.TRUE);
        for (int from = 0, to = 0; from < order.length; from = to) {
            while (to < order.length && levels[order[to]] == levels[order[from]]) {
                to++;
            }
            result = values.apply(BooleanOperator.AND, result, reduce(BooleanOperator.AND, sorted, from, to));
        }
        return result;
    }
}
