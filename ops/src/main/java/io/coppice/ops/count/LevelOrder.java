package io.coppice.ops.count;

import io.coppice.engine.Context;
import io.coppice.engine.memory.Memory;
import io.coppice.engine.memory.Scratch;
import io.coppice.engine.store.Edges;
import io.coppice.engine.store.NodeStore;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.agrona.collections.Int2IntHashMap;

/**
 * Numbers the nodes of ordered diagrams level by level from the bottom, in a way that their shape alone decides. It
 * works in scratch memory, which the caller releases. Everything polls.
 */
final class LevelOrder {
    private final Context context;
    private final NodeStore nodes;
    private final int[] functions;
    private final NodeSet set;

    /** By rank in the set, the regular edge of a node's copy. */
    private final long copies;

    /** By level, first the number of its decisions, and then the number of the next copy. */
    private final Int2IntHashMap byLevel = new Int2IntHashMap(0);

    private int decisionCount;

    LevelOrder(Context context, Scratch scratch, int[] functions) {
        this.context = context;
        this.nodes = context.engine().nodes();
        this.functions = functions;
        this.set = new NodeSet(context, scratch, Integer.MAX_VALUE, functions);
        this.copies = context.allocateIn(scratch, size() * Integer.BYTES);
        set.computeRanks();
        for (int i = 0; i < set.size(); i++) {
            int level = nodes.level(set.edge(i));
            if (level < NodeStore.FIRST_LEAF_LEVEL) {
                byLevel.put(level, byLevel.get(level) + 1);
                decisionCount++;
            }
            context.step();
        }
    }

    /** The number of nodes, the constant included. */
    long size() {
        return set.size() + 1L;
    }

    int decisionCount() {
        return decisionCount;
    }

    /** Has each leaf that is a root or the child of a decision copied once. Other leaves only continue a value. */
    void copyLeaves(IntUnaryOperator copier) {
        Arrays.stream(functions).forEach(root -> copyIfLeaf(root, copier));
        for (int i = 0; i < set.size(); i++) {
            if (!nodes.isLeaf(set.edge(i))) {
                copyIfLeaf(nodes.low(set.edge(i)), copier);
                copyIfLeaf(nodes.high(set.edge(i)), copier);
            }
            context.step();
        }
    }

    private void copyIfLeaf(int edge, IntUnaryOperator copier) {
        if (nodes.isLeaf(edge) && copyOf(edge) == Edges.FALSE) {
            Memory.putInt(slotOf(edge), copier.applyAsInt(edge));
        }
    }

    /** Writes the decisions from a node number on, where the diagram has room for them, and adds the roots. */
    void copyDecisions(FlatDiagram diagram, int first) {
        placeLevels(diagram, first);
        for (int i = 0; i < set.size(); i++) {
            int level = nodes.level(set.edge(i));
            if (level < NodeStore.FIRST_LEAF_LEVEL) {
                int number = byLevel.get(level);
                byLevel.put(level, number + 1);
                Memory.putInt(slotOf(set.edge(i)), Edges.of(number));
            }
            context.step();
        }
        for (int i = 0; i < set.size(); i++) {
            int edge = set.edge(i);
            if (!nodes.isLeaf(edge)) {
                diagram.set(
                        copyOf(edge), copyOf(nodes.low(edge)), copyOf(nodes.high(edge)), variableAt(nodes.level(edge)));
            }
            context.step();
        }
        for (int function : functions) {
            diagram.addRoot(copyOf(function));
        }
    }

    private void placeLevels(FlatDiagram diagram, int first) {
        int[] levels = new int[byLevel.size()];
        int count = 0;
        for (Int2IntHashMap.KeyIterator keys = byLevel.keySet().iterator(); keys.hasNext(); ) {
            levels[count++] = keys.nextValue();
        }
        Arrays.sort(levels);
        for (int i = count - 1, number = first; i >= 0; i--) {
            number += byLevel.put(levels[i], number);
            diagram.support().set(variableAt(levels[i]));
        }
    }

    private int variableAt(int level) {
        return context.engine().order().variableAt(level);
    }

    private long slotOf(int edge) {
        return copies + (long) set.rank(Edges.node(edge)) * Integer.BYTES;
    }

    private int copyOf(int edge) {
        return Memory.getInt(slotOf(edge)) | Edges.complement(edge);
    }
}
