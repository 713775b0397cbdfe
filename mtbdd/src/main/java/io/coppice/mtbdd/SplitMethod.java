package io.coppice.mtbdd;

/** The ways to turn a cube list into a Split MTBDD. */
public enum SplitMethod {
    /**
     * For each fragment, the smallest of both algorithms of the paper, the plain MTBDD and a grouping of the outputs,
     * with each component sifted on its own.
     */
    BEST,

    /** The paper's dichotomy-oriented algorithm, which expands on a column without don't-cares whenever there is one. */
    DICHOTOMY,

    /** The paper's density-oriented algorithm, which chooses the headers that cover the most specified cells. */
    DENSITY
}
