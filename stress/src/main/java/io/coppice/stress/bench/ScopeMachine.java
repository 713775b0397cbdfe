package io.coppice.stress.bench;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.Scope;
import io.coppice.api.VariablePairs;

/** Coppice with the edges of a scope. */
final class ScopeMachine implements Machine {
    private final Scope scope;
    private final VariablePairs pairs;
    private final int[] registers = new int[REGISTERS];

    ScopeMachine(BddManager manager) {
        scope = manager.openScope();
        pairs = Contender.pairsOf(manager);
    }

    private void set(int target, int edge) {
        scope.release(registers[target]);
        registers[target] = edge;
    }

    @Override
    public void constant(int target, boolean value) {
        set(target, value ? Scope.TRUE : Scope.FALSE);
    }

    @Override
    public void literal(int target, int variable, boolean value) {
        set(target, scope.literal(variable, value));
    }

    @Override
    public void and(int target, int f, int g) {
        set(target, scope.and(registers[f], registers[g]));
    }

    @Override
    public void or(int target, int f, int g) {
        set(target, scope.or(registers[f], registers[g]));
    }

    @Override
    public void xor(int target, int f, int g) {
        set(target, scope.xor(registers[f], registers[g]));
    }

    @Override
    public void andNot(int target, int f, int g) {
        set(target, scope.andNot(registers[f], registers[g]));
    }

    @Override
    public void image(int target, int states, int relation) {
        set(target, scope.image(registers[states], registers[relation], pairs));
    }

    @Override
    public boolean isFalse(int f) {
        return registers[f] == Scope.FALSE;
    }

    @Override
    public double count(int f) {
        try (Bdd function = scope.keep(registers[f])) {
            return function.satCount().doubleValue();
        }
    }

    @Override
    public void close() {
        scope.manager().close();
    }
}
