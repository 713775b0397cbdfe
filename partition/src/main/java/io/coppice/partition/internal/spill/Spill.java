package io.coppice.partition.internal.spill;

import io.coppice.api.BddManager;
import io.coppice.api.NamedFunction;
import io.coppice.store.Snapshots;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Where partitions stay while they are not in memory: snapshots in a folder of their own. Different partitions may be
 * saved by different threads at once.
 */
public final class Spill implements AutoCloseable {
    private final TemporaryFolder folder;

    public Spill(Path parent) {
        folder = new TemporaryFolder(parent, "coppice-partitions");
    }

    /** Replaces what was saved under the key. */
    public void save(String key, BddManager manager, List<NamedFunction> functions) throws IOException {
        Snapshots.save(folder.resolve(key), manager, functions);
    }

    /** Gives a manager without variables those that were saved, with their order. */
    List<NamedFunction> load(String key, BddManager manager) throws IOException {
        return Snapshots.load(folder.resolve(key), manager);
    }

    @Override
    public void close() {
        folder.close();
    }
}
