package io.coppice.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.engine.InvariantChecker;
import io.coppice.engine.Truth;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** Chaining and saturation against a search of explicit states. State bit i is variable 2i, and its next value 2i + 1. */
class ReachabilityTest {
    private static final int BITS = 5;
    private static final int VARIABLES = 2 * BITS;
    private static final int CURRENT = 0b0101010101;

    /** A relation, and the mask of the current variables that it may change. */
    private record Step(Truth relation, int changed) {
        static Step random(Random random) {
            int changed = aQuarterOfTheBits(random);
            int read = changed | changed << 1 | aQuarterOfTheBits(random);
            int support = random.nextInt(3) == 0 ? read & random.nextInt() : read;
            double density = new double[] {0, 0.15, 0.15, 0.3, 0.3, 0.3, 0.5, 1}[random.nextInt(8)];
            return new Step(
                    Truth.of(VARIABLES, unused -> random.nextDouble() < density).after(row -> row & support), changed);
        }

        private static int aQuarterOfTheBits(Random random) {
            return IntStream.range(0, BITS)
                    .map(i -> random.nextInt(4) == 0 ? 1 << (2 * i) : 0)
                    .sum();
        }

        boolean leads(int from, int to) {
            return ((from ^ to) & ~changed) == 0 && relation.at(from | to << 1);
        }

        Transition in(BddManager manager) {
            int[] current = Truth.model(changed).stream().toArray();
            int[] next = IntStream.of(current).map(v -> v + 1).toArray();
            return new Transition(TruthTables.build(manager, relation), VariablePairs.of(manager, current, next));
        }
    }

    private static IntStream states() {
        return IntStream.range(0, 1 << VARIABLES).filter(row -> (row & ~CURRENT) == 0);
    }

    private static BiPredicate<Integer, Integer> edgesOf(List<Step> steps) {
        return (from, to) -> steps.stream().anyMatch(step -> step.leads(from, to));
    }

    private static Truth breadthFirst(Truth initial, BiPredicate<Integer, Integer> edges) {
        BitSet reached = new BitSet();
        Deque<Integer> queue =
                new ArrayDeque<>(states().filter(initial::at).boxed().toList());
        while (!queue.isEmpty()) {
            int from = queue.removeFirst();
            if (!reached.get(from)) {
                reached.set(from);
                states().filter(to -> edges.test(from, to)).forEach(queue::addLast);
            }
        }
        return Truth.of(VARIABLES, row -> reached.get(row & CURRENT));
    }

    @Property(tries = 90, seed = "1", shrinking = ShrinkingMode.OFF)
    void bothFixpointsEqualBreadthFirstSearch(@ForAll Setting setting, @ForAll long seed) {
        Random random = new Random(seed);
        try (BddManager manager = setting.open(VARIABLES, random);
                Scope s = manager.openScope()) {
            int start = random.nextInt() & CURRENT;
            Truth initial = random.nextBoolean()
                    ? Truth.of(VARIABLES, row -> (row & CURRENT) == start)
                    : Truth.random(VARIABLES, random).after(row -> row & CURRENT);
            Bdd from = TruthTables.build(manager, initial);
            // Each run starts from the same states, with relations in the nodes that the run before it left.
            for (int run = 0; run < 3; run++) {
                List<Step> steps = Stream.generate(() -> Step.random(random))
                        .limit(random.nextInt(7))
                        .toList();
                List<Transition> transitions =
                        steps.stream().map(step -> step.in(manager)).toList();
                Bdd saturated = Transition.reachBySaturation(from, transitions);
                assertEquals(breadthFirst(initial, edgesOf(steps)), TruthTables.of(VARIABLES, saturated));
                assertEquals(saturated, Transition.reachByChaining(from, transitions));
                assertEquals(s.edge(saturated), Transition.reachBySaturation(s, s.edge(from), transitions));
                assertEquals(s.edge(saturated), Transition.reachByChaining(s, s.edge(from), transitions));
                transitions.forEach(transition -> transition.relation().close());
                manager.collectGarbage();
            }
            InvariantChecker.check(manager.engine);
        }
    }

    private static Truth afterOneStep(Truth states, BiPredicate<Integer, Integer> edges) {
        BitSet found = new BitSet();
        states().filter(to -> states().anyMatch(from -> states.at(from) && edges.test(from, to)))
                .forEach(found::set);
        return Truth.of(VARIABLES, row -> found.get(row & CURRENT));
    }

    private static Truth randomStates(Random random, double density) {
        return Truth.of(VARIABLES, unused -> random.nextDouble() < density).after(row -> row & CURRENT);
    }

    @Property(tries = 90, seed = "2", shrinking = ShrinkingMode.OFF)
    void theStepsOfModelCheckingEqualExplicitSearch(@ForAll Setting setting, @ForAll long seed) {
        Random random = new Random(seed);
        try (BddManager manager = setting.open(VARIABLES, random)) {
            Truth start = randomStates(random, 0.08);
            Truth allowed = randomStates(random, 0.7);
            List<Step> steps = Stream.generate(() -> Step.random(random))
                    .limit(random.nextInt(9))
                    .toList();
            BiPredicate<Integer, Integer> edges = edgesOf(steps);
            List<Transition> system =
                    steps.stream().map(step -> step.in(manager)).toList();
            Bdd from = TruthTables.build(manager, start);
            Bdd within = TruthTables.build(manager, allowed);

            Bdd forward = TruthTables.build(manager, breadthFirst(start, (a, b) -> allowed.at(b) && edges.test(a, b)));
            assertEquals(forward, Transition.reachByChaining(from, within, system));
            assertEquals(forward, Transition.reachBySaturation(from, within, system));
            Bdd backward = TruthTables.build(manager, breadthFirst(start, (a, b) -> allowed.at(b) && edges.test(b, a)));
            assertEquals(backward, Transition.reachBackwardByChaining(from, within, system));
            assertEquals(backward, Transition.reachBackwardBySaturation(from, within, system));

            Truth lasting = allowed;
            for (int round = 0; round < 1 << BITS; round++) {
                lasting = afterOneStep(lasting, (a, b) -> allowed.at(b) && edges.test(b, a));
            }
            assertEquals(lasting, TruthTables.of(VARIABLES, Transition.staysWithin(within, system)));

            Truth goal = randomStates(random, 0.08);
            assertShortest(
                    Transition.shortestTrace(from, TruthTables.build(manager, goal), system), start, goal, edges);
            InvariantChecker.check(manager.engine);
        }
    }

    private static void assertShortest(
            Optional<List<Cube>> trace, Truth start, Truth goal, BiPredicate<Integer, Integer> edges) {
        int distance = 0;
        for (Truth front = start;
                distance < 1 << BITS && states().filter(front::at).noneMatch(goal::at);
                distance++) {
            front = afterOneStep(front, edges);
        }
        assertEquals(distance, trace.map(states -> states.size() - 1).orElse(1 << BITS));
        trace.ifPresent(states -> {
            int[] rows = states.stream()
                    .mapToInt(state -> state.trueVariables().stream()
                            .map(variable -> 1 << variable)
                            .sum())
                    .toArray();
            assertTrue(start.at(rows[0]) && goal.at(rows[rows.length - 1]));
            assertTrue(IntStream.range(1, rows.length).allMatch(i -> edges.test(rows[i - 1], rows[i])));
        });
    }

    @Test
    void tokensThatMoveAlongALineReachEveryPlacement() {
        int places = 60;
        try (BddManager manager = BddManager.create()) {
            manager.addVariables(2 * places);
            List<Transition> moves = new ArrayList<>();
            Cube initial = Cube.empty();
            for (int v = 0; v < 2 * places; v += 2) {
                initial = initial.with(v, v < places);
                if (v > 0) {
                    Bdd move =
                            manager.cube(new int[] {v - 2, v - 1, v, v + 1}, new boolean[] {true, false, false, true});
                    moves.add(new Transition(
                            move, VariablePairs.of(manager, new int[] {v - 2, v}, new int[] {v - 1, v + 1})));
                }
            }
            Bdd reached = Transition.reachBySaturation(manager.cube(initial), moves);
            assertEquals(new BigInteger("118264581564861424"), reached.satCount(reached.support()), "60 choose 30");
            assertEquals(reached, Transition.reachByChaining(manager.cube(initial), moves));
        }
    }
}
