package io.coppice.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.engine.Truth;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a scope holds, what it refuses, and whose it is. */
class ScopeTest {
    private static final int BITS = 12;

    @ParameterizedTest
    @EnumSource(names = {"PLAIN", "STEPS"})
    void itHoldsEachEdgeAsOftenAsItReturnedIt(Setting setting) {
        Random random = new Random(1);
        try (BddManager manager = setting.open(BITS, random);
                Scope s = manager.openScope()) {
            BitVector number =
                    BitVector.ofVariables(manager, IntStream.range(0, BITS).toArray());
            Map<Integer, Integer> edges = new HashMap<>();
            int[] counts = new int[1 << BITS];
            List<Integer> held = new ArrayList<>();
            for (int step = 0; step < 20_000; step++) {
                if (held.isEmpty() || random.nextInt(3) > 0) {
                    int value = random.nextInt(counts.length);
                    boolean retains = counts[value]++ > 0 && random.nextBoolean();
                    int edge = retains ? s.retain(edges.get(value)) : number.hasPrefix(s, value, BITS);
                    assertEquals(edges.computeIfAbsent(value, unused -> edge), edge);
                    held.add(value);
                } else {
                    Collections.swap(held, random.nextInt(held.size()), held.size() - 1);
                    int value = held.removeLast();
                    int edge = edges.get(value);
                    assertTrue(s.evaluate(edge, Truth.model(value)));
                    s.release(edge);
                    if (--counts[value] == 0) {
                        edges.remove(value);
                        assertThrows(IllegalArgumentException.class, () -> s.release(edge));
                    }
                }
                assertEquals(edges.size(), manager.statistics().heldEdges());
                if (step == 12_345) {
                    s.reset();
                    edges.values().forEach(edge -> assertThrows(IllegalArgumentException.class, () -> s.not(edge)));
                    edges.clear();
                    held.clear();
                    counts = new int[counts.length];
                }
            }
            Managers.assertWhole(manager);
        }
    }

    @Test
    void theStatisticsCountTheEdgesOfOpenScopes() {
        try (BddManager manager = BddManager.create();
                Scope leaking = manager.openScope()) {
            IntStream.range(0, 10_000).forEach(leaking::variable);
            try (Scope other = manager.openScope()) {
                assertEquals(leaking.variable(3), other.variable(3), "edges are the manager's");
                assertEquals(10_001, manager.statistics().heldEdges());
            }
            assertEquals(10_000, manager.statistics().heldEdges());
        }
    }

    @Test
    void itCanBeHandedFromThreadToThread() {
        try (BddManager manager = BddManager.create();
                Scope s = manager.openScope()) {
            CompletableFuture<Integer> parity = CompletableFuture.completedFuture(Scope.FALSE);
            s.handOver();
            for (int i = 0; i < 100; i++) {
                int variable = i;
                parity = parity.thenApplyAsync(
                        f -> {
                            int longer = s.xor(f, s.variable(variable));
                            s.handOver();
                            return longer;
                        },
                        Thread::startVirtualThread);
            }
            assertEquals(BigInteger.TWO.pow(99), s.keep(parity.join()).satCount());
            CompletionException refusal = assertThrows(
                    CompletionException.class, CompletableFuture.runAsync(s::reset, Thread::startVirtualThread)::join);
            assertEquals(WrongThreadException.class, refusal.getCause().getClass());
        }
    }

    /** The first test of a pair finds the literals that they force, and the later ones use those. */
    @ParameterizedTest
    @EnumSource(names = {"PLAIN", "STRESSED_REORDERING"})
    void functionsWithForcedLiteralsMeetExactlyWhereTheirTablesDo(Setting setting) {
        Random random = new Random(2);
        int variables = 6;
        try (BddManager manager = setting.open(variables, random);
                Scope s = manager.openScope()) {
            List<Truth> tables = new ArrayList<>();
            for (int i = 0; i < 40; i++) {
                int mask = random.nextInt(1 << variables);
                int values = random.nextInt();
                tables.add(Truth.noise(variables, random)
                        .and(Truth.of(variables, row -> ((row ^ values) & mask) == 0)));
            }
            List<Bdd> functions = tables.stream()
                    .map(table -> TruthTables.build(manager, table))
                    .toList();
            int[] edges = functions.stream().mapToInt(s::edge).toArray();
            for (int round = 0; round < 3; round++) {
                for (int pair = 0; pair < edges.length * edges.length; pair++) {
                    int i = pair / edges.length;
                    int j = pair % edges.length;
                    boolean meet = !tables.get(i).and(tables.get(j)).ones().isEmpty();
                    assertEquals(meet, functions.get(i).intersects(functions.get(j)));
                    assertEquals(meet, s.intersects(edges[i], edges[j]));
                }
                manager.order().setOrder(Setting.permutation(variables, random));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"-ea", "-da"})
    void staleAndForeignEdgesAreRefused(String assertions, @TempDir Path folder)
            throws IOException, InterruptedException {
        assertEquals(
                "0 0 0", ChildJvm.outputOf(StaleEdges.class, folder, assertions).strip());
    }

    /** Prints how many wrong edges were accepted: stale in a small store, stale in a large one, and foreign. */
    static final class StaleEdges {
        private static int accepted(Scope s, List<Integer> edges) {
            int accepted = 0;
            for (int edge : edges) {
                try {
                    s.isConstant(edge);
                    accepted++;
                } catch (IllegalArgumentException refused) {
                    // as it should be
                }
            }
            return accepted;
        }

        private static int acceptedStale(BddManager manager, int rounds) {
            try (Scope s = manager.openScope()) {
                int a = s.variable(0);
                int b = s.variable(1);
                List<Integer> stale = new ArrayList<>();
                int accepted = 0;
                for (int round = 0; round < rounds; round++) {
                    int f = round % 2 == 0 ? s.and(a, b) : s.or(a, b);
                    accepted += accepted(s, stale);
                    s.release(f);
                    stale.add(f);
                    manager.collectGarbage();
                }
                return accepted;
            }
        }

        public static void main(String[] arguments) {
            try (BddManager small = BddManager.create();
                    BddManager large = BddManager.create();
                    Scope one = small.openScope();
                    Scope other = large.openScope()) {
                List<Integer> foreign =
                        IntStream.range(0, 1000).map(one::variable).boxed().toList();
                IntStream.range(0, 1000).forEach(other::variable);
                int[] variables = IntStream.range(0, 1_200_000).toArray();
                large.addVariables(variables.length);
                other.cube(variables, new boolean[variables.length]);
                System.out.println(
                        acceptedStale(small, 60) + " " + acceptedStale(large, 6) + " " + accepted(other, foreign));
            }
        }
    }
}
