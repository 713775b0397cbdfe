package io.coppice.stress.bench;

import de.tum.in.jbdd.Bdd;
import de.tum.in.jbdd.BddFactory;
import de.tum.in.jbdd.ImmutableBddConfiguration;
import java.util.Arrays;
import java.util.BitSet;

/** JBDD's recursive implementation. It has no and-exists and no renaming, so an image takes three passes. */
final class JbddMachine implements Machine {
    private final Bdd bdd;
    private final BitSet current = new BitSet();
    private final int[] toCurrent;
    private final int[] registers = new int[REGISTERS];

    JbddMachine(int variables, int nodes) {
        bdd = BddFactory.buildBddRecursive(
                nodes,
                ImmutableBddConfiguration.builder()
                        .logStatisticsOnShutdown(false)
                        .growthFactor(2)
                        .build());
        toCurrent = bdd.createVariables(variables);
        for (int variable : Contender.currentVariables(variables)) {
            current.set(variable);
            toCurrent[variable + 1] = toCurrent[variable];
        }
        Arrays.fill(registers, bdd.falseNode());
    }

    private void set(int target, int node) {
        bdd.reference(node);
        bdd.dereference(registers[target]);
        registers[target] = node;
    }

    @Override
    public void constant(int target, boolean value) {
        set(target, value ? bdd.trueNode() : bdd.falseNode());
    }

    @Override
    public void literal(int target, int variable, boolean value) {
        set(target, value ? bdd.variableNode(variable) : bdd.not(bdd.variableNode(variable)));
    }

    @Override
    public void and(int target, int f, int g) {
        set(target, bdd.and(registers[f], registers[g]));
    }

    @Override
    public void or(int target, int f, int g) {
        set(target, bdd.or(registers[f], registers[g]));
    }

    @Override
    public void xor(int target, int f, int g) {
        set(target, bdd.xor(registers[f], registers[g]));
    }

    @Override
    public void andNot(int target, int f, int g) {
        set(target, bdd.ifThenElse(registers[g], bdd.falseNode(), registers[f]));
    }

    @Override
    public void image(int target, int states, int relation) {
        and(target, states, relation);
        set(target, bdd.exists(registers[target], current));
        set(target, bdd.compose(registers[target], toCurrent));
    }

    @Override
    public boolean isFalse(int f) {
        return registers[f] == bdd.falseNode();
    }

    @Override
    public double count(int f) {
        return bdd.countSatisfyingAssignments(registers[f]).doubleValue();
    }

    @Override
    public void close() {
        // All its memory is on the heap.
    }
}
