package io.coppice.circuit.internal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * A file that is removed when this is closed, or else when the JVM exits. The JVM removes it only after all shutdown
 * hooks have ended, so a write that a hook makes or waits for is completed.
 */
final class TemporaryFile implements AutoCloseable {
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

    /** Registers the name on both sides of making the file, since the JVM may do its deleting in between. */
    private FileChannel createWhileExiting() throws IOException {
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
