package io.coppice.partition.internal.reach;

import io.coppice.api.Bdd;
import io.coppice.api.Cube;
import io.coppice.api.MemoryLimitException;
import io.coppice.api.ReorderMethod;
import io.coppice.partition.internal.CofactorSizes;
import io.coppice.partition.internal.WindowChoice;
import io.coppice.partition.internal.reach.StateWindow.Resident;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Keeps the windows of a search small, by sifting and splitting them. Safe for threads that work on different windows. */
final class WindowSplitter {
    /** A smaller set of states does not show yet which latch divides it well. */
    private static final long MIN_NODES = 200;

    /** A window's own states take no more than a node for so many bytes of its memory. The rest is for images. */
    private static final long BYTES_PER_NODE = 160;

    private static final double GROWTH_BETWEEN_SIFTS = 2;

    private final WindowStore store;
    private final AtomicInteger plannedSplitsLeft;

    WindowSplitter(WindowStore store, int plannedWindows) {
        this.store = store;
        this.plannedSplitsLeft = new AtomicInteger(plannedWindows);
    }

    void noteWindows(int count) {
        plannedSplitsLeft.addAndGet(-count);
    }

    /** The variable that divides some states best. There is none if they are a cube. */
    static OptionalInt bestVariable(Bdd states) {
        Cube fixed = states.isFalse() ? Cube.empty() : states.essentialLiterals();
        int[] open = states.support().stream()
                .filter(variable -> fixed.valueOf(variable).isEmpty())
                .toArray();
        try (CofactorSizes sizes = new CofactorSizes(states)) {
            return least(open, variable -> WindowChoice.cost(sizes, variable));
        } catch (MemoryLimitException noRoomForEstimates) {
            return least(open, states.manager().order()::levelOf);
        }
    }

    private static OptionalInt least(int[] variables, IntToDoubleFunction cost) {
        double[] costs = IntStream.of(variables).mapToDouble(cost).toArray();
        return IntStream.range(0, variables.length)
                .reduce((best, next) -> costs[next] < costs[best] ? next : best)
                .stream()
                .map(best -> variables[best])
                .findFirst();
    }

    void siftIfGrown(StateWindow window) {
        Resident resident = store.fetch(window);
        if (resident.nodeCount() > Math.max(MIN_NODES, GROWTH_BETWEEN_SIFTS * window.siftedNodes)) {
            try {
                resident.manager.order().reorder(ReorderMethod.GROUP_SIFT);
                window.isSaved = false;
            } catch (MemoryLimitException noRoomToSift) {
                // The window will be split.
            }
            window.siftedNodes = resident.nodeCount();
        }
    }

    /** Returns the window, or those that it has been split into, all idle and measured. */
    List<StateWindow> splitIfLarge(StateWindow window) {
        Resident resident = store.fetch(window);
        long nodes = resident.nodeCount();
        boolean isDue = nodes > store.share / BYTES_PER_NODE || (nodes > MIN_NODES && plannedSplitsLeft.get() > 0);
        OptionalInt variable = isDue ? bestVariable(resident.reached) : OptionalInt.empty();
        if (variable.isEmpty()) {
            resident.measure();
            store.release(window);
            return List.of(window);
        }
        return split(window, variable.getAsInt()).stream()
                .flatMap(half -> splitIfLarge(half).stream())
                .toList();
    }

    /** Splits a window that has no room for its parcels, and returns the halves with theirs. */
    Map<StateWindow, List<StateParcel>> splitWithMail(
            StateWindow window, List<StateParcel> parcels, MemoryLimitException cause) {
        Resident resident = store.fetch(window);
        StateParcel largest = parcels.stream()
                .max(Comparator.comparingLong(parcel -> parcel.nodes))
                .orElseThrow(() -> cause);
        OptionalInt variable =
                resident.nodeCount() >= largest.nodes ? bestVariable(resident.reached) : OptionalInt.empty();
        if (variable.isEmpty()) {
            store.save(window);
            store.evict(window);
            variable = largest.inspect(WindowSplitter::bestVariable);
        }
        int chosen = variable.orElseThrow(() -> cause);
        Map<StateWindow, List<StateParcel>> halves = new LinkedHashMap<>();
        for (StateWindow half : split(window, chosen)) {
            Cube literal = Cube.of(chosen, half.cube.valueOf(chosen).orElseThrow());
            halves.put(
                    half,
                    parcels.stream()
                            .flatMap(
                                    parcel -> parcel.inspect(states -> StateParcel.of(states, literal, store)).stream())
                            .toList());
        }
        parcels.forEach(StateParcel::discard);
        return halves;
    }

    /** The halves start on disk, in the order of the whole. */
    private List<StateWindow> split(StateWindow window, int variable) {
        Resident resident = store.fetch(window);
        plannedSplitsLeft.decrementAndGet();
        List<StateWindow> halves = new ArrayList<>();
        for (boolean value : new boolean[] {false, true}) {
            StateWindow half = new StateWindow(window.cube.with(variable, value), store.newKey());
            try (Bdd reached = resident.reached.cofactor(Cube.of(variable, value));
                    Bdd ring = resident.ring.cofactor(Cube.of(variable, value))) {
                store.write(half.key, StateWindow.named(reached, ring));
                half.siftedNodes = window.siftedNodes * reached.nodeCount() / Math.max(1, resident.reached.nodeCount());
            }
            half.isSaved = true;
            half.hasNewStates = true; // so that it is measured
            halves.add(half);
        }
        store.evict(window);
        store.delete(window.key);
        return halves;
    }
}
