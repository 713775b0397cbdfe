package io.coppice.api;

import io.coppice.api.internal.EdgeAccess;
import io.coppice.api.internal.FlatDiagrams;
import io.coppice.ops.count.FlatDiagram;

/** Copies a function from its manager to another. */
final class Transfer {
    private Transfer() {}

    /** Returns a function in another manager, whose variables are matched by name, or else by number. */
    static Bdd of(Bdd function, BddManager target) {
        BddManager source = function.manager();
        try (FlatDiagram diagram = FlatDiagrams.copyOut(function)) {
            int[] variables = new int[diagram.support().length()];
            int[] order = source.order().toArray();
            for (boolean named : new boolean[] {false, true}) { // so that no new name takes the place of a number
                for (int variable : order) {
                    if (diagram.support().get(variable)) {
                        String name = source.names.givenName(variable);
                        if (named == (name != null)) {
                            variables[variable] = EdgeAccess.get().match(target, name, variable);
                        }
                    }
                }
            }
            FlatDiagrams.requireApart(target, diagram, variables);
            return FlatDiagrams.copyIn(target, diagram, variable -> variables[variable])
                    .getFirst();
        }
    }
}
