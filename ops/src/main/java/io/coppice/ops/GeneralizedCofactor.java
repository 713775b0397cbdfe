package io.coppice.ops;

import io.coppice.engine.Engine;
import io.coppice.engine.memory.Memory;
import io.coppice.engine.store.Edges;
import io.coppice.ops.recursion.OpenRequests;
import io.coppice.ops.recursion.Recursion;
import java.util.List;

/**
 * Coudert and Madre's two ways to find a function that equals f wherever the care set g holds. Restrict differs from
 * constrain in that it first removes from g the variables that f does not depend on. For a cube both give the cofactor.
 */
final class GeneralizedCofactor extends Recursion {
    private final boolean restricts;
    private final Conjunction and;
    private final List<Recursion> callees;

    GeneralizedCofactor(Engine engine, Operation kind, Conjunction and) {
        super(engine, kind.key());
        this.restricts = kind == Operation.RESTRICT;
        this.and = and;
        this.callees = List.of(and);
    }

    @Override
    protected List<Recursion> callees() {
        return callees;
    }

    @Override
    public void ask(OpenRequests requests, int f, int g, int h, int to) {
        if (g == Edges.FALSE) {
            requests.answer(to, Edges.FALSE);
        } else if (g == Edges.TRUE || Edges.isConstant(f)) {
            requests.answer(to, f);
        } else if (Edges.node(f) == Edges.node(g)) {
            requests.answer(to, Edges.not(f ^ g));
        } else {
            requests.queue(this, Edges.regular(f), g, h, to ^ Edges.complement(f));
        }
    }

    @Override
    protected void split(OpenRequests requests, int request, int f, int g, int h) {
        int level = topLevel(f, g);
        long ofF = nodes.cofactors(f, level);
        long care = nodes.cofactors(g, level);
        if (Memory.first(care) == Edges.FALSE) {
            ask(requests, Memory.second(ofF), Memory.second(care), h, requests.forward(request));
        } else if (Memory.second(care) == Edges.FALSE) {
            ask(requests, Memory.first(ofF), Memory.first(care), h, requests.forward(request));
        } else if (restricts && level < nodes.level(f)) {
            and.askForUnion(requests, Memory.first(care), Memory.second(care), requests.awaitOne(request, 0, f));
        } else {
            splitAtTop(requests, request, f, g, h);
        }
    }

    @Override
    protected void resume(OpenRequests requests, int request, int stage, int widerCare, int f) {
        ask(requests, f, widerCare, Edges.FALSE, requests.forward(request));
    }
}
