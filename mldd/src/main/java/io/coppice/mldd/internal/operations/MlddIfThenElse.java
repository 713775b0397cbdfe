package io.coppice.mldd.internal.operations;

import io.coppice.engine.cache.CacheUse;
import io.coppice.engine.cache.WideCache;
import io.coppice.engine.store.Edges;

/** The function that is g where f holds, and h elsewhere. */
final class MlddIfThenElse extends Descent {
    private final WideCache cache;
    private final long key;

    MlddIfThenElse(Operations operations, long key) {
        super(operations, 0);
        this.cache = vertices.context.engine().wideCache();
        this.key = key;
    }

    @Override
    int simplify() {
        if (Edges.complement(f) != 0) {
            int then = h;
            h = g;
            g = then;
            f = Edges.not(f);
        }
        g = Edges.regular(g) == f ? Edges.TRUE ^ Edges.complement(g) : g;
        h = Edges.regular(h) == f ? Edges.complement(h) : h;
        if (f == Edges.FALSE || g == h) {
            return h;
        }
        if (Edges.isConstant(g)) {
            return g == Edges.TRUE ? operations.or(f, h) : operations.and(Edges.not(f), h);
        }
        if (Edges.isConstant(h)) {
            return h == Edges.TRUE ? operations.or(Edges.not(f), g) : operations.and(f, g);
        }
        if (g == Edges.not(h)) {
            return operations.xor(f, h);
        }
        if (vertices.isLiteral(f) && vertices.level(f) < Math.min(vertices.level(g), vertices.level(h))) {
            return shannon.mlddFind(vertices.level(f), h, g);
        }
        complement = Edges.complement(h);
        g ^= complement;
        h ^= complement;
        return Edges.NONE;
    }

    @Override
    int split() {
        for (int polarity = 0; polarity <= 1; polarity++) {
            if (terms.exist(g ^ polarity, h ^ polarity)) {
                return removeCommonTerms(polarity);
            }
        }
        return splitAtTopVariable();
    }

    /** Theorem 5, case 3, for any condition. */
    private int removeCommonTerms(int polarity) {
        terms.remove(g ^ polarity, h ^ polarity);
        second(f, terms.onlyF ^ polarity, terms.onlyG ^ polarity);
        f = Edges.FALSE;
        g = Edges.FALSE;
        h = terms.common ^ polarity;
        return PRODUCT + polarity;
    }

    /** The condition may depend on the variables of the common terms, so these are joined by a full operation. */
    @Override
    int join(int note, int first, int second) {
        return switch (note) {
            case PRODUCT -> operations.and(first, second);
            case SUM -> operations.or(first, second);
            default -> super.join(note, first, second);
        };
    }

    @Override
    int lookUp() {
        return cache.get(key, f, g, h);
    }

    @Override
    void remember(int result) {
        cache.put(key, f, g, h, result);
    }

    @Override
    CacheUse cacheUse() {
        return vertices.context.wideUse;
    }
}
