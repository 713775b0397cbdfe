package io.coppice.cdf.rows;

import io.coppice.engine.Context;
import io.coppice.engine.Workers;
import io.coppice.ops.Algorithms;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ObjIntConsumer;

/** Spreads numbered pieces of work over an engine's threads. */
public final class Lanes {
    private Lanes() {}

    /**
     * Runs each piece once, on the caller's thread alone unless {@code spread} is set. What a piece leaves on its root
     * stack is dropped. Polls.
     */
    public static void forEach(Context context, int pieces, boolean spread, ObjIntConsumer<Algorithms> work) {
        Workers workers = context.engine().workers();
        AtomicInteger next = new AtomicInteger();
        workers.run(context, spread ? Math.clamp(pieces, 1, workers.spareLanes(context)) : 1, (own, unused) -> {
            int bottom = own.stack.top;
            for (int piece = next.getAndIncrement(); piece < pieces; piece = next.getAndIncrement()) {
                work.accept(Algorithms.of(own), piece);
                own.stack.top = bottom;
            }
        });
    }
}
