package io.coppice.ops;

import io.coppice.engine.Context;
import io.coppice.engine.store.Edges;

/** The operations that remove variables by joining cofactors. The note is {@code level << 1 | removed}. */
abstract class Quantification extends SpreadingRecursion {
    Quantification(Context context, long operation) {
        super(context, operation);
    }

    static int note(int level, boolean removed) {
        return level << 1 | (removed ? 1 : 0);
    }

    static boolean isRemoved(int note) {
        return (note & 1) != 0;
    }

    static int levelOf(int note) {
        return note >>> 1;
    }

    @Override
    protected boolean lowDecides(int note, int low) {
        return isRemoved(note) && low == Edges.TRUE;
    }

    @Override
    protected int join(int note, int low, int high) {
        return isRemoved(note) ? apply().or(low, high) : context.node(levelOf(note), low, high);
    }

    /** Orders the operands of a conjunction, and returns it if it is constant. */
    final int simplifyConjunction() {
        int least = Math.min(f, g);
        g = Math.max(f, g);
        f = least == g ? Math.min(least, Edges.TRUE) : least;
        if (f == Edges.FALSE || f == Edges.not(g)) {
            return Edges.FALSE;
        }
        return g == Edges.TRUE ? Edges.TRUE : Edges.NONE;
    }

    /** Drops the variables above a level from the positive cube h. */
    final void skipCubeTo(int level) {
        while (nodes.level(h) < level) {
            h = nodes.high(h);
        }
    }

    /** Splits f and g at their top level, and moves the cube h past it. The note says whether the cube holds it. */
    final int splitAlongCube() {
        int level = topLevelOfFAndG();
        splitF(level);
        splitG(level);
        boolean inCube = nodes.level(h) == level;
        if (inCube) {
            h = nodes.high(h);
        }
        highH = h;
        return note(level, inCube);
    }

    /** There are values of the variables of h with which f and g hold. */
    static final class AndExists extends Quantification {
        AndExists(Context context) {
            super(context, Operation.AND_EXISTS.key());
        }

        @Override
        protected Recursion on(Context other) {
            return new AndExists(other);
        }

        @Override
        protected int simplify() {
            int constant = simplifyConjunction();
            if (constant != Edges.NONE) {
                return constant;
            }
            skipCubeTo(topLevelOfFAndG());
            return h == Edges.TRUE ? apply().and(f, g) : Edges.NONE;
        }

        @Override
        protected int split() {
            return splitAlongCube();
        }
    }

    /** There are values of the variables outside h with which f holds. */
    static final class Projection extends Quantification {
        Projection(Context context) {
            super(context, Operation.PROJECT.key());
        }

        @Override
        protected Recursion on(Context other) {
            return new Projection(other);
        }

        @Override
        protected int simplify() {
            if (Edges.isConstant(f)) {
                return f;
            }
            skipCubeTo(nodes.level(f));
            return h == Edges.TRUE ? Edges.TRUE : Edges.NONE;
        }

        @Override
        protected int split() {
            return splitAlongCube() ^ 1;
        }
    }

    /** An odd number of the values of the variables of h make f hold. */
    static final class Parity extends Quantification {
        Parity(Context context) {
            super(context, Operation.XOR_QUANTIFY.key());
        }

        @Override
        protected Recursion on(Context other) {
            return new Parity(other);
        }

        @Override
        protected int simplify() {
            if (h == Edges.TRUE) {
                return f;
            }
            f = Edges.regular(f); // an even number of complements cancel
            return nodes.level(h) < nodes.level(f) ? Edges.FALSE : Edges.NONE;
        }

        @Override
        protected int split() {
            return splitAlongCube();
        }

        @Override
        protected boolean lowDecides(int note, int low) {
            return false;
        }

        @Override
        protected int join(int note, int low, int high) {
            return isRemoved(note) ? apply().xor(low, high) : super.join(note, low, high);
        }
    }
}
