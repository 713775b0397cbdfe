package io.coppice.store;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The thread that saves. It is outside the work's limits, so it can still save after one of them has ended the work. */
final class Saver {
    /** The wait after a save is at least so many times as long as the save. */
    private static final int SPACING = 9;

    private final CountDownLatch ending = new CountDownLatch(1);
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();

    private Saver() {}

    static Saver start(Duration interval, Runnable save) {
        Saver saver = new Saver();
        long nanos = TimeUnit.NANOSECONDS.convert(interval);
        Thread.ofPlatform().name("coppice-checkpoint").daemon().start(() -> saver.run(nanos, save));
        return saver;
    }

    private void run(long intervalNanos, Runnable save) {
        try {
            long wait = intervalNanos;
            while (!ending.await(wait, TimeUnit.NANOSECONDS)) {
                long start = System.nanoTime();
                save.run();
                wait = Math.max(intervalNanos, SPACING * (System.nanoTime() - start));
            }
            save.run();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException | Error e) {
            ended.completeExceptionally(e);
        } finally {
            ended.complete(true);
        }
    }

    /** Saves once more. Waits through an interrupt, which is often what has ended the work. */
    void stop() {
        ending.countDown();
        ended.join();
    }
}
