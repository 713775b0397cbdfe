package io.coppice.stress.soak;

import io.coppice.api.Statistics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A run in rounds. In each, new threads, half of them virtual, take their steps at one site while they are interrupted
 * at random; then the site's invariants are checked. The seed fixes the threads' random numbers, not their interleaving.
 */
final class Soak implements AutoCloseable {
    private static final Duration BETWEEN_INTERRUPTS = Duration.ofMillis(5);

    /** A round that takes longer than this counts as a deadlock. */
    private static final Duration MAX_ROUND = Duration.ofMinutes(5);

    final SoakCounts counts = new SoakCounts();

    private final long seed;
    private final int threads;
    private final SplittableRandom random;
    private final List<Site> sites;
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private int rounds;

    Soak(long seed, int threads) {
        this.seed = seed;
        this.threads = threads;
        this.random = new SplittableRandom(seed);
        this.sites = Site.openAll(random.split());
    }

    /**
     * Runs one round at each site, of so many steps per thread.
     *
     * @throws AssertionError naming the seed, if anything went wrong
     */
    void visitAllSites(int steps) throws InterruptedException {
        for (Site site : sites) {
            try {
                runRound(site, steps);
                site.checkInvariants();
            } catch (AssertionError | RuntimeException e) {
                failure.compareAndSet(null, e);
            }
            if (failure.get() != null) {
                throw new AssertionError("seed " + seed + ", round " + rounds + ", site " + site.name, failure.get());
            }
            rounds++;
        }
    }

    private void runRound(Site site, int steps) throws InterruptedException {
        List<Thread> running = new ArrayList<>();
        for (int i = 0; i < threads; i++) {
            Player player = new Player(site, counts, random.split());
            Thread.Builder builder = i % 2 == 0 ? Thread.ofPlatform().daemon() : Thread.ofVirtual();
            running.add(builder.uncaughtExceptionHandler((_, e) -> failure.compareAndSet(null, e))
                    .start(() -> play(player, steps)));
        }
        SplittableRandom victims = random.split();
        long deadline = System.nanoTime() + MAX_ROUND.toNanos();
        for (Thread thread : running) {
            while (!thread.join(BETWEEN_INTERRUPTS)) {
                running.get(victims.nextInt(threads)).interrupt();
                if (System.nanoTime() - deadline > 0) {
                    AssertionError stuck = new AssertionError("a thread is stuck here");
                    stuck.setStackTrace(thread.getStackTrace());
                    throw stuck;
                }
            }
        }
    }

    private void play(Player player, int steps) {
        for (int step = 0; step < steps && failure.get() == null; step++) {
            player.step();
        }
    }

    /** A figure of the managers, summed. */
    long total(ToLongFunction<Statistics> figure) {
        return sites.stream()
                .map(site -> site.manager.statistics())
                .mapToLong(figure)
                .sum();
    }

    /** After a failure the managers stay open, since closing would wait for a thread that is stuck. */
    @Override
    public void close() {
        if (failure.get() == null) {
            sites.forEach(site -> site.manager.close());
        }
    }
}
