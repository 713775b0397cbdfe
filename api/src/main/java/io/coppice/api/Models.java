package io.coppice.api;

import io.coppice.engine.store.Edges;
import io.coppice.ops.Algorithms;
import io.coppice.ops.Cubes;
import io.coppice.ops.IrredundantCover;
import io.coppice.ops.count.CheapestModel;
import io.coppice.ops.count.DecimalWeightedCount;
import io.coppice.ops.count.FlatDiagram;
import io.coppice.ops.count.LeastModel;
import io.coppice.ops.count.ModelCount;
import io.coppice.ops.count.NodeSet;
import io.coppice.ops.count.Sampler;
import io.coppice.ops.count.WeightedCount;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The methods of {@link Bdd} that count or choose models, with the checks of their arguments. */
final class Models {
    private Models() {}

    static BigInteger count(Bdd f, VariableSet variables) {
        return f.manager().call(a -> {
            FlatDiagram diagram = new FlatDiagram(a.context, f.root(a));
            variables.requireCovers(f.manager(), diagram.support());
            return ModelCount.of(diagram, diagram.roots(), variables.size())[0];
        });
    }

    static double weightedCount(Bdd f, double[] ofFalse, double[] ofTrue) {
        requireSameLength(ofFalse.length, ofTrue.length);
        requireWeights(ofFalse, 0);
        requireWeights(ofTrue, 0);
        return f.manager().call(a -> WeightedCount.of(weighted(a, f, ofTrue.length), ofFalse, ofTrue));
    }

    static BigDecimal weightedCount(Bdd f, BigDecimal[] ofFalse, BigDecimal[] ofTrue, MathContext rounding) {
        Objects.requireNonNull(rounding, "rounding");
        requireSameLength(ofFalse.length, ofTrue.length);
        BigDecimal[] low = plainWeights(ofFalse);
        BigDecimal[] high = plainWeights(ofTrue);
        return f.manager().call(a -> DecimalWeightedCount.of(weighted(a, f, high.length), low, high, rounding));
    }

    private static void requireSameLength(int ofFalse, int ofTrue) {
        if (ofFalse != ofTrue) {
            throw new IllegalArgumentException(
                    "there are " + ofFalse + " weights for false and " + ofTrue + " for true");
        }
    }

    /** Copies each weight, since a subclass could run user code inside an operation. */
    private static BigDecimal[] plainWeights(BigDecimal[] weights) {
        BigDecimal[] copy = new BigDecimal[weights.length];
        for (int variable = 0; variable < copy.length; variable++) {
            BigDecimal weight = Objects.requireNonNull(weights[variable], "a weight is null");
            copy[variable] = new BigDecimal(weight.unscaledValue(), weight.scale());
            if (copy[variable].signum() < 0) {
                throw new IllegalArgumentException("variable " + variable + " cannot weigh " + weight);
            }
        }
        return copy;
    }

    static Optional<BitSet> cheapest(Bdd f, double[] weights) {
        requireWeights(weights, -Double.MAX_VALUE);
        if (!Double.isFinite(Arrays.stream(weights).map(Math::abs).sum())) {
            throw new IllegalArgumentException("the weights are too large to add up");
        }
        return f.manager()
                .call(a -> f.isFalse()
                        ? Optional.empty()
                        : Optional.of(CheapestModel.of(weighted(a, f, weights.length), weights)));
    }

    private static void requireWeights(double[] weights, double least) {
        for (int variable = 0; variable < weights.length; variable++) {
            if (!Double.isFinite(weights[variable]) || weights[variable] < least) {
                throw new IllegalArgumentException("variable " + variable + " cannot weigh " + weights[variable]);
            }
        }
    }

    private static FlatDiagram weighted(Algorithms a, Bdd f, int weights) {
        FlatDiagram diagram = new FlatDiagram(a.context, f.root(a));
        int unweighted = diagram.support().nextSetBit(weights);
        if (unweighted >= 0) {
            throw new IllegalArgumentException(
                    "the function depends on variable " + unweighted + ", which has no weight");
        }
        return diagram;
    }

    static Optional<Cube> anyCube(Bdd f) {
        return f.manager()
                .call(a -> f.isFalse()
                        ? Optional.empty()
                        : Optional.of(Cube.ofLiterals(Cubes.firstPath(a.context, f.liveEdge()))));
    }

    /** Where the support stands in the order of its numbers, the first path is the least. */
    static Optional<BitSet> least(Bdd f) {
        return f.manager().call(a -> {
            int root = f.root(a);
            if (root == Edges.FALSE) {
                return Optional.empty();
            }
            long mark = a.context.scratch.mark();
            int[] levels = new NodeSet(a.context, root)
                    .support().stream().map(a.context.engine().order()::levelOf).toArray();
            a.context.scratch.release(mark);
            return Optional.of(
                    IntStream.range(1, levels.length).allMatch(i -> levels[i - 1] < levels[i])
                            ? Cube.ofLiterals(Cubes.firstPath(a.context, root)).trueVariables()
                            : LeastModel.of(new FlatDiagram(a.context, root)));
        });
    }

    static List<BitSet> sample(Bdd f, VariableSet variables, int count, long seed) {
        if (count < 0) {
            throw new IllegalArgumentException("the number of samples is negative: " + count);
        }
        return f.manager().call(a -> {
            FlatDiagram diagram = new FlatDiagram(a.context, requireModel(f.root(a)));
            variables.requireCovers(f.manager(), diagram.support());
            Sampler sampler = new Sampler(diagram, new SplittableRandom(seed));
            List<BitSet> models = new ArrayList<>();
            for (int i = 0; i < count; i++) {
                models.add(sampler.draw(variables.members));
            }
            return Collections.unmodifiableList(models);
        });
    }

    static Cube essentialLiterals(Bdd f) {
        return f.manager()
                .call(a -> Cube.ofLiterals(Cubes.firstPath(a.context, a.essentialLiterals(requireModel(f.root(a))))));
    }

    static List<Cube> irredundantCover(Bdd lowerBound, Bdd upperBound) {
        List<int[]> cubes = lowerBound.manager().call(a -> {
            int lower = lowerBound.root(a);
            int upper = lowerBound.manager().root(a, upperBound);
            if (a.intersects(lower, Edges.not(upper))) {
                throw new IllegalArgumentException("the function does not imply the upper bound");
            }
            return IrredundantCover.between(a.context, lower, upper);
        });
        return cubes.stream().map(Cube::ofLiterals).toList();
    }

    static int requireModel(int edge) {
        if (edge == Edges.FALSE) {
            throw new IllegalStateException("the function has no model");
        }
        return edge;
    }

    static int requireInner(int edge) {
        if (Edges.isConstant(edge)) {
            throw new IllegalStateException("a constant has no top variable and no children");
        }
        return edge;
    }

    /** A subclass could run user code inside an operation. */
    static BitSet plainCopy(BitSet bits) {
        return bits.getClass() == BitSet.class ? bits : BitSet.valueOf(bits.toLongArray());
    }
}
