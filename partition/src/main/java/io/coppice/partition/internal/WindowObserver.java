package io.coppice.partition.internal;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import java.util.List;

/**
 * Looks at the windows that are worked on in this process. It is called on their threads, several at once, and must
 * change nothing in a manager. Methods may be added, and will then do nothing by default.
 */
public interface WindowObserver {
    /** Looks at nothing. */
    WindowObserver NONE = new WindowObserver() {};

    /** Work on a window starts in this manager. */
    default void started(BddManager manager) {}

    /** The parts of a window have been measured. Variable i is combinational input i. The handles are only lent. */
    default void measured(BddManager manager, List<Bdd> parts) {}

    /** The manager is about to be closed, however the work ended. */
    default void ended(BddManager manager) {}
}
