package io.coppice.stress.bench;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** The time to build one packet filter of 100 rules, which takes about 6,000 operations. */
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@SuppressWarnings("NullAway.Init") // JMH calls the setup
public class FilterBenchmark extends PeerComparison {
    private static final int RULES = 100;

    /** So many that no cache or table still knows a filter when its turn comes again. */
    private static final int FILTERS = 512;

    /** The table size that the peers start with: about their best, since it stays in the processor's cache. */
    @Param("16384")
    public int peerNodes;

    private final FilterRules[] filters = new FilterRules[FILTERS];
    private Machine machine;
    private int turn;

    @Setup
    public void setUp() {
        SplittableRandom random = new SplittableRandom(1);
        Arrays.setAll(filters, _ -> new FilterRules(RULES, random));
        machine = contender.open(FilterRules.VARIABLES, peerNodes);
    }

    @Benchmark
    public boolean filter() {
        filters[turn++ & (FILTERS - 1)].build(machine);
        return machine.isFalse(FilterRules.PERMITTED);
    }

    @TearDown
    public void tearDown() {
        machine.close();
    }
}
