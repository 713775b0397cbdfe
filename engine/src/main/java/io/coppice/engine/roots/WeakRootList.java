package io.coppice.engine.roots;

import java.util.Arrays;
import java.util.function.IntConsumer;

/** The weak roots that were registered through one context. Dead ones are dropped whenever the list is full. */
public final class WeakRootList implements RootSource {
    private static final int MIN_LENGTH = 64;

    private WeakRoot[] roots = new WeakRoot[MIN_LENGTH];
    private int size;

    public void add(WeakRoot root) {
        if (size == roots.length) {
            compact();
            // At most half full. A fresh array is young, which spares stores the JVM's write barrier.
            roots = Arrays.copyOf(roots, Math.max(MIN_LENGTH, 2 * size));
        }
        roots[size++] = root;
    }

    /** Allocates nothing, since a pause must not fail for want of heap. */
    private void compact() {
        int kept = 0;
        for (int i = 0; i < size; i++) {
            if (roots[i].isLive()) {
                roots[kept++] = roots[i];
            }
        }
        Arrays.fill(roots, kept, size, null);
        size = kept;
    }

    /** The number of roots that were live at the last visit, or have been added since. */
    public int size() {
        return size;
    }

    @Override
    public void forEachRoot(IntConsumer visitor) {
        compact();
        for (int i = 0; i < size; i++) {
            roots[i].forEachRoot(visitor);
        }
    }
}
