package io.coppice.circuit.internal.states;

import io.coppice.api.Bdd;
import io.coppice.api.LimitException;
import io.coppice.api.VariableSet;
import io.coppice.circuit.build.Progress;
import io.coppice.circuit.internal.build.WorkState;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A breadth-first search of a machine's states. Ring k holds those whose shortest path from the first ring has k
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
    private static final String LATCHES = "latches";

    private final StateVariables variables;
    private final boolean keepsRings;
    private final Progress progress;

    /** All rings, or only the last. */
    private final List<Bdd> rings = new ArrayList<>();

    private int[] latches;
    private Bdd reached;
    private volatile long depth;
    private long nextCountNanos = System.nanoTime() + MIN_NANOS_BETWEEN_COUNTS;

    public StateSearch(StateVariables variables, Model model, boolean keepsRings, Progress progress) {
        this.variables = variables;
        this.latches = model.latches;
        this.keepsRings = keepsRings;
        this.progress = progress;
        this.reached = variables.manager.constant(false);
    }

    /**
     * Whether an earlier state has all of these latches. One that does not name its latches has all that matter.
     */
    public boolean canResume(WorkState earlier) {
        String saved = earlier.notes().get(LATCHES);
        return saved == null
                || Set.copyOf(List.of(saved.split(" ", -1)))
                        .containsAll(IntStream.of(latches)
                                .mapToObj(Integer::toString)
                                .toList());
    }

    /** Goes on from an earlier state, unless that is empty. Latches that have been simplified away since are quantified. */
    public synchronized void resume(WorkState earlier) {
        depth = Long.parseLong(earlier.notes().getOrDefault(DEPTH, "0"));
        earlier.functions().forEach((name, function) -> {
            Bdd states = function.project(variables.statesOf(latches));
            if (name.equals(REACHED)) {
                replaceReached(states);
            } else {
                rings.add(states);
            }
        });
    }

    /** Goes on with a simpler model of the same behaviour. Its states are those that are left of the others. */
    public synchronized void narrowTo(Model simpler) {
        VariableSet kept = variables.statesOf(simpler.latches);
        latches = simpler.latches;
        replaceReached(reached.project(kept));
        for (int i = 0; i < rings.size(); i++) {
            rings.set(i, rings.get(i).project(kept)).close();
        }
    }

    /** Starts with some states, unless the search is under way. */
    public void start(Supplier<Bdd> first) {
        if (rings.isEmpty()) {
            try (Bdd states = first.get()) {
                synchronized (this) {
                    replaceReached(states.copy());
                    rings.add(states.copy());
                }
            }
        }
    }

    /** Starts with the initial states in which the constraint can hold. */
    public void startForward(StateMachine machine) {
        start(() -> {
            try (Bdd initial = machine.initialStates()) {
                return machine.validAmong(initial);
            }
        });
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
        return new WorkState(
                functions,
                Map.of(
                        DEPTH,
                        Long.toString(depth),
                        LATCHES,
                        IntStream.of(latches).mapToObj(Integer::toString).collect(Collectors.joining(" "))));
    }

    /** Adds the next ring of states in which the constraint can hold, or returns false if there is none. */
    public boolean stepForward(StateMachine machine) {
        return step(machine::successors, machine::validAmong);
    }

    /** Adds the new neighbours that pass a filter as the next ring, or returns false if there are none. */
    public boolean step(UnaryOperator<Bdd> neighbours, UnaryOperator<Bdd> filter) {
        try (Bdd frontier = frontierOf(rings.getLast(), reached);
                Bdd near = neighbours.apply(frontier);
                Bdd unseen = near.andNot(reached);
                Bdd ring = filter.apply(unseen)) {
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
        reportStates();
        return true;
    }

    /** Any set between the last ring and all that is reached has the same new successors, so a small one is chosen. */
    public static Bdd frontierOf(Bdd ring, Bdd reached) {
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
        depth = depth + 1;
    }

    private void reportStates() {
        long start = System.nanoTime();
        if (start - nextCountNanos >= 0 && !progress.equals(Progress.NONE)) {
            progress.reportStates(countStates());
            long end = System.nanoTime();
            nextCountNanos = end + Math.max(MIN_NANOS_BETWEEN_COUNTS, COUNT_SPACING * (end - start));
        }
    }

    public BigInteger countStates() {
        return reached.satCount(variables.statesOf(latches));
    }

    public long depth() {
        return depth;
    }

    public Bdd reached() {
        return reached;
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
