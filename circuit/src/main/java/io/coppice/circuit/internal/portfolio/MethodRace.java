package io.coppice.circuit.internal.portfolio;

import io.coppice.api.BddManager;
import io.coppice.api.LimitException;
import io.coppice.api.MemoryLimitException;
import io.coppice.api.internal.Tasks;
import io.coppice.circuit.build.Progress;
import io.coppice.spi.Core;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs several methods on one problem until one of them has a result. They take turns on some cores, and share
 * a manager's memory limit. The first runs on the calling thread, and so may save checkpoints. Used once.
 */
public final class MethodRace<T> {
    /** A method that runs out of memory while others hold more than one part in this many is tried again later. */
    private static final int CROWDING_PART = 4;

    private record Entry<T>(String name, Supplier<@Nullable T> work, Turns.Runner runner) {}

    /** Ends the work of all lanes. */
    private static final class Decided extends RuntimeException {
        private static final long serialVersionUID = 1;

        Decided() {
            super(null, null, false, false);
        }
    }

    private final Core core;
    private final Progress progress;
    private final Turns turns;
    private final List<Entry<T>> entries = new ArrayList<>();

    private volatile boolean holdsOthers;
    private Predicate<T> isPoor = unused -> false;
    private Duration delay = Duration.ZERO;

    // Guarded by the tasks.
    private final List<String> running = new ArrayList<>();
    private int lanesLeft;
    private int crowdedOut;
    private @Nullable T result;
    private @Nullable MemoryLimitException firstShortage;

    public MethodRace(BddManager manager, int cores, Progress progress) {
        this.core = Core.of(manager);
        this.progress = progress;
        this.turns = new Turns(cores);
    }

    /**
     * Adds a method, whose share of the time follows its weight, which may change. Its work gives null if it cannot decide, releases its
     * memory as it ends, and may be run a second time.
     */
    public void add(String name, DoubleSupplier weight, Supplier<@Nullable T> work) {
        entries.add(new Entry<>(name, work, turns.new Runner(weight)));
        running.add(name);
        lanesLeft++;
    }

    public int size() {
        return entries.size();
    }

    /** Sets whether the other methods wait for the first, which they do at most until it ends. Any thread may call this. */
    public void holdOthers(boolean holds) {
        holdsOthers = holds;
    }

    /** Has a poor result wait for so long, or until no method is left that could find a better one. */
    public void delay(Predicate<T> poor, Duration time) {
        isPoor = poor;
        delay = time;
    }

    /** Returns nothing if all methods gave up, and throws if one of them did so for lack of memory. */
    public Optional<T> run() {
        Tasks tasks = new Tasks(Math.max(1, entries.size()), core::checkLimits);
        reportRunning();
        try {
            tasks.run(lane -> {
                if (lane < entries.size()) {
                    runLane(entries.get(lane), tasks, lane == 0);
                    synchronized (tasks) {
                        lanesLeft--;
                        tasks.notifyAll();
                    }
                }
                if (lane == 0) {
                    tasks.awaitCondition(() -> lanesLeft == 0);
                }
            });
        } catch (Decided decided) {
            return Optional.of(Objects.requireNonNull(result));
        }
        core.checkLimits();
        if (firstShortage != null) {
            throw firstShortage;
        }
        return Optional.empty();
    }

    private void runLane(Entry<T> entry, Tasks tasks, boolean isCallers) {
        try {
            tasks.awaitCondition(() -> isCallers || !holdsOthers);
            T found = attemptTwice(entry, tasks);
            if (found != null && isPoor.test(found)) {
                long start = System.nanoTime();
                retire(entry, tasks);
                tasks.awaitCondition(() -> running.isEmpty() || System.nanoTime() - start >= delay.toNanos());
            }
            synchronized (tasks) {
                if (found != null && result == null) {
                    result = found;
                    throw new Decided();
                }
            }
        } catch (MemoryLimitException shortage) {
            synchronized (tasks) {
                firstShortage = firstShortage == null || isCallers ? shortage : firstShortage;
            }
        } catch (LimitException limit) {
            // The caller's lane meets the same limit, and may have more to say: that its checkpoint was not saved.
            if (isCallers) {
                throw limit;
            }
        }
        retire(entry, tasks);
    }

    private void retire(Entry<T> entry, Tasks tasks) {
        synchronized (tasks) {
            running.remove(entry.name);
            reportRunning();
            tasks.notifyAll();
        }
    }

    private @Nullable T attemptTwice(Entry<T> entry, Tasks tasks) {
        try {
            return attempt(entry);
        } catch (MemoryLimitException shortage) {
            synchronized (tasks) {
                if (hasRoom() || running.size() == 1) {
                    throw shortage;
                }
                crowdedOut++;
            }
            tasks.await(() -> hasRoom() ? crowdedOut-- : null);
            return attempt(entry);
        }
    }

    /** Whether the others hold little memory, or all of them wait for it. */
    private boolean hasRoom() {
        return core.memory().used() < core.memory().limit() / CROWDING_PART || crowdedOut >= running.size();
    }

    private @Nullable T attempt(Entry<T> entry) {
        entry.runner.join();
        try {
            return core.paced(entry.runner::awaitTurn, () -> {
                core.checkLimits();
                return entry.work.get();
            });
        } finally {
            entry.runner.leave();
            holdsOthers = false;
        }
    }

    private void reportRunning() {
        progress.reportMethods(List.copyOf(running));
    }
}
