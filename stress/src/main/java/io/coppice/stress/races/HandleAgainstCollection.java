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

/** A collection on another thread never takes the nodes of a handle that is being made or used. */
@Outcome(id = "right", expect = ACCEPTABLE, desc = "The result is the function that was asked for.")
@Outcome(id = "the function was closed", expect = ACCEPTABLE, desc = "The operand was closed first.")
@Outcome(expect = FORBIDDEN, desc = "Nodes were collected while they were needed.")
public final class HandleAgainstCollection {
    private static final BddManager MANAGER = RandomCube.newManager();

    private HandleAgainstCollection() {}

    /** Collects, and writes over the nodes that this freed. */
    private static void collectAndReuse() {
        MANAGER.collectGarbage();
        new RandomCube().whole(MANAGER).close();
    }

    /** Guards that a result is registered before its operation leaves the engine. */
    @JCStressTest
    @JCStressMeta(HandleAgainstCollection.class)
    @State
    public static class NewHandle {
        private final Rendezvous start = new Rendezvous();

        @Actor
        public void maker(L_Result result) {
            RandomCube cube = new RandomCube();
            start.meet();
            result.r1 = cube.judge(cube.whole(MANAGER));
        }

        @Actor
        public void collector() {
            start.meet();
            collectAndReuse();
        }
    }

    /** Guards that a handle is checked inside the operation, and that its edge is on the root stack at every poll. */
    @JCStressTest
    @JCStressMeta(HandleAgainstCollection.class)
    @State
    @SuppressWarnings("NullAway.Init") // set before the actors meet
    public static class OperandClosedInUse {
        private final Rendezvous start = new Rendezvous();
        private Bdd even;

        @Actor
        public void user(L_Result result) {
            RandomCube cube = new RandomCube();
            even = cube.evenHalf(MANAGER);
            Bdd odd = cube.oddHalf(MANAGER);
            start.meet();
            result.r1 = cube.judgeConjunction(even, odd);
        }

        @Actor
        public void closer() {
            start.meet();
            even.close();
            collectAndReuse();
        }
    }
}
