package io.coppice.dsd;

import io.coppice.api.Bdd;
import io.coppice.api.VariableSet;
import java.math.BigInteger;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A signed edge of a decomposition tree: the root of a function, or an input of a block.
 *
 * @param block the block that drives it
 * @param complemented whether it is the complement of that block
 */
public record Signal(Block block, boolean complemented) {
    /** Makes a signal. */
    public Signal {
        Objects.requireNonNull(block, "block");
    }

    /** {@return the complement} */
    public Signal not() {
        return new Signal(block, !complemented);
    }

    /**
     * {@return a new handle for the function of the signal}
     *
     * @throws IllegalStateException if the decomposition is closed
     */
    public Bdd function() {
        return BlockFunctions.function(block, complemented);
    }

    /**
     * {@return the tree as text, such as {@code (a & !b) | prime(c, d ^ e, f)}} Each variable occurs once. A formula
     * without {@code prime} is read back by {@link io.coppice.api.Expressions#parse}.
     */
    public String formula() {
        return Formula.of(this);
    }

    /**
     * {@return whether the function is {@code g(h(B), R)} for the given variables B and the other variables R}
     * Variables that it does not depend on make no difference. Takes time linear in the tree.
     */
    public boolean isBoundSet(VariableSet variables) {
        return BoundSets.contains(block, block.support().intersection(variables));
    }

    /**
     * {@return each non-empty bound set within the support, once} These are the supports of the blocks, single
     * variables and the root included, and the unions of inputs of an AND, OR or XOR. The stream is lazy, as there can
     * be exponentially many.
     */
    public Stream<VariableSet> boundSets() {
        return BoundSets.stream(block);
    }

    /** {@return the number of {@link #boundSets()}} */
    public BigInteger boundSetCount() {
        return BoundSets.count(block);
    }

    /** {@return the {@link #formula()}} */
    @Override
    public String toString() {
        return formula();
    }
}
