package io.coppice.stress.soak;

import io.coppice.api.Bdd;
import io.coppice.api.CancelToken;
import io.coppice.api.CancelledException;
import io.coppice.api.Limits;
import io.coppice.api.MemoryLimitException;
import io.coppice.api.NodeLimitException;
import io.coppice.api.TimeLimitException;
import io.coppice.stress.RandomForm;
import io.coppice.stress.soak.Site.Large;
import io.coppice.stress.soak.SoakCounts.Event;
import io.coppice.stress.soak.SoakOperations.Kind;
import java.math.BigInteger;
import java.time.Duration;
import java.util.BitSet;
import java.util.random.RandomGenerator;

/**
 * One thread's random steps at one site. It takes its operands from the shared functions and puts its results there,
 * closing or just dropping what they replace, even while others use that. A failure must have a cause: anything else,
 * and any wrong result, ends the run with an exception.
 */
final class Player {
    private static final int STEPS_PER_DISTURBANCE = 8;
    private static final int STEPS_PER_LARGE_DIAGRAM = 100;
    private static final int STEPS_PER_LIMIT = 8;
    private static final int RESULTS_PER_FULL_CHECK = 32;
    private static final int SAMPLED_POINTS = 8;
    private static final int MAX_TIMEOUT_NANOS = 200_000;
    private static final int MAX_NEW_NODES = 200;

    /** A function with fewer models or countermodels than this makes a dull operand. */
    private static final int MIN_MODELS = TruthTable.POINTS / 16;

    private final Site site;
    private final SoakCounts counts;
    private final RandomGenerator random;
    private final SoakOperations operations;
    private final Disturbances disturbances;

    // What may end the running step early, besides the memory limit.
    private boolean hasTimeout;
    private boolean hasNodeLimit;
    private CancelToken token = new CancelToken();

    Player(Site site, SoakCounts counts, RandomGenerator random) {
        this.site = site;
        this.counts = counts;
        this.random = random;
        this.operations = new SoakOperations(site.manager, random);
        this.disturbances = new Disturbances(site, random);
    }

    void step() {
        hasTimeout = false;
        hasNodeLimit = false;
        token = new CancelToken();
        try {
            if (oneIn(STEPS_PER_LARGE_DIAGRAM)) {
                replaceLargeDiagram();
            } else if (oneIn(STEPS_PER_DISTURBANCE)) {
                hasTimeout = true;
                disturbances.disturb();
            } else {
                operate();
            }
        } catch (MemoryLimitException full) {
            counts.count(Event.MEMORY_LIMIT);
            site.large.set(random.nextInt(site.large.length()), null);
        } catch (TimeLimitException late) {
            excuse(late, hasTimeout, Event.TIME_LIMIT);
        } catch (NodeLimitException many) {
            excuse(many, hasNodeLimit, Event.NODE_LIMIT);
        } catch (CancelledException cancelled) {
            excuse(cancelled, Thread.interrupted() || token.isCancelled(), Event.CANCEL);
        }
    }

    private void excuse(RuntimeException failure, boolean hasCause, Event event) {
        if (!hasCause) {
            throw failure;
        }
        counts.count(event);
    }

    private Limits randomLimits() {
        Limits limits = Limits.none();
        hasTimeout = oneIn(STEPS_PER_LIMIT);
        hasNodeLimit = oneIn(STEPS_PER_LIMIT);
        if (hasTimeout) {
            limits = limits.timeout(Duration.ofNanos(random.nextInt(MAX_TIMEOUT_NANOS)));
        }
        if (hasNodeLimit) {
            limits = limits.newNodes(random.nextInt(MAX_NEW_NODES));
        }
        if (oneIn(STEPS_PER_LIMIT)) {
            token = site.token.get();
            limits = limits.cancelledBy(token);
        }
        return limits;
    }

    private void operate() {
        Kind kind = SoakOperations.oneOf(Kind.values(), random);
        Known f = anyFunction();
        Known g = anyFunction();
        Known h = anyFunction();
        Known result;
        try {
            result = randomLimits().call(() -> operations.run(kind, f, g, h));
        } catch (IllegalStateException refused) {
            excuse(refused, f.isClosed() || g.isClosed() || h.isClosed(), Event.CLOSED_OPERAND);
            return;
        }
        check(result, kind.name());
        checkCanonical(result, f, kind.name());
        int models = result.table.models();
        if (Math.min(models, TruthTable.POINTS - models) < MIN_MODELS) {
            result.close();
            result = operations.fresh();
            check(result, "a parity of cubes");
        }
        Known replaced = site.functions.getAndSet(random.nextInt(site.functions.length()), result);
        if (!oneIn(STEPS_PER_LIMIT)) {
            replaced.close();
        }
    }

    private Known anyFunction() {
        return site.functions.get(random.nextInt(site.functions.length()));
    }

    private void check(Known result, String origin) {
        BigInteger models = result.bdd.satCount(site.tableVariables);
        require(models.equals(BigInteger.valueOf(result.table.models())), "a wrong number of models", origin);
        boolean fully = oneIn(RESULTS_PER_FULL_CHECK);
        for (int i = 0; i < (fully ? TruthTable.POINTS : SAMPLED_POINTS); i++) {
            int point = fully ? i : random.nextInt(TruthTable.POINTS);
            require(result.bdd.evaluate(TruthTable.bitsOf(point)) == result.table.at(point), "a wrong value", origin);
        }
        counts.count(Event.RESULT);
    }

    /** A closed handle equals no other, so whether it is closed is asked last. */
    private static void checkCanonical(Known result, Known other, String origin) {
        boolean agrees = result.bdd.equals(other.bdd) == result.table.equals(other.table);
        require(agrees || other.isClosed(), "a diagram that is not canonical", origin);
    }

    /** Checks a diagram that has lived through other threads' steps, and then drops it or builds another. */
    private void replaceLargeDiagram() {
        int slot = random.nextInt(site.large.length());
        Large old = site.large.getAndSet(slot, null);
        if (old != null) {
            try (Bdd _ = old.bdd()) {
                check(old);
            }
        }
        if (random.nextBoolean()) {
            int terms = site.maxTerms - random.nextInt(site.maxTerms / 2);
            RandomForm form = new RandomForm(terms, TruthTable.VARIABLES, Site.VARIABLES, random);
            Large built = new Large(form, randomLimits().call(() -> form.build(site.manager)));
            check(built);
            site.large.set(slot, built);
        }
    }

    private void check(Large large) {
        for (int i = 0; i < SAMPLED_POINTS * SAMPLED_POINTS; i++) {
            BitSet point = BitSet.valueOf(new long[] {random.nextLong(1L << Site.VARIABLES)});
            require(large.bdd().evaluate(point) == large.form().valueAt(point), "a wrong value", "a large diagram");
        }
        counts.count(Event.RESULT);
    }

    private static void require(boolean holds, String fault, String origin) {
        if (!holds) {
            throw new AssertionError(fault + " from " + origin);
        }
    }

    private boolean oneIn(int chances) {
        return random.nextInt(chances) == 0;
    }
}
