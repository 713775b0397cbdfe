package io.coppice.dsd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.CancelToken;
import io.coppice.api.CancelledException;
import io.coppice.api.Limits;
import io.coppice.api.MemoryLimitException;
import io.coppice.api.TimeLimitException;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

/** Deep trees, limits, and other threads. */
class LimitsTest {
    private static <T> T onSmallStack(Callable<T> work) throws Exception {
        FutureTask<T> task = new FutureTask<>(work);
        Thread.ofPlatform().stackSize(256 << 10).start(task);
        return task.get();
    }

    /** Combines the variables from the last up, so that the first is an input of the root. */
    private static Bdd chain(BddManager manager, IntFunction<BinaryOperator<Bdd>> gate) {
        Bdd chain = manager.variable(manager.variableCount() - 1);
        for (int variable = manager.variableCount() - 2; variable >= 0; variable--) {
            try (Bdd rest = chain;
                    Bdd literal = manager.variable(variable)) {
                chain = gate.apply(variable).apply(literal, rest);
            }
        }
        return chain;
    }

    @Test
    void aWideBlockSharesItsListsAndFitsInLinearMemory() {
        int count = 100_000;
        try (BddManager manager = BddManager.builder().memoryLimit(32L << 20).build()) {
            manager.addVariables(count);
            Decomposition result = Decomposition.of(
                    manager, List.of(chain(manager, unused -> Bdd::and), chain(manager, unused2 -> Bdd::xor)));
            assertEquals(count, result.root(0).block().inputs().size());
            assertEquals(Block.Kind.XOR, result.root(1).block().kind());
            assertEquals(2L * (count - 1), result.gateCount());
            assertEquals(count, result.root(0).boundSetCount().bitLength());
            assertEquals(
                    count - 1,
                    result.root(0).boundSets().skip(1).findFirst().orElseThrow().size());
        }
    }

    @Test
    void aDeepTreeNeedsNoDeepStack() throws Exception {
        int count = 30_000;
        try (BddManager manager = Functions.manager(count)) {
            Bdd function = chain(manager, variable -> variable % 2 == 0 ? Bdd::and : Bdd::or);
            long gates = onSmallStack(() -> {
                Decomposition result = Decomposition.of(function);
                Signal root = result.root(0);
                assertTrue(root.formula().startsWith("#0 & (#1 | (#2 & "));
                assertTrue(root.isBoundSet(manager.variableSet(count - 2, count - 1)));
                assertEquals(count, result.variableOrder().length);
                assertEquals(
                        function.high().low(),
                        root.block().inputs().get(1).block().inputs().get(1).function());
                assertEquals(2, root.block().kernel().nodeCount());
                result.writeDot(List.of("f"), new StringBuilder());
                return result.gateCount();
            });
            assertEquals(count - 1, gates);
        }
    }

    /** The top variable enters at the deepest leaf, so it is inherited through every block. */
    @Test
    void aLongDescentNeedsNoDeepStack() throws Exception {
        int stages = 2_000;
        try (BddManager manager = Functions.manager(2 * stages + 3)) {
            List<Bdd> x = Functions.variables(manager);
            Bdd ifLow = x.get(2 * stages + 1);
            Bdd ifHigh = x.get(2 * stages + 2);
            for (int i = 2 * stages - 1; i > 0; i -= 2) {
                ifLow = x.get(i).ite(x.get(i + 1), ifLow);
                ifHigh = x.get(i).ite(x.get(i + 1), ifHigh);
            }
            Bdd function = x.getFirst().ite(ifHigh, ifLow);
            Decomposition result = onSmallStack(() -> Decomposition.of(function));
            assertEquals(stages + 1, result.gateCount());
            assertEquals(3, result.maxFanin());
        }
    }

    /** With the lowest bits on top, the trees of the nodes are quadratic in the width, though the diagram is linear. */
    private static Bdd carry(BddManager manager, int width) {
        Bdd ifClear = manager.constant(false);
        Bdd ifSet = manager.constant(true);
        for (int bit = width - 1; bit >= 0; bit--) {
            Bdd a = manager.variable(2 * bit);
            Bdd b = manager.variable(2 * bit + 1);
            Bdd clear = a.and(b).ite(ifSet, ifClear);
            ifSet = a.or(b).ite(ifSet, ifClear);
            ifClear = clear;
        }
        return ifClear;
    }

    @Test
    void theMemoryLimitLeavesTheManagerWhole() {
        try (BddManager manager = BddManager.builder().memoryLimit(4L << 20).build()) {
            Bdd large = carry(manager, 1000);
            assertThrows(MemoryLimitException.class, () -> Decomposition.of(large));
            assertTrue(manager.statistics().bytes().peak() <= 4L << 20);
            assertEquals(large, carry(manager, 1000));
            assertEquals(50, Decomposition.of(carry(manager, 50)).gateCount());
        }
    }

    @Test
    void threadsThatRunOutOfMemoryAtAnyPointGiveTheRightTreesOrNone() {
        int failures = 0;
        for (long limit = 1 << 20; ; limit += 1 << 18) {
            try (BddManager manager = Functions.stressedManager(0, limit)) {
                assertEquals(130, Decomposition.of(carry(manager, 130)).gateCount());
                break;
            } catch (MemoryLimitException tooSmall) {
                failures++;
            }
        }
        assertTrue(failures > 0);
    }

    @Test
    void aDeadlineEndsTheWorkUnderWay() {
        try (BddManager manager = Functions.manager(0)) {
            Bdd tooLarge = carry(manager, 20_000);
            Limits limits = Limits.none().timeout(Duration.ofMillis(100));
            assertThrows(TimeLimitException.class, () -> limits.call(() -> Decomposition.of(tooLarge)));
            assertEquals(3, Decomposition.of(carry(manager, 3)).gateCount());
        }
    }

    @Test
    void aTokenAndAnInterruptCancel() {
        try (BddManager manager = Functions.manager(0)) {
            Bdd function = carry(manager, 10);
            CancelToken token = new CancelToken();
            token.cancel();
            Limits limits = Limits.none().cancelledBy(token);
            assertThrows(CancelledException.class, () -> limits.call(() -> Decomposition.of(function)));
            Thread.currentThread().interrupt();
            try {
                assertThrows(CancelledException.class, () -> Decomposition.of(function));
            } finally {
                Thread.interrupted();
            }
        }
    }

    @Test
    void decomposingMakesNoNodes() {
        try (BddManager manager = Functions.manager(0)) {
            Bdd function = carry(manager, 100);
            assertEquals(
                    100,
                    Limits.none()
                            .newNodes(0)
                            .call(() -> Decomposition.of(function))
                            .gateCount());
        }
    }

    @Test
    void otherThreadsMayCollectAndReorderMeanwhile() throws Exception {
        try (BddManager manager = Functions.stressedManager(12)) {
            List<Bdd> product = Functions.product(manager);
            String expected = Decomposition.of(manager, product).roots().toString();
            FutureTask<Boolean> disturbance = new FutureTask<>(() -> {
                Random random = new Random(55);
                for (int round = 0; round < 30; round++) {
                    manager.collectGarbage();
                    Functions.setOrder(manager, Functions.shuffled(12, random));
                }
                return true;
            });
            Thread.ofPlatform().start(disturbance);
            do {
                Decomposition result = Decomposition.of(manager, product);
                assertEquals(expected, result.roots().toString());
                Functions.assertRecomposes(product, result);
            } while (!disturbance.isDone());
            assertTrue(disturbance.get());
        }
    }
}
