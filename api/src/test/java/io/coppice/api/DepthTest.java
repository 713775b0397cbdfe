package io.coppice.api;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static org.junit.jupiter.api.Assertions.*;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Writer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Diagrams of 100,000 levels on a stack of 256 KiB. A limit on nodes catches what would take quadratic time. */
@Timeout(120)
class DepthTest {
    private static final int DEPTH = 100_000;
    private static final int LAST = DEPTH - 1;
    private static final int[] EVENS =
            IntStream.range(0, DEPTH / 2).map(i -> 2 * i).toArray();
    private static final int[] ODDS = IntStream.of(EVENS).map(v -> v + 1).toArray();

    private interface Check {
        void run(BddManager manager) throws Exception;
    }

    private static void onSmallStack(Check check) throws Exception {
        try (BddManager manager = BddManager.builder().threads(2).build()) {
            FutureTask<BddManager> task = new FutureTask<>(() -> {
                check.run(manager);
                return manager;
            });
            Thread.ofPlatform()
                    .stackSize(256 << 10)
                    .start(() -> Limits.none().newNodes(100L * DEPTH).run(task));
            task.get();
        }
    }

    private static Bdd cube(BddManager manager, int[] variables, boolean value) {
        manager.addVariables(DEPTH - manager.variableCount());
        boolean[] values = new boolean[variables.length];
        Arrays.fill(values, value);
        return manager.cube(variables, values);
    }

    private static Bdd all(BddManager manager, boolean value) {
        return cube(manager, IntStream.range(0, DEPTH).toArray(), value);
    }

    @Test
    void quantifying() throws Exception {
        onSmallStack(manager -> {
            Bdd all = all(manager, true);
            Bdd evens = cube(manager, EVENS, true);
            Bdd odds = cube(manager, ODDS, true);
            VariableSet oddSet = manager.variableSet(ODDS);
            assertEquals(all, evens.and(odds));
            assertEquals(evens, all.exists(oddSet));
            assertEquals(evens.not(), all.not().forAll(oddSet));
            assertEquals(evens, all.xorQuantify(oddSet));
            assertEquals(odds, all.project(oddSet));
            assertEquals(evens, evens.andExists(odds, oddSet));
            assertTrue(all.implies(evens) && evens.intersects(odds));

            VariablePairs pairs = VariablePairs.of(manager, EVENS, ODDS);
            Bdd zero = cube(manager, EVENS, false);
            Bdd relation = zero.and(odds);
            assertEquals(evens, zero.image(relation, pairs));
            assertEquals(zero, evens.preImage(relation, pairs));
            assertEquals(zero.or(evens), Transition.reachByChaining(zero, List.of(new Transition(relation, pairs))));
            Transition lowest = new Transition(
                    manager.constant(true), VariablePairs.of(manager, new int[] {LAST - 1}, new int[] {LAST}));
            assertEquals(
                    zero.exists(manager.variableSet(LAST - 1)), Transition.reachBySaturation(zero, List.of(lowest)));
        });
    }

    @Test
    void composing() throws Exception {
        onSmallStack(manager -> {
            Bdd all = all(manager, true);
            Bdd evens = cube(manager, EVENS, true);
            Bdd odds = cube(manager, ODDS, true);
            Bdd allButLast = all.exists(manager.variableSet(LAST));
            assertEquals(allButLast, all.compose(LAST, manager.variable(0)));
            assertEquals(allButLast, all.cofactor(Cube.of(LAST, true)));
            assertEquals(odds, evens.rename(Renaming.of(manager, EVENS, ODDS)));
            assertEquals(evens, all.constrain(odds));
            assertEquals(evens, all.restrict(odds));
            Map<Integer, Bdd> neighbours =
                    IntStream.of(ODDS).boxed().collect(Collectors.toMap(v -> v, v -> manager.variable(v - 1)));
            assertEquals(evens, all.compose(Substitution.of(manager, neighbours)));
        });
    }

    @Test
    void countingAndIterating() throws Exception {
        onSmallStack(manager -> {
            Bdd all = all(manager, true);
            Bdd any = all(manager, false).not();
            BitSet everything = manager.allVariables().toBitSet();
            double[] ones = new double[DEPTH];
            Arrays.fill(ones, 1);
            assertEquals(ONE, all.satCount());
            assertEquals(TWO.pow(DEPTH).subtract(ONE), any.satCount());
            assertEquals(1, all.weightedCount(ones, ones));
            assertEquals(DEPTH, any.nodeCount());
            assertEquals(manager.allVariables(), any.support());
            assertEquals(List.of(everything), all.models(manager.allVariables()).toList());
            assertEquals(
                    List.of(DEPTH, DEPTH - 1),
                    any.cubes().limit(2).map(Cube::size).toList());
            assertEquals(List.of(everything), all.sample(manager.allVariables(), 1, 0));
            assertEquals(1, any.minimumWeightModel(ones).orElseThrow().cardinality());
            assertEquals(DEPTH, all.essentialLiterals().size());
            assertEquals(DEPTH, any.irredundantCover(any).size());
            assertEquals("{" + LAST + "}", any.leastModel().orElseThrow().toString());
        });
    }

    @Test
    void theLeastModelInAReversedOrder() throws Exception {
        onSmallStack(manager -> {
            manager.addVariables(DEPTH);
            manager.order()
                    .setOrder(
                            IntStream.range(0, DEPTH).map(level -> LAST - level).toArray());
            assertEquals(
                    "{" + LAST + "}",
                    all(manager, false).not().leastModel().orElseThrow().toString());
            assertEquals(DEPTH, all(manager, true).leastModel().orElseThrow().cardinality());
        });
    }

    @Test
    void parsingAndWriting() throws Exception {
        onSmallStack(manager -> {
            String nested = IntStream.range(0, DEPTH)
                    .mapToObj(i -> "x" + i + (i % 2 == 0 ? " & (" : " | ("))
                    .collect(Collectors.joining());
            Bdd alternating = Expressions.parse(manager, nested + "1" + ")".repeat(DEPTH));
            assertEquals(DEPTH - 1, alternating.nodeCount());
            assertEquals(
                    manager.variable("x0"), Expressions.parse(manager, "(!".repeat(DEPTH) + "x0" + ")".repeat(DEPTH)));
            Bdd all = all(manager, true);
            assertEquals(all, Expressions.parse(manager, Expressions.print(all)));

            ByteArrayOutputStream file = new ByteArrayOutputStream();
            List<NamedFunction> functions = List.of(new NamedFunction("f", alternating));
            Dddmp.save(manager, functions, file);
            Dot.write(manager, functions, Writer.nullWriter());
            try (BddManager other = BddManager.create()) {
                Bdd loaded = Dddmp.load(other, new ByteArrayInputStream(file.toByteArray()))
                        .getFirst()
                        .function();
                assertEquals(alternating, loaded.transferTo(manager));
            }
        });
    }
}
