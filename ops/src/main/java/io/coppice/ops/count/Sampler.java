package io.coppice.ops.count;

import io.coppice.engine.Context;
import io.coppice.ops.count.WeightedCount.Odds;
import io.coppice.spi.data.Edges;
import io.coppice.spi.data.FlatDiagram;
import io.coppice.spi.data.IntList;
import io.coppice.spi.data.Reduction;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.collections.IntArrayList;

/**
 * Draws models of the first root of a diagram, exactly uniformly. A gate is a NOR of inputs with disjoint supports. Any number of
 * operations may draw at once.
 *
 * <p>At each choice a uniform real number is compared with the share of the models that lie one way. The
 * first 53 bits of the number and a rounded share nearly always settle that. When they are closer than the rounding
 * error could be, the exact counts and more random bits do.
 */
public final class Sampler {
    private static final int MANTISSA_BITS = 53;
    private static final double ERROR_PER_LEVEL = 0x1p-50;
    private static final Odds NEVER = new Odds(Scaled.ONE, Scaled.ZERO);
    private static final Odds ALWAYS = new Odds(Scaled.ZERO, Scaled.ONE);

    private final FlatDiagram diagram;
    private final Assumptions assumed;
    private final WeightedCount shares;
    private final int levels;
    private final double tolerance;

    /** For the running operation. Polls. */
    public Sampler(ScratchDiagram diagram) {
        this(diagram, ERROR_PER_LEVEL);
    }

    Sampler(ScratchDiagram diagram, double errorPerLevel) {
        this(
                diagram.context(),
                diagram,
                Assumptions.NONE,
                WeightedCount.scratchTable(diagram.context(), diagram),
                errorPerLevel);
    }

    /** For as long as the diagram lasts, and a table of {@link WeightedCount#tableSize}. Polls. */
    public Sampler(Context context, FlatDiagram diagram, Assumptions assumed, IntList table) {
        this(context, diagram, assumed, table, ERROR_PER_LEVEL);
    }

    Sampler(Context context, FlatDiagram diagram, Assumptions assumed, IntList table, double errorPerLevel) {
        Scaled each =
                diagram.reduction() == Reduction.PLAIN ? Scaled.of(0.5) : Scaled.ONE; // a path of a ZDD is one set
        Odds even = new Odds(each, each);
        this.diagram = diagram;
        this.assumed = assumed;
        this.shares = new WeightedCount(
                context,
                diagram,
                variable -> !assumed.fixes(variable) ? even : assumed.trueOnes().get(variable) ? ALWAYS : NEVER,
                table);
        this.levels = diagram.support().cardinality();
        this.tolerance = errorPerLevel * (levels + 2);
    }

    public boolean hasModel() {
        return shares.chance(diagram.root(0)).mantissa() != 0;
    }

    /**
     * So many models, of which there has to be one, each as the set of its true variables. Those of the given variables that nothing
     * asks for are drawn too. Polls.
     */
    public List<BitSet> draw(Context context, RandomGenerator random, int count, BitSet variables) {
        if (count < 0) {
            throw new IllegalArgumentException("the number of samples is negative: " + count);
        }
        return Stream.generate(() -> new Draw(context, random, variables).finish())
                .limit(count)
                .toList();
    }

    private final class Draw {
        private final Context context;
        private final RandomGenerator random;
        private final BitSet model;

        /** The edges that have to hold, and whose variables have no values yet. */
        private final IntArrayList open = new IntArrayList();

        Draw(Context context, RandomGenerator random, BitSet variables) {
            this.context = context;
            this.random = random;
            long[] words = variables.toLongArray();
            Arrays.setAll(words, i -> words[i] & random.nextLong());
            this.model = BitSet.valueOf(words);
            model.andNot(assumed.variables());
            model.or(assumed.trueOnes());
        }

        BitSet finish() {
            for (open.addInt(diagram.root(0)); !open.isEmpty(); context.step()) {
                int edge = open.popInt();
                if (diagram.isDecision(edge)) {
                    decide(edge);
                } else if (!Edges.isConstant(edge) && Edges.complement(edge) == 0) {
                    IntStream.of(diagram.inputs(edge)).forEach(input -> open.addInt(Edges.not(input)));
                } else if (!Edges.isConstant(edge)) {
                    chooseFirstTrueInput(edge);
                }
            }
            return model;
        }

        private void decide(int edge) {
            int low = diagram.low(edge);
            int high = diagram.high(edge);
            boolean value =
                    takes(shares.chanceVia(edge, true), shares.chanceVia(edge, false), () -> exactCounts(high, low));
            model.set(diagram.variable(edge), value);
            open.addInt(value ? high : low);
        }

        private void chooseFirstTrueInput(int gate) {
            int[] inputs = diagram.inputs(gate);
            Scaled[] anyFrom = shares.chancesOfAnyFrom(gate);
            for (int i = 0; i < inputs.length; i++) {
                int first = i;
                Scaled later = i + 1 == inputs.length
                        ? Scaled.ZERO
                        : shares.chance(Edges.not(inputs[i])).times(anyFrom[i + 1]);
                if (takes(
                        shares.chance(inputs[i]),
                        later,
                        () -> exactlyFirstOrLater(Arrays.copyOfRange(inputs, first, inputs.length)))) {
                    open.addInt(inputs[i]);
                    return;
                }
                open.addInt(Edges.not(inputs[i]));
            }
        }

        private BigInteger[] exactCounts(int... edges) {
            return diagram instanceof ScratchDiagram family && diagram.reduction() != Reduction.PLAIN
                    ? SetCount.of(family, edges)
                    : ModelCount.of(context, diagram, assumed, edges, levels);
        }

        /** In the proportion of the cases in which the first input is true, and those in which only later ones are. */
        private BigInteger[] exactlyFirstOrLater(int[] inputs) {
            BigInteger[] counts = exactCounts(inputs);
            BigInteger all = BigInteger.ONE.shiftLeft(levels);
            BigInteger none = all.subtract(counts[0]);
            for (int i = 1; i < counts.length; i++) {
                none = none.multiply(all.subtract(counts[i])).shiftRight(levels); // exact, as the supports are disjoint
            }
            return new BigInteger[] {counts[0], all.subtract(none).subtract(counts[0])};
        }

        /** Chooses between two ways in proportion to their shares, which are also to be had exactly. */
        private boolean takes(Scaled first, Scaled second, Supplier<BigInteger[]> exactly) {
            if (first.mantissa() == 0 || second.mantissa() == 0) {
                return second.mantissa() == 0;
            }
            double share = first.shareOf(second.plus(first));
            long bits = random.nextLong() >>> (Long.SIZE - MANTISSA_BITS);
            double number = Math.scalb((double) bits, -MANTISSA_BITS);
            return Math.abs(number - share) > tolerance ? number < share : takesExactly(exactly.get(), bits);
        }

        /** The number lies in {@code [prefix, prefix + 1) / 2^length}; it is drawn further until that is on one side. */
        private boolean takesExactly(BigInteger[] counts, long firstBits) {
            BigInteger total = counts[0].add(counts[1]);
            BigInteger prefix = BigInteger.valueOf(firstBits);
            for (int length = MANTISSA_BITS; ; length++) {
                BigInteger threshold = counts[0].shiftLeft(length);
                BigInteger least = prefix.multiply(total);
                if (least.compareTo(threshold) >= 0 || least.add(total).compareTo(threshold) <= 0) {
                    return least.compareTo(threshold) < 0;
                }
                prefix = prefix.shiftLeft(1).add(random.nextBoolean() ? BigInteger.ONE : BigInteger.ZERO);
            }
        }
    }
}
