package io.coppice.api;

import io.coppice.engine.InvariantChecker;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** All operations from several threads on one manager, which those threads also collect and reorder. */
class SharedManagerTest {
    @ParameterizedTest
    @EnumSource(names = {"FOUR_THREADS", "STRESSED_FOUR_THREADS", "STRESSED_REORDERING"})
    @Timeout(120)
    void everyThreadGetsItsTruthTables(Setting setting) {
        Random seeds = new Random(1);
        try (BddManager manager = setting.open(8, seeds)) {
            List<CompletableFuture<Void>> callers = seeds.longs(4)
                    .mapToObj(seed -> CompletableFuture.runAsync(
                            () -> work(manager, new Random(seed)),
                            task -> Thread.ofPlatform().daemon().start(task)))
                    .toList();
            callers.forEach(CompletableFuture::join);
            InvariantChecker.check(manager.engine);
        }
    }

    private static void work(BddManager manager, Random random) {
        for (int round = 0; round < 10; round++) {
            OperationsTest.checkInRandomOrder(new Operands(manager, random), random);
            manager.order().setOrder(Setting.permutation(8, random));
        }
    }
}
