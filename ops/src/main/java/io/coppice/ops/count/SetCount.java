package io.coppice.ops.count;

import io.coppice.engine.Context;
import io.coppice.engine.memory.Memory;
import io.coppice.spi.data.Edges;
import io.coppice.spi.data.Pairs;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntToLongFunction;

/**
 * Exact counts of the sets of a zero-suppressed diagram, which are its paths to true, in 8 or 16 bytes per node however large
 * the numbers are. Each pass counts modulo a machine word, and a first one bounds how many such residues are needed.
 */
final class SetCount {
    /** A bound is a pair of a mantissa below this and a binary exponent. Larger bounds are larger longs. */
    private static final int MANTISSA_BITS = 30;

    private final ScratchDiagram diagram;
    private final Context context;

    /** By node, a number for its regular edge. */
    private final long values;

    private SetCount(ScratchDiagram diagram) {
        this.diagram = diagram;
        this.context = diagram.context();
        this.values = newValues();
    }

    private long newValues() {
        return context.allocateScratch((long) diagram.size() * Long.BYTES);
    }

    /** Polls. */
    static BigInteger[] of(ScratchDiagram diagram, int... edges) {
        long mark = diagram.context().scratch.mark();
        SetCount count = new SetCount(diagram);
        BigInteger[] counts = Residues.combine(
                diagram.context(), edges.length, count.boundBits(edges), modulus -> count.residues(edges, modulus));
        diagram.context().scratch.release(mark);
        return counts;
    }

    /** For the first root, the sets of each size up to the largest. Takes a pass for each size and residue. Polls. */
    static BigInteger[] bySize(ScratchDiagram diagram) {
        SetCount count = new SetCount(diagram);
        int sizes = diagram.root(0) == Edges.FALSE ? 0 : count.largestSize() + 1;
        long others = count.newValues();
        return Residues.combine(
                diagram.context(),
                sizes,
                count.boundBits(diagram.roots()),
                modulus -> count.residuesBySize(sizes, others, modulus));
    }

    private static long get(long table, int edge) {
        return Memory.getLong(Memory.element(table, Edges.node(edge), Long.BYTES));
    }

    /** Gives each node a value, from the bottom up. The terminal keeps its 0. */
    private void forEachNode(long table, IntToLongFunction valueOf) {
        for (int edge = Edges.of(1); edge < diagram.edgeLimit(); edge += 2) {
            Memory.putLong(Memory.element(table, Edges.node(edge), Long.BYTES), valueOf.applyAsLong(edge));
            context.step();
        }
    }

    /** So many bits hold the count of each of these edges. */
    private int boundBits(int[] edges) {
        forEachNode(values, edge -> boundSum(get(values, diagram.low(edge)), boundOf(diagram.high(edge))));
        return MANTISSA_BITS
                + Arrays.stream(edges)
                        .map(edge -> Pairs.second(boundOf(edge)))
                        .max()
                        .orElse(0);
    }

    private long boundOf(int edge) {
        return boundSum(get(values, edge), Edges.complement(edge));
    }

    /** Adds two bounds, and rounds up. */
    private static long boundSum(long one, long other) {
        long larger = Math.max(one, other);
        long smaller = Math.min(one, other);
        int shift = Math.min(MANTISSA_BITS, Pairs.second(larger) - Pairs.second(smaller));
        int sum = Pairs.first(larger) - (-Pairs.first(smaller) >> shift);
        int carry = sum >>> MANTISSA_BITS;
        return Pairs.of((sum + carry) >>> carry, Pairs.second(larger) + carry);
    }

    private int largestSize() {
        forEachNode(values, edge -> Math.max(get(values, diagram.low(edge)), get(values, diagram.high(edge)) + 1));
        return (int) get(values, diagram.root(0));
    }

    private long[] residues(int[] edges, Modulus modulus) {
        forEachNode(values, edge -> {
            int high = diagram.high(edge);
            return modulus.plus(get(values, diagram.low(edge)), get(values, high) + Edges.complement(high));
        });
        return Arrays.stream(edges)
                .mapToLong(edge -> modulus.plus(get(values, edge), Edges.complement(edge)))
                .toArray();
    }

    /** A regular edge has no set of size 0. Its sets of any other size are those of its low child, and the smaller ones of its high child. */
    private long[] residuesBySize(int sizes, long others, Modulus modulus) {
        long[] residues = new long[sizes];
        for (int size = 0; size < sizes; size++) {
            long own = size % 2 == 0 ? values : others;
            long smaller = size % 2 == 0 ? others : values;
            boolean isSingle = size == 1;
            if (size > 0) {
                forEachNode(own, edge -> {
                    int high = diagram.high(edge);
                    long withVariable = isSingle ? Edges.complement(high) : get(smaller, high);
                    return modulus.plus(get(own, diagram.low(edge)), withVariable);
                });
            }
            residues[size] = size == 0 ? Edges.complement(diagram.root(0)) : get(own, diagram.root(0));
        }
        return residues;
    }
}
