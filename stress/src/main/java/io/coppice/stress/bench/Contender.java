package io.coppice.stress.bench;

import io.coppice.api.BddManager;
import io.coppice.api.VariablePairs;
import java.util.stream.IntStream;

/** The packages that are compared. Coppice has its default settings, but one thread like the others. */
public enum Contender {
    SCOPE,
    BDD,
    JAVABDD,
    JBDD;

    /** A machine with its literals loaded. The peers start with {@code peerNodes} nodes, and caches in proportion. */
    Machine open(int variables, int peerNodes) {
        Machine machine = switch (this) {
            case SCOPE -> new ScopeMachine(manager(variables));
            case BDD -> new BddMachine(manager(variables));
            case JAVABDD -> new JavaBddMachine(variables, peerNodes);
            case JBDD -> new JbddMachine(variables, peerNodes);
        };
        machine.loadLiterals(variables);
        return machine;
    }

    private static BddManager manager(int variables) {
        BddManager manager = BddManager.builder().threads(1).build();
        manager.addVariables(variables);
        return manager;
    }

    static int[] currentVariables(int variables) {
        return IntStream.range(0, variables / 2).map(bit -> 2 * bit).toArray();
    }

    static int[] nextVariables(int variables) {
        return IntStream.range(0, variables / 2).map(bit -> 2 * bit + 1).toArray();
    }

    static VariablePairs pairsOf(BddManager manager) {
        int variables = manager.variableCount();
        return VariablePairs.of(manager, currentVariables(variables), nextVariables(variables));
    }
}
