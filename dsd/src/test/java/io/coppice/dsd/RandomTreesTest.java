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
    private static final int MOST_VARIABLES = 60;
    private static final int NODE_BUDGET = 20_000;

    @Property(tries = 120, seed = "52", shrinking = ShrinkingMode.OFF)
    void recoversTreesUnderRandomOrders(@ForAll long seed, @ForAll @IntRange(min = 2, max = 22) int count) {
        Random random = new Random(seed);
        RandomTree tree = RandomTree.over(Functions.shuffled(count, random), 2, random);
        try (BddManager manager = random.nextBoolean() ? Functions.stressedManager(count) : Functions.manager(count)) {
            assertRecovered(tree, tree.build(manager));
        }
    }

    /** A random order is exponential in the number of blocks, so these trees have few and wide ones. */
    @Property(tries = 15, seed = "53", shrinking = ShrinkingMode.OFF)
    void recoversLargeFlatTreesUnderRandomOrders(@ForAll long seed) {
        Random random = new Random(seed);
        RandomTree tree;
        do {
            tree = RandomTree.over(Functions.shuffled(MOST_VARIABLES, random), 16, random);
        } while (!fitsAndIsRecovered(tree, Functions.shuffled(MOST_VARIABLES, random)));
    }

    @Property(tries = 15, seed = "54", shrinking = ShrinkingMode.OFF)
    void recoversLargeDeepTreesUnderPartlyRandomOrders(@ForAll long seed) {
        Random random = new Random(seed);
        List<Integer> leaves;
        do {
            leaves = Functions.shuffled(MOST_VARIABLES, random);
        } while (!fitsAndIsRecovered(RandomTree.over(leaves, 2, random), disturbed(leaves, random)));
    }

    /** Exchanges a few variables over any distance, and then shuffles each group of ten. */
    private static List<Integer> disturbed(List<Integer> leaves, Random random) {
        List<Integer> order = new ArrayList<>(leaves);
        for (int i = 0; i < 2; i++) {
            Collections.swap(order, random.nextInt(order.size()), random.nextInt(order.size()));
        }
        for (int start = 0; start < order.size(); start += 10) {
            Collections.shuffle(order.subList(start, start + 10), random);
        }
        return order;
    }

    private static boolean fitsAndIsRecovered(RandomTree tree, List<Integer> order) {
        try (BddManager manager = Functions.manager(order.size())) {
            Functions.setOrder(manager, order);
            assertRecovered(tree, Limits.none().newNodes(NODE_BUDGET).call(() -> tree.build(manager)));
            return true;
        } catch (NodeLimitException tooLarge) {
            return false;
        }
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
