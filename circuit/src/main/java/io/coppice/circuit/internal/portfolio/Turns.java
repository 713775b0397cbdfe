package io.coppice.circuit.internal.portfolio;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;

/**
 * Lets several runners, each on a thread of its own, share a smaller number of cores. A runner gives up its core at a check of
 * its limits, once its slice of time is over and another has had less time for its weight.
 */
final class Turns {
    private static final long SLICE_NANOS = TimeUnit.MILLISECONDS.toNanos(25);

    private final List<Runner> waiting = new ArrayList<>();
    private int freeCores;

    Turns(int cores) {
        this.freeCores = cores;
    }

    /** The fields are guarded by the turns, but for a first look at whether the slice is over. */
    final class Runner {
        private final DoubleSupplier weight;
        private double weightedNanos;
        private volatile long sliceStart;
        private volatile boolean isRunning;

        Runner(DoubleSupplier weight) {
            this.weight = weight;
        }

        /** Asks for a core, without waiting for it. */
        void join() {
            synchronized (Turns.this) {
                waiting.add(this);
                handOutCores();
            }
        }

        /** Returns once the runner has a core, has left, or is interrupted. All threads that work for it call this. */
        void awaitTurn() {
            if (isRunning && System.nanoTime() - sliceStart < SLICE_NANOS) {
                return;
            }
            synchronized (Turns.this) {
                if (isRunning && System.nanoTime() - sliceStart >= SLICE_NANOS) {
                    giveUpCore();
                    join();
                }
                try {
                    while (waiting.contains(this)) {
                        Turns.this.wait();
                    }
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt(); // the check of the limits finds it
                }
            }
        }

        void leave() {
            synchronized (Turns.this) {
                giveUpCore();
                waiting.remove(this);
                handOutCores();
                Turns.this.notifyAll();
            }
        }

        private void giveUpCore() {
            if (isRunning) {
                isRunning = false;
                weightedNanos += (double) (System.nanoTime() - sliceStart) / weight.getAsDouble();
                freeCores++;
            }
        }
    }

    private void handOutCores() {
        while (freeCores > 0 && !waiting.isEmpty()) {
            Runner next = Collections.min(waiting, Comparator.comparingDouble(runner -> runner.weightedNanos));
            waiting.remove(next);
            freeCores--;
            next.sliceStart = System.nanoTime();
            next.isRunning = true;
            notifyAll();
        }
    }
}
