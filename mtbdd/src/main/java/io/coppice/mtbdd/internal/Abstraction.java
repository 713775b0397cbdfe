package io.coppice.mtbdd.internal;

import io.coppice.engine.Context;
import io.coppice.engine.store.Edges;
import io.coppice.engine.store.VariableOrder;
import io.coppice.ops.Recursion;
import io.coppice.ops.SpreadingRecursion;
import org.jspecify.annotations.Nullable;

/**
 * The sum, minimum or maximum of f over the variables of the cube h. Given a multiplication, it is that of the product
 * of f and g, which is never built whole.
 */
public final class Abstraction extends SpreadingRecursion {
    /** The note for an abstracted variable. Other notes are levels. */
    private static final int FOLD = VariableOrder.MAX_VARIABLES;

    /** The note for an abstracted variable that the operands do not test, so that both branches are the same. */
    private static final int FOLD_WITH_ITSELF = FOLD + 1;

    private final Combination fold;
    private final @Nullable Combination multiplication;
    private final boolean zeroAbsorbs;

    public Abstraction(
            Context context, long key, Combination fold, @Nullable Combination multiplication, boolean zeroAbsorbs) {
        super(context, key);
        this.fold = fold;
        this.multiplication = multiplication;
        this.zeroAbsorbs = zeroAbsorbs;
    }

    @Override
    protected Recursion on(Context other) {
        return new Abstraction(
                other,
                operation,
                fold.on(other),
                multiplication == null ? null : multiplication.on(other),
                zeroAbsorbs);
    }

    @Override
    protected int simplify() {
        if (zeroAbsorbs ? f == Edges.FALSE || g == Edges.FALSE : f == Edges.FALSE && g == Edges.FALSE) {
            return Edges.FALSE;
        }
        if (h != Edges.TRUE) {
            return Edges.NONE;
        }
        return multiplication == null ? f : multiplication.run(f, g, Edges.FALSE);
    }

    @Override
    protected int split() {
        int level = topLevelOfFAndG();
        int abstracted = nodes.level(h);
        if (abstracted <= level) {
            h = nodes.high(h);
        }
        highH = h;
        if (abstracted < level) {
            highF = Edges.FALSE;
            highG = Edges.FALSE;
            return FOLD_WITH_ITSELF;
        }
        splitF(level);
        splitG(level);
        return abstracted == level ? FOLD : level;
    }

    @Override
    protected int join(int note, int low, int high) {
        return note < FOLD ? context.node(note, low, high) : fold.run(low, note == FOLD ? high : low, Edges.FALSE);
    }
}
