package io.coppice.api;

import io.coppice.engine.Truth;
import java.util.stream.IntStream;

/** From handles and cubes to truth tables and back, by public methods alone. */
final class TruthTables {
    private TruthTables() {}

    static Truth of(int variables, Bdd function) {
        return Truth.of(variables, row -> function.evaluate(Truth.model(row)));
    }

    static Truth of(int variables, Cube cube) {
        return Truth.of(
                variables,
                row -> IntStream.range(0, cube.size())
                        .allMatch(i -> Truth.bit(row, cube.variable(i)) == cube.value(i)));
    }

    /** Builds the function by Shannon expansion. */
    static Bdd build(BddManager manager, Truth table) {
        try (Scope s = manager.openScope()) {
            return s.keep(expand(s, table, 0, 0));
        }
    }

    private static int expand(Scope s, Truth table, int variable, int row) {
        if (variable == table.variables()) {
            return table.at(row) ? Scope.TRUE : Scope.FALSE;
        }
        return s.ite(
                s.variable(variable),
                expand(s, table, variable + 1, row | 1 << variable),
                expand(s, table, variable + 1, row));
    }
}
