package io.coppice.api;

import io.coppice.engine.InvariantChecker;
import io.coppice.engine.Stress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Managers and functions for the tests. */
final class Managers {
    private Managers() {}

    /** Collects every few hundred nodes, has tiny caches, and sweeps after so many misses. */
    static BddManager stressed(int threads, long missesBeforeSweep) {
        return stressed(BddManager.builder().threads(threads).memoryLimit(64 << 20), missesBeforeSweep);
    }

    static BddManager stressed(BddManager.Builder builder, long missesBeforeSweep) {
        BddManager manager = builder.build();
        Stress.sweepingAfter(missesBeforeSweep).applyTo(manager.engine);
        return manager;
    }

    static void assertWhole(BddManager manager) {
        InvariantChecker.check(manager.engine);
    }

    static int[] shuffled(int count, Random random) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, count).boxed().toList());
        Collections.shuffle(order, random);
        return order.stream().mapToInt(Integer::intValue).toArray();
    }

    /** The OR of x(i) and x(pairs + i), which has 2^(pairs + 1) - 2 nodes in the order of the numbers. */
    static Bdd pairs(BddManager manager, int pairs) {
        try (Scope scope = manager.openScope()) {
            int any = Scope.FALSE;
            for (int i = 0; i < pairs; i++) {
                int before = any;
                any = scope.or(before, scope.and(scope.variable(i), scope.variable(pairs + i)));
                scope.release(before);
            }
            return scope.keep(any);
        }
    }
}
