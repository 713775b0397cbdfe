package io.coppice.stress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import io.coppice.engine.Context;
import io.coppice.engine.Engine;
import io.coppice.engine.StopTheWorld;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/** While a pause runs, no other thread runs inside the engine. Each actor tells whether it had company. */
@Outcome(id = "false, false", expect = ACCEPTABLE, desc = "The pause was exclusive.")
@Outcome(expect = FORBIDDEN, desc = "Another thread ran during the pause.")
public final class Safepoint {
    private static final Engine ENGINE = Engines.open();
    private static final AtomicInteger PRESENT = new AtomicInteger();
    private static final int LOOKS = 64;
    private static final int MAX_SPINS_BETWEEN_PAUSES = 8;

    private Safepoint() {}

    /** Stands for the work of an operation or a pause. */
    private static boolean meetsCompany() {
        boolean company = PRESENT.incrementAndGet() > 1;
        for (int look = 0; look < LOOKS; look++) {
            company |= PRESENT.get() > 1;
        }
        PRESENT.decrementAndGet();
        return company;
    }

    private static boolean pauseMeetsCompany(Context context) {
        boolean[] company = {false};
        StopTheWorld.run(context, () -> company[0] = meetsCompany());
        return company[0];
    }

    private static boolean pausesAgainSoon(Context context) {
        for (int delay = ThreadLocalRandom.current().nextInt(MAX_SPINS_BETWEEN_PAUSES); delay > 0; delay--) {
            Thread.onSpinWait();
        }
        return pauseMeetsCompany(context);
    }

    /** Guards the look at the pause after entering and after waking, and the pauser's wait for running threads. */
    @JCStressTest
    @JCStressMeta(Safepoint.class)
    @State
    public static class EnterAgainstPause {
        /** The second pause begins just as the other thread wakes from the first. */
        @Actor
        public void pauser(ZZ_Result result) {
            result.r1 = Engines.inside(ENGINE, context -> pauseMeetsCompany(context) || pausesAgainSoon(context));
        }

        @Actor
        public void caller(ZZ_Result result) {
            result.r2 = Engines.inside(ENGINE, context -> {
                boolean afterEntering = meetsCompany();
                context.poll();
                return meetsCompany() || afterEntering;
            });
        }
    }

    /** Guards the CAS that elects the pauser. */
    @JCStressTest
    @JCStressMeta(Safepoint.class)
    @State
    public static class PauseAgainstPause {
        @Actor
        public void first(ZZ_Result result) {
            result.r1 = Engines.inside(ENGINE, Safepoint::pauseMeetsCompany);
        }

        @Actor
        public void second(ZZ_Result result) {
            result.r2 = Engines.inside(ENGINE, Safepoint::pauseMeetsCompany);
        }
    }
}
