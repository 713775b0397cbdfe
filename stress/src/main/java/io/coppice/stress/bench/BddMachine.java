package io.coppice.stress.bench;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.VariablePairs;
import java.util.Arrays;

/** Coppice with handles. */
final class BddMachine implements Machine {
    private final BddManager manager;
    private final VariablePairs pairs;
    private final Bdd[] registers = new Bdd[REGISTERS];

    BddMachine(BddManager manager) {
        this.manager = manager;
        this.pairs = Contender.pairsOf(manager);
        Arrays.setAll(registers, _ -> manager.constant(false));
    }

    private void set(int target, Bdd function) {
        registers[target].close();
        registers[target] = function;
    }

    @Override
    public void constant(int target, boolean value) {
        set(target, manager.constant(value));
    }

    @Override
    public void literal(int target, int variable, boolean value) {
        set(target, manager.cube(new int[] {variable}, new boolean[] {value}));
    }

    @Override
    public void and(int target, int f, int g) {
        set(target, registers[f].and(registers[g]));
    }

    @Override
    public void or(int target, int f, int g) {
        set(target, registers[f].or(registers[g]));
    }

    @Override
    public void xor(int target, int f, int g) {
        set(target, registers[f].xor(registers[g]));
    }

    @Override
    public void andNot(int target, int f, int g) {
        set(target, registers[f].andNot(registers[g]));
    }

    @Override
    public void image(int target, int states, int relation) {
        set(target, registers[states].image(registers[relation], pairs));
    }

    @Override
    public boolean isFalse(int f) {
        return registers[f].isFalse();
    }

    @Override
    public double count(int f) {
        return registers[f].satCount().doubleValue();
    }

    @Override
    public void close() {
        manager.close();
    }
}
