package io.coppice.ops.sweep;

/**
 * The entries of a sweep's queues. An entry is one word of scratch memory, or two for three operands, and is named by
 * its index in words. Its first word goes through these states:
 *
 * <pre>
 *              first int                second int
 * queued       operand f                operand g
 * duplicate    reference to original    DUPLICATE
 * split        low answer               high answer
 * done         result                   DONE
 * </pre>
 *
 * An answer is an edge if it is known, and else a reference: {@code ~(index << 1 | complement)}, which is negative and
 * is complemented by the same XOR as an edge. Entry 0 is a dummy that holds zeros.
 */
final class Requests {
    static final int DUPLICATE = Integer.MIN_VALUE;
    static final int DONE = Integer.MIN_VALUE + 1;

    /** Requests are worked on in batches of this many. */
    static final int BATCH = 128;

    private Requests() {}

    static int reference(int index) {
        return ~(index << 1);
    }

    static long address(long base, int index) {
        return base + (long) index * Long.BYTES;
    }

    /** 1 unless the second int marks a duplicate, computed without a branch. */
    static int isOriginal(int second) {
        int difference = second ^ DUPLICATE;
        return (difference | -difference) >>> (Integer.SIZE - 1);
    }
}
