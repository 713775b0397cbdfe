package io.coppice.ops;

import io.coppice.engine.Engine;
import io.coppice.engine.store.Edges;
import io.coppice.ops.recursion.OpenRequests;
import io.coppice.ops.recursion.Recursion;
import java.util.List;

/** An odd number of the values of the variables of the positive cube h make f hold. */
final class Parity extends Recursion {
    private final ExclusiveOr xor;
    private final List<Recursion> callees;

    Parity(Engine engine, ExclusiveOr xor) {
        super(engine, Operation.XOR_QUANTIFY.key());
        this.xor = xor;
        this.callees = List.of(xor);
    }

    @Override
    protected List<Recursion> callees() {
        return callees;
    }

    @Override
    public void ask(OpenRequests requests, int f, int g, int h, int to) {
        if (h == Edges.TRUE) {
            requests.answer(to, f);
        } else {
            requests.queue(this, Edges.regular(f), g, h, to); // an even number of complements cancel
        }
    }

    @Override
    protected void split(OpenRequests requests, int request, int f, int g, int h) {
        int level = nodes.level(f);
        if (nodes.level(h) < level) {
            requests.complete(request, Edges.FALSE);
        } else if (nodes.level(h) == level) {
            requests.awaitBoth(request, 0);
            askForCofactors(requests, request, level, f, g, nodes.high(h));
        } else {
            splitAtTop(requests, request, f, g, h);
        }
    }

    @Override
    protected void resume(OpenRequests requests, int request, int stage, int low, int high) {
        xor.ask(requests, low, high, Edges.FALSE, requests.forward(request));
    }
}
