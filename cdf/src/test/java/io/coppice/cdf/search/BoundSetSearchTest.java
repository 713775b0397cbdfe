package io.coppice.cdf.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.internal.EdgeAccess;
import io.coppice.cdf.rows.Budget;
import io.coppice.cdf.rows.RowClasses;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BoundSetSearchTest {
    private static final EdgeAccess ACCESS = EdgeAccess.get();

    private static Bdd randomFunction(BddManager manager, List<Bdd> operands, SplittableRandom random) {
        if (operands.isEmpty()) {
            return manager.constant(random.nextBoolean());
        }
        List<Bdd> rest = operands.subList(1, operands.size());
        return operands.getFirst().ite(randomFunction(manager, rest, random), randomFunction(manager, rest, random));
    }

    private static List<Bdd> variables(BddManager manager, int from, int to) {
        return IntStream.range(from, to).mapToObj(manager::variable).toList();
    }

    @Test
    void fingerprintsCountTheClassesOfAnySet() {
        SplittableRandom random = new SplittableRandom(1);
        try (BddManager manager = BddManager.create()) {
            for (int round = 0; round < 100; round++) {
                Bdd function = randomFunction(manager, variables(manager, 0, 7), random);
                int[] members =
                        random.ints(0, 7).distinct().limit(1 + round % 7).toArray();
                List<Integer> counts = ACCESS.call(manager, a -> {
                    Goal goal = new Agenda(new Budget(a.context, 0), 2).add(ACCESS.root(manager, a, function));
                    Fingerprints fingerprints = new Fingerprints(a.context, goal);
                    BoundSet set = BoundSet.EMPTY;
                    for (int member : members) {
                        set = set.with(member, set.split(fingerprints));
                    }
                    return List.of(
                            RowClasses.linkingNodes(a, goal.function, members).linkingNodes.length, set.classes());
                });
                assertEquals(counts.get(0), counts.get(1));
            }
        }
    }

    @Test
    void aPrimeBlockTooWideToBeGrownIsFound() {
        SplittableRandom random = new SplittableRandom(2);
        try (BddManager manager = BddManager.create()) {
            Bdd block = randomFunction(manager, variables(manager, 0, 10), random);
            List<Bdd> others = variables(manager, 10, 16);
            Bdd function = block.ite(randomFunction(manager, others, random), randomFunction(manager, others, random));
            try (WorkingManager bench = new WorkingManager(
                    manager, List.of(function), IntStream.range(0, 16).toArray(), 1)) {
                List<BitSet> blocks = DisjointBlocks.of(bench, bench.outputs());
                assertEquals(List.of(BitSet.valueOf(new long[] {(1 << 10) - 1})), blocks);
                List<int[]> sets = ACCESS.call(bench.manager(), a -> {
                    Budget budget = new Budget(a.context, Long.MAX_VALUE);
                    Goal goal = new Agenda(budget, 2)
                            .add(ACCESS.root(bench.manager(), a, bench.outputs().getFirst()));
                    Variables variables = new Variables(bench.inputVariables());
                    return new BoundSetSearch(goal, variables, Strategy.number(0, true, 2), random, budget)
                            .choosePartitions(blocks);
                });
                assertArrayEquals(
                        Arrays.stream(bench.inputVariables(), 0, 10).sorted().toArray(), sets.getFirst());
            }
        }
    }
}
