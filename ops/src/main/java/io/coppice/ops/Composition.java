package io.coppice.ops;

import io.coppice.engine.Engine;
import io.coppice.engine.memory.Memory;
import io.coppice.engine.store.Edges;
import io.coppice.ops.recursion.OpenRequests;
import io.coppice.ops.recursion.Recursion;
import io.coppice.ops.sweep.CompositionRule;
import io.coppice.ops.sweep.Sweeps;
import java.util.List;

/** The function f with g in place of the variable h. */
final class Composition extends Recursion implements Gears.Sweepable {
    private final IfThenElse ifThenElse;
    private final List<Recursion> callees;

    Composition(Engine engine, IfThenElse ifThenElse) {
        super(engine, Operation.COMPOSE.key());
        this.ifThenElse = ifThenElse;
        this.callees = List.of(ifThenElse);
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
        if (level < nodes.level(h)) {
            splitAtTop(requests, request, f, g, h);
        } else {
            long cofactors = nodes.cofactorsWithoutBranch(f, nodes.level(h));
            ifThenElse.ask(requests, g, Memory.second(cofactors), Memory.first(cofactors), requests.forward(request));
        }
    }

    @Override
    public int trySweep(Sweeps sweeps, int f, int g, int h) {
        return sweeps.tryApply(new CompositionRule(nodes.level(h)), g, f, f);
    }
}
