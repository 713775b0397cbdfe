package io.coppice.stress.soak;

import java.util.concurrent.atomic.AtomicLongArray;

/** How the steps of all threads have ended. */
@SuppressWarnings("EnumOrdinal") // only indexes the counts
final class SoakCounts {
    /** A result that was checked, or a failure that had a cause. */
    enum Event {
        RESULT,
        MEMORY_LIMIT,
        TIME_LIMIT,
        NODE_LIMIT,
        CANCEL,
        CLOSED_OPERAND
    }

    private final AtomicLongArray counts = new AtomicLongArray(Event.values().length);

    void count(Event event) {
        counts.incrementAndGet(event.ordinal());
    }

    long of(Event event) {
        return counts.get(event.ordinal());
    }
}
