package io.coppice.partition;

import io.coppice.api.BddManager;
import io.coppice.api.NamedFunction;
import java.io.IOException;
import java.util.List;

/** Where partitions stay while they are not in memory. Different partitions may be saved by different threads at once. */
interface Spill extends AutoCloseable {
    /** Replaces what was saved under the key. */
    void save(String key, BddManager manager, List<NamedFunction> functions) throws IOException;

    /** Gives a manager without variables those that were saved, with their order. */
    List<NamedFunction> load(String key, BddManager manager) throws IOException;

    /** Deletes all that was saved. */
    @Override
    void close();
}
