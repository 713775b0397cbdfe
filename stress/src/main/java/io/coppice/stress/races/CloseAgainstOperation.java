package io.coppice.stress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/**
 * Closing a manager under another thread. One that touched the unmapped memory would crash the JVM, which jcstress
 * reports as an error. An actor opens each manager, since jcstress makes many samples ahead.
 */
@Outcome(id = "right", expect = ACCEPTABLE, desc = "The operation ended first.")
@Outcome(id = "the manager is closed", expect = ACCEPTABLE, desc = "The operation was refused or ended early.")
@Outcome(expect = FORBIDDEN, desc = "The operation ran on memory that was gone.")
@SuppressWarnings("NullAway.Init") // the managers are set before the actors meet
public final class CloseAgainstOperation {
    private CloseAgainstOperation() {}

    /** Guards that close waits for the threads inside. */
    @JCStressTest
    @JCStressMeta(CloseAgainstOperation.class)
    @State
    public static class Running {
        private final Rendezvous start = new Rendezvous();
        private BddManager manager;

        @Actor
        public void user(L_Result result) {
            RandomCube cube = new RandomCube();
            manager = RandomCube.newManager();
            Bdd even = cube.evenHalf(manager);
            Bdd odd = cube.oddHalf(manager);
            start.meet();
            result.r1 = cube.judgeConjunction(even, odd);
        }

        @Actor
        public void closer() {
            start.meet();
            manager.close();
        }
    }

    /** Guards that no thread enters afterwards, with operations that reach the table without a poll or an operand. */
    @JCStressTest
    @JCStressMeta(CloseAgainstOperation.class)
    @State
    public static class Entering {
        private final Rendezvous start = new Rendezvous();
        private BddManager manager;

        @Actor
        public void closer() {
            start.meet();
            manager.close();
        }

        @Actor
        public void user(L_Result result) {
            manager = RandomCube.newManager();
            Bdd first = manager.variable(0);
            start.meet();
            try {
                while (manager.variable(0).equals(first)) {
                    Thread.onSpinWait();
                }
                result.r1 = "wrong";
            } catch (IllegalStateException refused) {
                result.r1 = refused.getMessage();
            }
        }
    }
}
