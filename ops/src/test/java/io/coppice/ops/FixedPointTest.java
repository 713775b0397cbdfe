package io.coppice.ops;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.coppice.engine.BareEngines;
import io.coppice.engine.Engine;
import io.coppice.engine.InvariantChecker;
import io.coppice.engine.Stress;
import io.coppice.engine.Truth;
import io.coppice.ops.FixedPoint.Step;
import io.coppice.spi.data.Edges;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Saturation and chaining against a search of truth tables, with pairs that are neighbours and pairs that are not. */
@Timeout(300)
class FixedPointTest {
    private static final int BITS = 5;
    private static final int VARIABLES = 2 * BITS;

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Change(Truth relation, int[] current, int[] next) {}

    @ParameterizedTest
    @CsvSource({"1, false", "4, false", "1, true", "3, true"})
    void reachWhatASearchReaches(int threads, boolean shuffled) {
        Random random = new Random(threads);
        int nextVariables =
                Truth.mask(IntStream.range(0, BITS).map(bit -> 2 * bit + 1).toArray());
        for (int round = 0; round < 40; round++) {
            try (Engine engine = BareEngines.open(threads, VARIABLES, Stress.sweepingAfter(round % 2 * 1000L));
                    Client client = new Client(engine)) {
                if (shuffled) {
                    client.shuffleOrder(random);
                }
                int state = random.nextInt(1 << VARIABLES);
                Truth initial = Truth.of(VARIABLES, row -> ((row ^ state) & ~nextVariables) == 0);
                List<Change> changes =
                        Stream.generate(() -> randomChange(random)).limit(6).toList();
                List<Step> steps = changes.stream()
                        .map(change -> new Step(
                                client.build(change.relation).edge(), new Pairing(engine, change.current, change.next)))
                        .toList();
                int from = client.build(initial).edge();
                int reached = client.build(search(initial, changes)).edge();
                assertEquals(
                        reached, client.hold(a -> new FixedPoint(a.context).bySaturation(from, Edges.TRUE, steps)));
                assertEquals(reached, client.hold(a -> new FixedPoint(a.context).byChaining(from, Edges.TRUE, steps)));
                InvariantChecker.check(engine);
            }
        }
    }

    /** Writes up to two bits, and reads a third. */
    private static Change randomChange(Random random) {
        int[] current = random.ints(2, 0, BITS).distinct().map(bit -> 2 * bit).toArray();
        int[] next = IntStream.of(current).map(variable -> variable + 1).toArray();
        int support = Truth.mask(current) | Truth.mask(next) | 1 << (2 * random.nextInt(BITS));
        Truth relation = Truth.of(VARIABLES, unused -> random.nextInt(5) == 0).after(row -> row & support);
        return new Change(relation, current, next);
    }

    private static Truth search(Truth initial, List<Change> changes) {
        Truth reached = initial;
        for (Truth before = initial.not(); !reached.equals(before); ) {
            before = reached;
            for (Change change : changes) {
                reached = reached.or(reached.image(change.relation, change.current, change.next));
            }
        }
        return reached;
    }
}
