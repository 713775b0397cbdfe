package io.coppice.ops.count;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.coppice.engine.BareEngines;
import io.coppice.engine.Engine;
import io.coppice.engine.Truth;
import io.coppice.spi.data.Edges;
import io.coppice.spi.data.FlatDiagram;
import io.coppice.spi.data.Reduction;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The exact comparison, which seeded samples reach about once in 10^14 steps. */
class SamplerTest {
    private static final BitSet VARIABLES = BitSet.valueOf(new long[] {0b11});

    /** In x0 | x1, two of the three models lie below the high edge of the root. */
    private static void withDisjunction(Consumer<ScratchDiagram> check) {
        try (Engine engine = BareEngines.open(1, 2)) {
            BareEngines.run(engine, context -> {
                int f = Truth.of(2, row -> row != 0).toEdge(context);
                check.accept(ScratchDiagram.of(context, Reduction.PLAIN, context.stack.push(f)));
            });
        }
    }

    @Test
    void exactAndRoundedComparisonsAgree() {
        withDisjunction(diagram -> {
            Sampler rounded = new Sampler(diagram);
            Sampler exact = new Sampler(diagram, 1);
            assertEquals(
                    draw(rounded, diagram, new SplittableRandom(1), 2000),
                    draw(exact, diagram, new SplittableRandom(1), 2000));
        });
    }

    private static List<BitSet> draw(Sampler sampler, ScratchDiagram diagram, RandomGenerator random, int count) {
        return sampler.draw(diagram.context(), random, count, VARIABLES);
    }

    @Test
    void theyAlsoAgreeAtAnOrOfThreeParts() {
        FlatDiagram or = FlatDiagram.onHeap();
        int[] literals = IntStream.range(0, 4)
                .map(variable -> or.addDecision(variable, Edges.FALSE, Edges.TRUE))
                .toArray();
        or.addRoot(Edges.not(or.addGate(literals[0], or.addGate(literals[1], literals[2]), literals[3])));
        withDisjunction(other -> {
            List<List<BitSet>> draws = DoubleStream.of(0, 1)
                    .mapToObj(error -> new Sampler(
                            other.context(), or, Assumptions.NONE, or.newTable(WeightedCount.tableSize(or)), error))
                    .map(sampler -> draw(sampler, other, new SplittableRandom(1), 500))
                    .toList();
            assertEquals(draws.get(0), draws.get(1));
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
                        draw(new Sampler(diagram), diagram, nearTwoThirds, 1)
                                .getFirst()
                                .get(0));
            }
        });
    }
}
