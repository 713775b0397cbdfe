package io.coppice.mldd;

import io.coppice.engine.Edges;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import org.agrona.collections.IntArrayList;

/**
 * A copy of some diagrams on the heap, with each NOR as one vertex, for passes that need no engine. Vertex 0 is the
 * constant false, every other comes after its inputs, and edges are made from vertex numbers as in {@link Edges}.
 */
final class FlatMldd {
    /** In place of a variable, for a NOR. */
    static final int NOR = -1;

    private static final int VERTICES_PER_CHECK = 1 << 12;

    /** Diagrams to be copied. Its methods take edges that are not constant, and ignore their polarity. */
    interface Graph {
        /** One more than the largest slot. */
        int slots();

        /** A small number that no other vertex has. */
        int slotOf(int edge);

        /** The variable of a MUX, or {@link #NOR}. */
        int variableOf(int edge);

        /** Appends the inputs of a NOR, or the low and the high branch of a MUX. */
        void addInputs(int edge, IntArrayList inputs);
    }

    private final IntArrayList variables = new IntArrayList();
    private final IntArrayList ends = new IntArrayList();
    private final IntArrayList inputs = new IntArrayList();
    private final int[] roots;

    FlatMldd(Graph graph, int[] rootEdges) {
        variables.addInt(NOR);
        ends.addInt(0);
        int[] numbers = new int[graph.slots()];
        IntArrayList path = new IntArrayList();
        IntArrayList own = new IntArrayList();
        Arrays.stream(rootEdges).forEach(path::addInt);
        while (!path.isEmpty()) {
            int height = path.size();
            int edge = path.getInt(height - 1);
            if (copyOf(graph, numbers, edge) != Edges.NONE) {
                path.popInt();
                continue;
            }
            own.clear();
            graph.addInputs(edge, own);
            for (int i = 0; i < own.size(); i++) {
                int copy = copyOf(graph, numbers, own.getInt(i));
                if (copy == Edges.NONE) {
                    path.addInt(own.getInt(i));
                }
                own.setInt(i, copy);
            }
            if (path.size() == height) {
                numbers[graph.slotOf(edge)] = variables.size();
                variables.addInt(graph.variableOf(edge));
                own.forEachInt(inputs::addInt);
                ends.addInt(inputs.size());
            }
        }
        roots = Arrays.stream(rootEdges)
                .map(edge -> copyOf(graph, numbers, edge))
                .toArray();
    }

    private static int copyOf(Graph graph, int[] numbers, int edge) {
        if (Edges.isConstant(edge)) {
            return edge;
        }
        int number = numbers[graph.slotOf(edge)];
        return number == 0 ? Edges.NONE : Edges.of(number) | Edges.complement(edge);
    }

    /** What an edge stands for, given what each vertex stands for as something with a complement bit. */
    static int translate(int[] ofVertex, int edge) {
        return ofVertex[Edges.node(edge)] ^ Edges.complement(edge);
    }

    /** The number of vertices, the constant included. */
    int size() {
        return variables.size();
    }

    int[] roots() {
        return roots.clone();
    }

    boolean isNor(int vertex) {
        return vertex != 0 && variables.getInt(vertex) == NOR;
    }

    boolean isLiteral(int vertex) {
        return vertex != 0 && Edges.isConstant(input(vertex, 0)) && Edges.isConstant(input(vertex, 1));
    }

    /** Whether a vertex is a MUX that is more than a variable. */
    boolean isChoice(int vertex) {
        return vertex != 0 && !isNor(vertex) && !isLiteral(vertex);
    }

    int variable(int mux) {
        return variables.getInt(mux);
    }

    /** An input of a NOR; for a MUX, input 0 is the low branch and 1 the high one. */
    int input(int vertex, int index) {
        return inputs.getInt(ends.getInt(vertex - 1) + index);
    }

    int[] inputs(int vertex) {
        int[] edges = new int[ends.getInt(vertex) - ends.getInt(vertex - 1)];
        Arrays.setAll(edges, index -> input(vertex, index));
        return edges;
    }

    /** Visits all vertices but the constant, inputs first, and checks the limits every so often. */
    void forEachVertex(Runnable checkLimits, IntConsumer visitor) {
        for (int vertex = 1; vertex < size(); vertex++) {
            if (vertex % VERTICES_PER_CHECK == 0) {
                checkLimits.run();
            }
            visitor.accept(vertex);
        }
    }

    /** The variables below a vertex, not looking into vertices that were seen before. Marks those that it sees. */
    IntArrayList unseenVariablesBelow(int top, BitSet seen) {
        IntArrayList found = new IntArrayList();
        IntArrayList open = new IntArrayList();
        open.addInt(top);
        while (!open.isEmpty()) {
            int vertex = open.popInt();
            if (vertex != 0 && !seen.get(vertex)) {
                seen.set(vertex);
                if (!isNor(vertex)) {
                    found.addInt(variable(vertex));
                }
                for (int input : inputs(vertex)) {
                    open.addInt(Edges.node(input));
                }
            }
        }
        return found;
    }
}
