package io.coppice.ops;

import io.coppice.engine.store.Edges;

/** Brings the operands of if-then-else into a normal form, so that equal requests meet. */
public final class IteTriple {
    /** The condition: regular, and not constant. */
    public int f;

    /** The value where the condition holds: regular. */
    public int g;

    public int h;

    /** 1 if the result for the normal form has to be complemented. */
    public int complement;

    /** Returns the result of a terminal case, or sets the fields and returns {@link Edges#NONE}. */
    public int normalize(int condition, int then, int otherwise) {
        if (Edges.isConstant(condition)) {
            return condition == Edges.TRUE ? then : otherwise;
        }
        f = Edges.regular(condition);
        g = f == condition ? then : otherwise;
        h = f == condition ? otherwise : then;
        if (Edges.regular(g) == f) {
            g = g == f ? Edges.TRUE : Edges.FALSE;
        }
        if (Edges.regular(h) == f) {
            h = h == f ? Edges.FALSE : Edges.TRUE;
        }
        if (g == h) {
            return g;
        }
        if (Edges.isConstant(g | h)) {
            return f ^ h;
        }
        complement = Edges.complement(g);
        g ^= complement;
        h ^= complement;
        return Edges.NONE;
    }
}
