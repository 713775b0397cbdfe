package io.coppice.ops.count;

import io.coppice.engine.Context;
import io.coppice.engine.tables.BudgetedInts;
import io.coppice.spi.data.Edges;
import io.coppice.spi.data.FlatDiagram;
import io.coppice.spi.data.IntList;
import io.coppice.spi.data.Pairs;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The chance that each edge of a diagram is true when variables are set independently. A gate is a NOR of inputs with disjoint
 * supports. Both polarities of a node have their own value, so nothing is ever subtracted, and each level adds only a few units
 * of rounding to the relative error.
 */
public final class WeightedCount {
    /** The two halves of a mantissa, and those of an exponent. */
    private static final int VALUE_INTS = 4;

    private final FlatDiagram diagram;
    private final IntFunction<Odds> oddsOf;
    private final IntList values;

    /** How likely a variable is to be false and to be true. */
    record Odds(Scaled ofFalse, Scaled ofTrue) {}

    /** The values go in a table of {@link #tableSize}. Polls. */
    WeightedCount(Context context, FlatDiagram diagram, IntFunction<Odds> oddsOf, IntList values) {
        this.diagram = diagram;
        this.oddsOf = oddsOf;
        this.values = values;
        put(Edges.FALSE, Scaled.ZERO);
        put(Edges.TRUE, Scaled.ONE);
        for (int edge = Edges.of(1); edge < diagram.edgeLimit(); edge++) {
            put(edge, chanceFromChildren(edge));
            context.step();
        }
    }

    public static long tableSize(FlatDiagram diagram) {
        return (long) diagram.edgeLimit() * VALUE_INTS;
    }

    static IntList scratchTable(Context context, FlatDiagram diagram) {
        return BudgetedInts.at(context.allocateScratch(tableSize(diagram) * Integer.BYTES), tableSize(diagram));
    }

    /**
     * The sum over the models of the first root of the product of their literals' weights. The weights are finite, not
     * negative, and given for each variable that counts, the support among them. Polls.
     *
     * @throws ArithmeticException if the sum is out of the range of a double
     */
    public static double of(Context context, FlatDiagram diagram, double[] ofFalse, double[] ofTrue) {
        Scaled total = Scaled.ONE;
        for (int variable = 0; variable < ofFalse.length; variable++) {
            total = total.times(Scaled.of(ofFalse[variable]).plus(Scaled.of(ofTrue[variable])));
        }
        return total.mantissa() == 0
                ? 0
                : under(context, diagram, ofFalse, ofTrue)
                        .chance(diagram.root(0))
                        .times(total)
                        .toDoubleInRange();
    }

    /** By variable, the share of that sum which comes from the models where it is true; or NaN, if the sum is 0. Polls. */
    public static double[] marginals(Context context, FlatDiagram diagram, double[] ofFalse, double[] ofTrue) {
        double[] shares = new double[ofFalse.length];
        Arrays.fill(shares, Double.NaN);
        if (IntStream.range(0, shares.length).allMatch(variable -> ofFalse[variable] > 0 || ofTrue[variable] > 0)) {
            WeightedCount count = under(context, diagram, ofFalse, ofTrue);
            if (count.chance(diagram.root(0)).mantissa() != 0) {
                new Visits(context, diagram, count, shares.length).fillSharesOfTrue(shares);
            }
        }
        return shares;
    }

    private static WeightedCount under(Context context, FlatDiagram diagram, double[] ofFalse, double[] ofTrue) {
        Odds[] odds = new Odds[ofFalse.length];
        Arrays.setAll(odds, variable -> {
            Scaled low = Scaled.of(ofFalse[variable]);
            Scaled high = Scaled.of(ofTrue[variable]);
            return new Odds(low.over(low.plus(high)), high.over(low.plus(high)));
        });
        return new WeightedCount(context, diagram, variable -> odds[variable], scratchTable(context, diagram));
    }

    private Scaled chanceFromChildren(int edge) {
        if (!diagram.isGate(edge)) {
            return chanceVia(edge, false).plus(chanceVia(edge, true));
        }
        if (Edges.complement(edge) != 0) {
            return chancesOfAnyFrom(edge)[0];
        }
        Scaled none = Scaled.ONE;
        for (int i = diagram.inputCount(edge) - 1; i >= 0; i--) {
            none = none.times(chance(Edges.not(diagram.input(edge, i))));
        }
        return none;
    }

    /** The chance that a decision's variable has a value, and the decision holds. */
    Scaled chanceVia(int decision, boolean value) {
        Odds odds = oddsOf(diagram.variable(decision));
        return value
                ? chance(diagram.high(decision)).times(odds.ofTrue())
                : chance(diagram.low(decision)).times(odds.ofFalse());
    }

    /** By input of a gate, the chance that it or a later one is true. */
    Scaled[] chancesOfAnyFrom(int gate) {
        Scaled[] chances = new Scaled[diagram.inputCount(gate)];
        Scaled later = Scaled.ZERO;
        for (int i = chances.length - 1; i >= 0; i--) {
            int input = diagram.input(gate, i);
            later = chance(input).plus(chance(Edges.not(input)).times(later));
            chances[i] = later;
        }
        return chances;
    }

    Odds oddsOf(int variable) {
        return oddsOf.apply(variable);
    }

    Scaled chance(int edge) {
        long at = (long) edge * VALUE_INTS;
        return new Scaled(Double.longBitsToDouble(longAt(at)), longAt(at + 2));
    }

    private long longAt(long index) {
        return Pairs.of(values.get(index), values.get(index + 1));
    }

    private void put(int edge, Scaled value) {
        putLong((long) edge * VALUE_INTS, Double.doubleToRawLongBits(value.mantissa()));
        putLong((long) edge * VALUE_INTS + 2, value.exponent());
    }

    private void putLong(long index, long value) {
        values.set(index, Pairs.first(value));
        values.set(index + 1, Pairs.second(value));
    }
}
