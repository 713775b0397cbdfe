package io.coppice.mldd;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.internal.EdgeAccess;
import io.coppice.api.internal.FlatDiagrams;
import io.coppice.circuit.Literals;
import io.coppice.engine.roots.RootStack;
import io.coppice.engine.store.Edges;
import io.coppice.ops.count.FlatDiagram;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.agrona.collections.Int2IntHashMap;

/** Carries functions between managers, of either kind. */
final class Conversion {
    private Conversion() {}

    /** Builds the root of a copy from another manager, and closes the copy. */
    static Mldd toMldd(FlatDiagram diagram, BddManager source, MlddManager target) {
        try (diagram) {
            int[] variables = matchByName(diagram, source, target.host);
            return rebuild(diagram, target, variable -> Literals.of(variables[variable]))
                    .getFirst();
        }
    }

    static Bdd toBdd(Mldd function, BddManager target) {
        try (FlatDiagram diagram = function.manager().flatten(List.of(function))) {
            int[] variables = matchByName(diagram, function.manager().host, target);
            return FlatDiagrams.copyIn(target, diagram, variable -> variables[variable])
                    .getFirst();
        }
    }

    /** Declares all the source's variables in the target, so that a fresh one numbers them alike. */
    private static int[] matchByName(FlatDiagram diagram, BddManager source, BddManager target) {
        EdgeAccess names = EdgeAccess.get();
        int[] variables = names.declareAll(target, names.givenNames(source, source.variableCount()));
        Int2IntHashMap origins = new Int2IntHashMap(-1);
        diagram.support().stream().forEach(variable -> {
            int earlier = origins.put(variables[variable], variable);
            if (earlier >= 0) {
                throw new IllegalArgumentException(source.nameOf(earlier) + " and " + source.nameOf(variable)
                        + " are the same variable in the other manager");
            }
        });
        return variables;
    }

    /**
     * Builds the roots of a copy in a manager.
     *
     * @param literalOf gives each variable its own existing variable of the target, as one of {@link Literals}
     */
    static List<Mldd> rebuild(FlatDiagram diagram, MlddManager target, IntUnaryOperator literalOf) {
        return target.call(operations -> {
            RootStack stack = operations.context.stack;
            int[] roots = diagram.build(operations.context, Edges.TRUE, (edge, built) -> {
                if (diagram.isGate(edge)) {
                    int bottom = stack.top;
                    for (int input : diagram.inputs(edge)) {
                        stack.push(Edges.not(built.applyAsInt(input)));
                    }
                    return operations.andOfPushedDisjoint(bottom);
                }
                int literal = literalOf.applyAsInt(diagram.variable(edge));
                int selector = operations.variable(Literals.signal(literal)) ^ Edges.complement(literal);
                return operations.ite(
                        selector, built.applyAsInt(diagram.high(edge)), built.applyAsInt(diagram.low(edge)));
            });
            return Arrays.stream(roots)
                    .mapToObj(root -> target.wrap(operations, root))
                    .toList();
        });
    }
}
