package io.coppice.api;

import io.coppice.engine.store.NodeStore;
import io.coppice.engine.store.VariableOrder;
import io.coppice.ops.count.NodeSet;
import java.util.Arrays;
import java.util.Collection;

/**
 * How many nodes some functions have at each level, with the order that held when they were counted. Immutable, so a
 * later reordering does not change it.
 *
 * {@snippet :
 * LevelProfile profile = LevelProfile.of(manager, List.of(f, g));
 * for (int level = 0; level < profile.levels(); level++) {
 *     System.out.println(manager.nameOf(profile.variableAt(level)) + " " + profile.nodesAt(level));
 * }
 * }
 */
public final class LevelProfile {
    private final int[] variables;
    private final int[] nodes;

    private LevelProfile(int[] variables, int[] nodes) {
        this.variables = variables;
        this.nodes = nodes;
    }

    /** {@return the profile of some functions of a manager} Shared nodes count once, and the constant does not. */
    public static LevelProfile of(BddManager manager, Collection<Bdd> functions) {
        Bdd[] roots = functions.toArray(new Bdd[0]);
        return manager.call(a -> {
            NodeSet set = new NodeSet(a.context, manager.rootAll(a, roots));
            NodeStore store = manager.engine.nodes();
            VariableOrder order = manager.engine.order();
            int[] variables = new int[order.count()];
            Arrays.setAll(variables, order::variableAt);
            int[] nodes = new int[variables.length];
            for (int i = 0; i < set.size(); i++) {
                nodes[store.level(set.edge(i))]++;
                a.context.step();
            }
            return new LevelProfile(variables, nodes);
        });
    }

    /** {@return how many levels there are} That is one for each variable of the manager, used or not. */
    public int levels() {
        return nodes.length;
    }

    /** {@return the variable at a level} Level 0 is the top. */
    public int variableAt(int level) {
        return variables[level];
    }

    /** {@return the number of nodes at a level} */
    public long nodesAt(int level) {
        return nodes[level];
    }

    /** {@return the number of nodes at all levels} It is what {@link BddManager#nodeCount} gives. */
    public long nodeCount() {
        return Arrays.stream(nodes).asLongStream().sum();
    }
}
