package io.coppice.dsd;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The oracle: decomposes a truth table by trying every set of variables. Sets and assignments are bit masks. */
final class BruteForce {
    private final int variables;
    private final BitSet table = new BitSet();
    private final int support;

    BruteForce(int variables, IntPredicate function) {
        this.variables = variables;
        IntStream.range(0, 1 << variables).filter(function).forEach(table::set);
        int used = 0;
        for (int row = 0; row < 1 << variables; row++) {
            for (int bit = 1; bit < 1 << variables; bit <<= 1) {
                used |= table.get(row) != table.get(row ^ bit) ? bit : 0;
            }
        }
        support = used;
    }

    /** The form in which {@link #tree} describes a tree. */
    static String describe(Signal signal) {
        Block block = signal.block();
        StringJoiner inputs = new StringJoiner(",", block.kind() + "(", ")");
        block.inputs().forEach(input -> inputs.add(describe(input)));
        return (signal.complemented() ? "!" : "")
                + (block.kind() == Block.Kind.VARIABLE ? "x" + block.leastVariable() : inputs);
    }

    /** Whether the chart with the set's assignments as columns has at most two different ones. */
    boolean isBound(int set) {
        Set<BitSet> columns = new HashSet<>();
        for (int inside : subsets(set)) {
            BitSet column = new BitSet();
            for (int outside : subsets(support & ~set)) {
                column.set(outside, table.get(inside | outside));
            }
            columns.add(column);
        }
        return columns.size() <= 2;
    }

    List<Integer> boundSets() {
        return subsets(support).stream().filter(set -> set != 0 && isBound(set)).toList();
    }

    boolean isDecomposable() {
        int size = Integer.bitCount(support);
        return size < 3 || boundSets().size() > size + 1;
    }

    String tree() {
        return (table.get(0) ? "!" : "") + block();
    }

    /** The tree of this function or its complement, whichever is false at row 0. */
    private String block() {
        if (Integer.bitCount(support) < 2) {
            return support == 0 ? "CONSTANT()" : "x" + Integer.numberOfTrailingZeros(support);
        }
        List<BruteForce> inputs = inputSupports().stream().map(this::blockOver).toList();
        BitSet kernel = kernelOver(inputs);
        int rows = 1 << inputs.size();
        boolean parity = IntStream.range(0, rows).allMatch(row -> kernel.get(row) == (Integer.bitCount(row) % 2 == 1));
        String kind =
                kernel.cardinality() == 1 ? "AND" : kernel.cardinality() == rows - 1 ? "OR" : parity ? "XOR" : "PRIME";
        StringJoiner text = new StringJoiner(",", kind + "(", ")");
        for (int i = 0; i < inputs.size(); i++) {
            boolean complemented = kind.equals("AND") && (kernel.nextSetBit(0) >> i & 1) == 0;
            text.add((complemented ? "!" : "") + inputs.get(i).block());
        }
        return text.toString();
    }

    /** The largest proper bound sets that cut across no other. */
    private List<Integer> inputSupports() {
        List<Integer> bound = boundSets();
        List<Integer> strong = bound.stream()
                .filter(a -> a != support && bound.stream().allMatch(b -> (a & b) == 0 || (a & b) == a || (a & b) == b))
                .toList();
        return strong.stream()
                .filter(a -> strong.stream().noneMatch(b -> !b.equals(a) && (a & b) == a))
                .sorted((a, b) -> Integer.lowestOneBit(a) - Integer.lowestOneBit(b))
                .toList();
    }

    private BruteForce blockOver(int set) {
        return subsets(support & ~set).stream()
                .map(outside ->
                        new BruteForce(variables, row -> table.get((row & set) | outside) != table.get(outside)))
                .filter(cofactor -> cofactor.support != 0)
                .findFirst()
                .orElseThrow();
    }

    private BitSet kernelOver(List<BruteForce> inputs) {
        BitSet kernel = new BitSet();
        for (int row : subsets(support)) {
            int index = 0;
            for (int i = 0; i < inputs.size(); i++) {
                index |= inputs.get(i).table.get(row) ? 1 << i : 0;
            }
            kernel.set(index, table.get(row) != table.get(0));
        }
        return kernel;
    }

    private static List<Integer> subsets(int set) {
        List<Integer> subsets = new ArrayList<>(List.of(0));
        for (int subset = set; subset != 0; subset = (subset - 1) & set) {
            subsets.add(subset);
        }
        return subsets;
    }
}
