package io.coppice.api;

import io.coppice.api.internal.GateAccess;
import io.coppice.engine.memory.Memory;
import io.coppice.engine.store.Edges;
import java.util.Arrays;

/** Shows the operations of a scope that users do not see to the builder of circuits. */
final class ScopeGateAccess extends GateAccess {
    static void register() {
        install(new ScopeGateAccess());
    }

    @Override
    public int applyIfSmall(Scope scope, BooleanOperator operator, int f, int g) {
        return scope.on(f, g, operator.table).binaryIfSmall();
    }

    @Override
    public int[] tryTables(Scope scope, int[] operands, int[] tables) {
        return scope.onAll(operands).edges(a -> {
            long results = a.apply.tryTables(operands, tables);
            int[] both = {Memory.first(results), Memory.second(results)};
            return Arrays.copyOf(both, both[0] == Edges.NONE ? 0 : tables.length);
        });
    }
}
