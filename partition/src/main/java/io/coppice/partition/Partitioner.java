package io.coppice.partition;

import io.coppice.circuit.Netlist;
import io.coppice.circuit.build.Checkpoints;
import io.coppice.circuit.build.InitialOrder;
import io.coppice.circuit.build.Progress;
import io.coppice.circuit.internal.build.CheckpointKeeper;
import io.coppice.circuit.internal.states.Model;
import io.coppice.circuit.internal.states.Stepping;
import io.coppice.circuit.verify.Fallback;
import io.coppice.circuit.verify.ReachableStates;
import io.coppice.partition.internal.JobRun;
import io.coppice.partition.internal.LocalExecutor;
import io.coppice.partition.internal.PartitionSettings;
import io.coppice.partition.internal.WindowJob;
import io.coppice.partition.internal.WindowObserver;
import io.coppice.partition.internal.WindowRunner;
import io.coppice.partition.internal.WindowSettings;
import io.coppice.partition.internal.WindowSolver;
import io.coppice.partition.internal.reach.WindowStore;
import io.coppice.partition.internal.reach.WindowedSearch;
import io.coppice.partition.internal.spill.Spill;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Works on the functions of a circuit one window at a time, each in a manager and an order of its own. Windows run in
 * parallel, and one that does not fit is split again. The {@link io.coppice.api.Limits} of the calling thread hold for
 * the whole work. Immutable, and safe for any number of threads.
 *
 * {@snippet :
 * PartitionReport report = Partitioner.builder().memoryLimit(64 << 20).build().count(netlist, literals);
 * }
 */
public final class Partitioner {
    /** How the signals for a planned number of windows are chosen. */
    public enum Selection {
        /** All at once, by their costs for the whole circuit. */
        STATIC,

        /** One at a time, each by its cost inside the window so far. */
        DYNAMIC
    }

    /** How the parts in a window are built. */
    public enum Construction {
        /** Gate by gate, with the window's constants pushed through the circuit. */
        GATES,

        /** As the paper does: small functions between decomposition points, which are then composed. */
        COMPOSITION
    }

    private final PartitionSettings settings;
    private final WindowRunner local;
    private final int threads;

    private Partitioner(PartitionSettings settings, WindowRunner local, int threads) {
        this.threads = threads;
        this.settings = settings;
        this.local = local;
    }

    /** Returns a builder with the default settings. */
    public static Builder builder() {
        return new Builder();
    }

    /** Builds the parts of some literals and measures them. Each window is dropped once it has given its answer. */
    public PartitionReport measure(Netlist netlist, int... literals) {
        return report(netlist, literals, WindowJob.Goal.SIZE);
    }

    /** As {@link #measure}, and counts the models of each literal over all combinational inputs. */
    public PartitionReport count(Netlist netlist, int... literals) {
        if (netlist.projection().isPresent()) {
            throw new IllegalArgumentException("the formula has a projection, which windows cannot count over");
        }
        return report(netlist, literals, WindowJob.Goal.COUNT);
    }

    private JobRun job(Netlist netlist, int[] literals, WindowJob.Goal goal) {
        return new JobRun(
                settings, netlist, goal, IntStream.range(0, literals.length).toArray(), literals.clone());
    }

    private PartitionReport report(Netlist netlist, int[] literals, WindowJob.Goal goal) {
        return job(netlist, literals, goal)
                .run(settings.runner(), settings.checkpoints(), null)
                .report();
    }

    /**
     * Builds the parts of at least one literal and keeps them, in a new space whose variable i is combinational input i.
     * This runs on local threads and without checkpoints. The caller closes the {@link PartitionedBdd#space() space}.
     *
     * @param spillDirectory where the windows stay, as snapshots, while they are not in memory
     * @throws io.coppice.api.LimitException if a limit ends the work
     */
    public List<PartitionedBdd> build(Netlist netlist, Path spillDirectory, int... literals) {
        if (literals.length == 0) {
            throw new IllegalArgumentException("there is no literal to build");
        }
        Spill spill = new Spill(spillDirectory);
        try {
            JobRun run = job(netlist, literals, WindowJob.Goal.SIZE).run(local, CheckpointKeeper.IDLE, spill);
            if (run.limit.isPresent()) {
                throw run.limit.get();
            }
            int inputs = netlist.combinationalInputs().size();
            PartitionSpace space = new PartitionSpace(
                    inputs,
                    Form.DISJUNCTIVE,
                    run.jobState.keptNames,
                    settings.memoryLimit(),
                    spill,
                    settings.recipe().sifts());
            return Arrays.stream(literals)
                    .mapToObj(unused -> new PartitionedBdd(space, space.newKey()))
                    .toList();
        } catch (RuntimeException | Error e) {
            spill.close();
            throw e;
        }
    }

    /**
     * Counts the states that a netlist can reach, as {@link ReachableStates#of} does, with the set of states in windows over the
     * latches. There are as many windows as planned once the set is no longer small, and more where one does not fit. This runs
     * on local threads. Checkpoints keep the windows in a folder beside their file.
     *
     * @param spillDirectory where windows wait, as snapshots, while they are not in memory
     * @throws io.coppice.api.LimitException if a limit ends the search
     * @throws IllegalArgumentException if the netlist's clocks cannot be modelled
     */
    public ReachableStates reach(Netlist netlist, Path spillDirectory) {
        Model model = Model.of(Stepping.of(netlist));
        try (Spill spill = new Spill(spillDirectory);
                WindowStore store = new WindowStore(model, settings, threads, spill)) {
            return new WindowedSearch(store, settings).run();
        }
    }

    /**
     * Returns a solver for equivalence checks, which stops at the first window with a difference. With planned windows it
     * goes first, and otherwise it is asked when one diagram does not fit. There must be no named signals.
     */
    public Fallback solver() {
        return new WindowSolver(forMiter(), false);
    }

    /**
     * Returns a solver that compares random hash codes modulo 2^61 - 1. Each circuit is built alone, in windows of its
     * own, and equal codes give a probable verdict.
     */
    public Fallback hashingSolver() {
        return new WindowSolver(forMiter(), true);
    }

    private PartitionSettings forMiter() {
        if (settings.signals().length > 0) {
            throw new IllegalStateException(
                    "signals are literals of one netlist, and a solver works on the miter of two");
        }
        return settings;
    }

    /** The settings of a partitioner. Not for several threads at once. */
    public static final class Builder {
        private static final int DEFAULT_THRESHOLD = 200;

        private long memoryLimit = LocalExecutor.defaultMemoryLimit();
        private int threads = Runtime.getRuntime().availableProcessors();
        private @Nullable WindowRunner executor;
        private int plannedSplits;
        private int[] signals = {};
        private Selection selection = Selection.DYNAMIC;
        private Construction construction = Construction.GATES;
        private int threshold = DEFAULT_THRESHOLD;
        private InitialOrder order = InitialOrder.AUTOMATIC;
        private boolean sifts = true;
        private Progress progress = Progress.NONE;
        private CheckpointKeeper checkpoints = CheckpointKeeper.IDLE;

        private Builder() {}

        /** Bounds the off-heap memory of all windows in this process together; by default half of what there is. */
        public Builder memoryLimit(long bytes) {
            memoryLimit = bytes;
            return this;
        }

        /** Sets how many windows are worked on at once in this process; by default one per core. */
        public Builder threads(int count) {
            threads = count;
            return this;
        }

        /** Has the windows worked on somewhere else than on local threads. */
        public Builder executor(WindowExecutor elsewhere) {
            if (!(Objects.requireNonNull(elsewhere, "executor") instanceof WindowRunner runner)) {
                throw new IllegalArgumentException("an executor comes from Coppice, and cannot be implemented");
            }
            executor = runner;
            return this;
        }

        /** Plans a number of windows, a power of two up to 2^20. By default there is one, until it does not fit. */
        public Builder windows(int count) {
            if (count < 1 || count > PartitionSettings.MAX_WINDOWS || Integer.bitCount(count) != 1) {
                throw new IllegalArgumentException("the number of windows must be a power of two up to "
                        + PartitionSettings.MAX_WINDOWS + ", not " + count);
            }
            plannedSplits = Integer.numberOfTrailingZeros(count);
            return this;
        }

        /** Starts with a window for each combination of values that some literals, of inputs or inner signals, can have. */
        public Builder signals(int... literals) {
            signals = literals.clone();
            return this;
        }

        /** Sets how planned windows are chosen; by default dynamically. */
        public Builder selection(Selection choice) {
            selection = Objects.requireNonNull(choice, "selection");
            return this;
        }

        /** Sets how parts are built; by default gate by gate. */
        public Builder construction(Construction choice) {
            construction = Objects.requireNonNull(choice, "construction");
            return this;
        }

        /** Sets the number of nodes past which a function becomes a decomposition point; by default 200. */
        public Builder decompositionThreshold(int nodes) {
            if (nodes < 1) {
                throw new IllegalArgumentException("the threshold must be at least 1, not " + nodes);
            }
            threshold = nodes;
            return this;
        }

        /** Sets the order that windows start from. By default each chooses its own. */
        public Builder order(InitialOrder initial) {
            order = Objects.requireNonNull(initial, "order");
            return this;
        }

        /** Sets whether each window improves its order as it goes. On by default. */
        public Builder sifting(boolean enabled) {
            sifts = enabled;
            return this;
        }

        /** Sets who is told of finished windows. */
        public Builder progress(Progress listener) {
            progress = Objects.requireNonNull(listener, "progress");
            return this;
        }

        /** Sets where the finished windows of one piece of work are saved, and resumed from. */
        public Builder checkpoints(Checkpoints keeper) {
            checkpoints = CheckpointKeeper.of(keeper);
            return this;
        }

        /**
         * Returns a new partitioner.
         *
         * @throws IllegalArgumentException if there is no thread, or less than 1 MiB
         */
        public Partitioner build() {
            WindowRunner local = new LocalExecutor(threads, memoryLimit, WindowObserver.NONE);
            WindowSettings recipe = new WindowSettings(
                    null, sifts, selection == Selection.STATIC, construction == Construction.COMPOSITION, threshold);
            return new Partitioner(
                    new PartitionSettings(
                            memoryLimit,
                            executor == null ? local : executor,
                            plannedSplits,
                            signals,
                            recipe,
                            order,
                            progress,
                            checkpoints),
                    local,
                    threads);
        }
    }
}
