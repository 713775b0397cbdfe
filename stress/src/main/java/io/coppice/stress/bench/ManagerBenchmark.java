package io.coppice.stress.bench;

import io.coppice.api.BddManager;
import java.math.BigInteger;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Warmup;

/** The time to open a manager with the default settings, do a little work in it and close it. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(2)
public class ManagerBenchmark {
    /** Returns 5. */
    public static BigInteger useSmallManager() {
        try (BddManager manager = BddManager.create()) {
            return manager.variable("a")
                    .andNot(manager.variable("b"))
                    .or(manager.variable("c"))
                    .satCount();
        }
    }

    @Benchmark
    public BigInteger openUseClose() {
        return useSmallManager();
    }
}
