package io.coppice.stress.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** The time of one reachability fixpoint. Each starts in a new manager that holds the relation and nothing else. */
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH calls the setup
public class ReachBenchmark extends PeerComparison {
    @Param("64")
    public int philosophers;

    /** The table size that the peers start with, outside the timed part, so that they need not grow. */
    @Param("1048576")
    public int peerNodes;

    private Philosophers system;
    private Machine machine;

    @Setup(Level.Invocation)
    public void setUp() {
        system = new Philosophers(philosophers);
        machine = contender.open(system.variables(), peerNodes);
        system.buildRelation(machine);
    }

    @Benchmark
    public int reach() {
        return system.reach(machine);
    }

    @TearDown(Level.Invocation)
    public void tearDown() {
        machine.close();
    }
}
