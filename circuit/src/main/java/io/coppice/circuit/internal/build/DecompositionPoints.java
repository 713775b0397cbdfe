package io.coppice.circuit.internal.build;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.BooleanOperator;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.build.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.agrona.collections.Int2IntHashMap;

/**
 * Builds functions in pieces: wherever one grows too large, a new variable stands in for it, and its diagram is put aside.
 * This is the decomposed representation in section 5.1 of the paper on partitioned ROBDDs. The caller closes all handles.
 */
public final class DecompositionPoints {
    /** A result of so many times the threshold is undone, and its operands become points. */
    private static final int EXPLOSION = 4;

    /** A gate with so many readers steers others. It becomes a point at any size, and so a candidate for windows. */
    private static final int STEERING_READERS = 8;

    public static final int NO_SIGNAL = -1;

    /**
     * A decomposition point.
     *
     * @param function its diagram, over inputs and earlier points
     * @param steeringSignal its gate, if that steers others
     */
    public record Point(Bdd function, int steeringSignal) {}

    public final Netlist netlist;
    public final List<Point> points = new ArrayList<>();

    /** The wanted functions, over inputs and points, by their indexes. */
    public final SortedMap<Integer, Bdd> decomposed = new TreeMap<>();

    private final BddManager manager;
    private final int threshold;
    private final int steeringReaders;
    private final int[] variables;
    private final IntUnaryOperator variableOfPoint;

    /** Combinational input i is the variable {@code variables[i]}. */
    public static DecompositionPoints of(
            Netlist netlist, BddManager manager, int threshold, int[] variables, IntUnaryOperator variableOfPoint) {
        return new DecompositionPoints(netlist, manager, threshold, Integer.MAX_VALUE, variables, variableOfPoint);
    }

    /** Steering gates become points too. Input i is variable i, and the variables of the points follow. */
    public static DecompositionPoints forWindows(Netlist netlist, BddManager manager, int threshold) {
        int inputs = netlist.inputCount();
        return new DecompositionPoints(
                netlist,
                manager,
                threshold,
                STEERING_READERS,
                IntStream.range(0, inputs).toArray(),
                point -> inputs + point);
    }

    private DecompositionPoints(
            Netlist netlist,
            BddManager manager,
            int threshold,
            int steeringReaders,
            int[] variables,
            IntUnaryOperator variableOfPoint) {
        this.variables = variables;
        this.steeringReaders = steeringReaders;
        this.variableOfPoint = variableOfPoint;
        this.netlist = netlist;
        this.manager = manager;
        this.threshold = threshold;
    }

    public void decompose(int[] literals, Progress progress) {
        BuildRun.buildEach(
                new BddAlgebra(manager, PointWorkspace::new, 1),
                new Plan(netlist, literals),
                variables,
                progress,
                (function, index) -> decomposed.put(index, function));
    }

    /** Builds two or three operands at a time, with each point in the place of its function. */
    private final class PointWorkspace extends ScopeWorkspace {
        private static final int NO_POINT = -1;

        /** From the edge of a point's function to that of its variable. Both are held. */
        private final Int2IntHashMap pointOfFunction = new Int2IntHashMap(NO_POINT);

        PointWorkspace() {
            super(manager);
        }

        @Override
        public int apply(BooleanOperator operator, int f, int g) {
            return step(() -> super.apply(operator, orPoint(f), orPoint(g)), f, g);
        }

        @Override
        public int applyIfSmall(BooleanOperator operator, int f, int g) {
            return apply(operator, f, g);
        }

        @Override
        public int ite(int condition, int then, int otherwise) {
            return step(
                    () -> super.ite(orPoint(condition), orPoint(then), orPoint(otherwise)), condition, then, otherwise);
        }

        @Override
        public int andAll(int[] operands) {
            int result = TRUE;
            for (int operand : operands) {
                int before = result;
                result = apply(BooleanOperator.AND, before, operand);
                release(before);
            }
            return result;
        }

        private int step(IntSupplier operation, int... operands) {
            IntStream.of(operands).filter(f -> nodesOf(f) > threshold).forEach(f -> introducePoint(f, NO_SIGNAL));
            int result = operation.getAsInt();
            if (nodesOf(result) <= (long) EXPLOSION * threshold) {
                return result;
            }
            release(result);
            IntStream.of(operands).forEach(f -> introducePoint(f, NO_SIGNAL));
            return operation.getAsInt();
        }

        @Override
        public boolean revises(int gate) {
            return true;
        }

        @Override
        public int revise(int gate, int readers, int f) {
            if (readers >= steeringReaders || nodesOf(f) > threshold) {
                introducePoint(f, readers >= steeringReaders ? gate : NO_SIGNAL);
            }
            return scope.retain(orPoint(f));
        }

        private void introducePoint(int f, int steeringSignal) {
            if (nodesOf(orPoint(f)) > 1) {
                int variable = scope.variable(variableOfPoint.applyAsInt(points.size()));
                points.add(new Point(keep(f), steeringSignal));
                pointOfFunction.put(scope.retain(f), variable);
                pointOfFunction.put(scope.not(f), scope.not(variable));
            }
        }

        private int orPoint(int f) {
            return pointOfFunction.getOrDefault(f, f);
        }
    }
}
