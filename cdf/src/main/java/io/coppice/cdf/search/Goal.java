package io.coppice.cdf.search;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A function that the circuit needs, up to its complement. */
final class Goal {
    /** A regular edge. */
    final int function;

    /** Tells goals apart in a way that, unlike edges, is the same in every run. */
    final int number;

    /** Its variables, from the top down. */
    final int[] support;

    /** For each of those: the nodes at its level or above, which a cofactor has to visit. */
    final int[] nodesDownTo;

    /** Whether it is still to be decomposed. */
    boolean open;

    /** Takes the level of each node, in ascending order. */
    Goal(int function, int number, int[] levels) {
        this.function = function;
        this.number = number;
        this.nodesDownTo = IntStream.rangeClosed(1, levels.length)
                .filter(end -> end == levels.length || levels[end] != levels[end - 1])
                .toArray();
        this.support = Arrays.stream(nodesDownTo).map(end -> levels[end - 1]).toArray();
    }

    int nodes() {
        return nodesDownTo[nodesDownTo.length - 1];
    }

    boolean reads(int variable) {
        return Arrays.binarySearch(support, variable) >= 0;
    }

    int countRead(int[] variables) {
        int count = 0;
        for (int variable : variables) {
            count += reads(variable) ? 1 : 0;
        }
        return count;
    }
}
