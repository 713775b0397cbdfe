package io.coppice.dsd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.Limits;
import io.coppice.api.NodeLimitException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;

class RandomTreesTest {
    private static final int NODE_BUDGET = 60_000;

    @Property(tries = 150, seed = "52", shrinking = ShrinkingMode.OFF)
    void recoversTreesUnderUniformlyRandomOrders(@ForAll long seed, @ForAll @IntRange(min = 2, max = 24) int count) {
        Random random = new Random(seed);
        RandomTree tree = RandomTree.over(Functions.shuffled(count, random), random);
        try (BddManager manager = random.nextBoolean() ? Functions.stressedManager(count) : Functions.manager(count)) {
            assertRecovered(tree, tree.build(manager));
        }
    }

    /** A uniformly random order would make most of these diagrams too large, so it is shuffled as far as they allow. */
    @Property(tries = 40, seed = "53", shrinking = ShrinkingMode.OFF)
    void recoversLargeTreesUnderShuffledOrders(@ForAll long seed) {
        Random random = new Random(seed);
        int count = random.nextBoolean() ? 60 : 25 + random.nextInt(35);
        List<Integer> leaves = Functions.shuffled(count, random);
        RandomTree tree = RandomTree.over(leaves, random);
        for (int swaps = 16; ; swaps /= 2) {
            try (BddManager manager = Functions.stressedManager(count)) {
                Functions.setOrder(manager, disturbed(leaves, swaps, random));
                Bdd function;
                try {
                    function = Limits.none()
                            .newNodes(swaps == 0 ? Long.MAX_VALUE : NODE_BUDGET)
                            .call(() -> tree.build(manager));
                } catch (NodeLimitException tooLarge) {
                    continue;
                }
                assertRecovered(tree, function);
                return;
            }
        }
    }

    /** Exchanges some variables over any distance, and then shuffles each group of eight. */
    private static List<Integer> disturbed(List<Integer> leaves, int swaps, Random random) {
        List<Integer> order = new ArrayList<>(leaves);
        for (int i = 0; i < swaps; i++) {
            Collections.swap(order, random.nextInt(order.size()), random.nextInt(order.size()));
        }
        for (int start = 0; start < order.size(); start += 8) {
            Collections.shuffle(order.subList(start, Math.min(order.size(), start + 8)), random);
        }
        return order;
    }

    private static void assertRecovered(RandomTree tree, Bdd function) {
        BddManager manager = function.manager();
        List<Bdd> functions = List.of(function, function.not());
        Decomposition decomposition = Decomposition.of(manager, functions);
        assertEquals(tree.structure(), RandomTree.structureOf(decomposition.root(0)));
        assertSame(decomposition.root(0).block(), decomposition.root(1).block());
        Functions.assertRecomposes(functions, decomposition);

        manager.order().setOrder(decomposition.variableOrder());
        for (Block block : decomposition.blocks()) {
            IntSummaryStatistics levels =
                    block.support().stream().map(manager.order()::levelOf).summaryStatistics();
            assertEquals(block.supportSize(), levels.getMax() - levels.getMin() + 1, block::toString);
            if (!block.inputs().isEmpty()) {
                List<Bdd> inputs = block.inputs().stream().map(Signal::function).toList();
                assertEquals(block.function(), Functions.composeKernel(block, inputs));
            }
        }
        assertEquals(
                BruteForce.describe(decomposition.root(0)),
                BruteForce.describe(Decomposition.of(function).root(0)));
    }
}
