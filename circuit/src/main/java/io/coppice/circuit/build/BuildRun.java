package io.coppice.circuit.build;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.CancelToken;
import io.coppice.api.Limits;
import io.coppice.api.Scope;
import io.coppice.circuit.Literals;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ObjIntConsumer;

/**
 * One build. Each thread takes whole cones and builds them in a scope of its own; values pass between cones as handles,
 * which are closed after their last use. While a thread has no cone, the engine lends its core to the others' gates.
 */
final class BuildRun {
    /** A build that ends sooner than this gains nothing from more threads. */
    private static final long MILLIS_ALONE = 100;

    private static final int GATES_PER_REPORT = 64;

    private final BddManager manager;
    private final Plan plan;
    private final int[] variables;
    private final int[] literals;
    private final ObjIntConsumer<Bdd> consumer;
    private final Progress progress;
    private final ConeQueue queue;
    private final CancelToken abandoned = new CancelToken();
    private final AtomicLong builtGates = new AtomicLong();

    private final ConeValues values;

    /** By signal, for the gates inside cones: an edge of the scope that builds the cone. */
    private final int[] innerEdges;

    BuildRun(
            BddManager manager,
            Plan plan,
            int[] variables,
            int[] literals,
            ObjIntConsumer<Bdd> consumer,
            Progress progress) {
        this.manager = manager;
        this.plan = plan;
        this.variables = variables;
        this.literals = literals;
        this.consumer = consumer;
        this.progress = progress;
        this.queue = new ConeQueue(plan);
        this.values = new ConeValues(plan);
        this.innerEdges = new int[plan.netlist.signalCount()];
    }

    /** Builds what is not in the earlier state, which is closed as soon as its functions are taken over. */
    void run(WorkState earlier, Checkpoints checkpoints) {
        try (values) {
            adopt(earlier);
            try (Checkpoints.Watch _ = checkpoints.watch(manager, values::state)) {
                runOn(manager.threads());
            }
        }
    }

    private void adopt(WorkState earlier) {
        try (earlier) {
            for (int cone = 0; cone < plan.coneCount() && !earlier.functions().isEmpty(); cone++) {
                Bdd known = earlier.functions().get(Integer.toString(plan.rootOf(cone)));
                if (known != null) {
                    values.put(cone, known.copy(), usesOf(cone) + 1); // one more for the cone's own turn
                }
            }
        }
    }

    /** Results count as a use for good where they have to be saved. */
    private int usesOf(int cone) {
        return plan.consumers.size(cone) + (plan.resumable ? plan.requests.size(cone) : 0);
    }

    private void runOn(int threads) {
        progress.report("gates", 0, plan.gates.memberCount());
        Limits.none().cancelledBy(abandoned).run(() -> {
            List<Thread> others = new ArrayList<>();
            try {
                while (others.size() + 1 < Math.min(threads, plan.coneCount())) {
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
                try (Scope scope = manager.openScope()) {
                    new Worker(scope).work(delayMillis == 0);
                }
            }
        } catch (RuntimeException | Error | InterruptedException e) {
            queue.fail(e);
            abandoned.cancel();
        }
    }

    private final class Worker {
        private final Scope scope;
        private final GateEvaluator evaluator;
        private int cone = ConeQueue.FINISHED;

        Worker(Scope scope) {
            this.scope = scope;
            this.evaluator = new GateEvaluator(plan.netlist, scope, this::takeSignal);
        }

        void work(boolean isCaller) {
            for (int i = 0; isCaller && i < literals.length; i++) {
                if (plan.coneOf(Literals.signal(literals[i])) == Plan.NO_CONE) {
                    consumer.accept(scope.keep(evaluator.takeLiteral(literals[i])), i);
                    scope.reset();
                }
            }
            for (cone = nextCone(); cone != ConeQueue.FINISHED; cone = nextCone()) {
                int edge = buildCone();
                publish(edge);
                scope.release(edge);
            }
        }

        private int nextCone() {
            try {
                return queue.next(cone);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                scope.retain(Scope.TRUE); // throws what any operation on an interrupted thread does
                throw new AssertionError("the interrupt went unnoticed", e);
            }
        }

        private int buildCone() {
            int edge = Scope.FALSE;
            int end = plan.gates.end(cone);
            for (int position = plan.gates.start(cone), reported = position; position < end; ) {
                int gate = plan.gates.member(position++);
                edge = plan.isKnown(gate) ? scope.edge(values.get(cone)) : evaluator.evaluate(gate);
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
                values.put(cone, scope.keep(edge), usesOf(cone));
            }
            if (plan.resumable) {
                releaseFanins(plan.rootOf(cone));
            }
            for (int position = plan.requests.start(cone); position < plan.requests.end(cone); position++) {
                int index = plan.requests.member(position);
                int value = scope.xor(edge, Literals.isInverted(literals[index]) ? Scope.TRUE : Scope.FALSE);
                consumer.accept(scope.keep(value), index);
                scope.release(value);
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
                return signal == 0 ? Scope.FALSE : scope.variable(variables[signal - 1]);
            }
            if (source == cone) {
                return innerEdges[signal];
            }
            int edge = scope.edge(values.get(source));
            if (!plan.resumable) {
                values.release(source);
            }
            return edge;
        }
    }
}
