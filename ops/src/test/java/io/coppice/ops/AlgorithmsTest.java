package io.coppice.ops;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.coppice.engine.BareEngines;
import io.coppice.engine.Engine;
import io.coppice.engine.InvariantChecker;
import io.coppice.engine.Stress;
import io.coppice.engine.Truth;
import io.coppice.ops.Client.Known;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** The algorithms that live on the wide cache, in random orders, alone and spread over workers, against truth tables. */
@Timeout(300)
@ParameterizedClass
@CsvSource({
    "1, 0, false",
    "1, 1000000000, false",
    "4, 3, false",
    "3, 1000000000, false",
    "2, 1000000000, true",
    "2, 20, true"
})
class AlgorithmsTest {
    private static final int MAX_VARIABLES = 9;

    @Parameter(0)
    int threads;

    @Parameter(1)
    long misses;

    @Parameter(2)
    boolean reorders;

    private record Trial(Client client, Random random, int variables, Known f, Known g) {
        void expect(Truth table, ToIntFunction<Algorithms> operation) {
            int result = client.hold(operation);
            assertEquals(table, client.tableOf(result));
            assertEquals(client.build(table).edge(), result, "the result is not canonical");
        }
    }

    private void onRandomFunctions(Consumer<Trial> check) {
        Random random = new Random(threads + misses);
        for (int round = 0; round < 4 * MAX_VARIABLES; round++) {
            int variables = 1 + round % MAX_VARIABLES;
            try (Engine engine = BareEngines.open(threads, variables, Stress.sweepingAfter(misses));
                    Client client = new Client(engine)) {
                client.shuffleOrder(random);
                if (reorders) {
                    client.enableAutomaticReordering();
                }
                Known f = client.build(Truth.random(variables, random));
                Known g = client.build(Truth.random(variables, random));
                check.accept(new Trial(client, random, variables, f, g));
                InvariantChecker.check(engine);
            }
        }
    }

    @Test
    void quantification() {
        onRandomFunctions(t -> {
            int all = (1 << t.variables) - 1;
            int mask = t.random.nextInt(all + 1);
            int set = t.client.variableSet(mask);
            Truth f = t.f.table();
            t.expect(f.exists(mask), a -> a.exists(t.f.edge(), set));
            t.expect(f.quantify(mask, (x, y) -> x & y), a -> a.forAll(t.f.edge(), set));
            t.expect(f.quantify(mask, (x, y) -> x ^ y), a -> a.xorQuantify(t.f.edge(), set));
            t.expect(f.exists(all ^ mask), a -> a.project(t.f.edge(), set));
            t.expect(f.and(t.g.table()).exists(mask), a -> a.andExists(t.f.edge(), t.g.edge(), set));
        });
    }

    @Test
    void imagesOfPairsThatLieAnywhere() {
        onRandomFunctions(t -> {
            int[] current = IntStream.range(0, t.variables / 2).toArray();
            int[] next = IntStream.of(current).map(v -> t.variables - 1 - v).toArray();
            Pairing pairs = new Pairing(t.client.engine, current, next);
            Truth before = t.f.table().rename(current, next).and(t.g.table()).exists(Truth.mask(next));
            t.expect(t.f.table().image(t.g.table(), current, next), a -> a.image(t.f.edge(), t.g.edge(), pairs));
            t.expect(before, a -> a.preImage(t.f.edge(), t.g.edge(), pairs));
        });
    }

    @Test
    void compositionAndRenaming() {
        onRandomFunctions(t -> {
            int variable = t.random.nextInt(t.variables);
            Truth composed = t.f.table()
                    .after(row -> Truth.withBit(row, variable, t.g.table().at(row)));
            VariableMap replacement = new VariableMap(t.client.engine, new int[] {variable}, new int[] {t.g.edge()});
            t.expect(composed, a -> a.compose(t.f.edge(), variable, t.g.edge()));
            t.expect(composed, a -> a.compose(t.f.edge(), replacement));

            int[] from = IntStream.range(0, t.variables).toArray();
            int[] to = t.random.ints(t.variables, 0, t.variables).toArray();
            VariableMap renaming = new VariableMap(t.client.engine, from, to);
            t.expect(t.f.table().rename(from, to), a -> a.rename(t.f.edge(), renaming));
        });
    }

    @Test
    void intersectionsTooLargeForAPlainSearch() {
        Random random = new Random(threads + misses);
        int variables = 13;
        try (Engine engine = BareEngines.open(threads, variables, Stress.sweepingAfter(misses))) {
            for (int round = 0; round < 8; round++) {
                try (Client client = new Client(engine)) {
                    Truth f = Truth.noise(variables, random);
                    int common = round % 2 == 0 ? -1 : f.ones().nextSetBit(1 + random.nextInt(1 << (variables - 1)));
                    int first = client.build(f).edge();
                    int second = client.build(f.where(row -> row == common || (!f.at(row) && random.nextBoolean())))
                            .edge();
                    assertEquals(common >= 0, client.call(a -> a.intersects(first, second)));
                }
            }
        }
    }

    @Test
    void generalizedCofactorsAgreeOnTheCareSet() {
        onRandomFunctions(t -> {
            Truth care = t.g.table();
            Truth both = t.f.table().and(care);
            Truth constrained = t.client.tableOf(t.client.hold(a -> a.constrain(t.f.edge(), t.g.edge())));
            Truth restricted = t.client.tableOf(t.client.hold(a -> a.restrict(t.f.edge(), t.g.edge())));
            assertEquals(both, constrained.and(care));
            assertEquals(both, restricted.and(care));
            assertEquals(0, restricted.support() & ~t.f.table().support());
            assertEquals(!both.ones().isEmpty(), t.client.call(a -> a.intersects(t.f.edge(), t.g.edge())));
        });
    }
}
