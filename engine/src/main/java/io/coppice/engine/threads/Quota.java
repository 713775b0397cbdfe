package io.coppice.engine.threads;

import io.coppice.engine.threads.AbortException.Reason;
import io.coppice.spi.data.WorkMeter;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The time and the new nodes that some operations may still use, and the flag that cancels them. Quotas nest. */
public final class Quota {
    public static final long UNLIMITED = Long.MAX_VALUE;

    private final @Nullable Quota outer;
    private final long startNanos = System.nanoTime();
    private final long allowedNanos;
    private final AtomicLong nodesLeft;
    private final @Nullable AtomicBoolean cancelled;

    /** Its own, or that of the nearest quota around it that has one. */
    public final @Nullable WorkMeter meter;

    /** Run at each check of the limits, where it may hold the thread back. */
    private final @Nullable Runnable pace;

    public Quota(@Nullable Quota outer, long allowedNanos, long allowedNodes, @Nullable AtomicBoolean cancelled) {
        this(outer, allowedNanos, allowedNodes, cancelled, outer == null ? null : outer.meter, null);
    }

    /** A quota whose operations count their work on a meter. */
    public Quota(@Nullable Quota outer, WorkMeter meter) {
        this(outer, UNLIMITED, UNLIMITED, null, meter, null);
    }

    /** A quota whose operations take turns with other work. */
    public Quota(@Nullable Quota outer, Runnable pace) {
        this(outer, UNLIMITED, UNLIMITED, null, outer == null ? null : outer.meter, pace);
    }

    private Quota(
            @Nullable Quota outer,
            long allowedNanos,
            long allowedNodes,
            @Nullable AtomicBoolean cancelled,
            @Nullable WorkMeter meter,
            @Nullable Runnable pace) {
        this.pace = pace;
        this.meter = meter;
        this.outer = outer;
        this.allowedNanos = allowedNanos;
        this.nodesLeft = new AtomicLong(allowedNodes);
        this.cancelled = cancelled;
    }

    /** Charges new nodes to this quota and those around it, and returns why work must stop, if it must. */
    public @Nullable Reason charge(long nodes) {
        Reason reason = meter != null && meter.isUsedUp() ? Reason.NODES : null;
        for (Quota quota = this; quota != null; quota = quota.outer) {
            Reason own = quota.chargeOwn(nodes);
            reason = own == null ? reason : own;
        }
        return reason;
    }

    public long nodesLeft() {
        long left = UNLIMITED;
        for (Quota quota = this; quota != null; quota = quota.outer) {
            left = Math.min(left, quota.nodesLeft.get());
        }
        return left;
    }

    public long nanosLeft() {
        long left = allowedNanos == UNLIMITED ? UNLIMITED : allowedNanos - (System.nanoTime() - startNanos);
        return outer == null ? left : Math.min(left, outer.nanosLeft());
    }

    private @Nullable Reason chargeOwn(long nodes) {
        if (pace != null) {
            pace.run();
        }
        long left = nodesLeft.get();
        if (nodes > 0 && left != UNLIMITED) { // only a limit on nodes has the threads write to one place
            left = nodesLeft.addAndGet(-nodes);
        }
        if (cancelled != null && cancelled.get()) {
            return Reason.CANCELLED;
        }
        if (allowedNanos != UNLIMITED && System.nanoTime() - startNanos >= allowedNanos) {
            return Reason.TIME;
        }
        return left < 0 ? Reason.NODES : null;
    }
}
