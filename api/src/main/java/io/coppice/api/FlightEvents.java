package io.coppice.api;

import io.coppice.engine.PauseObserver;
import jdk.jfr.Category;
import jdk.jfr.Event;
import jdk.jfr.EventType;
import jdk.jfr.FlightRecorder;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.Timespan;

/** Reports pauses to the flight recorder. Loading an event class is slow, so none is touched until a recorder exists. */
final class FlightEvents implements PauseObserver {
    private static final boolean HAS_RECORDER_MODULE =
            ModuleLayer.boot().findModule("jdk.jfr").isPresent();

    private FlightEvents() {}

    /** An observer that does nothing where the runtime has no flight recorder. */
    static PauseObserver ifAvailable() {
        return HAS_RECORDER_MODULE ? new FlightEvents() : PauseObserver.NONE;
    }

    @Override
    public void collected(int liveNodes, int capacity, long nanos) {
        try {
            if (FlightRecorder.isInitialized() && CollectionEvent.TYPE.isEnabled()) {
                new CollectionEvent(liveNodes, capacity, nanos).commit();
            }
        } catch (OutOfMemoryError | LinkageError heapIsFull) {
            // The event is lost, and the work that it reports stands.
        }
    }

    @Override
    public void reordered(int nodesBefore, int nodesAfter, long nanos) {
        try {
            if (FlightRecorder.isInitialized()) {
                new ReorderingEvent(nodesBefore, nodesAfter, nanos).commit();
            }
        } catch (OutOfMemoryError | LinkageError heapIsFull) {
            // The event is lost, and the work that it reports stands.
        }
    }

    @Name("io.coppice.Collection")
    @Label("BDD Collection")
    @Category("Coppice")
    static final class CollectionEvent extends Event {
        /** Is asked first, so that a collection that nobody records allocates nothing. */
        static final EventType TYPE = EventType.getEventType(CollectionEvent.class);

        @Label("Live Nodes")
        int liveNodes;

        @Label("Capacity")
        int capacity;

        @Label("Pause")
        @Timespan
        long pause;

        CollectionEvent(int liveNodes, int capacity, long pause) {
            this.liveNodes = liveNodes;
            this.capacity = capacity;
            this.pause = pause;
        }
    }

    @Name("io.coppice.Reordering")
    @Label("BDD Reordering")
    @Category("Coppice")
    static final class ReorderingEvent extends Event {
        @Label("Nodes Before")
        int nodesBefore;

        @Label("Nodes After")
        int nodesAfter;

        @Label("Pause")
        @Timespan
        long pause;

        ReorderingEvent(int nodesBefore, int nodesAfter, long pause) {
            this.nodesBefore = nodesBefore;
            this.nodesAfter = nodesAfter;
            this.pause = pause;
        }
    }
}
