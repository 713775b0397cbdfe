package io.coppice.circuit.internal.build;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.BooleanOperator;
import io.coppice.api.Scope;
import io.coppice.api.internal.EdgeAccess;
import io.coppice.circuit.internal.build.Algebra.Workspace;

/** One thread's BDDs while a netlist is built, as the edges of a scope. A subclass may replace functions on the way. */
public class ScopeWorkspace implements Workspace<Bdd> {
    private static final EdgeAccess GATES = EdgeAccess.get();

    protected final Scope scope;

    public ScopeWorkspace(BddManager manager) {
        this.scope = manager.openScope();
    }

    protected final long nodesOf(int f) {
        try (Bdd function = keep(f)) {
            return function.nodeCount();
        }
    }

    @Override
    public int edge(Bdd function) {
        return scope.edge(function);
    }

    @Override
    public Bdd keep(int f) {
        return scope.keep(f);
    }

    @Override
    public int variable(int variable) {
        return scope.variable(variable);
    }

    @Override
    public int apply(BooleanOperator operator, int f, int g) {
        return scope.apply(operator, f, g);
    }

    @Override
    public int applyIfSmall(BooleanOperator operator, int f, int g) {
        return GATES.applyIfSmall(scope, operator, f, g);
    }

    @Override
    public int[] tryTables(int[] operands, int[] tables) {
        return GATES.tryTables(scope, operands, tables);
    }

    @Override
    public long createdNodes() {
        return GATES.createdNodes(scope.manager());
    }

    @Override
    public int ite(int condition, int then, int otherwise) {
        return scope.ite(condition, then, otherwise);
    }

    @Override
    public int andAll(int[] operands) {
        return scope.andAll(operands);
    }

    @Override
    public int topLevel(int f) {
        return f == FALSE || f == TRUE
                ? Integer.MAX_VALUE
                : scope.manager().order().levelOf(scope.topVariable(f));
    }

    @Override
    public void release(int f) {
        scope.release(f);
    }

    @Override
    public void close() {
        scope.close();
    }
}
