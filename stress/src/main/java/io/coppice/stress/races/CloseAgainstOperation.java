package io.coppice.stress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/**
 * Closing a manager under an operation. Guards that close waits for the threads inside and that none enters afterwards:
 * a thread that touched the unmapped memory would crash the JVM, which jcstress reports as an error.
 */
@JCStressTest
@Outcome(id = "right", expect = ACCEPTABLE, desc = "The operation ended first.")
@Outcome(id = "the manager is closed", expect = ACCEPTABLE, desc = "The operation was refused or ended early.")
@Outcome(expect = FORBIDDEN, desc = "The operation ran on memory that was gone.")
@State
@SuppressWarnings("NullAway.Init") // set before the actors meet
public class CloseAgainstOperation {
    private final Rendezvous start = new Rendezvous();

    /** Opened by an actor, since jcstress makes thousands of samples ahead. */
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
