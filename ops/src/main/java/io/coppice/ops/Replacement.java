package io.coppice.ops;

import io.coppice.engine.Engine;
import io.coppice.engine.store.Edges;
import io.coppice.engine.store.VariableOrder;
import io.coppice.ops.recursion.OpenRequests;
import io.coppice.ops.recursion.Recursion;
import java.util.List;

/** Replaces many variables of f at once, by other variables or by functions. A request's stage is its level. */
final class Replacement extends Recursion {
    private final VariableOrder order;
    private final IfThenElse ifThenElse;
    private final List<Recursion> callees;
    private VariableMap map;
    private boolean byFunctions;
    private int bottomLevel;

    Replacement(Engine engine, IfThenElse ifThenElse) {
        super(engine, 0);
        this.order = engine.order();
        this.ifThenElse = ifThenElse;
        this.callees = List.of(ifThenElse);
        this.map = new VariableMap(engine, new int[0], new int[0]);
    }

    /** Takes the map for the next run. If its values are edges, the caller keeps them alive. */
    Replacement by(VariableMap replacements, boolean valuesAreEdges) {
        map = replacements;
        byFunctions = valuesAreEdges;
        bottomLevel = map.extent().bottom();
        key = Operation.SUBSTITUTE.key(map.id);
        return this;
    }

    @Override
    protected List<Recursion> callees() {
        return callees;
    }

    @Override
    public void ask(OpenRequests requests, int f, int g, int h, int to) {
        if (Edges.isConstant(f)) {
            requests.answer(to, f);
        } else {
            requests.queue(this, Edges.regular(f), g, h, to ^ Edges.complement(f));
        }
    }

    @Override
    protected void split(OpenRequests requests, int request, int f, int g, int h) {
        int level = nodes.level(f);
        if (level > bottomLevel) {
            requests.complete(request, f);
        } else {
            requests.awaitBoth(request, level);
            askForCofactors(requests, request, level, f, g, h);
        }
    }

    @Override
    protected void resume(OpenRequests requests, int request, int level, int low, int high) {
        int replacement = map.get(order.variableAt(level));
        if (replacement != VariableMap.ABSENT && byFunctions) {
            ifThenElse.ask(requests, replacement, high, low, requests.forward(request));
        } else {
            int newLevel = replacement == VariableMap.ABSENT ? level : order.levelOf(replacement);
            ifThenElse.choose(requests, request, newLevel, low, high);
        }
    }
}
