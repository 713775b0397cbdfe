package io.coppice.circuit.internal.order;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.MemoryLimitException;
import io.coppice.api.NodeLimitException;
import io.coppice.circuit.internal.build.InputVariables;
import io.coppice.circuit.internal.build.Plan;
import io.coppice.spi.Core;
import io.coppice.spi.OrderControl;
import io.coppice.spi.data.WorkMeter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Builds a netlist in whichever way proves best. Sifting suits the functions built so far, and often hurts those still to come,
 * so the orders that the build could start from stay its rivals to the end. All decisions go by counts of work and gates.
 *
 * <p>Short trials rank the orders. The <em>favourite</em> is the declared or given one. If no other beats it, somebody has
 * probably chosen it with care, so it leads as it is. Otherwise sifting leads, from the best order. The others challenge the
 * leader in a {@link Heat}, and the build starts again when one of them wins.
 */
public final class OrderRace {
    /** The work within which most netlists that need sifting are built with it. */
    private static final long SHORT_BUILD = 4_500_000;

    private static final long LONG_TRIAL = 1 << 20;

    /** It ends at a work of about a million. */
    private static final int FIRST_ROUND = 10;

    // A smaller result is not worth building again, and a larger one takes too long to sift.
    private static final int MIN_NODES_TO_BUILD_AGAIN = 500;
    private static final int MAX_NODES_TO_BUILD_AGAIN = 70_000;

    /** With less time left than this, a result that is in hand is not put at risk. */
    private static final Duration TIME_TO_BUILD_AGAIN = Duration.ofSeconds(15);

    private final InputVariables inputs;
    private final BddManager manager;
    private final Plan plan;
    private final Attempt attempt;
    private final List<Challenger> challengers = new ArrayList<>();

    /** The way that sifts. It also takes over where a fixed order runs out of memory. */
    private Rival sifter;

    private boolean mayMergeCones;

    /** The work of the trial that has found the leader's order, or 0. */
    private long trialWork;

    /** That of the latest build. */
    private WorkMeter lastMeter = new WorkMeter(0, 0);

    /** Builds from the start, in the manager's present order. */
    public interface Attempt {
        /** Lets go of all that the last build has left. */
        void clear();

        /** Builds on up to so many threads, once its work allows help, and tells its place among the gates. */
        List<Bdd> build(int threads, WorkMeter work, LongConsumer place);
    }

    public OrderRace(InputVariables inputs, Plan plan, Attempt attempt) {
        this.inputs = inputs;
        this.manager = inputs.manager();
        this.plan = plan;
        this.attempt = attempt;
        this.sifter = Rival.sifting(inputs.currentOrder());
    }

    /** Chooses only whether to sift. */
    public List<Bdd> from(int[] order) {
        return from(List.of(order));
    }

    /** Chooses among all the orders that the structure of the netlist suggests. */
    public List<Bdd> fromAny() {
        mayMergeCones = true;
        List<Bdd> functions = from(StaticOrder.candidates(plan));
        Optional<Rival> better;
        try {
            better = mayMergeCones && work() <= SHORT_BUILD ? betterThan(functions) : Optional.empty();
        } catch (RuntimeException | Error e) {
            functions.forEach(Bdd::close);
            throw e;
        }
        if (better.isEmpty()) {
            return functions;
        }
        functions.forEach(Bdd::close);
        challengers.clear();
        return race(arranged(better.get()));
    }

    /** After a short build there is time to try the merged cones too. Both are sifted once before they are compared. */
    private Optional<Rival> betterThan(List<Bdd> functions) {
        long unsifted = manager.nodeCount(functions);
        if (unsifted < MIN_NODES_TO_BUILD_AGAIN
                || unsifted > MAX_NODES_TO_BUILD_AGAIN
                || !OrderControl.of(manager).hasTime(TIME_TO_BUILD_AGAIN)) {
            return Optional.empty();
        }
        OrderTrial.siftOnce(manager);
        long nodes = manager.nodeCount(functions);
        return new MergedCones(plan, manager)
                .improving(functions, inputs.currentOrder(), work())
                .map(merged -> new OrderTrial(plan, merged, SHORT_BUILD, manager, OrderTrial::siftOnce))
                .filter(trial -> trial.finished() && trial.nodes() < nodes)
                .map(OrderTrial::successor);
    }

    /** The last order is the favourite. */
    private List<Bdd> from(List<int[]> orders) {
        StaticOrder.Ranking ranking = StaticOrder.rank(plan, orders);
        Rival best = Rival.fixed(ranking.best().order());
        Rival favourite = Rival.fixed(orders.getLast());
        sifter = Rival.sifting(best.order());
        if (ranking.best().finished()) {
            return race(arranged(sifter));
        }
        if (!Arrays.equals(best.order(), favourite.order())) {
            challengers.add(new Challenger(best, 0));
        }
        if (!ranking.beatsLast()) {
            challengers.add(new Challenger(sifter, SHORT_BUILD));
            return race(arranged(favourite));
        }
        try {
            return run(arranged(sifter), new WorkMeter(SHORT_BUILD, Long.MAX_VALUE), unused -> {});
        } catch (NodeLimitException | MemoryLimitException unfinished) {
            Core.of(manager).checkLimits(); // the limit may have been the caller's
        }
        return race(arranged(leaderOfLongBuild(favourite, best)));
    }

    /** The favourite gets a second chance: it leads if it gets further in a longer trial than the best does with half the work. */
    private Rival leaderOfLongBuild(Rival favourite, Rival best) {
        Rival learned =
                Rival.siftedFor(inputs.currentOrder(), OrderControl.of(manager).liveNodes());
        attempt.clear();
        List<OrderTrial> trials = OrderTrial.all(
                2, manager, i -> new OrderTrial(plan, i == 0 ? favourite : best, LONG_TRIAL >> i, manager));
        if (trials.getFirst().gates() > trials.getLast().gates()) {
            challengers.add(new Challenger(sifter, 0));
            return favourite;
        }
        challengers.add(new Challenger(favourite, 0));
        return promoted(learned);
    }

    /** Sifting is to lead a long build, which is worth a better start. */
    private Rival promoted(Rival start) {
        challengers.removeIf(challenger -> challenger.rival.sifts());
        attempt.clear();
        sifter = mayMergeCones
                ? new MergedCones(plan, manager).beforeLongBuild(start).orElse(start)
                : start;
        mayMergeCones = false;
        return sifter;
    }

    private Rival arranged(Rival rival) {
        attempt.clear();
        inputs.arrange(rival.order());
        return rival;
    }

    /** Each leader gets a round more than the last before it is judged, so that the lead changes only a few times. */
    private List<Bdd> race(Rival first) {
        Rival next = first;
        for (int round = FIRST_ROUND; !next.sifts() || !challengers.isEmpty(); ) {
            Rival leader = next;
            Heat heat = new Heat(manager, plan, leader, challengers, round);
            try {
                return heat.run((meter, place) -> run(leader, meter, place));
            } catch (Heat.Overtaken overtaken) {
                next = arranged(successorOf(leader, overtaken.winner));
            } catch (MemoryLimitException full) {
                next = arranged(afterFailure(leader, full));
            }
            round = heat.nextRound() + 1;
        }
        return run(next, next.newMeter(), unused -> {});
    }

    private Rival afterFailure(Rival leader, MemoryLimitException full) {
        for (Challenger challenger : challengers) {
            if (challenger.hasFinished()) {
                return afterFinished(challenger.trial());
            }
        }
        if (leader.sifts()) {
            throw full;
        }
        return promoted(sifter);
    }

    private Rival successorOf(Rival leader, @Nullable Challenger winner) {
        if (winner != null && winner.hasFinished()) {
            return afterFinished(winner.trial());
        }
        challengers.add(new Challenger(leader, 0));
        if (winner == null) {
            return siftingAfresh();
        }
        challengers.remove(winner);
        return winner.rival.sifts() ? promoted(winner.trial().successor()) : winner.rival;
    }

    /** Most netlists whose favourite is given up early are built by sifting in a short time. */
    private Rival siftingAfresh() {
        attempt.clear();
        OrderTrial trial = challengers.stream()
                .filter(challenger -> challenger.rival.sifts())
                .findFirst()
                .orElseGet(() -> new Challenger(sifter, 0))
                .tryWith(SHORT_BUILD, plan, manager);
        return trial.finished() ? afterFinished(trial) : promoted(trial.successor());
    }

    private Rival afterFinished(OrderTrial trial) {
        challengers.clear();
        trialWork = trial.work();
        return trial.successor();
    }

    /** The work that it took to find the order of the functions. */
    private long work() {
        return trialWork > 0 ? trialWork : lastMeter.work();
    }

    private List<Bdd> run(Rival rival, WorkMeter meter, LongConsumer place) {
        lastMeter = meter;
        return rival.run(manager, meter, () -> attempt.build(rival.sifts() ? 1 : manager.threads(), meter, place));
    }
}
