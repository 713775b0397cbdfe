package io.coppice.mldd;

/**
 * The size of some MLDDs, shared vertices counted once and the constant not at all.
 *
 * @param muxes the MUX vertices; a variable on its own is one, as it is a node of a BDD
 * @param nors the NOR vertices
 * @param norInputs the inputs of all NOR vertices together
 */
public record MlddSize(long muxes, long nors, long norInputs) {
    /** The words of a MUX vertex, and of a BDD node, in the paper's measure. */
    public static final int WORDS_PER_DECISION = 3;

    /** {@return the number of vertices} */
    public long nodes() {
        return muxes + nors;
    }

    /** {@return the paper's measure of memory: a word for each vertex, and one for each of its edges} */
    public long words() {
        return WORDS_PER_DECISION * muxes + nors + norInputs;
    }
}
