package io.coppice.circuit.build;

import io.coppice.api.BooleanOperator;
import io.coppice.api.CancelToken;
import io.coppice.api.Limits;
import io.coppice.circuit.Literals;
import io.coppice.circuit.internal.Algebra;
import io.coppice.circuit.internal.Algebra.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ObjIntConsumer;
import java.util.function.UnaryOperator;

/**
 * One build. Each thread takes whole cones and builds them in a workspace of its own; values pass between cones as
 * handles, which are closed after their last use. While a thread has no cone, the engine lends its core to the others'
 * gates.
 */
final class BuildRun<F> implements AutoCloseable {
    /** A build that ends sooner than this gains nothing from more threads. */
    private static final long MILLIS_ALONE = 100;

    private static final int GATES_PER_REPORT = 64;

    private final Algebra<F> algebra;
    private final Plan plan;
    private final int[] variables;
    private final int[] literals;
    private final ObjIntConsumer<F> consumer;
    private final Progress progress;
    private final ConeQueue queue;
    private final CancelToken abandoned = new CancelToken();
    private final AtomicLong builtGates = new AtomicLong();

    private final ConeValues<F> values;

    /** By signal, for the gates inside cones: an edge of the workspace that builds the cone. */
    private final int[] innerEdges;

    BuildRun(
            Algebra<F> algebra,
            Plan plan,
            int[] variables,
            int[] literals,
            ObjIntConsumer<F> consumer,
            Progress progress) {
        this.algebra = algebra;
        this.plan = plan;
        this.variables = variables;
        this.literals = literals;
        this.consumer = consumer;
        this.progress = progress;
        this.queue = new ConeQueue(plan);
        this.values = new ConeValues<>(plan, algebra);
        this.innerEdges = new int[plan.netlist.signalCount()];
    }

    /** Takes copies of the gates that an earlier run has left, each named by the number of its signal. */
    void adopt(Map<String, F> earlier, UnaryOperator<F> copy) {
        for (int cone = 0; cone < plan.coneCount() && !earlier.isEmpty(); cone++) {
            F known = earlier.get(Integer.toString(plan.rootOf(cone)));
            if (known != null) {
                values.put(cone, copy.apply(known), usesOf(cone) + 1); // one more for the cone's own turn
            }
        }
    }

    /** Copies of the gates that are built and still needed, for a later run to {@link #adopt}. */
    Map<String, F> state(UnaryOperator<F> copy) {
        return values.named(copy);
    }

    @Override
    public void close() {
        values.close();
    }

    /** Results count as a use for good where they have to be saved. */
    private int usesOf(int cone) {
        return plan.consumers.size(cone) + (plan.resumable ? plan.requests.size(cone) : 0);
    }

    void run() {
        progress.report("gates", 0, plan.gates.memberCount());
        Limits.none().cancelledBy(abandoned).run(() -> {
            List<Thread> others = new ArrayList<>();
            try {
                while (others.size() + 1 < Math.min(algebra.threads(), plan.coneCount())) {
                    Runnable task = Limits.propagateTo(() -> work(MILLIS_ALONE));
                    others.add(
                            Thread.ofPlatform().name("coppice-builder").daemon().start(task));
                }
            } finally {
                work(0);
                others.forEach(this::join);
            }
        });
        queue.rethrowFailure();
    }

    private void join(Thread thread) {
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void work(long delayMillis) {
        try {
            if (delayMillis == 0 || queue.lastsLongerThan(delayMillis)) {
                try (Workspace<F> workspace = algebra.open()) {
                    new Worker(workspace).work(delayMillis == 0);
                }
            }
        } catch (RuntimeException | Error | InterruptedException e) {
            queue.fail(e);
            abandoned.cancel();
        }
    }

    private final class Worker {
        private final Workspace<F> workspace;
        private final GateEvaluator evaluator;
        private int cone = ConeQueue.FINISHED;

        Worker(Workspace<F> workspace) {
            this.workspace = workspace;
            this.evaluator = new GateEvaluator(plan.netlist, workspace, this::takeSignal);
        }

        void work(boolean isCaller) {
            for (int i = 0; isCaller && i < literals.length; i++) {
                if (plan.coneOf(Literals.signal(literals[i])) == Plan.NO_CONE) {
                    int edge = evaluator.takeLiteral(literals[i]);
                    consumer.accept(workspace.keep(edge), i);
                    workspace.release(edge);
                }
            }
            for (cone = nextCone(); cone != ConeQueue.FINISHED; cone = nextCone()) {
                int edge = buildCone();
                publish(edge);
                workspace.release(edge);
            }
        }

        private int nextCone() {
            try {
                return queue.next(cone);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                workspace.checkLimits(); // throws what any operation on an interrupted thread does
                throw new AssertionError("the interrupt went unnoticed", e);
            }
        }

        private int buildCone() {
            int edge = Workspace.FALSE;
            int end = plan.gates.end(cone);
            for (int position = plan.gates.start(cone), reported = position; position < end; ) {
                int gate = plan.gates.member(position++);
                edge = plan.isKnown(gate) ? workspace.edge(values.get(cone)) : evaluator.evaluate(gate);
                innerEdges[gate] = edge;
                if (position == end || position - reported == GATES_PER_REPORT || end - position < GATES_PER_REPORT) {
                    progress.report("gates", builtGates.addAndGet(position - reported), plan.gates.memberCount());
                    reported = position;
                }
            }
            return edge;
        }

        private void publish(int edge) {
            if (plan.isKnown(plan.rootOf(cone))) {
                values.release(cone);
            } else if (usesOf(cone) > 0) {
                values.put(cone, workspace.keep(edge), usesOf(cone));
            }
            if (plan.resumable) {
                releaseFanins(plan.rootOf(cone));
            }
            for (int position = plan.requests.start(cone); position < plan.requests.end(cone); position++) {
                int index = plan.requests.member(position);
                int inversion = Literals.isInverted(literals[index]) ? Workspace.TRUE : Workspace.FALSE;
                int value = workspace.apply(BooleanOperator.XOR, edge, inversion);
                consumer.accept(workspace.keep(value), index);
                workspace.release(value);
            }
        }

        /** Only once the gate's own value stands in for them, so that a saved state never lacks both. */
        private void releaseFanins(int gate) {
            for (int pin = 0; pin < plan.pins(gate); pin++) {
                int source = plan.coneOf(Literals.signal(plan.netlist.fanin(gate, pin)));
                if (source != Plan.NO_CONE) {
                    values.release(source);
                }
            }
        }

        private int takeSignal(int signal) {
            int source = plan.coneOf(signal);
            if (source == Plan.NO_CONE) {
                return signal == 0 ? Workspace.FALSE : workspace.variable(variables[signal - 1]);
            }
            if (source == cone) {
                return innerEdges[signal];
            }
            int edge = workspace.edge(values.get(source));
            if (!plan.resumable) {
                values.release(source);
            }
            return edge;
        }
    }
}
