package io.coppice.api;

import io.coppice.engine.roots.RootStack;
import io.coppice.engine.store.Edges;
import io.coppice.engine.store.NodeStore;
import io.coppice.ops.Algorithms;

/**
 * Compares bits, the least significant first, with a long that is not negative. Packet filters consist of these, so each
 * is one operation that allocates nothing. Every method polls.
 */
final class ConstantComparisons {
    private ConstantComparisons() {}

    /** Whether the bits from an index on are those of the value. Starts at the end that is lower in the order. */
    static int equal(Algorithms a, Bdd[] bits, long value, int from) {
        NodeStore nodes = a.context.engine().nodes();
        int last = bits.length - 1;
        boolean upwards = from > last || nodes.level(bits[from].liveEdge()) >= nodes.level(bits[last].liveEdge());
        int result = fits(value, bits.length) ? Edges.TRUE : Edges.FALSE;
        for (int step = 0; step <= last - from; step++) {
            int i = upwards ? from + step : last - step;
            result = require(a, bits[i], isSet(value, i), result);
        }
        return result;
    }

    /**
     * The two ends agree above some bit. Below that, the value must not be under the lower end where the bit is 0, and not
     * over the upper where it is 1. With the highest bit on top of the order, each step is one node.
     */
    static int inRange(Algorithms a, Bdd[] bits, long least, long most) {
        long highest = fits(most, bits.length) ? most : (1L << bits.length) - 1;
        if (least >= highest) {
            return least == highest ? equal(a, bits, least, 0) : Edges.FALSE;
        }
        int fork = Long.SIZE - 1 - Long.numberOfLeadingZeros(least ^ highest);
        RootStack stack = a.context.stack;
        int below = stack.push(compare(a, bits, fork, least, Edges.FALSE));
        int atMost = compare(a, bits, fork, highest, Edges.TRUE);
        stack.pop();
        int result = select(a, bits[fork], Edges.not(below), atMost);
        for (int i = fork + 1; i < bits.length; i++) {
            result = require(a, bits[i], isSet(least, i), result);
        }
        return result;
    }

    /** Whether so many lowest bits are less than those of the value; where they are equal, the given constant. */
    private static int compare(Algorithms a, Bdd[] bits, int count, long value, int whereEqual) {
        int result = whereEqual;
        for (int i = 0; i < count; i++) {
            result = isSet(value, i) ? select(a, bits[i], Edges.TRUE, result) : select(a, bits[i], result, Edges.FALSE);
        }
        return result;
    }

    private static int require(Algorithms a, Bdd bit, boolean value, int rest) {
        return value ? select(a, bit, Edges.FALSE, rest) : select(a, bit, rest, Edges.FALSE);
    }

    /** A bit that is a plain variable needs no cache. */
    private static int select(Algorithms a, Bdd bit, int whereFalse, int whereTrue) {
        NodeStore nodes = a.context.engine().nodes();
        int edge = bit.liveEdge();
        boolean isVariable =
                !Edges.isConstant(edge) && nodes.low(edge) == Edges.FALSE && nodes.high(edge) == Edges.TRUE;
        return isVariable
                ? a.apply.choose(nodes.level(edge), whereFalse, whereTrue)
                : a.apply.ite(edge, whereTrue, whereFalse);
    }

    private static boolean isSet(long value, int bit) {
        return bit < Long.SIZE && (value >>> bit & 1) != 0;
    }

    private static boolean fits(long value, int width) {
        return Long.SIZE - Long.numberOfLeadingZeros(value) <= width;
    }
}
