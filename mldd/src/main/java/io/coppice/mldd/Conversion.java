package io.coppice.mldd;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.Scope;
import io.coppice.api.internal.NameAccess;
import io.coppice.circuit.Literals;
import io.coppice.engine.Edges;
import io.coppice.engine.RootStack;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.agrona.collections.Int2IntHashMap;

/** Carries functions between managers, of either kind. */
final class Conversion {
    private Conversion() {}

    static Mldd fromBdd(Bdd function, MlddManager target) {
        BddManager source = function.manager();
        FlatMldd diagram = MlddManager.ACCESS.call(
                source,
                algorithms -> EngineGraph.flattenBdds(
                        algorithms.context, MlddManager.ACCESS.root(source, algorithms, function)));
        return carry(diagram, source, target);
    }

    static Mldd transfer(Mldd function, MlddManager target) {
        return carry(function.manager().flatten(List.of(function)), function.manager().host, target);
    }

    private static Mldd carry(FlatMldd diagram, BddManager source, MlddManager target) {
        int[] variables = matchByName(diagram, source, target.host);
        return rebuild(diagram, target, variable -> Literals.of(variables[variable]))
                .getFirst();
    }

    static Bdd toBdd(Mldd function, BddManager target) {
        FlatMldd diagram = function.manager().flatten(List.of(function));
        int[] variables = matchByName(diagram, function.manager().host, target);
        try (Scope scope = target.openScope()) {
            int[] edges = new int[diagram.size()];
            IntUnaryOperator along =
                    edge -> Edges.complement(edge) == 0 ? edges[Edges.node(edge)] : scope.not(edges[Edges.node(edge)]);
            for (int vertex = 1; vertex < edges.length; vertex++) {
                int[] inputs = Arrays.stream(diagram.inputs(vertex)).map(along).toArray();
                edges[vertex] = diagram.isNor(vertex)
                        ? scope.not(scope.orAll(inputs))
                        : scope.ite(scope.variable(variables[diagram.variable(vertex)]), inputs[1], inputs[0]);
            }
            return scope.keep(along.applyAsInt(diagram.roots()[0]));
        }
    }

    /** Declares all the source's variables in the target, so that a fresh one numbers them alike. */
    private static int[] matchByName(FlatMldd diagram, BddManager source, BddManager target) {
        NameAccess names = NameAccess.get();
        int[] variables = names.declareAll(target, names.givenNames(source, source.variableCount()));
        Int2IntHashMap origins = new Int2IntHashMap(-1);
        for (int vertex = 1; vertex < diagram.size(); vertex++) {
            if (!diagram.isNor(vertex)) {
                int variable = diagram.variable(vertex);
                int earlier = origins.put(variables[variable], variable);
                if (earlier >= 0 && earlier != variable) {
                    throw new IllegalArgumentException(source.nameOf(earlier) + " and " + source.nameOf(variable)
                            + " are the same variable in the other manager");
                }
            }
        }
        return variables;
    }

    /**
     * Builds the roots of a copy in a manager.
     *
     * @param literalOf gives each variable its own existing variable of the target, as one of {@link Literals}
     */
    static List<Mldd> rebuild(FlatMldd diagram, MlddManager target, IntUnaryOperator literalOf) {
        return target.call(operations -> {
            RootStack stack = operations.context.stack;
            int base = stack.top; // the function of each vertex lies on the root stack, from here on
            IntUnaryOperator along = edge -> stack.values[base + Edges.node(edge)] ^ Edges.complement(edge);
            stack.push(Edges.FALSE);
            for (int vertex = 1; vertex < diagram.size(); vertex++) {
                int[] inputs = diagram.inputs(vertex);
                if (diagram.isNor(vertex)) {
                    for (int input : inputs) {
                        stack.push(Edges.not(along.applyAsInt(input)));
                    }
                    stack.push(operations.andOfPushedDisjoint(base + vertex));
                } else {
                    int literal = literalOf.applyAsInt(diagram.variable(vertex));
                    int selector =
                            operations.variable(Literals.signal(literal)) ^ (Literals.isInverted(literal) ? 1 : 0);
                    stack.push(operations.ite(selector, along.applyAsInt(inputs[1]), along.applyAsInt(inputs[0])));
                }
                operations.context.step();
            }
            return Arrays.stream(diagram.roots())
                    .mapToObj(root -> target.wrap(operations, along.applyAsInt(root)))
                    .toList();
        });
    }
}
