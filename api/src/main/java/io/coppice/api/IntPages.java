package io.coppice.api;

import java.util.Arrays;

/** A growing array of ints in pages, so that growing never copies much. It starts as zeros. */
final class IntPages {
    private static final int PAGE_BITS = 13;
    private static final int PAGE_INTS = 1 << PAGE_BITS;
    private static final int FIRST_INTS = 1 << 6;

    private int[][] pages = {new int[FIRST_INTS]};
    private int length = FIRST_INTS;

    /** The page of an index, in which it lies at {@link #offsetOf}. Aligned groups of ints share their page. */
    int[] pageOf(int index) {
        return pages[index >>> PAGE_BITS];
    }

    static int offsetOf(int index) {
        return index & (PAGE_INTS - 1);
    }

    int get(int index) {
        return pageOf(index)[offsetOf(index)];
    }

    void set(int index, int value) {
        pageOf(index)[offsetOf(index)] = value;
    }

    /** Makes room for a length that is only a little more than the one before. */
    void growTo(int wanted) {
        if (wanted <= length) {
            return;
        }
        if (length < PAGE_INTS) {
            pages[0] = Arrays.copyOf(pages[0], 2 * length);
            length *= 2;
        } else {
            int page = length >>> PAGE_BITS;
            pages = page < pages.length ? pages : Arrays.copyOf(pages, 2 * page);
            pages[page] = new int[PAGE_INTS];
            length += PAGE_INTS;
        }
    }
}
