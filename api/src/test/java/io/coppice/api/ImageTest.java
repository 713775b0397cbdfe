package io.coppice.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.engine.Truth;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Images where the two variables of a pair are neighbours, as they are in a model checker. */
class ImageTest {
    private static final int VARIABLES = 10;

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void matchTruthTables(int threads) {
        Random random = new Random(threads);
        try (BddManager manager = Managers.stressed(threads, 2000)) {
            manager.addVariables(VARIABLES);
            for (int round = 0; round < 300; round++) {
                int offset = random.nextInt(2);
                int[] current = IntStream.range(0, VARIABLES / 2 - offset)
                        .filter(unused -> random.nextInt(5) > 0)
                        .map(pair -> offset + (2 * pair + (random.nextInt(5) == 0 ? 1 : 0)))
                        .toArray();
                int[] next = IntStream.of(current)
                        .map(variable -> offset + ((variable - offset) ^ 1))
                        .toArray();
                Truth states = Truth.random(VARIABLES, random);
                states = random.nextBoolean() ? states : states.exists(Truth.mask(next));
                Truth relation = Truth.random(VARIABLES, random).and(keepingSome(current, next, random));
                try (Bdd f = TruthTables.build(manager, states);
                        Bdd g = TruthTables.build(manager, relation);
                        Bdd image = f.image(g, VariablePairs.of(manager, current, next))) {
                    assertEquals(states.image(relation, current, next), TruthTables.of(VARIABLES, image));
                }
            }
            Managers.assertWhole(manager);
        }
    }

    private static Truth keepingSome(int[] current, int[] next, Random random) {
        int[] kept = IntStream.range(0, current.length)
                .filter(unused -> random.nextBoolean())
                .toArray();
        return Truth.of(
                VARIABLES,
                row -> IntStream.of(kept).allMatch(i -> Truth.bit(row, current[i]) == Truth.bit(row, next[i])));
    }

    @Test
    void aLongFixpointOnSmallDiagramsCollectsRarely() {
        int bits = 13;
        try (BddManager manager = BddManager.builder().threads(1).build()) {
            manager.addVariables(2 * bits);
            int[] current = IntStream.range(0, bits).map(bit -> 2 * bit).toArray();
            int[] next = IntStream.range(0, bits).map(bit -> 2 * bit + 1).toArray();
            Bdd counts = manager.constant(true);
            Bdd carry = manager.constant(true);
            for (int bit = 0; bit < bits; bit++) {
                counts = counts.and(manager.variable(next[bit]).iff(carry.xor(manager.variable(current[bit]))));
                carry = carry.and(manager.variable(current[bit]));
            }
            VariablePairs pairs = VariablePairs.of(manager, current, next);
            manager.order().enableAutomatic();
            try (Scope scope = manager.openScope()) {
                int relation = scope.edge(counts);
                int zero = scope.cube(current, new boolean[bits]);
                int state = scope.and(zero, zero);
                for (int step = 0; step < 8 << bits; step++) {
                    int successor = scope.image(state, relation, pairs);
                    scope.release(state);
                    state = successor;
                }
                assertEquals(zero, state);
            }
            Statistics statistics = manager.statistics();
            assertTrue(statistics.nodes().created() > 4000 * statistics.pauses().collections(), statistics.toString());
        }
    }
}
