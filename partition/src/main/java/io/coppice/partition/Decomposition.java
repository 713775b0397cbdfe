package io.coppice.partition;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.circuit.GateKind;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import java.util.ArrayList;
import java.util.List;

/**
 * The decomposed representation of section 5.1: wherever a function grows too large, a new variable stands in for it,
 * and its diagram is put aside. Point k is the variable after the inputs and the k points before it.
 */
final class Decomposition extends GateWalk {
    /** A result of so many times the threshold is undone, and its operands become points. */
    private static final int EXPLOSION = 4;

    /** A gate with so many readers steers others. It becomes a point at any size, and so a candidate for windows. */
    private static final int STEERING_READERS = 8;

    static final int NO_SIGNAL = -1;

    /**
     * A decomposition point.
     *
     * @param function its diagram, over inputs and earlier points
     * @param steeringSignal its gate, if that steers others
     */
    record Point(Bdd function, int steeringSignal) {}

    final List<Point> points = new ArrayList<>();

    /** The wanted functions, over inputs and points. */
    final List<Bdd> decomposed = new ArrayList<>();

    private final int threshold;

    Decomposition(Netlist netlist, BddManager manager, int threshold) {
        super(netlist, manager);
        this.threshold = threshold;
    }

    void decompose(int[] literals) {
        walk(literals, (function, unused) -> decomposed.add(function));
    }

    @Override
    Bdd step(GateKind kind, int[] operands) {
        Bdd result = super.step(kind, operands);
        if (result.nodeCount() <= (long) EXPLOSION * threshold) {
            return result;
        }
        result.close();
        for (int operand : operands) {
            introducePoint(Literals.signal(operand), NO_SIGNAL);
        }
        return super.step(kind, operands);
    }

    @Override
    void afterStep(int gate, boolean complete) {
        boolean steers = complete && readers[gate] >= STEERING_READERS;
        if (steers || functionOf(gate).nodeCount() > threshold) {
            introducePoint(gate, steers ? gate : NO_SIGNAL);
        }
    }

    private void introducePoint(int signal, int steeringSignal) {
        if (functionOf(signal).nodeCount() > 1) {
            Bdd variable = manager.variable(netlist.inputCount() + points.size());
            points.add(new Point(functionOf(signal).copy(), steeringSignal));
            replace(signal, variable);
        }
    }
}
