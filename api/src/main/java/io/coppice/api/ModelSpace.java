package io.coppice.api;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;

/**
 * The models of one function over a set of variables, prepared for many questions. It holds a copy of the diagram within the manager's
 * memory limit, until it is closed or unreachable. No question makes a node, and each takes time linear in the copy. Any number of
 * threads may ask at once, while the manager is open.
 *
 * {@snippet :
 * try (ModelSpace products = model.modelSpace(manager.allVariables())) {
 *     List<BigInteger> withFeature = products.marginals(Cube.of(chosen, true));
 * }
 * }
 *
 * <p>Each question is about the models that agree with some assumptions, which are values for variables of the set. Arrays and lists are
 * indexed by variable. Weights are finite and not negative, and those of variables outside the set are ignored. Anything else is an {@link
 * IllegalArgumentException}.
 */
public interface ModelSpace extends AutoCloseable {
    /** {@return the exact number of models} */
    BigInteger count(Cube assumptions);

    /** {@return for each variable up to the last of the set, the exact number of models in which it is true} It is 0 outside the set. */
    List<BigInteger> marginals(Cube assumptions);

    /**
     * {@return the sum over the models of the product of their literals' weights}
     *
     * @throws ArithmeticException if that is too large or too small for a double
     */
    double weightedCount(double[] ofFalse, double[] ofTrue, Cube assumptions);

    /** {@return the same sum at any magnitude, rounded to so many digits} Its numbers are on the Java heap. */
    BigDecimal weightedCount(BigDecimal[] ofFalse, BigDecimal[] ofTrue, Cube assumptions, int digits);

    /**
     * {@return for each variable up to the last of the set, the share of the weighted count that comes from models in which it is true}
     * For probabilities, that is the variable's chance given the function. All are NaN if the weighted count is 0.
     */
    double[] weightedMarginals(double[] ofFalse, double[] ofTrue, Cube assumptions);

    /**
     * {@return a sampler, whose preparation takes as long as one weighted count}
     *
     * @throws IllegalStateException if there is no model
     */
    ModelSampler sampler(Cube assumptions);

    /** Frees the copy, once the questions that are running have ended. Later ones throw an {@link IllegalStateException}. */
    @Override
    void close();
}
