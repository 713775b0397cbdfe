package io.coppice.api;

import io.coppice.api.internal.EdgeAccess;
import io.coppice.api.internal.NodeList;
import io.coppice.engine.Edges;
import io.coppice.engine.RootedEdges;
import io.coppice.engine.VariableOrder;
import io.coppice.ops.Algorithms;
import io.coppice.ops.count.FlatDiagram;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Copies diagrams out of a manager and into one. No thread is ever inside two managers, or does I/O inside one. */
final class Diagrams {
    private Diagrams() {}

    /** Some functions, with the variables of their manager from the top to the bottom at that moment. */
    static final class Copy {
        final NodeList nodes;
        int[] order = new int[0];
        int[] support = new int[0];

        Copy(NodeList nodes) {
            this.nodes = nodes;
        }
    }

    static Copy copyOut(BddManager manager, List<Bdd> functions) {
        Bdd[] roots = functions.toArray(new Bdd[0]);
        return manager.call(a -> {
            FlatDiagram diagram = new FlatDiagram(a.context, manager.rootAll(a, roots));
            Copy copy = new Copy(NodeList.of(diagram, a.context));
            VariableOrder order = manager.engine.order();
            copy.order = new int[order.count()];
            Arrays.setAll(copy.order, order::variableAt);
            copy.support =
                    Arrays.stream(copy.order).filter(diagram.support()::get).toArray();
            return copy;
        });
    }

    /** A variable without a name is matched by its number, which a name may stand for as well. */
    private static void requireApart(BddManager manager, NodeList nodes, int[] variables) {
        BitSet seen = new BitSet();
        BitSet taken = new BitSet();
        for (int node = 1; node < nodes.size(); node++) {
            int source = nodes.variable(node);
            if (!seen.get(source) && taken.get(variables[source])) {
                throw new IllegalArgumentException(
                        "two variables would merge: #" + variables[source] + ", which has no name, and "
                                + manager.nameOf(variables[source]) + ", which has that number here");
            }
            seen.set(source);
            taken.set(variables[source]);
        }
    }

    /** Builds the roots of a list, whose variable {@code v} is the manager's {@code variables[v]}. */
    static List<Bdd> copyIn(BddManager manager, NodeList nodes, int[] variables) {
        requireApart(manager, nodes, variables);
        return EdgeAccess.get()
                .acquireAll(manager, (a, roots) -> build(manager, a, nodes, variables, roots), Bdd::close);
    }

    private static void build(BddManager manager, Algorithms a, NodeList nodes, int[] variables, Consumer<Bdd> roots) {
        try (RootedEdges built = new RootedEdges(a.context)) {
            built.add(Edges.FALSE);
            for (int node = 1; node < nodes.size(); node++) {
                int level = manager.engine.order().levelOf(variables[nodes.variable(node)]);
                built.add(a.apply.choose(level, edge(built, nodes.low(node)), edge(built, nodes.high(node))));
                a.context.step();
            }
            for (int root : nodes.roots()) {
                roots.accept(manager.wrap(a.context, edge(built, root)));
            }
        }
    }

    private static int edge(RootedEdges built, int listEdge) {
        return built.get(Edges.node(listEdge)) ^ Edges.complement(listEdge);
    }

    static Bdd transfer(Bdd function, BddManager target) {
        BddManager source = function.manager();
        Copy copy = copyOut(source, List.of(function));
        int[] variables = new int[copy.order.length];
        IntStream.concat( // the numbered ones first, so that no new name takes their place
                        Arrays.stream(copy.support).filter(variable -> source.names.givenName(variable) == null),
                        Arrays.stream(copy.support).filter(variable -> source.names.givenName(variable) != null))
                .forEach(variable -> {
                    String name = source.names.givenName(variable);
                    variables[variable] = target.call(unused -> target.names.match(name, variable));
                });
        return copyIn(target, copy.nodes, variables).getFirst();
    }
}
