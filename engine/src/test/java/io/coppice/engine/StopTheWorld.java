package io.coppice.engine;

/** A pause that collects nothing. */
public final class StopTheWorld {
    private StopTheWorld() {}

    /** Runs {@code work}, which must not poll, while all other threads are stopped. */
    public static void run(Context context, Runnable work) {
        while (!context.engine().collector().tryInPause(context, work)) {
            context.engine().safepoints().requireOpen();
        }
    }
}
