package io.coppice.ops.count;

import io.coppice.engine.Context;
import io.coppice.engine.Edges;
import io.coppice.engine.NodeStore;
import io.coppice.engine.memory.Memory;
import java.util.Arrays;
import java.util.BitSet;
import org.agrona.collections.Int2IntHashMap;

/**
 * A dense copy of some diagrams in scratch memory, for algorithms that compute a value per node in one pass. Node 0 is
 * the terminal, and the others follow level by level from the bottom, so children come before their parents. Edges
 * have the engine's form, with these node numbers.
 */
public final class FlatDiagram implements AutoCloseable {
    private static final int NODE_BYTES = 12;
    private static final int HIGH_OFFSET = 4;
    private static final int VARIABLE_OFFSET = 8;

    final Context context;

    private final long mark;
    private final int[] roots;
    private final BitSet support = new BitSet();
    private final long base;
    private final int size;

    /** The caller keeps the functions alive while they are copied. Polls. */
    public FlatDiagram(Context context, int... functions) {
        this.context = context;
        this.mark = context.scratch.mark();
        this.roots = new int[functions.length];
        long bottom = context.allocateScratch(0);
        NodeSet set = new NodeSet(context, functions);
        size = set.size() + 1;
        long copy = copyFrom(set, functions);
        // Move the copy down over the memory that only making it needed.
        Memory.copy(copy, bottom, (long) size * NODE_BYTES);
        context.scratch.release(mark);
        base = context.scratch.allocate((long) size * NODE_BYTES);
    }

    private long copyFrom(NodeSet set, int[] functions) {
        NodeStore nodes = context.engine().nodes();
        long numbers = context.allocateScratch((long) size * Integer.BYTES);
        long copy = context.allocateScratch((long) size * NODE_BYTES);
        set.computeRanks();
        Int2IntHashMap nextNumber = firstNumberByLevel(set);
        for (int i = 0; i < set.size(); i++) {
            int edge = set.edge(i);
            int number = nextNumber.get(nodes.level(edge));
            nextNumber.put(nodes.level(edge), number + 1);
            Memory.putInt(numbers + (long) set.rank(Edges.node(edge)) * Integer.BYTES, number);
            context.step();
        }
        for (int i = 0; i < set.size(); i++) {
            int edge = set.edge(i);
            long address = copy + (long) Edges.node(translate(set, numbers, edge)) * NODE_BYTES;
            Memory.putInt(address, translate(set, numbers, nodes.low(edge)));
            Memory.putInt(address + HIGH_OFFSET, translate(set, numbers, nodes.high(edge)));
            Memory.putInt(address + VARIABLE_OFFSET, context.engine().order().variableAt(nodes.level(edge)));
            context.step();
        }
        Arrays.setAll(roots, i -> translate(set, numbers, functions[i]));
        return copy;
    }

    private Int2IntHashMap firstNumberByLevel(NodeSet set) {
        Int2IntHashMap byLevel = new Int2IntHashMap(0);
        for (int i = 0; i < set.size(); i++) {
            int level = context.engine().nodes().level(set.edge(i));
            byLevel.put(level, byLevel.get(level) + 1);
            context.step();
        }
        int[] levels = new int[byLevel.size()];
        int count = 0;
        for (Int2IntHashMap.KeyIterator keys = byLevel.keySet().iterator(); keys.hasNext(); ) {
            levels[count++] = keys.nextValue();
        }
        Arrays.sort(levels);
        for (int i = count - 1, number = 1; i >= 0; i--) {
            number += byLevel.put(levels[i], number);
            support.set(context.engine().order().variableAt(levels[i]));
        }
        return byLevel;
    }

    private static int translate(NodeSet set, long numbers, int edge) {
        int number = Memory.getInt(numbers + (long) set.rank(Edges.node(edge)) * Integer.BYTES);
        return Edges.of(number) | Edges.complement(edge);
    }

    /** The number of nodes, the terminal included. */
    public int size() {
        return size;
    }

    public int[] roots() {
        return roots.clone();
    }

    public int root(int index) {
        return roots[index];
    }

    /** The variables that occur. Not to be changed. */
    public BitSet support() {
        return support;
    }

    public int low(int edge) {
        return Memory.getInt(addressOf(edge)) ^ Edges.complement(edge);
    }

    public int high(int edge) {
        return Memory.getInt(addressOf(edge) + HIGH_OFFSET) ^ Edges.complement(edge);
    }

    public int variable(int edge) {
        return Memory.getInt(addressOf(edge) + VARIABLE_OFFSET);
    }

    private long addressOf(int edge) {
        return base + (long) Edges.node(edge) * NODE_BYTES;
    }

    /** One more than the highest edge. Looping from 2 up to here visits both polarities of each node, bottom up. */
    int edgeLimit() {
        return Edges.of(size);
    }

    /** Frees the copy, and all scratch memory that was allocated after it. */
    @Override
    public void close() {
        context.scratch.release(mark);
    }
}
