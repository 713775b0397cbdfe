package io.coppice.cdf;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.Substitution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Small functions as charts, and the paper's definitions by brute force. Variables from 0 up are the bound ones. */
final class Charts {
    static final int FREE = 4;
    static final int CODE = 4;

    /** Keeps the exhaustive search quick. */
    private static final int MAX_JOINT_CLASSES = 7;

    final int bound;
    final int rows;

    /** By output and row: the row pattern, one bit for each column. */
    final int[][] patterns;

    Charts(int bound, int[][] patterns) {
        this.bound = bound;
        this.rows = 1 << bound;
        this.patterns = patterns;
    }

    /** Outputs that keep to the same few groups of rows, so that they often have something in common. */
    static Charts random(Random random, int outputs) {
        int bound = 1 + random.nextInt(4);
        int[] groups = random.ints(1 << bound, 0, 1 + random.nextInt(7)).toArray();
        int[][] patterns = new int[outputs][1 << bound];
        for (int[] chart : patterns) {
            int[] pool = random.ints(14, 0, 1 << (1 << FREE)).toArray();
            pool[0] = 0;
            pool[2] = ~pool[1] & 0xFFFF;
            int spread = 1 + random.nextInt(2);
            int kinds = 1 + random.nextInt(pool.length);
            Arrays.setAll(chart, row -> pool[(spread * groups[row] + random.nextInt(spread)) % kinds]);
        }
        Charts charts = new Charts(bound, patterns);
        long joint = Arrays.stream(outputs == 1 ? charts.jointClasses(0) : charts.jointClasses(0, 1))
                .distinct()
                .count();
        return joint <= MAX_JOINT_CLASSES ? charts : random(random, outputs);
    }

    /** Makes the variables, in a random order. */
    void declare(BddManager manager, Random random) {
        manager.addVariables(bound + FREE + CODE);
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, bound + FREE + CODE).boxed().toList());
        Collections.shuffle(order, random);
        manager.order().setOrder(order.stream().mapToInt(Integer::intValue).toArray());
    }

    Bdd function(BddManager manager, int output) {
        return table(manager, 0, bound + FREE, point -> (patterns[output][point % rows] >> (point / rows) & 1) == 1);
    }

    Cut cut(BddManager manager) {
        return Cut.of(
                IntStream.range(0, patterns.length)
                        .mapToObj(k -> function(manager, k))
                        .toList(),
                manager.variableSet(IntStream.range(0, bound).toArray()));
    }

    /** The function of consecutive variables, the first being bit 0, that holds at some points. */
    static Bdd table(BddManager manager, int first, int count, IntPredicate holds) {
        if (count == 0) {
            return manager.constant(holds.test(0));
        }
        return manager.variable(first)
                .ite(
                        table(manager, first + 1, count - 1, point -> holds.test(2 * point + 1)),
                        table(manager, first + 1, count - 1, point -> holds.test(2 * point)));
    }

    static BitSet row(int row) {
        return BitSet.valueOf(new long[] {row});
    }

    static Bdd recompose(BddManager manager, CutDecomposition decomposition, int output, int firstCodeVariable) {
        List<Bdd> functions = decomposition.decompositionFunctions(output);
        int[] variables = IntStream.range(firstCodeVariable, firstCodeVariable + functions.size())
                .toArray();
        Map<Integer, Bdd> replacements = new HashMap<>();
        for (int i = 0; i < variables.length; i++) {
            replacements.put(variables[i], functions.get(i));
        }
        return decomposition.compositionFunction(output, variables).compose(Substitution.of(manager, replacements));
    }

    int leastFunctions(int output) {
        long classes = Arrays.stream(patterns[output]).distinct().count();
        return IntStream.iterate(0, bits -> bits + 1)
                .filter(bits -> 1 << bits >= classes)
                .findFirst()
                .orElseThrow();
    }

    /** For each row, the least row that a chain of equal patterns leads to. */
    int[] jointClasses(int... outputs) {
        int[] least = IntStream.range(0, rows).toArray();
        for (int step = 0; step < rows * rows * rows; step++) {
            int one = step % rows;
            int other = step / rows % rows;
            if (Arrays.stream(outputs).anyMatch(k -> patterns[k][one] == patterns[k][other])) {
                least[one] = Math.min(least[one], least[other]);
            }
        }
        return least;
    }

    /** Lemma 1 for the code of each row. */
    boolean allows(int output, int bits, int[] codes) {
        Map<Integer, Set<Integer>> byCode = new HashMap<>();
        for (int row = 0; row < rows; row++) {
            byCode.computeIfAbsent(codes[row], unused -> new HashSet<>()).add(patterns[output][row]);
        }
        int room = 1 << leastFunctions(output);
        return byCode.values().stream().allMatch(set -> set.size() << bits <= room);
    }

    /**
     * The most equivalence-preserving functions that outputs can have in common, by trying all of them, one after the
     * other. Output {@code k} already has {@code bits[k]} functions, which give it the codes {@code fixed[k]}.
     */
    int mostCommon(int[] bits, int[][] fixed, int... outputs) {
        return mostCommonFrom(0, jointClasses(outputs), bits, fixed, outputs);
    }

    /** The order of the functions does not matter, so their tables only ascend. */
    private int mostCommonFrom(int firstValues, int[] joint, int[] bits, int[][] fixed, int[] outputs) {
        int[] names = Arrays.stream(joint).distinct().sorted().toArray();
        int limit = Arrays.stream(outputs)
                .map(k -> leastFunctions(k) - bits[k])
                .min()
                .orElseThrow();
        int most = 0;
        for (int values = firstValues; most < limit && values < 1 << (names.length - 1); values++) {
            int[] moreBits = Arrays.stream(bits).map(count -> count + 1).toArray();
            int[][] codes = new int[fixed.length][rows];
            for (int k : outputs) {
                for (int row = 0; row < rows; row++) {
                    codes[k][row] = 2 * fixed[k][row] + (values >> Arrays.binarySearch(names, joint[row]) & 1);
                }
            }
            if (Arrays.stream(outputs).allMatch(k -> allows(k, moreBits[k], codes[k]))) {
                most = Math.max(most, 1 + mostCommonFrom(values + 1, joint, moreBits, codes, outputs));
            }
        }
        return most;
    }

    int mostCommon(int... outputs) {
        return mostCommon(new int[patterns.length], new int[patterns.length][rows], outputs);
    }
}
