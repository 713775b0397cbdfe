package io.coppice.cdf.search;

import io.coppice.api.Bdd;
import io.coppice.dsd.Block;
import io.coppice.dsd.Decomposition;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Bound sets from the disjoint-support decomposition. Each has two classes, yet no part of a prime block gains
 * anything, so growing sets one variable at a time can miss it.
 */
final class DisjointBlocks {
    private static final int MAX_BLOCKS = 64;
    private static final int MAX_INPUTS = 256;
    private static final long MAX_NODES = 200_000;

    private DisjointBlocks() {}

    /** The inputs below each prime block that feeds another block, the smallest sets first. */
    static List<BitSet> of(WorkingManager working, List<Bdd> outputs) {
        if (working.manager().nodeCount(outputs) > MAX_NODES) {
            return List.of();
        }
        try (Decomposition trees = Decomposition.of(working.manager(), outputs)) {
            return trees.blocks().stream()
                    .flatMap(block -> block.inputs().stream())
                    .map(input -> input.block())
                    .filter(block -> block.kind() == Block.Kind.PRIME && block.supportSize() <= MAX_INPUTS)
                    .distinct()
                    .map(block -> inputsOf(block, working.inputVariables()))
                    .distinct()
                    .sorted(Comparator.comparingInt(BitSet::cardinality)
                            .thenComparing(BitSet::toLongArray, Arrays::compare))
                    .limit(MAX_BLOCKS)
                    .toList();
        }
    }

    private static BitSet inputsOf(Block block, int[] inputVariables) {
        BitSet variables = block.support().toBitSet();
        return IntStream.range(0, inputVariables.length)
                .filter(input -> variables.get(inputVariables[input]))
                .collect(BitSet::new, BitSet::set, BitSet::or);
    }
}
