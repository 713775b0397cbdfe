package io.coppice.partition.internal;

import io.coppice.api.BddManager;
import io.coppice.api.LimitException;
import io.coppice.api.MemoryLimitException;
import io.coppice.api.NodeLimitException;
import io.coppice.api.TimeLimitException;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.internal.build.CheckpointKeeper;
import io.coppice.circuit.internal.build.Fingerprint;
import io.coppice.circuit.internal.build.WorkState;
import io.coppice.partition.PartitionReport;
import io.coppice.partition.internal.spill.Spill;
import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One job from its first windows, or from a checkpoint, to its end. */
public final class JobRun {
    private static final long CLOCK_MEMORY = 4 << 20;

    public JobState jobState;
    WindowResult.@Nullable Satisfied satisfied;
    public Optional<LimitException> limit = Optional.empty();

    private final PartitionSettings settings;
    private final Netlist netlist;
    private final WindowJob.Goal goal;
    private final int[][] groups;
    private int plannedSplits;

    /** Each group lists literals, and gets windows of its own. Only those at the chosen indexes are worked on. */
    public JobRun(PartitionSettings settings, Netlist netlist, WindowJob.Goal goal, int[] chosen, int[]... groups) {
        this.settings = settings;
        this.netlist = netlist;
        this.goal = goal;
        this.groups = groups;
        this.plannedSplits = settings.plannedSplits();
        this.jobState =
                new JobState(groups.length, chosen, goal == WindowJob.Goal.HASH ? new SecureRandom().nextLong() : 0);
        if (IntStream.concat(allLiterals(), Arrays.stream(settings.signals()))
                .anyMatch(literal -> literal < 0 || literal / 2 >= netlist.signalCount())) {
            throw new IllegalArgumentException("a literal is not one of the netlist");
        }
    }

    /** Spares the attempt at one window, for functions that have proved too large for one diagram. */
    JobRun knownNotToFit() {
        plannedSplits = Window.UNTIL_IT_FITS;
        return this;
    }

    private IntStream allLiterals() {
        return Arrays.stream(groups).flatMapToInt(Arrays::stream);
    }

    public JobRun run(WindowRunner executor, CheckpointKeeper checkpoints, @Nullable Spill keep) {
        String kind = "windows-" + goal.name().toLowerCase(Locale.ROOT);
        try (BddManager clock = WindowJob.newManager(CLOCK_MEMORY);
                WorkState earlier = checkpoints.restore(
                        clock,
                        new Fingerprint(kind, netlist, new int[0], allLiterals().toArray()))) {
            WindowSettings recipe = settings.recipeFor(netlist, allLiterals().toArray());
            if (earlier.notes().isEmpty()) {
                addFirstWindows(recipe);
            } else {
                jobState = JobState.fromNotes(earlier.notes());
            }
            int[][] wanted = Arrays.stream(groups)
                    .map(group -> Arrays.stream(jobState.chosen)
                            .map(index -> group[index])
                            .toArray())
                    .toArray(int[][]::new);
            WindowJob job = new WindowJob(netlist, wanted, recipe, goal, jobState.seed, keep);
            try (WindowRunner.Session session = executor.open(job)) {
                WindowScheduler scheduler =
                        new WindowScheduler(jobState, settings.progress(), session, executor.parallelism(), clock);
                return checkpoints.whileWatching(clock, scheduler::state, () -> {
                    satisfied = scheduler.run();
                    checkpoints.markFinished();
                    return this;
                });
            }
        } catch (MemoryLimitException | NodeLimitException | TimeLimitException reached) {
            limit = Optional.of(reached);
        }
        return this;
    }

    private void addFirstWindows(WindowSettings recipe) {
        List<int[]> named = settings.signals().length == 0
                ? List.<int[]>of(new int[0])
                : NamedWindows.of(netlist, settings.signals(), recipe, settings.memoryLimit());
        for (int group = groups.length - 1; group >= 0; group--) {
            int own = group;
            jobState.add(named.stream()
                    .map(conditions -> new Window(own, plannedSplits, 0, conditions))
                    .toList());
        }
    }

    /** The figures that are known only once all windows are finished. */
    record Totals(long largest, long total, List<BigInteger> models) {}

    record Report(long partitions, double coverage, Optional<Totals> totals, Optional<LimitException> limit)
            implements PartitionReport {
        @Override
        public long largest() {
            return whole().largest();
        }

        @Override
        public long total() {
            return whole().total();
        }

        @Override
        public List<BigInteger> models() {
            return whole().models();
        }

        private Totals whole() {
            return totals.orElseThrow(() -> new IllegalStateException(
                    "the sizes and counts are unknown, since not all windows are finished: "
                            + limit.orElseThrow().getMessage(),
                    limit.orElseThrow()));
        }
    }

    public Report report() {
        List<BigInteger> models = goal == WindowJob.Goal.COUNT ? jobState.sums(0) : List.of();
        Optional<Totals> totals = limit.isPresent()
                ? Optional.empty()
                : Optional.of(new Totals(jobState.largest, jobState.total, models));
        return new Report(jobState.partitions, coverage(), totals, limit);
    }

    double coverage() {
        return jobState.coverage(netlist.combinationalInputs().size());
    }
}
