package io.coppice.engine;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.engine.threads.Backoff;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class BackoffTest {
    /** Otherwise a few of them take all carriers from the virtual thread whose pause they are waiting out. */
    @Test
    void interruptedVirtualThreadsGiveUpTheirCarriersAndStayInterrupted() throws InterruptedException {
        int waiters = 2 * Runtime.getRuntime().availableProcessors();
        CountDownLatch started = new CountDownLatch(waiters);
        CountDownLatch stillInterrupted = new CountDownLatch(waiters);
        AtomicBoolean over = new AtomicBoolean();
        try {
            for (int i = 0; i < waiters; i++) {
                Thread.ofVirtual().start(() -> {
                    Thread.currentThread().interrupt();
                    started.countDown();
                    for (int round = 0; !over.get(); ) {
                        round = Backoff.idle(round);
                    }
                    if (Thread.currentThread().isInterrupted()) {
                        stillInterrupted.countDown();
                    }
                });
            }
            assertTrue(started.await(30, TimeUnit.SECONDS));
        } finally {
            over.set(true);
        }
        assertTrue(stillInterrupted.await(30, TimeUnit.SECONDS));
    }
}
