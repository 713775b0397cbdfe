package io.coppice.partition.internal.spill;

import io.coppice.api.BddManager;
import io.coppice.api.NamedFunction;
import io.coppice.store.Snapshots;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.Cleaner;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where partitions stay while they are not in memory: snapshots in a new folder, which is deleted when this is
 * closed or unreachable, or else when the JVM exits. Different partitions may be saved by different threads at once.
 */
public final class Spill implements AutoCloseable {
    private final Removal removal = new Removal();
    private final Path folder;
    private final Cleaner.Cleanable cleanable;

    /** Throws an {@link IllegalStateException} if the JVM is exiting, when nothing would delete the folder. */
    public Spill(Path parent) {
        cleanable = Cleaner.create().register(this, removal); // its thread ends once this is done with
        try {
            folder = removal.createFolder(parent);
        } catch (IOException e) {
            cleanable.clean();
            throw new UncheckedIOException(e);
        }
    }

    /** Replaces what was saved under the key. */
    public void save(String key, BddManager manager, List<NamedFunction> functions) throws IOException {
        Snapshots.save(folder.resolve(key), manager, functions);
    }

    public Path fileOf(String key) {
        return folder.resolve(key);
    }

    /** Gives a manager without variables those that were saved, with their order. */
    public List<NamedFunction> load(String key, BddManager manager) throws IOException {
        return Snapshots.load(folder.resolve(key), manager);
    }

    @Override
    public void close() {
        cleanable.clean();
    }

    /** Deletes a folder of files, or returns false if it has got more meanwhile. */
    public static boolean tryDelete(Path folder) throws IOException {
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

    /** Holds nothing that leads back to the spill. */
    private static final class Removal implements Runnable {
        private final Thread atExit = new Thread(this::deleteFolder, "coppice-folder-removal");
        private @Nullable Path folder;

        /** An exit that begins meanwhile waits for the lock, and so finds the folder. */
        synchronized Path createFolder(Path parent) throws IOException {
            Runtime.getRuntime().addShutdownHook(atExit);
            folder = Files.createTempDirectory(parent, "coppice-partitions");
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
    }
}
