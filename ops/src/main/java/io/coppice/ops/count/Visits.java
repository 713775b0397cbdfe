package io.coppice.ops.count;

import io.coppice.engine.Context;
import io.coppice.engine.memory.Memory;
import io.coppice.spi.data.Edges;
import io.coppice.spi.data.FlatDiagram;
import java.util.Arrays;

/**
 * One pass down a diagram that finds, for a model drawn by its weight, how likely each edge is to be on its way. An OR asks its inputs
 * in turn, up to the first that is true.
 */
final class Visits {
    private final Context context;
    private final FlatDiagram diagram;
    private final WeightedCount count;
    private final long chances;

    // By variable, the chance that it is asked for, and that it is asked for and true.
    private final double[] asked;
    private final double[] askedAndTrue;

    /** The first root has a chance. */
    Visits(Context context, FlatDiagram diagram, WeightedCount count, int variables) {
        this.context = context;
        this.diagram = diagram;
        this.count = count;
        this.chances = context.allocateScratch((long) diagram.edgeLimit() * Double.BYTES);
        this.asked = new double[variables];
        this.askedAndTrue = new double[variables];
    }

    /** Where nothing asks for a variable, it is true by its own odds. Polls. */
    void fillSharesOfTrue(double[] shares) {
        add(diagram.root(0), 1);
        for (int edge = diagram.edgeLimit() - 1; !Edges.isConstant(edge); edge--) {
            if (chanceOf(edge) > 0) {
                passDown(edge, chanceOf(edge));
            }
            context.step();
        }
        Arrays.setAll(
                shares,
                variable -> Math.min(
                        1,
                        askedAndTrue[variable]
                                + Math.max(0, 1 - asked[variable])
                                        * count.oddsOf(variable).ofTrue().toDouble()));
    }

    private void passDown(int edge, double chance) {
        if (!diagram.isGate(edge)) {
            double viaHigh = chance * count.chanceVia(edge, true).shareOf(count.chance(edge));
            add(diagram.low(edge), chance * count.chanceVia(edge, false).shareOf(count.chance(edge)));
            add(diagram.high(edge), viaHigh);
            asked[diagram.variable(edge)] += chance;
            askedAndTrue[diagram.variable(edge)] += viaHigh;
        } else if (Edges.complement(edge) == 0) {
            for (int i = diagram.inputCount(edge) - 1; i >= 0; i--) {
                add(Edges.not(diagram.input(edge, i)), chance);
            }
        } else {
            passThroughOr(edge, chance);
        }
    }

    private void passThroughOr(int gate, double chance) {
        Scaled[] anyFrom = count.chancesOfAnyFrom(gate);
        double left = chance;
        for (int i = 0; i < anyFrom.length && left > 0; i++) {
            int input = diagram.input(gate, i);
            add(input, left * count.chance(input).shareOf(anyFrom[i]));
            left *= i + 1 == anyFrom.length
                    ? 0
                    : count.chance(Edges.not(input)).times(anyFrom[i + 1]).shareOf(anyFrom[i]);
            add(Edges.not(input), left);
        }
    }

    private double chanceOf(int edge) {
        return Double.longBitsToDouble(Memory.getLong(chances + (long) edge * Double.BYTES));
    }

    private void add(int edge, double chance) {
        Memory.putLong(chances + (long) edge * Double.BYTES, Double.doubleToRawLongBits(chanceOf(edge) + chance));
    }
}
