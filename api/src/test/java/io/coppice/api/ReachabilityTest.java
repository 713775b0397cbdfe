package io.coppice.api;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.coppice.engine.InvariantChecker;
import io.coppice.engine.Truth;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Random;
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

    private static Truth breadthFirst(Truth initial, List<Step> steps) {
        BitSet reached = new BitSet();
        Deque<Integer> queue =
                new ArrayDeque<>(states().filter(initial::at).boxed().toList());
        while (!queue.isEmpty()) {
            int from = queue.removeFirst();
            if (!reached.get(from)) {
                reached.set(from);
                states().filter(to -> steps.stream().anyMatch(step -> step.leads(from, to)))
                        .forEach(queue::addLast);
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
                assertEquals(breadthFirst(initial, steps), TruthTables.of(VARIABLES, saturated));
                assertEquals(saturated, Transition.reachByChaining(from, transitions));
                assertEquals(s.edge(saturated), Transition.reachBySaturation(s, s.edge(from), transitions));
                assertEquals(s.edge(saturated), Transition.reachByChaining(s, s.edge(from), transitions));
                transitions.forEach(transition -> transition.relation().close());
                manager.collectGarbage();
            }
            InvariantChecker.check(manager.engine);
        }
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
