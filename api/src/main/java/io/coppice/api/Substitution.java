package io.coppice.api;

import io.coppice.ops.Algorithms;
import io.coppice.ops.VariableMap;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Functions to put in place of variables, for {@link Bdd#compose(Substitution)}. It has handles of its own for them.
 * Immutable, and safe for any number of threads. Results are cached per object, so keep it.
 */
public final class Substitution implements AutoCloseable {
    private final BddManager manager;
    private final Bdd[] functions;
    private final VariableMap map;

    private Substitution(BddManager manager, int[] variables, Bdd[] functions) {
        this.manager = manager;
        this.functions = functions;
        int[] edges = Arrays.stream(functions).mapToInt(manager::edgeOf).toArray();
        this.map = new VariableMap(manager.engine, variables, edges);
    }

    /** {@return the substitution of each function for its variable} */
    public static Substitution of(BddManager manager, Map<Integer, Bdd> replacements) {
        List<Map.Entry<Integer, Bdd>> entries = List.copyOf(replacements.entrySet());
        return new Substitution(
                manager,
                entries.stream()
                        .mapToInt(e -> manager.names.require(e.getKey()))
                        .toArray(),
                entries.stream().map(e -> e.getValue().copy()).toArray(Bdd[]::new));
    }

    VariableMap root(BddManager user, Algorithms a) {
        user.requireOwn(manager, "substitution");
        for (Bdd function : functions) {
            function.root(a);
        }
        return map;
    }

    /** Releases the functions now, rather than when this object becomes unreachable. */
    @Override
    public void close() {
        for (Bdd function : functions) {
            function.close();
        }
    }
}
