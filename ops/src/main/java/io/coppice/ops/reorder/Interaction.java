package io.coppice.ops.reorder;

import io.coppice.engine.Edges;
import io.coppice.engine.memory.Memory;
import io.coppice.engine.memory.Scratch;
import org.agrona.collections.IntArrayList;

/**
 * The interaction matrix: whether some function depends on both of two variables. If none does, they swap for free.
 *
 * <p>Each variable has a row with a bit for each topmost root that depends on it, found for 64 roots per pass over the
 * nodes. Where there are more roots than bits, neighbours share one, which can only report too many interactions.
 */
final class Interaction {
    private static final int MAX_ROW_WORDS = 16;
    private static final int MAX_TOTAL_WORDS = 1 << 20;

    private final int rowWords;
    private final long[] rows;

    Interaction(WorkingCopy copy, IntArrayList topmostRoots, Scratch scratch) {
        int variables = copy.levelCount();
        int most = Math.clamp(MAX_TOTAL_WORDS / Math.max(1, variables), 1, MAX_ROW_WORDS);
        rowWords = Math.clamp(Math.ceilDiv(topmostRoots.size(), Long.SIZE), 1, most);
        rows = new long[variables * rowWords];
        for (int word = 0; word < rowWords; word++) {
            long mark = scratch.mark();
            long masks = scratch.allocateZeroed((long) copy.nodes.end() * Long.BYTES);
            for (int i = 0; i < topmostRoots.size(); i++) {
                long bit = (long) i * rowWords * Long.SIZE / topmostRoots.size();
                if (bit / Long.SIZE == word) {
                    addMask(masks, topmostRoots.getInt(i), 1L << bit);
                }
            }
            for (int level = 0; level < variables; level++) {
                rows[copy.variableAt(level) * rowWords + word] = passDown(copy, copy.variableAt(level), masks);
            }
            scratch.release(mark);
        }
    }

    private static long passDown(WorkingCopy copy, int variable, long masks) {
        long all = 0;
        for (int i = 0; i < copy.lists.count(variable); i++) {
            int edge = copy.lists.edge(variable, i);
            long mask = Memory.getLong(masks + (long) Edges.node(edge) * Long.BYTES);
            if (mask != 0) {
                long children = copy.nodes.children(edge);
                addMask(masks, Memory.first(children), mask);
                addMask(masks, Memory.second(children), mask);
                all |= mask;
            }
        }
        return all;
    }

    private static void addMask(long masks, int edge, long mask) {
        long address = masks + (long) Edges.node(edge) * Long.BYTES;
        Memory.putLong(address, Memory.getLong(address) | mask);
    }

    boolean between(int x, int y) {
        for (int word = 0; word < rowWords; word++) {
            if ((rows[x * rowWords + word] & rows[y * rowWords + word]) != 0) {
                return true;
            }
        }
        return false;
    }
}
