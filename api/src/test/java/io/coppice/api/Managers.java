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

    static Bdd queens(BddManager manager, int size) {
        Bdd board = manager.constant(true);
        for (int row = 0; row < size; row++) {
            Bdd someColumn = manager.constant(false);
            for (int column = 0; column < size; column++) {
                someColumn = someColumn.or(queenAlone(manager, size, row, column));
            }
            board = board.and(someColumn);
        }
        return board;
    }

    private static Bdd queenAlone(BddManager manager, int size, int row, int column) {
        Bdd alone = manager.variable(row * size + column);
        for (int cell = 0; cell < size * size; cell++) {
            int down = Math.abs(cell / size - row);
            int across = Math.abs(cell % size - column);
            if (down + across > 0 && (down == 0 || across == 0 || down == across)) {
                alone = alone.andNot(manager.variable(cell));
            }
        }
        return alone;
    }
}
