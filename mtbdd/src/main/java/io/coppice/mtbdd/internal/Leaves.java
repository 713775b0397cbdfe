package io.coppice.mtbdd.internal;

import io.coppice.engine.Context;
import io.coppice.engine.roots.RootStack;
import io.coppice.engine.store.Edges;
import io.coppice.engine.store.NodeStore;
import java.util.BitSet;

/**
 * Terminal values as leaves of the node store. Zero is {@link Edges#FALSE}, and equal values have equal edges. Data in
 * a child is stored inverted, which makes it negative.
 *
 * <pre>
 *                    level              first child     second child
 * word of 64 bits  | 01 | bits 62-63  | ~bits 0-30    | ~bits 31-61            |
 * link of a vector | 01 | bits 31-59  | ~bits 0-30    | edge to the next link  |
 * </pre>
 */
public final class Leaves {
    private static final int CHILD_BITS = 31;
    private static final int LINK_BITS = 60;

    private Leaves() {}

    /** Polls. */
    static int ofWord(Context context, long word) {
        return word == 0
                ? Edges.FALSE
                : context.intern(asLevel(word >>> (2 * CHILD_BITS)), asChild(word), asChild(word >>> CHILD_BITS));
    }

    static long word(NodeStore nodes, int leaf) {
        if (leaf == Edges.FALSE) {
            return 0;
        }
        return levelData(nodes, leaf) << (2 * CHILD_BITS) | (long) ~nodes.high(leaf) << CHILD_BITS | ~nodes.low(leaf);
    }

    /** Polls. */
    public static int ofVector(Context context, BitSet vector) {
        int chain = Edges.FALSE;
        int bit = vector.length() - 1;
        for (int link = Math.floorDiv(bit, LINK_BITS); link >= 0; link--) {
            long bits = 0;
            for (; bit >= link * LINK_BITS; bit = vector.previousSetBit(bit - 1)) {
                bits |= 1L << (bit - link * LINK_BITS);
            }
            chain = link(context, bits, chain);
        }
        return chain;
    }

    static BitSet vector(NodeStore nodes, int leaf) {
        BitSet vector = new BitSet();
        for (int link = leaf, offset = 0; link != Edges.FALSE; link = nodes.high(link), offset += LINK_BITS) {
            for (long bits = linkBits(nodes, link); bits != 0; bits &= bits - 1) {
                vector.set(offset + Long.numberOfTrailingZeros(bits));
            }
        }
        return vector;
    }

    /** The OR or the AND of two vectors, which the caller keeps alive. Polls. */
    static int combineVectors(Context context, Operator operator, int first, int second) {
        NodeStore nodes = context.engine().nodes();
        RootStack stack = context.stack;
        int bottom = stack.top;
        int f = first;
        int g = second;
        for (; f != Edges.FALSE && g != Edges.FALSE; f = nodes.high(f), g = nodes.high(g)) {
            stack.push(f);
            stack.push(g);
        }
        boolean unites = operator == Operator.OR;
        int chain = unites ? Math.max(f, g) : Edges.FALSE;
        while (stack.top > bottom) {
            long a = linkBits(nodes, stack.pop());
            long b = linkBits(nodes, stack.pop());
            chain = link(context, unites ? a | b : a & b, chain);
        }
        return chain;
    }

    static boolean vectorsIntersect(NodeStore nodes, int first, int second) {
        for (int f = first, g = second; f != Edges.FALSE && g != Edges.FALSE; f = nodes.high(f), g = nodes.high(g)) {
            if ((linkBits(nodes, f) & linkBits(nodes, g)) != 0) {
                return true;
            }
        }
        return false;
    }

    /** A chain never ends in a link of zeros. */
    private static int link(Context context, long bits, int next) {
        return bits == 0 && next == Edges.FALSE
                ? Edges.FALSE
                : context.intern(asLevel(bits >>> CHILD_BITS), asChild(bits), next);
    }

    private static long linkBits(NodeStore nodes, int link) {
        return levelData(nodes, link) << CHILD_BITS | ~nodes.low(link);
    }

    private static int asChild(long bits) {
        return ~((int) bits & Integer.MAX_VALUE);
    }

    private static int asLevel(long bits) {
        return NodeStore.FIRST_LEAF_LEVEL + (int) bits;
    }

    private static long levelData(NodeStore nodes, int leaf) {
        return (long) nodes.level(leaf) - NodeStore.FIRST_LEAF_LEVEL;
    }
}
