package io.coppice.stress.races;

import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/** Keeps two actors on the same sample where one is so much quicker that it would run ahead and meet no race. */
final class Rendezvous {
    private static final int SPINS_BEFORE_PARKING = 10_000;
    private static final int MAX_DELAY_BITS = 11;

    private final AtomicInteger arrived = new AtomicInteger();

    /** Waits for the other actor, and then for a random moment, so that either may come first by little or by much. */
    void meet() {
        arrived.incrementAndGet();
        for (int spins = 0; arrived.get() < 2; spins++) {
            if (spins < SPINS_BEFORE_PARKING) {
                Thread.onSpinWait();
            } else {
                LockSupport.parkNanos(1);
            }
        }
        ThreadLocalRandom random = ThreadLocalRandom.current();
        for (int delay = random.nextInt(1 << random.nextInt(MAX_DELAY_BITS)); delay > 0; delay--) {
            Thread.onSpinWait();
        }
    }
}
