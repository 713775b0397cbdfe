package io.coppice.partition;

import io.coppice.api.BddManager;
import io.coppice.api.NamedFunction;
import io.coppice.store.Snapshots;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Spills to snapshots in a folder of its own. Chronicle is loaded only with the first. */
final class SnapshotSpill implements Spill {
    private final TemporaryFolder folder;

    SnapshotSpill(Path parent) {
        folder = new TemporaryFolder(parent, "coppice-partitions");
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
        folder.close();
    }
}
