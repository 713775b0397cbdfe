package io.coppice.api.internal;

import io.coppice.api.Cube;
import io.coppice.api.ModelSampler;
import io.coppice.api.ModelSpace;
import io.coppice.engine.Context;
import io.coppice.ops.Algorithms;
import io.coppice.ops.count.Assumptions;
import io.coppice.ops.count.DecimalChances;
import io.coppice.ops.count.ModelCount;
import io.coppice.ops.count.Sampler;
import io.coppice.ops.count.WeightedCount;
import io.coppice.spi.Core;
import io.coppice.spi.data.FlatDiagram;
import io.coppice.spi.data.IntList;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The models of the first root of a flat diagram, whose gates are NORs of inputs with disjoint supports. */
public final class FlatModels implements ModelSpace {
    private static final Cleaner CLEANER = Cleaner.create();

    private final Core core;
    private final FlatDiagram diagram;
    private final BitSet variables;
    private final Cleaner.Cleanable cleanable;

    /** Questions share it, and whatever frees memory has it alone. It is never taken inside an operation. */
    private final ReadWriteLock lock = new ReentrantReadWriteLock();

    private boolean isClosed;

    /** Takes over a diagram within the core's memory, and a set that includes its support. */
    public FlatModels(Core core, FlatDiagram diagram, BitSet variables) {
        this.core = core;
        this.diagram = diagram;
        this.variables = variables;
        this.cleanable = CLEANER.register(this, diagram::close);
    }

    @Override
    public BigInteger count(Cube assumptions) {
        Assumptions assumed = checked(assumptions);
        return ask(context -> ModelCount.of(context, diagram, assumed, diagram.roots(), freeCount(assumed))[0]);
    }

    @Override
    public List<BigInteger> marginals(Cube assumptions) {
        Assumptions assumed = checked(assumptions);
        int[] free = variables.stream()
                .filter(variable -> !assumed.variables().get(variable))
                .toArray();
        BigInteger[] counts = ask(context -> ModelCount.marginals(context, diagram, assumed, free, free.length));
        BigInteger[] byVariable = new BigInteger[variables.length()];
        Arrays.setAll(byVariable, variable -> assumed.trueOnes().get(variable) ? counts[free.length] : BigInteger.ZERO);
        IntStream.range(0, free.length).forEach(i -> byVariable[free[i]] = counts[i]);
        return List.of(byVariable);
    }

    @Override
    public double weightedCount(double[] ofFalse, double[] ofTrue, Cube assumptions) {
        double[] low = weights(ofFalse, false, checked(assumptions));
        double[] high = weights(ofTrue, true, checked(assumptions));
        return ask(context -> WeightedCount.of(context, diagram, low, high));
    }

    @Override
    public double[] weightedMarginals(double[] ofFalse, double[] ofTrue, Cube assumptions) {
        double[] low = weights(ofFalse, false, checked(assumptions));
        double[] high = weights(ofTrue, true, checked(assumptions));
        return ask(context -> WeightedCount.marginals(context, diagram, low, high));
    }

    @Override
    public BigDecimal weightedCount(BigDecimal[] ofFalse, BigDecimal[] ofTrue, Cube assumptions, int digits) {
        if (digits < 1) {
            throw new IllegalArgumentException("a weighted count needs at least one digit, not " + digits);
        }
        BigDecimal[] low = weights(ofFalse, false, checked(assumptions));
        BigDecimal[] high = weights(ofTrue, true, checked(assumptions));
        return ask(context -> DecimalChances.count(context, diagram, low, high, digits));
    }

    @Override
    public ModelSampler sampler(Cube assumptions) {
        Assumptions assumed = checked(assumptions);
        FlatDiagram holder = core.newDiagram(diagram.reduction());
        PreparedSampler prepared = new PreparedSampler(holder);
        try {
            IntList table = holder.newTable(WeightedCount.tableSize(diagram));
            prepared.start(ask(context -> new Sampler(context, diagram, assumed, table)));
            return prepared;
        } catch (RuntimeException | Error failure) {
            prepared.close();
            throw failure;
        }
    }

    private int freeCount(Assumptions assumed) {
        return variables.cardinality() - assumed.variables().cardinality();
    }

    private Assumptions checked(Cube assumptions) {
        BitSet fixed = new BitSet();
        for (int i = 0; i < assumptions.size(); i++) {
            if (!variables.get(assumptions.variable(i))) {
                throw new IllegalArgumentException(
                        "variable " + assumptions.variable(i) + " is assumed, and is not in the set");
            }
            fixed.set(assumptions.variable(i));
        }
        return new Assumptions(fixed, assumptions.trueVariables());
    }

    private double[] weights(double[] given, boolean value, Assumptions assumed) {
        requireLength(given.length);
        double[] weights = new double[variables.length()];
        Arrays.setAll(weights, variable -> {
            double weight = variables.get(variable) ? given[variable] : value ? 0 : 1;
            requireWeight(Double.isFinite(weight) && weight >= 0, variable, weight);
            return isRuledOut(variable, value, assumed) ? 0 : weight;
        });
        return weights;
    }

    /** Copies each weight, since a subclass could run user code inside an operation. */
    private BigDecimal[] weights(BigDecimal[] given, boolean value, Assumptions assumed) {
        requireLength(given.length);
        BigDecimal[] weights = new BigDecimal[variables.length()];
        Arrays.setAll(weights, variable -> {
            BigDecimal weight = variables.get(variable) ? given[variable] : value ? BigDecimal.ZERO : BigDecimal.ONE;
            requireWeight(weight.signum() >= 0, variable, weight);
            return isRuledOut(variable, value, assumed)
                    ? BigDecimal.ZERO
                    : new BigDecimal(weight.unscaledValue(), weight.scale());
        });
        return weights;
    }

    private static boolean isRuledOut(int variable, boolean value, Assumptions assumed) {
        return assumed.variables().get(variable) && assumed.trueOnes().get(variable) != value;
    }

    private void requireLength(int weights) {
        if (weights < variables.length()) {
            throw new IllegalArgumentException("variable " + (variables.length() - 1) + " has no weight");
        }
    }

    private static void requireWeight(boolean isFit, int variable, Number weight) {
        if (!isFit) {
            throw new IllegalArgumentException("variable " + variable + " cannot weigh " + weight);
        }
    }

    private <T> T ask(Function<Context, T> question) {
        return holding(lock.readLock(), () -> {
            if (isClosed) {
                throw new IllegalStateException("the model space is closed");
            }
            return core.call(operation -> question.apply(((Algorithms) operation).context));
        });
    }

    private <T> T holding(Lock held, Supplier<T> work) {
        held.lock();
        try {
            return work.get();
        } finally {
            held.unlock();
            Reference.reachabilityFence(this); // or the cleaner could free the diagram under the work
        }
    }

    @Override
    public void close() {
        holding(lock.writeLock(), () -> {
            isClosed = true;
            cleanable.clean();
            return this;
        });
    }

    private final class PreparedSampler implements ModelSampler {
        private final Cleaner.Cleanable table;
        private volatile @Nullable Sampler sampler;

        PreparedSampler(FlatDiagram holder) {
            this.table = CLEANER.register(this, holder::close);
        }

        void start(Sampler ready) {
            if (!ready.hasModel()) {
                throw new IllegalStateException("the function has no model");
            }
            sampler = ready;
        }

        @Override
        public List<BitSet> draw(int count, long seed) {
            try {
                return ask(context -> {
                    Sampler ready = sampler;
                    if (ready == null) {
                        throw new IllegalStateException("the sampler is closed");
                    }
                    return ready.draw(context, new SplittableRandom(seed), count, variables);
                });
            } finally {
                Reference.reachabilityFence(this);
            }
        }

        @Override
        public void close() {
            holding(lock.writeLock(), () -> {
                sampler = null;
                table.clean();
                return this;
            });
        }
    }
}
