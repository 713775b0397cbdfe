package io.coppice.stress.bench;

import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** The time of one operation in a tiny formula, its release included. */
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@SuppressWarnings("NullAway.Init") // JMH calls the setup
public class FormulaBenchmark extends PeerComparison {
    /** So many that no cache or table still knows a formula when its turn comes again. */
    private static final int FORMULAS = 1 << 18;

    /** The table size that the peers start with: about their best, since it stays in the processor's cache. */
    @Param("16384")
    public int peerNodes;

    private final TinyFormulas formulas = new TinyFormulas(FORMULAS, new SplittableRandom(1));
    private Machine machine;
    private int turn;

    @Setup
    public void setUp() {
        machine = contender.open(TinyFormulas.VARIABLES, peerNodes);
    }

    @Benchmark
    @OperationsPerInvocation(TinyFormulas.OPERATIONS)
    public boolean formula() {
        formulas.build(machine, turn++ & (FORMULAS - 1));
        return machine.isFalse(TinyFormulas.RESULT);
    }

    @TearDown
    public void tearDown() {
        machine.close();
    }
}
