package io.coppice.cli;

import io.coppice.api.CancelToken;
import java.util.concurrent.CompletableFuture;

/** While it is open, SIGINT and SIGTERM cancel the work, and the JVM waits for it to end. */
public final class SignalGuard implements AutoCloseable {
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
    private final Thread hook;

    /** Waits however long the work takes to save its state. */
    public SignalGuard(CancelToken token) {
        hook = new Thread(() -> {
            token.cancel();
            ended.join();
        });
        try {
            Runtime.getRuntime().addShutdownHook(hook);
        } catch (IllegalStateException exiting) {
            throw awaitExit();
        }
    }

    /** Lets the JVM exit, with the signal's own code. Never returns. */
    public AssertionError awaitExit() {
        ended.complete(true);
        return new CompletableFuture<AssertionError>().join();
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException exiting) {
            throw awaitExit();
        }
    }
}
