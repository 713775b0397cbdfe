package io.coppice.stress.bench;

import com.github.javabdd.BDD;
import com.github.javabdd.BDDFactory;
import com.github.javabdd.BDDPairing;
import com.github.javabdd.BDDVarSet;
import com.github.javabdd.JFactory;
import java.lang.reflect.Method;
import java.util.Arrays;

/** JavaBDD's pure Java factory, silent, with a table that doubles when it fills up. */
final class JavaBddMachine implements Machine {
    private static final int NODES_PER_CACHE_ENTRY = 16;
    private static final int MIN_CACHE_ENTRIES = 1 << 13;

    private final BDDFactory factory;
    private final BDDVarSet current;
    private final BDDPairing toCurrent;
    private final BDD[] registers = new BDD[REGISTERS];

    JavaBddMachine(int variables, int nodes) {
        int ratio = Math.clamp(nodes / MIN_CACHE_ENTRIES, 1, NODES_PER_CACHE_ENTRY);
        factory = JFactory.init(nodes, nodes / ratio);
        factory.setCacheRatio(ratio);
        factory.setMaxIncrease(Integer.MAX_VALUE / 2);
        silence(factory);
        factory.setVarNum(variables);
        current = factory.makeSet(Contender.currentVariables(variables));
        toCurrent = factory.makePair();
        toCurrent.set(Contender.nextVariables(variables), Contender.currentVariables(variables));
        Arrays.setAll(registers, _ -> factory.zero());
    }

    /** Without a callback it prints each collection and resize. Any method without parameters will do as one. */
    private static void silence(BDDFactory factory) {
        try {
            Method harmless = Object.class.getMethod("hashCode");
            factory.registerGCCallback(factory, harmless);
            factory.registerResizeCallback(factory, harmless);
        } catch (NoSuchMethodException impossible) {
            throw new LinkageError("every object has a hash code", impossible);
        }
    }

    private void set(int target, BDD function) {
        registers[target].free();
        registers[target] = function;
    }

    @Override
    public void constant(int target, boolean value) {
        set(target, value ? factory.one() : factory.zero());
    }

    @Override
    public void literal(int target, int variable, boolean value) {
        set(target, value ? factory.ithVar(variable) : factory.nithVar(variable));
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
        set(target, registers[f].apply(registers[g], BDDFactory.diff));
    }

    @Override
    public void image(int target, int states, int relation) {
        set(target, registers[states].relprod(registers[relation], current).replaceWith(toCurrent));
    }

    @Override
    public boolean isFalse(int f) {
        return registers[f].isZero();
    }

    @Override
    public double count(int f) {
        return registers[f].satCount();
    }

    @Override
    public void close() {
        factory.done();
    }
}
