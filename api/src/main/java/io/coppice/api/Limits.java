package io.coppice.api;

import io.coppice.engine.threads.Quota;
import io.coppice.spi.data.WorkMeter;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Bounds on the operations inside a block of code. Immutable, and safe to share between threads.
 *
 * {@snippet :
 * Bdd product = Limits.none().timeout(Duration.ofMillis(50)).newNodes(100_000).call(() -> f.and(g));
 * }
 *
 * <p>The time and the nodes are counted from the start of the block, over all operations that its thread runs on any
 * manager, workers included. Blocks nest, and the tightest bound wins. Other threads are not affected.
 */
public final class Limits {
    private static final ThreadLocal<@Nullable Quota> CURRENT = new ThreadLocal<>();
    private static final Limits NONE = new Limits(Quota.UNLIMITED, Quota.UNLIMITED, null);

    /** Spares most programs a lookup in each operation. Needs no fence, since a thread has only the limits that it set. */
    private static boolean wereEverSet;

    private final long nanos;
    private final long nodes;
    private final @Nullable CancelToken token;

    /**
     * A block of code with a result.
     *
     * @param <T> the result
     * @param <X> what it may throw
     */
    @FunctionalInterface
    public interface Block<T extends @Nullable Object, X extends Throwable> {
        /**
         * {@return the result}
         *
         * @throws X if the block fails
         */
        T call() throws X;
    }

    private Limits(long nanos, long nodes, @Nullable CancelToken token) {
        this.nanos = nanos;
        this.nodes = nodes;
        this.token = token;
    }

    /** {@return limits that bound nothing} */
    public static Limits none() {
        return NONE;
    }

    /** {@return these limits with a time, after which operations throw a {@link TimeLimitException}} */
    public Limits timeout(Duration time) {
        return new Limits(Math.max(0, TimeUnit.NANOSECONDS.convert(time)), nodes, token);
    }

    /** {@return these limits with a number of new nodes, past which operations throw a {@link NodeLimitException}} */
    public Limits newNodes(long count) {
        if (count < 0) {
            throw new IllegalArgumentException("the number of new nodes is negative: " + count);
        }
        return new Limits(nanos, count, token);
    }

    /** {@return these limits with a token, in place of any earlier one, which makes operations throw a {@link CancelledException}} */
    public Limits cancelledBy(CancelToken cancelToken) {
        return new Limits(nanos, nodes, Objects.requireNonNull(cancelToken));
    }

    /**
     * Runs a block under these limits, and returns its result.
     *
     * @throws X whatever the block throws, checked or not
     */
    public <T extends @Nullable Object, X extends Throwable> T call(Block<? extends T, X> block) throws X {
        return callUnder(new Quota(current(), nanos, nodes, token == null ? null : token.cancelled), block);
    }

    private static <T extends @Nullable Object, X extends Throwable> T callUnder(
            Quota quota, Block<? extends T, X> block) throws X {
        Quota outer = CURRENT.get();
        wereEverSet = true;
        CURRENT.set(quota);
        try {
            return block.call();
        } finally {
            CURRENT.set(outer);
        }
    }

    static <T> T metered(WorkMeter meter, Supplier<T> block) {
        return callUnder(new Quota(current(), meter), block::get);
    }

    static <T extends @Nullable Object> T paced(Runnable pace, Supplier<T> block) {
        return callUnder(new Quota(current(), pace), block::get);
    }

    /** Runs a block under these limits. */
    public void run(Runnable block) {
        call(() -> {
            block.run();
            return Boolean.TRUE;
        });
    }

    /** {@return a task that runs on any thread under the limits that hold here, drawing on the same time and nodes} */
    public static Runnable propagateTo(Runnable task) {
        Objects.requireNonNull(task, "the task is null");
        Quota quota = current();
        return quota == null
                ? task
                : () -> callUnder(quota, () -> {
                    task.run();
                    return Boolean.TRUE;
                });
    }

    static @Nullable Quota current() {
        return wereEverSet ? CURRENT.get() : null;
    }
}
