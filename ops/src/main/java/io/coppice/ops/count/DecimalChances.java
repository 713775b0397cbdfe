package io.coppice.ops.count;

import io.coppice.engine.Context;
import io.coppice.engine.tables.BudgetedInts;
import io.coppice.spi.data.Edges;
import io.coppice.spi.data.FlatDiagram;
import io.coppice.spi.data.IntList;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/**
 * A weighted count in decimal arithmetic, for a diagram that may have gates and need not be ordered. It works on chances, as
 * {@link WeightedCount} does, and so has to round.
 */
public final class DecimalChances {
    private final FlatDiagram diagram;
    private final MathContext working;
    private final BigDecimal[] ofFalse;
    private final BigDecimal[] ofTrue;

    /** By edge, until the last node that reads it. */
    private final BigDecimal[] chances;

    private DecimalChances(FlatDiagram diagram, BigDecimal[] ofFalse, BigDecimal[] ofTrue, MathContext working) {
        this.diagram = diagram;
        this.working = working;
        this.ofFalse = ofFalse.clone();
        this.ofTrue = ofTrue.clone();
        this.chances = new BigDecimal[diagram.edgeLimit()];
    }

    /** As {@link WeightedCount#of}, to so many digits. Polls. */
    public static BigDecimal count(
            Context context, FlatDiagram diagram, BigDecimal[] ofFalse, BigDecimal[] ofTrue, int digits) {
        MathContext working = new MathContext(Math.addExact(digits, DecimalWeightedCount.GUARD_DIGITS));
        DecimalChances count = new DecimalChances(diagram, ofFalse, ofTrue, working);
        BigDecimal total = count.turnWeightsIntoChances();
        return total.signum() == 0
                ? BigDecimal.ZERO
                : count.chanceOfRoot(context)
                        .multiply(total, new MathContext(digits))
                        .stripTrailingZeros();
    }

    /** Returns the weight of all assignments. */
    private BigDecimal turnWeightsIntoChances() {
        BigDecimal total = BigDecimal.ONE;
        for (int variable = 0; variable < ofFalse.length && total.signum() != 0; variable++) {
            BigDecimal both = ofFalse[variable].add(ofTrue[variable], working);
            total = total.multiply(both, working);
            if (both.signum() != 0) {
                ofFalse[variable] = ofFalse[variable].divide(both, working);
                ofTrue[variable] = ofTrue[variable].divide(both, working);
            }
        }
        return total;
    }

    private BigDecimal chanceOfRoot(Context context) {
        long lastReaders = context.allocateScratch((long) diagram.size() * Integer.BYTES);
        IntList lastReader = BudgetedInts.at(lastReaders, diagram.size());
        for (int edge = Edges.of(1); edge < diagram.edgeLimit(); edge += 2) {
            for (int input : diagram.inputs(edge)) {
                lastReader.set(Edges.node(input), Edges.isConstant(input) ? 0 : edge);
            }
            context.step();
        }
        lastReader.set(Edges.node(diagram.root(0)), 0);
        Arrays.fill(chances, BigDecimal.ZERO);
        chances[Edges.TRUE] = BigDecimal.ONE;
        for (int edge = Edges.of(1); edge < diagram.edgeLimit(); edge += 2) {
            evaluate(edge);
            for (int input : diagram.inputs(edge)) {
                if (lastReader.get(Edges.node(input)) == edge) {
                    chances[input] = BigDecimal.ZERO;
                    chances[Edges.not(input)] = BigDecimal.ZERO;
                }
            }
            context.poll();
        }
        return chances[diagram.root(0)];
    }

    private void evaluate(int node) {
        if (diagram.isGate(node)) {
            chances[node] = BigDecimal.ONE;
            for (int input : diagram.inputs(node)) {
                chances[Edges.not(node)] =
                        chances[Edges.not(node)].add(chances[node].multiply(chances[input]), working);
                chances[node] = chances[node].multiply(chances[Edges.not(input)], working);
            }
            return;
        }
        for (int edge = node; edge <= Edges.not(node); edge++) {
            BigDecimal viaLow = chances[diagram.low(edge)].multiply(ofFalse[diagram.variable(edge)]);
            BigDecimal viaHigh = chances[diagram.high(edge)].multiply(ofTrue[diagram.variable(edge)]);
            chances[edge] = viaLow.add(viaHigh, working);
        }
    }
}
