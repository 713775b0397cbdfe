package io.coppice.mldd;

import java.util.Optional;

/**
 * Boolean matching: whether one function becomes another when its inputs are permuted and negated, and perhaps its
 * output is negated. The two may belong to different managers, with any orders. Safe for any number of threads.
 */
public final class NpnMatching {
    private NpnMatching() {}

    /**
     * {@return a mapping that turns f into g, if there is one} For trees it takes time linear in their size.
     *
     * @throws IllegalArgumentException if neither is {@link Mldd#isTreeDecomposable tree-decomposable} and {@link
     *     #mayMatch} does not refute the match
     */
    public static Optional<NpnMapping> match(Mldd f, Mldd g) {
        TreeIsomorphism trees = new TreeIsomorphism(f, g);
        if (!trees.areAlike()) {
            return Optional.empty();
        }
        if (!f.isTreeDecomposable()) {
            throw new IllegalArgumentException(
                    "the functions are not tree-decomposable, and their decompositions do not refute a match");
        }
        return Optional.of(trees.mapping());
    }

    /**
     * {@return false only if no mapping turns f into g} It compares the NOR trees at the top of any two functions, and
     * for each MUX at which they end, how many variables and what share of models it has. For trees it is exact.
     */
    public static boolean mayMatch(Mldd f, Mldd g) {
        return new TreeIsomorphism(f, g).areAlike();
    }
}
