package io.coppice.api.internal;

import io.coppice.api.BooleanOperator;
import io.coppice.api.Scope;

/** How the builder of circuits tells large gates from small ones, and has several of them done in one sweep. */
public abstract class GateAccess {
    /** The number of operands of {@link #tryTables}. */
    public static final int OPERANDS = 4;

    private static final Accessor<GateAccess> ACCESSOR = new Accessor<>(Scope.class);

    protected GateAccess() {}

    /** Called while {@link Scope} is initialised. */
    public static void install(GateAccess access) {
        ACCESSOR.install(access);
    }

    public static GateAccess get() {
        return ACCESSOR.get();
    }

    /** As {@link Scope#apply}, but returns a negative number for an operation that would take a sweep. */
    public abstract int applyIfSmall(Scope scope, BooleanOperator operator, int f, int g);

    /**
     * Applies one or two truth tables to the same operands in one sweep. Bit {@code r} of a table is its value where
     * operand {@code i} is bit {@code i} of r.
     *
     * @return an edge for each table, which the scope holds; or none, if single gates promise to do better
     */
    public abstract int[] tryTables(Scope scope, int[] operands, int[] tables);
}
