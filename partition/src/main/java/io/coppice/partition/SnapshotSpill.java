package io.coppice.partition;

import io.coppice.api.BddManager;
import io.coppice.api.NamedFunction;
import io.coppice.store.Snapshots;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Spills to snapshots in a folder of its own. Chronicle is loaded only with the first. */
final class SnapshotSpill implements Spill {
    private final Path folder;

    SnapshotSpill(Path parent) {
        try {
            folder = Files.createTempDirectory(parent, "coppice-partitions");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void save(String key, BddManager manager, List<NamedFunction> functions) throws IOException {
        Snapshots.save(folder.resolve(key), manager, functions);
    }

    @Override
    public List<NamedFunction> load(String key, BddManager manager) throws IOException {
        return Snapshots.load(folder.resolve(key), manager);
    }

    @Override
    public void close() {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
            for (Path file : files) {
                Files.delete(file);
            }
            Files.delete(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
