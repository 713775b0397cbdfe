package io.coppice.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.engine.Truth;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Fails each allocation of some work in turn, each time in a new manager. Runs inside {@link HeapFaults}. */
public final class HeapFaultTrials implements BiConsumer<String, Path> {
    private static final int VARIABLES = 8;
    private static final int[] REVERSED = {7, 6, 5, 4, 3, 2, 1, 0};
    private static final Truth PAIRS = Truth.of(VARIABLES, row -> (row & (row >> (VARIABLES / 2))) != 0);
    private static final Truth NOISE = noise();

    private static Truth noise() {
        Random random = new Random(1);
        return Truth.of(VARIABLES, unused -> random.nextBoolean());
    }

    /** What is done to a manager before the faults begin, what under them, and whether that sets an order. */
    private record Work(Consumer<BddManager> before, Consumer<BddManager> action, boolean setsOrder) {
        static Work of(Consumer<BddManager> action) {
            return new Work(unused -> {}, action, false);
        }

        static Work settingOrder(Consumer<Ordering> action) {
            return new Work(unused -> {}, manager -> action.accept(manager.order()), true);
        }
    }

    private static Work work(String name) {
        return switch (name) {
            case "collect" -> Work.of(BddManager::collectGarbage);
            case "grow" -> Work.of(manager -> Managers.pairs(manager, 13).close());
            case "shrink" -> new Work(HeapFaultTrials::leaveGaps, BddManager::collectGarbage, false);
            case "addVariables" -> Work.of(manager -> manager.addVariables(100));
            case "operate" -> Work.of(manager -> Managers.pairs(manager, 6).exists(manager.variableSet(2, 5)));
            case "automatic" ->
                new Work(manager -> manager.order().enableAutomatic(), manager -> Managers.pairs(manager, 7), false);
            case "setOrder" -> Work.settingOrder(order -> order.setOrder(REVERSED));
            case "moveToTop" -> Work.settingOrder(order -> order.moveToTop(6, 3));
            case "group" -> Work.settingOrder(order -> order.group(1, 6));
            default -> {
                ReorderMethod method = ReorderMethod.valueOf(name);
                yield Work.of(manager -> manager.order().reorder(method));
            }
        };
    }

    /** Leaves a survivor behind much garbage. */
    private static void leaveGaps(BddManager manager) {
        try (Bdd unused = Managers.pairs(manager, 17)) {
            manager.variable(40);
        }
    }

    /** A trial is the name of the work and then of its conditions. */
    @Override
    public void accept(String trial, Path folder) {
        Work work = work(trial.split(" ", -1)[0]);
        BddManager.Builder builder =
                BddManager.builder().memoryLimit(64 << 20).threads(trial.contains("workers") ? 3 : 1);
        if (trial.contains("spilling")) {
            builder.spillDirectory(folder);
        }
        Supplier<BddManager> opening =
                trial.contains("stressed") ? () -> Managers.stressed(builder, 20) : builder::build;
        for (long count : new long[] {1, Long.MAX_VALUE}) {
            long passing = 0;
            while (failsAfter(passing, count, opening, work, trial.contains("company"))) {
                passing++;
            }
            assertTrue(passing > 0, "the work allocates nothing");
        }
    }

    private static boolean failsAfter(
            long passing, long count, Supplier<BddManager> opening, Work work, boolean company) {
        BddManager manager = opening.get();
        Bdd pairs = TruthTables.build(manager, PAIRS);
        Bdd noise = TruthTables.build(manager, NOISE);
        work.before.accept(manager);
        int[] order = manager.order().toArray();
        AtomicBoolean over = new AtomicBoolean(!company);
        Bdd expected = TruthTables.build(manager, PAIRS.and(NOISE));
        CompletableFuture<Void> bystander =
                CompletableFuture.runAsync(() -> conjoinUntil(over, manager, pairs, noise, expected));

        HeapFaults.start(passing, count);
        boolean completed = completes(work, manager);
        boolean failed = HeapFaults.stop();
        over.set(true);
        bystander.join();

        assertTrue(completed || failed);
        Managers.assertWhole(manager);
        if (work.setsOrder) {
            assertEquals(!completed, Arrays.equals(order, manager.order().toArray()), "all or nothing");
        }
        if (!completed) {
            work.action.accept(manager);
        }
        assertEquals(PAIRS, TruthTables.of(VARIABLES, pairs));
        assertEquals(NOISE, TruthTables.of(VARIABLES, noise));
        assertEquals(expected, pairs.and(noise));
        assertEquals(
                BigInteger.ONE.shiftLeft(manager.variableCount()),
                manager.constant(true).satCount());
        Managers.assertWhole(manager);
        manager.close();
        assertEquals(0, manager.engine.budget().used(), "memory is lost");
        return failed;
    }

    private static boolean completes(Work work, BddManager manager) {
        try {
            work.action.accept(manager);
            return true;
        } catch (OutOfMemoryError | MemoryLimitException refused) {
            return false;
        }
    }

    /** Allocates nothing once it runs, and so leaves most faults to the work. */
    private static void conjoinUntil(AtomicBoolean over, BddManager manager, Bdd f, Bdd g, Bdd expected) {
        while (!over.get()) {
            try (Scope scope = manager.openScope()) {
                while (!over.get()) {
                    assertEquals(scope.edge(expected), scope.and(scope.edge(f), scope.edge(g)));
                    scope.reset();
                }
            } catch (OutOfMemoryError itsShare) {
                Thread.onSpinWait();
            }
        }
    }
}
