package io.coppice.ops.count;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.coppice.engine.Context;
import io.coppice.engine.Engine;
import io.coppice.engine.EngineSettings;
import io.coppice.engine.Tuning;
import io.coppice.engine.memory.MemoryBudget;
import io.coppice.ops.Algorithms;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;

/** The exact comparison, which seeded samples reach about once in 10^14 steps. */
class SamplerTest {
    private static final BitSet VARIABLES = BitSet.valueOf(new long[] {0b11});

    /** In x0 | x1, two of the three models lie below the high edge of the root. */
    private static void withDisjunction(Consumer<FlatDiagram> check) {
        try (Engine engine = new Engine(new MemoryBudget(16 << 20), EngineSettings.of(1, Tuning.DEFAULT))) {
            Context context = engine.enter();
            try {
                engine.order().extendTo(2);
                Algorithms a = Algorithms.of(context);
                int f = a.apply.or(context.stack.push(a.variable(0)), a.variable(1));
                check.accept(new FlatDiagram(context, context.stack.push(f)));
            } finally {
                context.leave();
            }
        }
    }

    @Test
    void exactAndRoundedComparisonsAgree() {
        withDisjunction(diagram -> {
            Sampler rounded = new Sampler(diagram, new SplittableRandom(1));
            Sampler exact = new Sampler(diagram, new SplittableRandom(1), 1);
            for (int i = 0; i < 2000; i++) {
                assertEquals(rounded.draw(VARIABLES), exact.draw(VARIABLES));
            }
        });
    }

    @Test
    void aTieInTheFirstBitsIsSettledByLaterOnes() {
        withDisjunction(diagram -> {
            for (boolean laterBits : new boolean[] {false, true}) {
                RandomGenerator nearTwoThirds = new RandomGenerator() {
                    @Override
                    public long nextLong() {
                        return 0xAAAA_AAAA_AAAA_AAAAL;
                    }

                    @Override
                    public boolean nextBoolean() {
                        return laterBits;
                    }
                };
                assertEquals(
                        !laterBits,
                        new Sampler(diagram, nearTwoThirds).draw(VARIABLES).get(0));
            }
        });
    }
}
