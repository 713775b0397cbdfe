package io.coppice.dsd;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/** A random maximal tree with random signs, whose structure is known by construction. */
record RandomTree(String kind, int variable, List<RandomTree> inputs, IntPredicate table) {
    static RandomTree over(List<Integer> variables, Random random) {
        return over(variables, "", random);
    }

    /** An input has the same kind as its parent only where a sign keeps the two apart. */
    private static RandomTree over(List<Integer> variables, String parentKind, Random random) {
        if (variables.size() == 1) {
            return new RandomTree("x", variables.getFirst(), List.of(), row -> row == 1);
        }
        String kind = List.of("PRIME", "PRIME", "AND/OR", "XOR").get(random.nextInt(4));
        if ((kind.equals("PRIME") && variables.size() < 3) || (kind.equals("XOR") && parentKind.equals("XOR"))) {
            kind = "AND/OR";
        }
        int fanin = Math.min(variables.size(), (kind.equals("PRIME") ? 3 : 2) + random.nextInt(3));
        TreeSet<Integer> cuts = new TreeSet<>(List.of(variables.size()));
        while (cuts.size() < fanin) {
            cuts.add(1 + random.nextInt(variables.size() - 1));
        }
        List<RandomTree> inputs = new ArrayList<>();
        int start = 0;
        for (int cut : cuts) {
            inputs.add(over(variables.subList(start, cut), kind, random));
            start = cut;
        }
        return new RandomTree(kind, -1, inputs, tableFor(kind, inputs, random));
    }

    private static IntPredicate tableFor(String kind, List<RandomTree> inputs, Random random) {
        if (kind.equals("PRIME")) {
            return primeTable(inputs.size(), random);
        }
        if (kind.equals("XOR")) {
            int sign = random.nextInt(2);
            return row -> Integer.bitCount(row) % 2 == sign;
        }
        int signs = random.nextInt(1 << inputs.size());
        for (int i = 0; i < inputs.size(); i++) {
            signs &= inputs.get(i).kind.equals(kind) ? ~(1 << i) : -1;
        }
        int minterm = signs;
        return row -> row == minterm;
    }

    private static IntPredicate primeTable(int fanin, Random random) {
        while (true) {
            BitSet table = BitSet.valueOf(new long[] {random.nextLong()});
            BruteForce oracle = new BruteForce(fanin, table::get);
            if (!oracle.isDecomposable() && oracle.boundSets().size() == fanin + 1) {
                return table::get;
            }
        }
    }

    Bdd build(BddManager manager) {
        return inputs.isEmpty()
                ? manager.variable(variable)
                : Functions.ofTable(
                        table,
                        inputs.stream().map(input -> input.build(manager)).toList());
    }

    private int leastVariable() {
        return inputs.stream().mapToInt(RandomTree::leastVariable).min().orElse(variable);
    }

    /** The tree without its signs. */
    String structure() {
        return inputs.isEmpty()
                ? "x" + variable
                : inputs.stream()
                        .sorted(Comparator.comparingInt(RandomTree::leastVariable))
                        .map(RandomTree::structure)
                        .collect(Collectors.joining(",", kind + "(", ")"));
    }

    static String structureOf(Signal signal) {
        return BruteForce.describe(signal).replace("!", "").replaceAll("\\b(AND|OR)\\(", "AND/OR(");
    }
}
