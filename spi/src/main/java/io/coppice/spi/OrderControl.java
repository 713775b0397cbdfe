package io.coppice.spi;

import io.coppice.spi.data.WorkMeter;
import java.time.Duration;
import java.util.function.Supplier;

/** What a search for an order needs of a manager, and users do not. */
public interface OrderControl {
    /** The number of live nodes that stands for no automatic reordering at all. */
    int NEVER = -1;

    static OrderControl of(Backed<? extends DiagramKind<?>> manager) {
        return Core.of(manager).orders();
    }

    /** Runs a block with automatic sifting from so many live nodes on, and then gives the manager its own policy back. */
    <T> T sifting(long fromLiveNodes, Supplier<T> block);

    /** Whether the manager reorders on its own. */
    boolean isAutomatic();

    /** Runs a block whose operations, and those of the tasks that it starts, count their work on a meter. */
    <T> T metered(WorkMeter meter, Supplier<T> block);

    /** Collects, gives back all memory that is not needed, and forgets what the manager has learned about its work. */
    void startAfresh();

    /** Whether the calling thread's limits leave it so much time. */
    boolean hasTime(Duration time);

    /** Those that the manager's last collection has found. */
    int liveNodes();

    /** The nodes that the manager's searches for an order have visited since the last affordable one. */
    long searchWork();

    /** Pins the order for good. An attempt to change it is refused with this reason. */
    void fix(String reason);
}
