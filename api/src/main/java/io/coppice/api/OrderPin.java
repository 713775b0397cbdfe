package io.coppice.api;

import io.coppice.ops.reorder.Reordering;
import java.util.concurrent.atomic.AtomicBoolean;

/** Keeps the variable order as it is until it is closed, which any thread may do. It is never closed by itself. */
public final class OrderPin implements AutoCloseable {
    private final Reordering reordering;
    private final AtomicBoolean open = new AtomicBoolean(true);

    OrderPin(Reordering reordering) {
        this.reordering = reordering;
        reordering.pin();
    }

    /** Lets the order change again, once no other pin is open. Closing again does nothing. */
    @Override
    public void close() {
        if (open.getAndSet(false)) {
            reordering.unpin();
        }
    }
}
