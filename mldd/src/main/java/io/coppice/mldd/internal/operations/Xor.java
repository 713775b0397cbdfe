package io.coppice.mldd.internal.operations;

import io.coppice.engine.store.Edges;

/** The exclusive or. It is no vertex of its own, but terms that the operands share stay outside its MUXes. */
final class Xor extends Descent {
    Xor(Operations operations) {
        super(operations, XOR);
    }

    @Override
    int simplify() {
        if (Edges.isConstant(f) || Edges.isConstant(g) || Edges.regular(f) == Edges.regular(g)) {
            return f ^ g;
        }
        complement = Edges.complement(f ^ g);
        int larger = Edges.regular(Math.max(f, g));
        f = Edges.regular(Math.min(f, g));
        g = larger;
        return Edges.NONE;
    }

    @Override
    int split() {
        if (vertices.isNor(f) || vertices.isNor(g)) {
            for (int polarities = 0; polarities < 4; polarities++) {
                if (terms.exist(f ^ (polarities & 1), g ^ (polarities >> 1))) {
                    return removeCommonTerms(polarities & 1, polarities >> 1);
                }
            }
        }
        return splitAtTopVariable();
    }

    /** PF xor PG = P(F xor G), which is complemented if just one operand had to be. */
    private int removeCommonTerms(int polarityOfF, int polarityOfG) {
        terms.remove(f ^ polarityOfF, g ^ polarityOfG);
        int polarity = polarityOfF ^ polarityOfG;
        second(terms.onlyF ^ polarity, terms.onlyG, Edges.FALSE);
        f = terms.common ^ polarity;
        g = Edges.FALSE;
        return PRODUCT + polarity;
    }
}
