package io.coppice.ops.count;

import io.coppice.engine.memory.Memory;
import io.coppice.spi.data.Edges;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;

/**
 * A weighted count in decimal arithmetic. It only adds and multiplies numbers that are not negative, so it is exact at
 * unlimited precision, and rounding always in one direction gives a bound.
 *
 * <p>The variables of the support have ranks from 0 at the bottom. The value of an edge is its count over the variables
 * of its own rank and below. A variable that an edge skips contributes the sum of its two weights as a factor.
 */
public final class DecimalWeightedCount {
    /** Enough to keep the rounding errors of a path through the most variables there can be out of the last digit. */
    static final int GUARD_DIGITS = 12;

    private final ScratchDiagram diagram;
    private final BigDecimal[] ofFalse;
    private final BigDecimal[] ofTrue;
    private final MathContext working;
    private final int[] rankOfVariable;
    private final int ranks;

    /** A segment tree. Entry {@code ranks + r} is the factor of rank r, and entry i the product of 2i and 2i + 1. */
    private final BigDecimal[] factors;

    private final BigDecimal[] values;

    /** For each edge, the highest edge that needs its value, or 0 if none does. */
    private final long lastParents;

    private DecimalWeightedCount(
            ScratchDiagram diagram, BigDecimal[] ofFalse, BigDecimal[] ofTrue, MathContext working) {
        this.diagram = diagram;
        this.ofFalse = ofFalse;
        this.ofTrue = ofTrue;
        this.working = working;
        this.rankOfVariable = new int[ofFalse.length];
        this.ranks = diagram.support().cardinality();
        this.factors = new BigDecimal[2 * ranks];
        this.values = new BigDecimal[diagram.edgeLimit()];
        this.lastParents = diagram.context().allocateScratch((long) diagram.edgeLimit() * Integer.BYTES);
    }

    /** As {@link WeightedCount#of}, rounded as the context says. Polls. */
    public static BigDecimal of(
            ScratchDiagram diagram, BigDecimal[] ofFalse, BigDecimal[] ofTrue, MathContext rounding) {
        boolean exact = rounding.getPrecision() == 0
                || rounding.getPrecision() > Integer.MAX_VALUE - GUARD_DIGITS
                || rounding.getRoundingMode() == RoundingMode.UNNECESSARY;
        MathContext working = exact
                ? MathContext.UNLIMITED
                : new MathContext(rounding.getPrecision() + GUARD_DIGITS, rounding.getRoundingMode());
        return new DecimalWeightedCount(diagram, ofFalse, ofTrue, working)
                .count()
                .round(rounding);
    }

    private BigDecimal count() {
        rankVariables();
        findLastParents();
        BigDecimal count = countOverSupport();
        for (int variable = 0; variable < ofFalse.length; variable++) {
            if (!diagram.support().get(variable)) {
                count = times(count, factorOf(variable));
            }
        }
        return count;
    }

    private void rankVariables() {
        for (int edge = Edges.of(1), rank = 0; edge < diagram.edgeLimit(); edge += 2) {
            int variable = diagram.variable(edge);
            if (edge == Edges.of(1) || variable != diagram.variable(edge - 2)) {
                factors[ranks + rank] = factorOf(variable);
                rankOfVariable[variable] = rank++;
            }
            diagram.context().step();
        }
        for (int i = ranks - 1; i > 0; i--) {
            factors[i] = times(factors[2 * i], factors[2 * i + 1]);
        }
    }

    private void findLastParents() {
        noteParent(diagram.root(0), diagram.edgeLimit());
        for (int edge = diagram.edgeLimit() - 1; !Edges.isConstant(edge); edge--) {
            if (lastParent(edge) != 0) {
                noteParent(diagram.low(edge), edge);
                noteParent(diagram.high(edge), edge);
            }
            diagram.context().step();
        }
    }

    private void noteParent(int edge, int parent) {
        Memory.putInt(lastParents + (long) edge * Integer.BYTES, Math.max(parent, lastParent(edge)));
    }

    private int lastParent(int edge) {
        return Memory.getInt(lastParents + (long) edge * Integer.BYTES);
    }

    /** The value of true is kept as its count over all ranks below the one in hand, since many edges skip to it. */
    private BigDecimal countOverSupport() {
        Arrays.fill(values, BigDecimal.ZERO);
        values[Edges.TRUE] = BigDecimal.ONE;
        for (int edge = Edges.of(1), rank = 0; rank < ranks; rank++) {
            int variable = diagram.variable(edge);
            for (; edge < diagram.edgeLimit() && diagram.variable(edge) == variable; edge++) {
                if (lastParent(edge) != 0) {
                    BigDecimal viaLow = times(countBelow(rank, diagram.low(edge)), ofFalse[variable]);
                    values[edge] = plus(viaLow, times(countBelow(rank, diagram.high(edge)), ofTrue[variable]));
                    dropAfterLastUse(diagram.low(edge), edge);
                    dropAfterLastUse(diagram.high(edge), edge);
                }
            }
            values[Edges.TRUE] = times(values[Edges.TRUE], factors[ranks + rank]);
        }
        return values[diagram.root(0)];
    }

    private void dropAfterLastUse(int child, int parent) {
        if (!Edges.isConstant(child) && lastParent(child) == parent) {
            values[child] = BigDecimal.ZERO;
        }
    }

    /** The count of an edge over all variables below a rank. */
    private BigDecimal countBelow(int rank, int edge) {
        BigDecimal count = values[edge];
        int firstSkipped = Edges.isConstant(edge) ? rank : rankOfVariable[diagram.variable(edge)] + 1;
        for (int from = ranks + firstSkipped, to = ranks + rank; from < to; from /= 2, to /= 2) {
            if (from % 2 == 1) {
                count = times(count, factors[from++]);
            }
            if (to % 2 == 1) {
                count = times(count, factors[--to]);
            }
        }
        return count;
    }

    private BigDecimal factorOf(int variable) {
        return plus(ofFalse[variable], ofTrue[variable]);
    }

    /** Zeros are left out, since their scale would pad the sum. */
    private BigDecimal plus(BigDecimal a, BigDecimal b) {
        if (a.signum() == 0 || b.signum() == 0) {
            return a.signum() == 0 ? b : a;
        }
        return a.add(b, working);
    }

    /** Polls each time, since one product of long numbers can take long. */
    private BigDecimal times(BigDecimal a, BigDecimal b) {
        diagram.context().poll();
        return a.signum() == 0 || b.signum() == 0 ? BigDecimal.ZERO : a.multiply(b, working);
    }
}
