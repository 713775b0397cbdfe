package io.coppice.circuit.internal.build;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.build.InitialOrder;
import io.coppice.circuit.build.Progress;
import io.coppice.circuit.internal.build.CheckpointKeeper.Watch;
import io.coppice.circuit.internal.cnf.Conjuncts;
import io.coppice.circuit.internal.cnf.Simplification;
import io.coppice.circuit.internal.order.OrderRace;
import io.coppice.circuit.internal.order.StaticOrder;
import io.coppice.spi.Core;
import io.coppice.spi.OrderControl;
import io.coppice.spi.data.WorkMeter;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A build whose state is shown to a keeper of checkpoints. It goes on from an earlier state, or else may start again in
 * another order. Nobody takes its state between two attempts, when the order changes, and a later attempt is saved only once
 * it has got further than the last that was.
 */
public final class WatchedBuild implements OrderRace.Attempt, AutoCloseable {
    private final Netlist netlist;
    private final InputVariables inputs;
    private final BddManager manager;
    private final int[] literals;
    private final Progress progress;
    private final CheckpointKeeper checkpoints;
    private final boolean resumes;

    /** Null unless the literal is a formula, which is built as a tree that follows the order. */
    private final @Nullable Conjuncts formula;

    private @Nullable ClauseTree tree;
    private Plan plan;
    private WorkState earlier;
    private @Nullable BuildRun<Bdd> run;

    /** The most gates of an attempt that was watched, or -1. */
    private final AtomicLong savedGates = new AtomicLong(-1);

    /** Loads the earlier state, if there is one. */
    public WatchedBuild(
            Netlist netlist, InputVariables inputs, int[] literals, Progress progress, CheckpointKeeper checkpoints) {
        this.netlist = netlist;
        this.inputs = inputs;
        this.manager = inputs.manager();
        this.literals = Plan.checked(netlist, literals);
        this.progress = progress;
        this.checkpoints = checkpoints;
        this.earlier = checkpoints.restore(manager, new Fingerprint("build", netlist, inputs.toArray(), this.literals));
        // A state with gates and no notes is that of a formula that was built as it was written.
        boolean keepsGates = this.literals.length != 1
                || (!earlier.functions().isEmpty() && earlier.notes().isEmpty());
        this.formula = keepsGates
                ? null
                : Conjuncts.of(netlist, this.literals[0])
                        .map(given -> Simplification.of(given, Core.of(manager)))
                        .orElse(null);
        if (formula != null) {
            tree = ClauseTree.ofSaved(formula, earlier).orElse(null);
            if (tree == null) {
                dropEarlier();
            }
        }
        BitSet known = new BitSet();
        earlier.functions().keySet().forEach(signal -> known.set(Integer.parseInt(signal)));
        this.resumes = !known.isEmpty();
        this.plan = tree != null
                ? tree.plan(checkpoints.saves(), known)
                : new Plan(netlist, this.literals, checkpoints.saves(), known);
    }

    /** Builds in the manager's present order, and hands over each function as soon as it is built. */
    public void buildEach(ObjIntConsumer<Bdd> consumer) {
        if (formula != null && tree == null) {
            tree = new ClauseTree(
                    formula,
                    IntStream.of(inputs.currentOrder()).map(input -> 1 + input).toArray());
            plan = tree.plan(checkpoints.saves(), new BitSet());
        }
        attempt(manager.threads(), () -> true, unused -> {}, consumer);
    }

    /**
     * Builds in the way that wins a race. A build that is resumed keeps its gates instead, and sifts once they have grown.
     */
    public List<Bdd> race(InitialOrder initial) {
        if (resumes) {
            long nodes = manager.nodeCount(List.copyOf(earlier.functions().values()));
            return OrderControl.of(manager)
                    .sifting(2 * nodes, () -> BuildRun.collect(new BddAlgebra(manager), this::buildEach));
        }
        if (formula != null) {
            inputs.arrange(
                    initial.equals(InitialOrder.AUTOMATIC)
                            ? StaticOrder.ofFormula(formula, Core.of(manager)::checkLimits)
                            : initial.choose(netlist, literals));
            return OrderControl.of(manager)
                    .sifting(0, () -> BuildRun.collect(new BddAlgebra(manager), this::buildEach));
        }
        OrderRace race = new OrderRace(inputs, checkpoints.saves() ? new Plan(netlist, literals) : plan, this);
        return initial.equals(InitialOrder.AUTOMATIC) ? race.fromAny() : race.from(initial.choose(netlist, literals));
    }

    @Override
    public List<Bdd> build(int threads, WorkMeter work, LongConsumer place) {
        return BuildRun.collect(
                new BddAlgebra(manager), consumer -> attempt(threads, work::allowsHelp, place, consumer));
    }

    private void attempt(int threads, BooleanSupplier allowsHelp, LongConsumer place, ObjIntConsumer<Bdd> consumer) {
        LateWatch watch = new LateWatch();
        Progress all = (unit, done, total) -> {
            watch.note(done);
            progress.report(unit, done, total);
        };
        BuildRun<Bdd> next = tree == null
                ? new BuildRun<>(new BddAlgebra(manager), plan, inputs.toArray(), all, consumer)
                : new BuildRun<>(new BddAlgebra(manager), plan, inputs.toArray(), all, tree.measure(), consumer);
        run = next;
        next.adopt(earlier.functions(), Bdd::copy);
        dropEarlier();
        CheckpointKeeper.during(watch, () -> {
            next.run(threads, allowsHelp, place);
            watch.markFinished();
            return next;
        });
    }

    /** Starts when the attempt is worth saving. Any of its threads may start it. */
    private final class LateWatch implements Watch {
        private volatile @Nullable Watch started;

        void note(long gates) {
            if (started == null && (gates > savedGates.get() || !checkpoints.saves())) {
                start();
            }
            if (started != null && checkpoints.saves()) {
                savedGates.accumulateAndGet(gates, Math::max);
            }
        }

        private synchronized void start() {
            BuildRun<Bdd> watched = Objects.requireNonNull(run);
            if (started == null) {
                Map<String, String> notes = tree == null || !checkpoints.saves() ? Map.of() : tree.notes();
                started = checkpoints.watch(manager, () -> new WorkState(watched.state(Bdd::copy), notes));
            }
        }

        void markFinished() {
            if (started != null) {
                checkpoints.markFinished();
            }
        }

        @Override
        public void close() {
            Watch watch = started;
            if (watch != null) {
                watch.close();
            }
        }
    }

    private void dropEarlier() {
        earlier.close();
        earlier = WorkState.EMPTY;
    }

    @Override
    public void clear() {
        if (run != null) {
            close();
            OrderControl.of(manager).startAfresh();
        }
    }

    @Override
    public void close() {
        dropEarlier();
        if (run != null) {
            run.close();
            run = null;
        }
    }
}
