package io.coppice.dsd;

import io.coppice.api.VariableSet;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Reads bound sets off a tree: the support of any block, and of any two or more inputs of an AND, OR or XOR. */
final class BoundSets implements Iterator<VariableSet> {
    private final List<Block> blocks;
    private int index;

    /** Which inputs of the present block make up the next set. It counts down from all of them. */
    private BigInteger chosen;

    private BoundSets(Block root) {
        blocks = root.kind() == Block.Kind.CONSTANT ? List.of() : root.subtree();
        chosen = allInputsOf(root);
    }

    static Stream<VariableSet> stream(Block root) {
        int traits = Spliterator.ORDERED | Spliterator.DISTINCT | Spliterator.NONNULL | Spliterator.IMMUTABLE;
        return StreamSupport.stream(Spliterators.spliteratorUnknownSize(new BoundSets(root), traits), false);
    }

    static BigInteger count(Block root) {
        BigInteger count = BigInteger.ZERO;
        for (Block block : root.subtree()) {
            if (isAssociative(block)) {
                count = count.add(allInputsOf(block)
                        .subtract(BigInteger.valueOf(block.inputs().size())));
            } else if (block.kind() != Block.Kind.CONSTANT) {
                count = count.add(BigInteger.ONE);
            }
        }
        return count;
    }

    /** Goes down to the smallest block that holds all members, which must then be it, or whole inputs of it. */
    static boolean contains(Block root, VariableSet variables) {
        Map<Block, Integer> members = new HashMap<>();
        for (Block block : root.subtree().reversed()) {
            int count = block.kind() == Block.Kind.VARIABLE && variables.contains(block.leastVariable()) ? 1 : 0;
            for (Signal input : block.inputs()) {
                count += members.getOrDefault(input.block(), 0);
            }
            members.put(block, count);
        }
        for (Block block = root; ; ) {
            List<Block> touched = block.inputs().stream()
                    .map(Signal::block)
                    .filter(input -> members.getOrDefault(input, 0) > 0)
                    .toList();
            if (touched.size() != 1) {
                return (touched.isEmpty()
                                || isAssociative(block)
                                || touched.size() == block.inputs().size())
                        && touched.stream().allMatch(input -> members.getOrDefault(input, 0) == input.supportSize());
            }
            block = touched.getFirst();
        }
    }

    @Override
    public boolean hasNext() {
        return index < blocks.size();
    }

    @Override
    public VariableSet next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        Block block = blocks.get(index);
        VariableSet set = isAssociative(block) ? supportOfChosenInputs(block) : block.support();
        do {
            chosen = chosen.subtract(BigInteger.ONE);
        } while (chosen.bitCount() == 1); // one input alone comes up as a block of its own
        if (!isAssociative(block) || chosen.signum() == 0) {
            index++;
            chosen = hasNext() ? allInputsOf(blocks.get(index)) : BigInteger.ZERO;
        }
        return set;
    }

    private VariableSet supportOfChosenInputs(Block block) {
        int[] variables = IntStream.range(0, block.inputs().size())
                .filter(chosen::testBit)
                .flatMap(i -> Arrays.stream(block.inputs().get(i).block().variables()))
                .toArray();
        return block.source.manager().variableSet(variables);
    }

    private static BigInteger allInputsOf(Block block) {
        return BigInteger.ONE.shiftLeft(block.inputs().size()).subtract(BigInteger.ONE);
    }

    private static boolean isAssociative(Block block) {
        return !block.inputs().isEmpty() && block.kind() != Block.Kind.PRIME;
    }
}
