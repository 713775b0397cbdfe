package io.coppice.mldd.internal.operations;

import io.coppice.engine.store.Edges;

/** Figure 8: the disjunction, and through complements the conjunction. */
final class Or extends Descent {
    private final IndependentParts parts;

    /** How the OR terms of the request in hand are related. */
    private CommonTerms.Relation orTerms = CommonTerms.Relation.UNRELATED;

    Or(Operations operations) {
        super(operations, OR);
        this.parts = new IndependentParts(vertices);
    }

    int of(int first, int second) {
        parts.renewCredit();
        return run(first, second, Edges.FALSE);
    }

    /** The paper's table of terminal cases. Its last row is taken for any term, and not for literals alone. */
    @Override
    int simplify() {
        if (f == Edges.TRUE || g == Edges.TRUE || f == Edges.not(g)) {
            return Edges.TRUE;
        }
        if (f == Edges.FALSE || g == Edges.FALSE || f == g) {
            return f | g;
        }
        int larger = Math.max(f, g);
        f = Math.min(f, g);
        g = larger;
        orTerms = hasNor() ? terms.relate(Edges.not(f), Edges.not(g), true) : CommonTerms.Relation.UNRELATED;
        return orTerms == CommonTerms.Relation.OPPOSITE ? Edges.TRUE : Edges.NONE;
    }

    private boolean hasNor() {
        return vertices.isNor(f) || vertices.isNor(g);
    }

    @Override
    int split() {
        if (orTerms == CommonTerms.Relation.COMMON) {
            return removeCommonTerms(1);
        }
        if (hasNor() && terms.exist(f, g)) {
            return removeCommonTerms(0);
        }
        if (parts.find(Edges.not(f), Edges.not(g))) {
            second(Edges.not(parts.secondOfF), Edges.not(parts.secondOfG), Edges.FALSE);
            f = Edges.not(parts.firstOfF);
            g = Edges.not(parts.firstOfG);
            return SUM;
        }
        return splitAtTopVariable();
    }

    /** Theorem 5: PF + PG = P(F + G) in polarity 0, and (P + F) + (P + G) = P + (F + G) in polarity 1. */
    private int removeCommonTerms(int polarity) {
        terms.remove(f ^ polarity, g ^ polarity);
        second(terms.onlyF ^ polarity, terms.onlyG ^ polarity, Edges.FALSE);
        f = terms.common ^ polarity;
        g = Edges.FALSE;
        return PRODUCT + polarity;
    }
}
