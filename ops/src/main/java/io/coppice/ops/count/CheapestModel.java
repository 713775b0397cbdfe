package io.coppice.ops.count;

import io.coppice.engine.memory.Memory;
import io.coppice.engine.store.Edges;
import java.util.BitSet;

/**
 * A model whose true variables have the least total weight. Each literal is charged what it costs above its variable's
 * cheaper value, so a variable that a path skips costs nothing.
 */
public final class CheapestModel {
    private final FlatDiagram diagram;
    private final double[] weights;
    private final long costs;

    private CheapestModel(FlatDiagram diagram, double[] weights) {
        this.diagram = diagram;
        this.weights = weights;
        this.costs = diagram.context().allocateScratch((long) diagram.edgeLimit() * Double.BYTES);
    }

    /** For a satisfiable first root, and finite weights for at least its support. Polls. */
    public static BitSet of(FlatDiagram diagram, double[] weights) {
        return new CheapestModel(diagram, weights).find();
    }

    private BitSet find() {
        putCost(Edges.FALSE, Double.POSITIVE_INFINITY);
        for (int edge = Edges.of(1); edge < diagram.edgeLimit(); edge++) {
            putCost(edge, Math.min(costVia(edge, false), costVia(edge, true)));
            diagram.context().step();
        }
        BitSet model = new BitSet();
        for (int variable = 0; variable < weights.length; variable++) {
            model.set(variable, weights[variable] < 0);
        }
        for (int edge = diagram.root(0); !Edges.isConstant(edge); ) {
            boolean value = diagram.low(edge) == Edges.FALSE || costVia(edge, true) < costVia(edge, false);
            model.set(diagram.variable(edge), value);
            edge = value ? diagram.high(edge) : diagram.low(edge);
        }
        return model;
    }

    private double costVia(int edge, boolean value) {
        double weight = weights[diagram.variable(edge)];
        long below = Memory.getLong(costs + (long) (value ? diagram.high(edge) : diagram.low(edge)) * Double.BYTES);
        return Math.max(0, value ? weight : -weight) + Double.longBitsToDouble(below);
    }

    private void putCost(int edge, double cost) {
        Memory.putLong(costs + (long) edge * Double.BYTES, Double.doubleToRawLongBits(cost));
    }
}
