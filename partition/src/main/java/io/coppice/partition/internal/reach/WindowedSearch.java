package io.coppice.partition.internal.reach;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.Cube;
import io.coppice.api.MemoryLimitException;
import io.coppice.api.internal.Tasks;
import io.coppice.circuit.internal.states.StateCount;
import io.coppice.circuit.internal.states.StateSearch;
import io.coppice.circuit.verify.ReachableStates;
import io.coppice.partition.internal.PartitionSettings;
import io.coppice.partition.internal.reach.StateWindow.Resident;
import io.coppice.spi.Core;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A breadth-first search whose states are partitioned into windows (Narayan and others, ICCAD 1997). In each step, every window
 * first sends the successors of its new states to the windows that own them, and then takes in what it was sent. Keeping the
 * windows in step keeps the depth exact.
 */
public final class WindowedSearch {
    /** The products within an image are many times as large as the set that it starts from. */
    private static final long BYTES_PER_SOURCE_NODE = 800;

    private final WindowStore store;
    private final PartitionSettings settings;
    private final WindowSplitter splitter;
    private final WindowCheckpoints checkpoints;
    private List<StateWindow> windows = List.of();
    private long depth;

    /** A set of more nodes than these is halved before its image is tried, since it is unlikely to fit. */
    private final AtomicLong maxSourceNodes;

    public WindowedSearch(WindowStore store, PartitionSettings settings) {
        this.store = store;
        this.settings = settings;
        this.maxSourceNodes = new AtomicLong(store.share / BYTES_PER_SOURCE_NODE);
        this.splitter = new WindowSplitter(store, 1 << settings.plannedSplits());
        this.checkpoints = new WindowCheckpoints(store, settings.checkpoints());
    }

    public ReachableStates run() {
        try (BddManager clock = BddManager.builder().threads(1).build()) {
            WindowCheckpoints.Saved earlier = checkpoints.restore(settings.order());
            windows = earlier.windows();
            depth = earlier.depth();
            splitter.noteWindows(windows.size());
            while (windows.stream().anyMatch(window -> window.hasNewStates)) {
                checkpoints.saveIfDue(windows, depth, clock);
                settings.progress().report("steps", depth, -1);
                settings.progress().reportStates(count());
                step(Core.of(clock)::checkLimits);
            }
            checkpoints.finish(windows, depth, clock);
            return new StateCount(count(), depth);
        }
    }

    private BigInteger count() {
        return windows.stream().map(window -> window.count).reduce(BigInteger.ZERO, BigInteger::add);
    }

    private void step(Runnable checkLimits) {
        List<StateWindow> all = windows;
        Map<StateWindow, Queue<StateParcel>> mail = new HashMap<>();
        all.forEach(window -> mail.put(window, new ConcurrentLinkedQueue<>()));
        List<StateWindow> senders =
                all.stream().filter(window -> window.hasNewStates).toList();
        Tasks.map(senders.size(), store.lanes, checkLimits, i -> send(senders.get(i), mail));
        windows =
                Tasks.map(
                                all.size(),
                                store.lanes,
                                checkLimits,
                                i -> receive(all.get(i), List.copyOf(mail.get(all.get(i)))))
                        .stream()
                        .flatMap(List::stream)
                        .toList();
        depth += windows.stream().anyMatch(window -> window.hasNewStates) ? 1 : 0;
    }

    private StateWindow send(StateWindow window, Map<StateWindow, Queue<StateParcel>> mail) {
        Resident sender = store.fetch(window);
        Bdd frontier;
        try {
            frontier = StateSearch.frontierOf(sender.ring, sender.reached);
        } catch (MemoryLimitException tooLarge) {
            frontier = sender.ring.copy();
        }
        try (Bdd sources = frontier) {
            sendImage(sender, sources, mail);
        }
        store.release(window);
        return window;
    }

    /** Takes the image in halves where it does not fit. States that are sent twice do no harm. */
    private void sendImage(Resident sender, Bdd sources, Map<StateWindow, Queue<StateParcel>> mail) {
        long nodes = sources.nodeCount();
        OptionalInt variable =
                nodes > maxSourceNodes.get() ? WindowSplitter.bestVariable(sources) : OptionalInt.empty();
        if (variable.isEmpty()) {
            try (Bdd image = sender.machine().successors(sources)) {
                mail.forEach((owner, parcels) ->
                        StateParcel.of(image, owner.cube, store).ifPresent(parcels::add));
                return;
            } catch (MemoryLimitException tooLarge) {
                variable = OptionalInt.of(WindowSplitter.bestVariable(sources).orElseThrow(() -> tooLarge));
                maxSourceNodes.accumulateAndGet(nodes - nodes / 4, Math::min);
            }
        }
        for (boolean value : new boolean[] {false, true}) {
            try (Bdd literal = sender.manager.cube(Cube.of(variable.getAsInt(), value));
                    Bdd half = sources.and(literal)) {
                sendImage(sender, half, mail);
            }
        }
    }

    /** Returns the window, or those that it has been split into. */
    private List<StateWindow> receive(StateWindow window, List<StateParcel> parcels) {
        if (parcels.isEmpty() && !window.hasNewStates) {
            return List.of(window);
        }
        Resident resident = store.fetch(window);
        try (Bdd nothing = resident.manager.zero()) {
            resident.replace(resident.reached.copy(), nothing.copy());
            takeIn(resident, parcels);
        } catch (MemoryLimitException tooLarge) {
            return splitter.splitWithMail(window, parcels, tooLarge).entrySet().stream()
                    .flatMap(half -> receive(half.getKey(), half.getValue()).stream())
                    .toList();
        }
        parcels.forEach(StateParcel::discard);
        if (settings.recipe().sifts()) {
            splitter.siftIfGrown(window);
        }
        return splitter.splitIfLarge(window);
    }

    private void takeIn(Resident resident, List<StateParcel> parcels) {
        Bdd arrived = resident.manager.zero();
        try {
            for (StateParcel parcel : parcels) {
                try (Bdd before = arrived;
                        Bdd states = parcel.unpack(resident.manager)) {
                    arrived = before.or(states);
                }
            }
            resident.advance(arrived);
        } finally {
            arrived.close();
        }
    }
}
