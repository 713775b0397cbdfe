package io.coppice.circuit.internal.gates;

import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import org.agrona.collections.IntArrayList;

/** A depth-first walk that visits each node of a graph once, after its operands. The graph may be of any depth. */
public final class PostOrder {
    private static final byte UNSEEN = 0;
    private static final byte ON_PATH = 1;
    private static final byte VISITED = 2;

    public interface NodeAction<E extends Exception> {
        void visit(int node) throws E;
    }

    private final IntUnaryOperator operandCount;
    private final IntBinaryOperator operand;
    private final byte[] states;

    /** The path from the root, and for each node on it the next operand to look at. */
    private final IntArrayList path = new IntArrayList();

    private final IntArrayList nextOperand = new IntArrayList();

    public PostOrder(int nodeCount, IntUnaryOperator operandCount, IntBinaryOperator operand) {
        this.operandCount = operandCount;
        this.operand = operand;
        this.states = new byte[nodeCount];
    }

    /**
     * Visits a root and the nodes behind it, except those that were visited before. Returns no nodes, or else a loop
     * that ends the walk for good: from a node through its readers, and back to that node.
     */
    public <E extends Exception> List<Integer> walk(int root, NodeAction<E> action) throws E {
        enterIfUnseen(root);
        while (!path.isEmpty()) {
            int top = path.size() - 1;
            int node = path.getInt(top);
            int index = nextOperand.getInt(top);
            if (index == operandCount.applyAsInt(node)) {
                states[path.popInt()] = VISITED;
                nextOperand.popInt();
                action.visit(node);
                continue;
            }
            nextOperand.setInt(top, index + 1);
            int next = operand.applyAsInt(node, index);
            if (states[next] == ON_PATH) {
                path.addInt(next);
                return path.subList(path.indexOf(next), path.size()).reversed();
            }
            enterIfUnseen(next);
        }
        return List.of();
    }

    private void enterIfUnseen(int node) {
        if (states[node] == UNSEEN) {
            states[node] = ON_PATH;
            path.addInt(node);
            nextOperand.addInt(0);
        }
    }
}
