package io.coppice.ops.count;

import io.coppice.engine.Context;
import io.coppice.engine.memory.Memory;
import io.coppice.spi.data.Edges;
import io.coppice.spi.data.FlatDiagram;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * Exact model counts in 8 bytes per node, however many variables there are. A gate is a NOR of inputs with disjoint supports.
 *
 * <p>The share of assignments that satisfy a decision is the mean of its children's, and that of a gate is a product. Halving is
 * exact modulo an odd number, so one pass gives the share modulo a machine word. Times 2 to the most variables that one
 * assignment is asked for, the share is an integer, which is put together from as many such residues as its size needs.
 */
public final class ModelCount {
    private static final int NODES_PER_POLL = 1 << 12;

    private final FlatDiagram diagram;
    private final Context context;
    private final Assumptions assumed;
    private final long shares;

    /** For each edge that is asked for, itself or else its complement if that has fewer models. */
    private final int[] counted;

    private final int depth;

    /** So many bits hold each counted edge's share, times 2 to the depth. */
    private final int bits;

    private ModelCount(Context context, FlatDiagram diagram, Assumptions assumed, int[] edges) {
        this.diagram = diagram;
        this.context = context;
        this.assumed = assumed;
        this.shares = newTable();
        ShareBounds bounds = new ShareBounds(context, diagram, assumed, shares);
        this.counted = edges.clone();
        this.depth = bounds.depthOf(edges);
        this.bits = 1 + (depth < Residues.BITS - 1 ? depth : depth + bounds.chooseSparserPolarities(counted));
    }

    private long newTable() {
        return context.allocateScratch((long) diagram.size() * Long.BYTES);
    }

    /** The models of edges of a diagram, over a number of variables that includes its support. Polls. */
    public static BigInteger[] of(ScratchDiagram diagram, int[] edges, int variables) {
        return of(diagram.context(), diagram, Assumptions.NONE, edges, variables);
    }

    /** As the other form, over so many variables that are not assumed. */
    public static BigInteger[] of(
            Context context, FlatDiagram diagram, Assumptions assumed, int[] edges, int variables) {
        long mark = context.scratch.mark();
        ModelCount count = new ModelCount(context, diagram, assumed, edges);
        BigInteger[] counts = Residues.combine(context, edges.length, count.bits, count::scaledShares);
        Arrays.setAll(counts, i -> count.ofAsked(counts[i], count.counted[i] != edges[i], variables));
        context.scratch.release(mark);
        return counts;
    }

    /**
     * For each of some variables that are not assumed, the models of the first root in which it is true; and after them all its
     * models. These are over so many variables. Polls.
     */
    public static BigInteger[] marginals(
            Context context, FlatDiagram diagram, Assumptions assumed, int[] asked, int variables) {
        long mark = context.scratch.mark();
        ModelCount count = new ModelCount(context, diagram, assumed, new int[] {diagram.root(0)});
        long slopes = count.newTable();
        BigInteger[] counts = Residues.combine(
                context, asked.length + 1, count.bits + 1L, modulus -> count.sharesGiven(asked, slopes, modulus));
        boolean isComplement = count.counted[0] != diagram.root(0);
        Arrays.setAll(
                counts, i -> count.ofAsked(counts[i], isComplement, i < asked.length ? variables - 1 : variables));
        context.scratch.release(mark);
        return counts;
    }

    private BigInteger ofAsked(BigInteger scaled, boolean isComplement, int variables) {
        return (isComplement ? BigInteger.ONE.shiftLeft(depth).subtract(scaled) : scaled).shiftLeft(variables - depth);
    }

    /** No factor, so that its product with a share is a plain residue. */
    private long scale(Modulus modulus) {
        return BigInteger.TWO
                .modPow(BigInteger.valueOf(depth), BigInteger.valueOf(modulus.value))
                .longValue();
    }

    private long[] scaledShares(Modulus modulus) {
        computeShares(modulus);
        long scale = scale(modulus);
        return Arrays.stream(counted)
                .mapToLong(edge -> modulus.times(share(edge, modulus), scale))
                .toArray();
    }

    private static long at(long table, int edge) {
        return table + (long) Edges.node(edge) * Long.BYTES;
    }

    private void computeShares(Modulus modulus) {
        Memory.putLong(at(shares, Edges.FALSE), 0);
        for (int first = 1; first < diagram.size(); first += NODES_PER_POLL) {
            for (int node = first, end = Math.min(diagram.size(), first + NODES_PER_POLL); node < end; node++) {
                Memory.putLong(at(shares, Edges.of(node)), shareFromChildren(Edges.of(node), modulus));
            }
            context.poll();
        }
    }

    private long shareFromChildren(int edge, Modulus modulus) {
        if (diagram.isGate(edge)) {
            long product = modulus.one;
            for (int i = diagram.inputCount(edge) - 1; i >= 0; i--) {
                product = modulus.times(product, share(Edges.not(diagram.input(edge, i)), modulus));
            }
            return product;
        }
        return assumed.fixes(diagram.variable(edge))
                ? share(assumed.childOf(diagram, edge), modulus)
                : modulus.half(modulus.plus(share(diagram.low(edge), modulus), share(diagram.high(edge), modulus)));
    }

    private long share(int edge, Modulus modulus) {
        long regular = Memory.getLong(at(shares, edge));
        return Edges.complement(edge) == 0 ? regular : modulus.minus(modulus.one, regular);
    }

    /**
     * The root's share is linear in the chance that a variable is true, so it rises by half the slope where the variable is. One
     * pass down finds the slope by each node's share, and from those the slopes by all variables.
     */
    private long[] sharesGiven(int[] asked, long slopes, Modulus modulus) {
        computeShares(modulus);
        long[] byVariable = new long[diagram.support().length()];
        addSlope(slopes, counted[0], modulus.one, modulus);
        for (int edge = diagram.edgeLimit() - 2; edge > 0; edge -= 2) {
            long slope = Memory.getLong(at(slopes, edge));
            if (slope != 0) {
                Memory.putLong(at(slopes, edge), 0);
                passDown(edge, slope, slopes, byVariable, modulus);
            }
            context.step();
        }
        long scale = scale(modulus);
        long[] residues = new long[asked.length + 1];
        Arrays.setAll(residues, i -> {
            long slope = i < asked.length && asked[i] < byVariable.length ? byVariable[asked[i]] : 0;
            return modulus.times(modulus.plus(share(counted[0], modulus), modulus.half(slope)), scale);
        });
        return residues;
    }

    private void passDown(int edge, long slope, long slopes, long[] byVariable, Modulus modulus) {
        if (diagram.isGate(edge)) {
            passThroughGate(edge, slope, slopes, modulus);
        } else if (assumed.fixes(diagram.variable(edge))) {
            addSlope(slopes, assumed.childOf(diagram, edge), slope, modulus);
        } else {
            int low = diagram.low(edge);
            int high = diagram.high(edge);
            long gain = modulus.times(slope, modulus.minus(share(high, modulus), share(low, modulus)));
            byVariable[diagram.variable(edge)] = modulus.plus(byVariable[diagram.variable(edge)], gain);
            addSlope(slopes, low, modulus.half(slope), modulus);
            addSlope(slopes, high, modulus.half(slope), modulus);
        }
    }

    /** Each factor's slope is the product of all the others. */
    private void passThroughGate(int gate, long slope, long slopes, Modulus modulus) {
        long[] ofEarlier = new long[diagram.inputCount(gate)];
        ofEarlier[0] = slope;
        for (int i = 1; i < ofEarlier.length; i++) {
            ofEarlier[i] = modulus.times(ofEarlier[i - 1], share(Edges.not(diagram.input(gate, i - 1)), modulus));
        }
        long ofLater = modulus.one;
        for (int i = ofEarlier.length - 1; i >= 0; i--) {
            int factor = Edges.not(diagram.input(gate, i));
            addSlope(slopes, factor, modulus.times(ofEarlier[i], ofLater), modulus);
            ofLater = modulus.times(ofLater, share(factor, modulus));
        }
    }

    private static void addSlope(long slopes, int edge, long slope, Modulus modulus) {
        long before = Memory.getLong(at(slopes, edge));
        Memory.putLong(
                at(slopes, edge),
                Edges.complement(edge) == 0 ? modulus.plus(before, slope) : modulus.minus(before, slope));
    }
}
