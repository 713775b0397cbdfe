package io.coppice.circuit.internal.files;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/**
 * A file that is removed when this is closed, or else when the JVM exits. The JVM removes it only after all shutdown
 * hooks have ended, so a write that a hook makes or waits for is completed.
 */
final class TemporaryFile implements AutoCloseable {
    /** A JVM that no shutdown hook holds up halts well within this time. */
    private static final Duration TIME_TO_HALT = Duration.ofMillis(100);

    private final Path path;

    /** The JVM never forgets a name that it is to delete, so it learns of this one only if it exits meanwhile. */
    private final Thread hook = new Thread(null, this::deleteOnExit, "coppice-temporary-file", 0, false);

    TemporaryFile(Path path) {
        this.path = path;
    }

    Path path() {
        return path;
    }

    /** The lock keeps the hook from running before the file is there. */
    synchronized FileChannel create() throws IOException {
        try {
            Runtime.getRuntime().addShutdownHook(hook);
        } catch (IllegalStateException exiting) {
            return createWhileExiting();
        }
        return open();
    }

    /**
     * A file that is made between the JVM's deleting and its halt would stay. So this first lets a halt that is near
     * happen, and then registers the name on both sides of making the file.
     */
    private FileChannel createWhileExiting() throws IOException {
        LockSupport.parkNanos(TIME_TO_HALT.toNanos());
        try {
            deleteOnExit();
            FileChannel channel = open();
            try {
                deleteOnExit();
            } catch (IllegalStateException tooLate) {
                channel.close();
                throw tooLate;
            }
            return channel;
        } catch (IllegalStateException | LinkageError tooLate) { // the second if nothing was registered before
            throw new FileSystemException(path.toString(), null, "the JVM is exiting");
        }
    }

    private FileChannel open() throws IOException {
        return FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    }

    private synchronized void deleteOnExit() {
        if (path.getFileSystem().equals(FileSystems.getDefault())) {
            path.toFile().deleteOnExit();
        }
    }

    @Override
    public void close() throws IOException {
        try {
            if (Files.exists(path)) {
                Files.deleteIfExists(path);
            }
        } finally {
            try {
                Runtime.getRuntime().removeShutdownHook(hook);
            } catch (IllegalStateException exiting) {
                // The hook registers a name that is gone, which does no harm.
            }
        }
    }
}
