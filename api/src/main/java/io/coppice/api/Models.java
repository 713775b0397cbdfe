package io.coppice.api;

import io.coppice.ops.Algorithms;
import io.coppice.ops.CubeDiagrams;
import io.coppice.ops.count.CheapestModel;
import io.coppice.ops.count.CoverList;
import io.coppice.ops.count.DecimalWeightedCount;
import io.coppice.ops.count.LeastModel;
import io.coppice.ops.count.ModelCount;
import io.coppice.ops.count.NodeSet;
import io.coppice.ops.count.Sampler;
import io.coppice.ops.count.ScratchDiagram;
import io.coppice.ops.count.WeightedCount;
import io.coppice.spi.data.Edges;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.BitSet;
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
            ScratchDiagram diagram = a.flatten(f.root(a));
            variables.requireCovers(f.manager(), diagram.support());
            return ModelCount.of(diagram, diagram.roots(), variables.size())[0];
        });
    }

    static double weightedCount(Bdd f, double[] ofFalse, double[] ofTrue) {
        requireSameLength(ofFalse.length, ofTrue.length);
        requireWeights(ofFalse);
        requireWeights(ofTrue);
        return f.manager().call(a -> WeightedCount.of(a.context, weighted(a, f, ofTrue.length), ofFalse, ofTrue));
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
        CheapestModel.requireFit(weights);
        return f.manager()
                .call(a -> f.isFalse()
                        ? Optional.empty()
                        : Optional.of(CheapestModel.of(weighted(a, f, weights.length), weights)));
    }

    private static void requireWeights(double[] weights) {
        for (int variable = 0; variable < weights.length; variable++) {
            if (!Double.isFinite(weights[variable]) || weights[variable] < 0) {
                throw new IllegalArgumentException("variable " + variable + " cannot weigh " + weights[variable]);
            }
        }
    }

    private static ScratchDiagram weighted(Algorithms a, Bdd f, int weights) {
        return a.flatten(f.root(a)).requireWeighted(weights);
    }

    static Optional<Cube> anyCube(Bdd f) {
        return f.manager()
                .call(a -> f.isFalse()
                        ? Optional.empty()
                        : Optional.of(Cube.ofLiterals(CubeDiagrams.firstPath(a.context, f.liveEdge()))));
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
                            ? Cube.ofLiterals(CubeDiagrams.firstPath(a.context, root))
                                    .trueVariables()
                            : LeastModel.of(a.flatten(root)));
        });
    }

    static List<BitSet> sample(Bdd f, VariableSet variables, int count, long seed) {
        return f.manager().call(a -> {
            ScratchDiagram diagram = a.flatten(requireModel(f.root(a)));
            variables.requireCovers(f.manager(), diagram.support());
            return new Sampler(diagram).draw(a.context, new SplittableRandom(seed), count, variables.members);
        });
    }

    static Cube essentialLiterals(Bdd f) {
        return f.manager()
                .call(a -> Cube.ofLiterals(
                        CubeDiagrams.firstPath(a.context, a.essentialLiterals(requireModel(f.root(a))))));
    }

    static List<Cube> irredundantCover(Bdd lowerBound, Bdd upperBound) {
        List<int[]> cubes = lowerBound.manager().call(a -> {
            int lower = lowerBound.root(a);
            int upper = lowerBound.manager().root(a, upperBound);
            return CoverList.of(a.context, a.stack().push(a.irredundantCover(lower, upper)));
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
