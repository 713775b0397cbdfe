package io.coppice.cdf.gates;

import io.coppice.cdf.rows.Budget;
import io.coppice.circuit.Literals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.agrona.collections.Int2ObjectHashMap;
import org.agrona.collections.IntArrayList;

/**
 * Covers a graph with few look-up tables. Each gate keeps its best cuts by area flow, the share of the tables below that
 * falls to it; then each table in use takes the cut that adds the fewest tables to those that the others need.
 */
public final class LutMapper {
    private static final int CUTS_PER_GATE = 12;
    private static final int RECOVERY_PASSES = 2;
    private static final int STEPS_PER_CUT = 60;

    /** A table is not reconsidered if more than so many would fall out of use with it. */
    private static final int MAX_RECOVERED = 64;

    @SuppressWarnings("ArrayRecordComponent") // never compared as a whole
    private record Cut(int[] leaves, double flow, int depth) {}

    private static final Comparator<Cut> BEST_FIRST = Comparator.comparingDouble(Cut::flow)
            .thenComparingInt(cut -> cut.leaves().length)
            .thenComparingInt(Cut::depth)
            .thenComparing(Cut::leaves, Arrays::compare);

    private final TwoInputCircuit graph;
    private final int size;
    private final Budget budget;
    private final Cut[][] cuts;
    private final Cut[] chosen;

    /** By signal: the tables and outputs that read it. */
    private final int[] readers;

    /** Polls. */
    public LutMapper(TwoInputCircuit graph, int size, Budget budget) {
        this.graph = graph;
        this.size = size;
        this.budget = budget;
        this.cuts = new Cut[graph.signalCount()][0];
        this.chosen = new Cut[graph.signalCount()];
        this.readers = new int[graph.signalCount()];
        int[] fanouts = new int[graph.signalCount()];
        int[] outputs = Arrays.stream(graph.outputs()).map(Literals::signal).toArray();
        Arrays.stream(outputs).forEach(signal -> fanouts[signal]++);
        for (int gate = graph.firstGate(); gate < fanouts.length; gate++) {
            fanouts[Literals.signal(graph.left(gate))]++;
            fanouts[Literals.signal(graph.right(gate))]++;
        }
        for (int gate = graph.firstGate(); gate < fanouts.length; gate++) {
            enumerate(gate, fanouts);
        }
        read(outputs, 1);
        for (int pass = 0; pass < RECOVERY_PASSES; pass++) {
            for (int gate = graph.firstGate(); gate < fanouts.length; gate++) {
                if (readers[gate] > 0) {
                    recoverArea(gate);
                }
            }
        }
    }

    private void enumerate(int gate, int[] fanouts) {
        TreeSet<Cut> found = new TreeSet<>(BEST_FIRST);
        List<int[]> seconds = leafSets(Literals.signal(graph.right(gate)));
        for (int[] first : leafSets(Literals.signal(graph.left(gate)))) {
            for (int[] second : seconds) {
                int[] leaves = union(first, second);
                if (leaves.length <= size) {
                    found.add(rate(leaves, fanouts));
                }
            }
            budget.spend((long) STEPS_PER_CUT * seconds.size());
        }
        cuts[gate] = found.stream().limit(CUTS_PER_GATE).toArray(Cut[]::new);
        chosen[gate] = found.first();
    }

    private List<int[]> leafSets(int signal) {
        List<int[]> sets = new ArrayList<>(List.of(new int[] {signal}));
        for (Cut cut : cuts[signal]) {
            sets.add(cut.leaves());
        }
        return sets;
    }

    private static int[] union(int[] first, int[] second) {
        int[] union = new int[first.length + second.length];
        int length = 0;
        for (int i = 0, j = 0; i < first.length || j < second.length; length++) {
            int one = i < first.length ? first[i] : Integer.MAX_VALUE;
            int other = j < second.length ? second[j] : Integer.MAX_VALUE;
            union[length] = Math.min(one, other);
            i += one <= other ? 1 : 0;
            j += other <= one ? 1 : 0;
        }
        return Arrays.copyOf(union, length);
    }

    private Cut rate(int[] leaves, int[] fanouts) {
        double flow = 1;
        int depth = 0;
        for (int leaf : leaves) {
            if (leaf >= graph.firstGate()) {
                flow += chosen[leaf].flow() / fanouts[leaf];
                depth = Math.max(depth, chosen[leaf].depth());
            }
        }
        return new Cut(leaves, flow, depth + 1);
    }

    /** Adds or takes away one reader of some signals, and returns how many tables come into use or fall out of it. */
    private int read(int[] signals, int change) {
        IntArrayList pending = new IntArrayList(signals.clone(), signals.length, -1);
        int tables = 0;
        while (!pending.isEmpty()) {
            int signal = pending.popInt();
            readers[signal] += change;
            if (signal >= graph.firstGate() && readers[signal] == (change > 0 ? 1 : 0)) {
                tables++;
                Arrays.stream(chosen[signal].leaves()).forEach(pending::addInt);
            }
        }
        budget.spend((long) STEPS_PER_CUT * (tables + 1));
        return tables;
    }

    private void recoverArea(int gate) {
        if (exclusiveTablesExceedLimit(gate)) {
            return;
        }
        int fewest = read(chosen[gate].leaves(), -1);
        for (Cut cut : cuts[gate]) {
            int tables = read(cut.leaves(), 1);
            read(cut.leaves(), -1);
            if (tables < fewest) {
                fewest = tables;
                chosen[gate] = cut;
            }
        }
        read(chosen[gate].leaves(), 1);
    }

    /** The flow of a cut bounds the tables that only it needs, which keeps long chains from taking quadratic time. */
    private boolean exclusiveTablesExceedLimit(int gate) {
        return chosen[gate].flow() > MAX_RECOVERED
                && Arrays.stream(chosen[gate].leaves()).anyMatch(leaf -> readers[leaf] == 1);
    }

    /** The gates that are the outputs of tables, in ascending order. */
    public IntStream roots() {
        return IntStream.range(graph.firstGate(), readers.length).filter(gate -> readers[gate] > 0);
    }

    /** The signals that the table of a root reads, in ascending order. */
    public int[] leaves(int root) {
        return chosen[root].leaves().clone();
    }

    public int depth() {
        int[] depths = new int[readers.length];
        for (int root : roots().toArray()) {
            for (int leaf : chosen[root].leaves()) {
                depths[root] = Math.max(depths[root], 1 + depths[leaf]);
            }
        }
        return Arrays.stream(depths).max().orElse(0);
    }

    /** The rows in which a root is true. Bit {@code i} of a row's number is the value of leaf {@code i}. */
    public BitSet table(int root) {
        int[] leaves = chosen[root].leaves();
        int rows = 1 << leaves.length;
        Int2ObjectHashMap<BitSet> tables = new Int2ObjectHashMap<>();
        for (int i = 0; i < leaves.length; i++) {
            BitSet table = new BitSet();
            for (int row = 0; row < rows; row++) {
                table.set(row, (row >> i & 1) == 1);
            }
            tables.put(leaves[i], table);
        }
        for (int gate : cone(root, tables)) {
            BitSet table = tableOf(graph.left(gate), tables, rows);
            BitSet other = tableOf(graph.right(gate), tables, rows);
            if (graph.isXor(gate)) {
                table.xor(other);
            } else {
                table.and(other);
            }
            tables.put(gate, table);
        }
        return tables.get(root);
    }

    private SortedSet<Integer> cone(int root, Int2ObjectHashMap<BitSet> leaves) {
        TreeSet<Integer> cone = new TreeSet<>(List.of(root));
        for (Integer gate = root; gate != null; gate = cone.lower(gate)) {
            for (int fanin : new int[] {graph.left(gate), graph.right(gate)}) {
                if (!leaves.containsKey(Literals.signal(fanin))) {
                    cone.add(Literals.signal(fanin));
                }
            }
        }
        return cone;
    }

    private static BitSet tableOf(int literal, Int2ObjectHashMap<BitSet> tables, int rows) {
        BitSet table = (BitSet) tables.get(Literals.signal(literal)).clone();
        table.flip(0, Literals.isInverted(literal) ? rows : 0);
        return table;
    }
}
