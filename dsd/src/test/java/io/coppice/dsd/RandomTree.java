package io.coppice.dsd;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * A random maximal tree with random signs, whose structure is known by construction.
 *
 * @param bits the truth table of a prime, the signs of an AND's inputs, or the sign of an XOR
 */
record RandomTree(String kind, int variable, List<RandomTree> inputs, BitSet bits) {
    /** Up to {@code flat} variables go into one AND or XOR, which keeps the diagram small in any order. */
    static RandomTree over(List<Integer> variables, int flat, Random random) {
        return over(variables, flat, "", random);
    }

    private static RandomTree over(List<Integer> variables, int flat, String parentKind, Random random) {
        int size = variables.size();
        if (size == 1) {
            return new RandomTree("x", variables.getFirst(), List.of(), new BitSet());
        }
        String kind = size > flat && random.nextBoolean()
                ? "PRIME"
                : random.nextBoolean() && !parentKind.equals("XOR") ? "XOR" : "AND/OR";
        int fanin = size <= flat ? size : Math.min(size, (kind.equals("PRIME") ? 3 : 2) + random.nextInt(3));
        TreeSet<Integer> cuts = new TreeSet<>(List.of(size));
        while (cuts.size() < fanin) {
            cuts.add(1 + random.nextInt(size - 1));
        }
        List<RandomTree> inputs = new ArrayList<>();
        int start = 0;
        for (int cut : cuts) {
            inputs.add(over(variables.subList(start, cut), flat, kind, random));
            start = cut;
        }
        return new RandomTree(kind, -1, inputs, kind.equals("PRIME") ? primeTable(fanin, random) : randomBits(random));
    }

    private static BitSet randomBits(Random random) {
        return BitSet.valueOf(new long[] {random.nextLong()});
    }

    private static BitSet primeTable(int fanin, Random random) {
        while (true) {
            BitSet table = randomBits(random);
            BruteForce oracle = new BruteForce(fanin, table::get);
            if (!oracle.isDecomposable() && oracle.boundSets().size() == fanin + 1) {
                return table;
            }
        }
    }

    Bdd build(BddManager manager) {
        List<Bdd> operands = new ArrayList<>(
                inputs.stream().map(input -> input.build(manager)).toList());
        return switch (kind) {
            case "x" -> manager.variable(variable);
            case "PRIME" -> Functions.ofTable(bits::get, operands);
            case "XOR" -> operands.stream().reduce(manager.constant(bits.get(0)), Bdd::xor);
            default -> {
                for (int i = 0; i < operands.size(); i++) {
                    if (bits.get(i) || inputs.get(i).kind.equals(kind)) { // only a sign keeps two ANDs apart
                        operands.set(i, operands.get(i).not());
                    }
                }
                yield manager.andAll(operands);
            }
        };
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
