package io.coppice.circuit.internal.states;

import io.coppice.api.Bdd;
import io.coppice.api.LimitException;
import io.coppice.circuit.build.Progress;
import io.coppice.circuit.internal.build.WorkState;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * A breadth-first search of a machine's states. Ring k holds those whose shortest path from an initial state has k
 * transitions. One thread searches; the fields change under the lock, so that any thread can take the state.
 */
public final class StateSearch implements AutoCloseable {
    /** A smaller ring is not worth simplifying. */
    private static final int MIN_NODES_TO_SIMPLIFY = 200;

    private static final long MIN_NANOS_BETWEEN_COUNTS = TimeUnit.MILLISECONDS.toNanos(300);

    /** Counting states for the progress report takes at most one part in this many of the time. */
    private static final int COUNT_SPACING = 30;

    private static final String REACHED = "reached";
    private static final String DEPTH = "depth";

    private final StateMachine machine;
    private final boolean keepsRings;
    private final Progress progress;

    /** All rings, or only the last. */
    private final List<Bdd> rings = new ArrayList<>();

    private Bdd reached;
    private long depth;
    private long nextCountNanos = System.nanoTime() + MIN_NANOS_BETWEEN_COUNTS;

    public StateSearch(StateMachine machine, boolean keepsRings, Progress progress) {
        this.machine = machine;
        this.keepsRings = keepsRings;
        this.progress = progress;
        this.reached = machine.manager.constant(false);
    }

    /** Goes on from an earlier state, unless that is empty. */
    public synchronized void resume(WorkState earlier) {
        depth = Long.parseLong(earlier.notes().getOrDefault(DEPTH, "0"));
        earlier.functions().forEach((name, function) -> {
            if (name.equals(REACHED)) {
                replaceReached(function.copy());
            } else {
                rings.add(function.copy());
            }
        });
    }

    /** Starts with the initial states among the valid ones, unless the search is under way. */
    public synchronized void start(Bdd valid) {
        if (rings.isEmpty()) {
            try (Bdd initial = machine.initialStates()) {
                replaceReached(initial.and(valid));
                rings.add(reached.copy());
            }
        }
    }

    private void replaceReached(Bdd states) {
        reached.close();
        reached = states;
    }

    public synchronized WorkState state() {
        if (rings.isEmpty()) {
            return WorkState.EMPTY;
        }
        Map<String, Bdd> functions = new LinkedHashMap<>();
        functions.put(REACHED, reached.copy());
        rings.forEach(ring -> functions.put("ring " + functions.size(), ring.copy()));
        return new WorkState(functions, Map.of(DEPTH, Long.toString(depth)));
    }

    /** Adds the next ring of valid states, or returns false if there is none. */
    public boolean step(TransitionRelation relation, Bdd valid) {
        try (Bdd frontier = frontier();
                Bdd successors = relation.image(frontier);
                Bdd unseen = successors.andNot(reached);
                Bdd ring = unseen.and(valid)) {
            if (ring.isFalse()) {
                return false;
            }
            Bdd all = reached.or(ring);
            try {
                advance(ring.copy(), all);
            } catch (LimitException limit) {
                all.close();
                throw limit;
            }
        }
        report();
        return true;
    }

    /** Any set between the last ring and all that is reached has the same new successors, so a small one is chosen. */
    private Bdd frontier() {
        Bdd ring = rings.getLast();
        long nodes = ring.nodeCount();
        if (nodes < MIN_NODES_TO_SIMPLIFY) {
            return ring.copy();
        }
        try (Bdd older = reached.andNot(ring);
                Bdd care = older.not();
                Bdd simplified = ring.restrict(care)) {
            return simplified.nodeCount() < nodes ? simplified.copy() : ring.copy();
        }
    }

    /** Takes over both handles, and calls nothing that could meet a limit between its changes. */
    private synchronized void advance(Bdd ring, Bdd all) {
        replaceReached(all);
        if (!keepsRings) {
            rings.removeLast().close();
        }
        rings.add(ring);
        depth++;
    }

    private void report() {
        progress.report("steps", depth, -1);
        long start = System.nanoTime();
        if (start - nextCountNanos >= 0 && !progress.equals(Progress.NONE)) {
            progress.reportStates(countStates());
            long end = System.nanoTime();
            nextCountNanos = end + Math.max(MIN_NANOS_BETWEEN_COUNTS, COUNT_SPACING * (end - start));
        }
    }

    public BigInteger countStates() {
        return reached.satCount(machine.states);
    }

    public long depth() {
        return depth;
    }

    public List<Bdd> rings() {
        return rings;
    }

    @Override
    public synchronized void close() {
        reached.close();
        rings.forEach(Bdd::close);
    }
}
