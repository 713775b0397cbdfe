package io.coppice.partition.internal.spill;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.Cleaner;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A new folder of files, which is deleted when this is closed or unreachable, or else when the JVM exits. */
final class TemporaryFolder implements AutoCloseable {
    private final Removal removal = new Removal();
    private final Path path;
    private final Cleaner.Cleanable cleanable;

    /** Throws an {@link IllegalStateException} if the JVM is exiting, when nothing would delete the folder. */
    TemporaryFolder(Path parent, String prefix) {
        cleanable = Cleaner.create().register(this, removal); // its thread ends once this is done with
        try {
            path = removal.createFolder(parent, prefix);
        } catch (IOException e) {
            cleanable.clean();
            throw new UncheckedIOException(e);
        }
    }

    Path resolve(String file) {
        return path.resolve(file);
    }

    @Override
    public void close() {
        cleanable.clean();
    }

    /** Holds nothing that leads back to the folder's owner. */
    private static final class Removal implements Runnable {
        private final Thread atExit = new Thread(this::deleteFolder, "coppice-folder-removal");
        private @Nullable Path folder;

        /** An exit that begins meanwhile waits for the lock, and so finds the folder. */
        synchronized Path createFolder(Path parent, String prefix) throws IOException {
            Runtime.getRuntime().addShutdownHook(atExit);
            folder = Files.createTempDirectory(parent, prefix);
            return folder;
        }

        @Override
        public void run() {
            deleteFolder();
            try {
                Runtime.getRuntime().removeShutdownHook(atExit);
            } catch (IllegalStateException exiting) {
                // The hook finds nothing left to do.
            }
        }

        private synchronized void deleteFolder() {
            try {
                while (folder != null && !tryDelete(folder)) {
                    // Other threads run on while the JVM exits, and can add files until the folder is gone.
                }
                folder = null;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        private static boolean tryDelete(Path folder) throws IOException {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
                for (Path file : files) {
                    Files.deleteIfExists(file);
                }
            } catch (NoSuchFileException gone) {
                return true;
            }
            try {
                Files.deleteIfExists(folder);
                return true;
            } catch (DirectoryNotEmptyException refilled) {
                return false;
            }
        }
    }
}
