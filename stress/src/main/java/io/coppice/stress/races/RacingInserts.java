package io.coppice.stress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** Two threads ask for the same new node. Guards the CAS on the slot, and that its loser looks at the winner. */
@JCStressTest
@Outcome(id = "one node", expect = ACCEPTABLE, desc = "Both have the same edge.")
@Outcome(expect = FORBIDDEN, desc = "One function has two nodes.")
@State
public class RacingInserts {
    private final NewNode node = new NewNode();
    private int firstEdge;
    private int secondEdge;

    @Actor
    public void first() {
        firstEdge = Engines.inside(NewNode.ENGINE, node::findOrMake);
    }

    @Actor
    public void second() {
        secondEdge = Engines.inside(NewNode.ENGINE, node::findOrMake);
    }

    @Arbiter
    public void compare(L_Result result) {
        result.r1 = firstEdge == secondEdge ? "one node" : "two nodes";
    }
}
