package io.coppice.circuit.internal.build;

import io.coppice.api.BooleanOperator;
import io.coppice.api.internal.Tasks;
import io.coppice.circuit.Literals;
import io.coppice.circuit.build.Progress;
import io.coppice.circuit.internal.build.Algebra.Workspace;
import io.coppice.circuit.internal.build.GateValues.Value;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.LongConsumer;
import java.util.function.ObjIntConsumer;
import java.util.function.UnaryOperator;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * One build. Each thread takes whole cones and builds them in a workspace of its own; values pass between cones as
 * handles, which are closed after their last use. While a thread has no cone, the engine lends its core to the others'
 * gates.
 */
public final class BuildRun<F> implements AutoCloseable {
    /**
     * A build that makes fewer nodes gains nothing from more threads. Alone, it also takes the same steps in every run,
     * and so ends in the same order.
     */
    private static final long NODES_ALONE = 400_000;

    private static final long MILLIS_PER_LOOK = 10;

    // Gates are reported one by one, unless there are very many.
    private static final int MAX_GATES_PER_REPORT = 64;
    private static final int MIN_REPORTS = 1 << 12;

    private final Algebra<F> algebra;
    private final Plan plan;
    private final int[] variables;
    private final int[] literals;
    private final ObjIntConsumer<F> consumer;
    private final Progress progress;
    private final Measure measure;
    private final int gatesPerReport;
    private final AtomicLong builtGates;

    private final ConeValues<F> values;

    /** By signal, for the gates inside cones: a value of the thread that builds the cone. */
    private final @Nullable Value[] innerValues;

    /** What progress is counted in: the unit, how many there are, and how many each gate stands for. */
    record Measure(String unit, int total, IntUnaryOperator ofGate) {}

    public BuildRun(Algebra<F> algebra, Plan plan, int[] variables, Progress progress, ObjIntConsumer<F> consumer) {
        this(algebra, plan, variables, progress, new Measure("gates", plan.allGates(), gate -> 1), consumer);
    }

    BuildRun(
            Algebra<F> algebra,
            Plan plan,
            int[] variables,
            Progress progress,
            Measure measure,
            ObjIntConsumer<F> consumer) {
        this.measure = measure;
        this.algebra = algebra;
        this.plan = plan;
        this.variables = variables;
        this.literals = plan.literals;
        this.consumer = consumer;
        this.progress = progress;
        this.gatesPerReport = Math.clamp(measure.total / MIN_REPORTS, 1, MAX_GATES_PER_REPORT);
        this.builtGates = new AtomicLong(Math.max(0, measure.total - plan.workLeft(measure.ofGate)));
        this.values = new ConeValues<>(plan.netlist.signalCount(), algebra);
        this.innerValues = new Value[plan.netlist.signalCount()];
    }

    /** Returns the function of each literal of a plan. A build that fails leaves no handle open. */
    public static <F> List<F> build(Algebra<F> algebra, Plan plan, int[] variables, Progress progress) {
        return collect(algebra, consumer -> buildEach(algebra, plan, variables, progress, consumer));
    }

    static <F> void buildEach(
            Algebra<F> algebra, Plan plan, int[] variables, Progress progress, ObjIntConsumer<F> consumer) {
        try (BuildRun<F> run = new BuildRun<>(algebra, plan, variables, progress, consumer)) {
            run.run();
        }
    }

    /** Lists the functions that a build hands over, or closes them if it fails. */
    public static <F> List<F> collect(Algebra<F> algebra, Consumer<ObjIntConsumer<F>> build) {
        Map<Integer, F> functions = new ConcurrentSkipListMap<>();
        try {
            build.accept((function, index) -> functions.put(index, function));
        } catch (RuntimeException | Error e) {
            functions.values().forEach(algebra::close);
            throw e;
        }
        return List.copyOf(functions.values());
    }

    /** Takes copies of the gates that an earlier run has left, each named by the number of its signal. */
    public void adopt(Map<String, F> earlier, UnaryOperator<F> copy) {
        for (int position = 0; position < plan.gates.memberCount() && !earlier.isEmpty(); position++) {
            int gate = plan.gates.member(position);
            F known = earlier.get(Integer.toString(gate));
            if (known != null) {
                values.put(gate, copy.apply(known), usesOf(gate) + 1); // one more for the gate's own turn
            }
        }
    }

    /** Copies of the gates that are built and still needed, for a later run to {@link #adopt}. */
    public Map<String, F> state(UnaryOperator<F> copy) {
        return values.named(copy);
    }

    @Override
    public void close() {
        values.close();
    }

    /** Results count as a use for good where they have to be saved. */
    private int usesOf(int gate) {
        return plan.outerReaders[gate] + (plan.resumable ? plan.requests.size(gate) : 0);
    }

    public void run() {
        run(algebra.threads(), () -> true, unused -> {});
    }

    /**
     * Builds on up to so many threads. All but the caller wait until help is allowed.
     *
     * @param place is told how many gates of the plan lie before the hindmost thread. Unlike the gates that are built, this stays
     *     put while one gate takes long, however many threads there are.
     */
    void run(int threads, BooleanSupplier allowsHelp, LongConsumer place) {
        Tasks tasks = new Tasks(Math.min(threads, plan.coneCount()), algebra::checkLimits);
        ConeQueue queue = new ConeQueue(plan, tasks);
        report(0);
        long nodesToJoin = algebra.createdNodes() + NODES_ALONE;
        tasks.run(lane -> {
            while (lane > 0 && (algebra.createdNodes() < nodesToJoin || !allowsHelp.getAsBoolean())) {
                Thread.sleep(MILLIS_PER_LOOK);
            }
            try (Workspace<F> workspace = algebra.open()) {
                new Worker(workspace, queue, place).work(lane == 0);
            }
        });
    }

    private void report(int more) {
        progress.report(measure.unit, Math.min(measure.total, builtGates.addAndGet(more)), measure.total);
    }

    private final class Worker {
        private final Workspace<F> workspace;
        private final ConeQueue queue;
        private final LongConsumer place;
        private final GateValues gateValues;
        private final GateEvaluator evaluator;
        private final IntArrayList results = new IntArrayList();
        private int cone = ConeQueue.FINISHED;
        private int unreportedGates;

        Worker(Workspace<F> workspace, ConeQueue queue, LongConsumer place) {
            this.queue = queue;
            this.place = place;
            this.workspace = workspace;
            this.gateValues = new GateValues(workspace);
            this.evaluator = new GateEvaluator(plan.netlist, workspace, gateValues, this::takeSignal);
        }

        void work(boolean isCaller) {
            for (int i = 0; isCaller && i < literals.length; i++) {
                if (plan.coneOf(Literals.signal(literals[i])) == Plan.NO_CONE) {
                    Value value = takeSignal(Literals.signal(literals[i]));
                    answer(i, gateValues.edgeOf(value));
                    gateValues.release(value);
                }
            }
            for (cone = queue.next(cone); cone != ConeQueue.FINISHED; cone = queue.next(cone)) {
                buildCone();
                if (results.size() == 2) {
                    gateValues.tryTogether(innerValue(results.getInt(0)), innerValue(results.getInt(1)));
                }
                for (int i = 0; i < results.size(); i++) {
                    publish(results.getInt(i));
                }
                reportGates(plan.gates.end(cone));
            }
        }

        /** Leaves each result with one use for its publication. */
        private void buildCone() {
            results.clear();
            for (int position = plan.gates.start(cone), end = plan.gates.end(cone); position < end; position++) {
                int gate = plan.gates.member(position);
                Value value = plan.isKnown(gate) ? Value.of(workspace.edge(values.get(gate))) : evaluate(gate);
                value.addUses(plan.readers[gate] - plan.outerReaders[gate] - (plan.isResult(gate) ? 0 : 1));
                innerValues[gate] = value;
                if (plan.isResult(gate)) {
                    results.addInt(gate);
                }
                unreportedGates += plan.isKnown(gate) ? 0 : measure.ofGate.applyAsInt(gate);
                if (position + 1 < end
                        && (unreportedGates >= gatesPerReport || end - position < MAX_GATES_PER_REPORT)) {
                    reportGates(position + 1);
                }
            }
        }

        private Value evaluate(int gate) {
            Value value = evaluator.evaluate(gate);
            if (!workspace.revises(gate)) {
                return value;
            }
            int revised =
                    workspace.revise(gate, plan.readers[gate] + plan.requests.size(gate), gateValues.edgeOf(value));
            gateValues.release(value);
            return Value.of(revised);
        }

        private void reportGates(int nextPosition) {
            if (queue.isHindmost(cone)) {
                place.accept(nextPosition);
            }
            report(unreportedGates);
            unreportedGates = 0;
        }

        private Value innerValue(int gate) {
            return Objects.requireNonNull(innerValues[gate]);
        }

        private void publish(int gate) {
            int edge = gateValues.edgeOf(innerValue(gate));
            if (plan.isKnown(gate)) {
                values.release(gate);
            } else if (usesOf(gate) > 0) {
                values.put(gate, workspace.keep(edge), usesOf(gate));
            }
            if (plan.resumable) {
                releaseFanins(gate);
            }
            for (int position = plan.requests.start(gate); position < plan.requests.end(gate); position++) {
                answer(plan.requests.member(position), edge);
            }
            gateValues.release(innerValue(gate));
            innerValues[gate] = null;
        }

        /** Hands over a literal that was asked for, given the edge of its signal. */
        private void answer(int index, int edge) {
            int inversion = Literals.isInverted(literals[index]) ? Workspace.TRUE : Workspace.FALSE;
            int value = workspace.apply(BooleanOperator.XOR, edge, inversion);
            consumer.accept(workspace.keep(value), index);
            workspace.release(value);
        }

        /** Only once the gate's own value stands in for them, so that a saved state never lacks both. */
        private void releaseFanins(int gate) {
            for (int pin = 0; pin < plan.pins(gate); pin++) {
                int source = Literals.signal(plan.netlist.fanin(gate, pin));
                if (plan.coneOf(source) != Plan.NO_CONE) {
                    values.release(source);
                }
            }
        }

        private Value takeSignal(int signal) {
            int source = plan.coneOf(signal);
            if (source == Plan.NO_CONE) {
                return Value.of(signal == 0 ? Workspace.FALSE : workspace.variable(variables[signal - 1]));
            }
            if (source == cone) {
                Value value = innerValue(signal);
                if (plan.readers[signal] == 1 && !plan.isResult(signal)) {
                    innerValues[signal] = null;
                }
                return value;
            }
            Value value = Value.of(workspace.edge(values.get(signal)));
            if (!plan.resumable) {
                values.release(signal);
            }
            return value;
        }
    }
}
