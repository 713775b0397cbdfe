package io.coppice.ops.reorder;

import io.coppice.engine.Edges;
import io.coppice.engine.Engine;
import io.coppice.engine.NodeReserve;
import io.coppice.engine.NodeSpace;
import io.coppice.engine.NodeStore;
import io.coppice.engine.Pause;
import io.coppice.engine.memory.Memory;
import io.coppice.engine.memory.Scratch;
import java.util.Arrays;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * A dense copy of all live nodes, in which levels are swapped in place. The engine is untouched until the copy is written
 * back, so a reordering that fails or does not pay is simply dropped. Roots return to their own indexes, which is why
 * edges keep their meaning; all other nodes are laid out afresh, level by level. Leaves stay as and where they are: the copy
 * takes each for a root without a variable.
 */
final class WorkingCopy implements AutoCloseable {
    final NodePool nodes;
    final NodeLists lists;

    /** The nodes that swaps have visited, and other effort in the same unit. */
    long work;

    private final Pause pause;
    private final Engine engine;
    private final Scratch scratch;
    private final LevelSwap levelSwap;
    private final int[] variables;
    private final int[] levels;

    /** By node of the copy: its edge in the engine if it is a root, and else 0. In the unique table's memory. */
    private final long rootEdges;

    private int loadedNodes;
    private int leaves;
    private @Nullable Interaction interaction;

    WorkingCopy(Pause pause) {
        this.pause = pause;
        this.engine = pause.context().engine();
        this.variables = new int[engine.order().count()];
        this.levels = new int[variables.length];
        Arrays.setAll(variables, engine.order()::variableAt);
        Arrays.setAll(levels, engine.order()::levelOf);
        this.rootEdges = engine.uniqueTable().region().address();
        this.scratch = new Scratch(engine.budget());
        this.lists = new NodeLists(scratch, variables.length);
        this.nodes = new NodePool(engine.budget());
        this.levelSwap = new LevelSwap(nodes, lists, scratch);
    }

    void load() {
        MarkRanks ranks = new MarkRanks(engine.space(), scratch);
        loadedNodes = pause.liveNodes() + 1;
        nodes.reserve(loadedNodes);
        nodes.add(NodePool.NO_VARIABLE, 0);
        Memory.zero(rootEdges, (long) loadedNodes * Integer.BYTES);
        ranks.forEachInnerNode(edge -> copyNode(edge, ranks));
        for (int edge = Edges.of(1); edge < Edges.of(loadedNodes); edge += 2) {
            int variable = nodes.variable(edge);
            if (variable != NodePool.NO_VARIABLE) {
                lists.reserve(variable, lists.count(variable) + 1L);
                lists.append(variable, edge);
                nodes.addReferencesToBoth(nodes.children(edge), 1);
            }
        }
        interaction = new Interaction(this, referenceRoots(ranks), scratch);
    }

    private void copyNode(int edge, MarkRanks ranks) {
        NodeStore store = engine.nodes();
        if (store.isLeaf(edge)) {
            NodeLists.set(rootEdges, Edges.node(nodes.add(NodePool.NO_VARIABLE, 0)), edge);
            leaves++;
            return;
        }
        long children = Memory.pair(ranks.denseEdge(store.low(edge)), ranks.denseEdge(store.high(edge)));
        nodes.add(variables[store.level(edge)], children);
    }

    /** Gives each root one reference. Returns the roots that are below no other root. */
    private IntArrayList referenceRoots(MarkRanks ranks) {
        IntArrayList roots = new IntArrayList();
        pause.forEachRoot(root -> {
            int edge = root > Edges.TRUE ? Edges.regular(ranks.denseEdge(root)) : Edges.FALSE;
            if (edge != Edges.FALSE && rootEdge(edge) == 0) {
                NodeLists.set(rootEdges, Edges.node(edge), Edges.regular(root));
                nodes.addReferences(edge, 1);
            }
        });
        for (int variable : variables) {
            levelSwap.freeUnreferenced(variable); // those whose handles were released since the marking
            for (int i = 0; i < lists.count(variable); i++) {
                int edge = lists.edge(variable, i);
                if (rootEdge(edge) != 0 && nodes.references(edge) == 1) {
                    roots.addInt(edge);
                }
            }
        }
        return roots;
    }

    /** The engine's edge for a node that is a root, and else 0. */
    int rootEdge(int edge) {
        return Edges.node(edge) < loadedNodes ? NodeLists.get(rootEdges, Edges.node(edge)) : 0;
    }

    /** The number of inner nodes. */
    int size() {
        return nodes.size() - 1 - leaves;
    }

    int levelCount() {
        return variables.length;
    }

    int variableAt(int level) {
        return variables[level];
    }

    int levelOf(int variable) {
        return levels[variable];
    }

    int nodesAt(int level) {
        return lists.count(variables[level]);
    }

    boolean interact(int x, int y) {
        return interaction != null && interaction.between(x, y);
    }

    /** Exchanges a level with the one below it, or throws for want of memory and changes nothing. */
    void swap(int level) {
        int x = variables[level];
        int y = variables[level + 1];
        if (interact(x, y)) {
            work += lists.count(x) + lists.count(y);
            levelSwap.swap(x, y);
        }
        work++;
        variables[level] = y;
        variables[level + 1] = x;
        levels[y] = level;
        levels[x] = level + 1;
    }

    /** Takes an order of all variables in one step, which is right only while there is no node. */
    void setOrderWhileEmpty(int[] order) {
        for (int level = 0; level < order.length; level++) {
            variables[level] = order[level];
            levels[order[level]] = level;
        }
    }

    boolean orderDiffers() {
        for (int level = 0; level < variables.length; level++) {
            if (variables[level] != engine.order().variableAt(level)) {
                return true;
            }
        }
        return false;
    }

    /** Replaces the engine's nodes and order, or returns false and changes neither if the nodes do not fit. */
    boolean tryWriteBack() {
        NodeSpace space = engine.space();
        if (space.capacity() < nodes.size()) {
            pause.grow(nodes.size());
            if (space.capacity() < nodes.size()) {
                return false;
            }
        }
        space.clearMarks();
        for (int node = 1; node < loadedNodes; node++) {
            int root = rootEdge(Edges.of(node));
            space.mark(Edges.node(root));
            if (nodes.variable(Edges.of(node)) == NodePool.NO_VARIABLE) {
                nodes.setReferences(Edges.of(node), root);
            }
        }
        space.restartClaims();
        NodeReserve free = new NodeReserve();
        nodes.setReferences(Edges.FALSE, Edges.FALSE);
        for (int level = variables.length - 1; level >= 0; level--) {
            for (int i = 0; i < nodesAt(level); i++) {
                writeNode(lists.edge(variables[level], i), level, free);
            }
        }
        engine.order().replace(variables);
        pause.orderChanged();
        return true;
    }

    /** From here on, a node's count of references holds its edge in the engine. */
    private void writeNode(int edge, int level, NodeReserve free) {
        int target = rootEdge(edge);
        if (target == 0) {
            while (free.size() == 0) {
                if (!engine.space().claimBlock(free)) {
                    throw new AssertionError("the capacity was checked");
                }
            }
            target = Edges.of(free.take());
            engine.space().mark(Edges.node(target));
        }
        int low = Memory.first(nodes.children(edge));
        int high = Memory.second(nodes.children(edge));
        long children = Memory.pair(nodes.references(low), nodes.references(high) ^ Edges.complement(high));
        engine.nodes().write(target, level, children);
        nodes.setReferences(edge, target);
    }

    @Override
    public void close() {
        nodes.close();
        scratch.close();
    }
}
