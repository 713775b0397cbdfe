package io.coppice.mtbdd.internal;

import io.coppice.engine.Engine;
import io.coppice.engine.store.Edges;
import io.coppice.ops.recursion.OpenRequests;
import io.coppice.ops.recursion.Recursion;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The sum, minimum or maximum of f over the variables of the cube h. Given a multiplication, it is that of the product
 * of f and g, which is never built whole.
 */
public final class Abstraction extends Recursion {
    /** The stage at an abstracted variable. */
    private static final int FOLD = 0;

    /** The stage at an abstracted variable that the operands do not test, so that both branches are the same. */
    private static final int FOLD_WITH_ITSELF = 1;

    private final Combination fold;
    private final @Nullable Combination multiplication;
    private final boolean zeroAbsorbs;

    public Abstraction(
            Engine engine, long key, Combination fold, @Nullable Combination multiplication, boolean zeroAbsorbs) {
        super(engine, key);
        this.fold = fold;
        this.multiplication = multiplication;
        this.zeroAbsorbs = zeroAbsorbs;
    }

    @Override
    protected List<Recursion> callees() {
        return multiplication == null ? List.of(fold) : List.of(fold, multiplication);
    }

    @Override
    public void ask(OpenRequests requests, int f, int g, int h, int to) {
        if (zeroAbsorbs ? f == Edges.FALSE || g == Edges.FALSE : f == Edges.FALSE && g == Edges.FALSE) {
            requests.answer(to, Edges.FALSE);
        } else if (h != Edges.TRUE) {
            requests.queue(this, f, g, h, to);
        } else if (multiplication == null) {
            requests.answer(to, f);
        } else {
            multiplication.ask(requests, f, g, Edges.FALSE, to);
        }
    }

    @Override
    protected void split(OpenRequests requests, int request, int f, int g, int h) {
        int level = topLevel(f, g);
        if (nodes.level(h) < level) {
            ask(requests, f, g, nodes.high(h), requests.awaitOne(request, FOLD_WITH_ITSELF, Edges.FALSE));
        } else if (nodes.level(h) == level) {
            requests.awaitBoth(request, FOLD);
            askForCofactors(requests, request, level, f, g, nodes.high(h));
        } else {
            splitAtTop(requests, request, f, g, h);
        }
    }

    @Override
    protected void resume(OpenRequests requests, int request, int stage, int low, int high) {
        fold.ask(requests, low, stage == FOLD ? high : low, Edges.FALSE, requests.forward(request));
    }
}
