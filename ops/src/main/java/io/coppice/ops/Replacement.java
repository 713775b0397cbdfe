package io.coppice.ops;

import io.coppice.engine.Context;
import io.coppice.engine.store.Edges;
import io.coppice.engine.store.VariableOrder;

/** Replaces many variables of f at once, by other variables or by functions. */
final class Replacement extends Recursion {
    private final VariableOrder order;
    private VariableMap map;
    private boolean byFunctions;
    private int bottomLevel;

    Replacement(Context context) {
        super(context, Operation.SUBSTITUTE.key());
        this.order = context.engine().order();
        this.map = new VariableMap(context.engine(), new int[0], new int[0]);
    }

    /** If the map's values are edges, the caller keeps them alive. */
    int substitute(int function, VariableMap replacements, boolean valuesAreEdges) {
        map = replacements;
        byFunctions = valuesAreEdges;
        bottomLevel = map.extent().bottom();
        operation = Operation.SUBSTITUTE.key(map.id);
        return run(function, Edges.FALSE, Edges.FALSE);
    }

    @Override
    protected int simplify() {
        if (nodes.level(f) > bottomLevel) {
            return f;
        }
        complement = Edges.complement(f);
        f = Edges.regular(f);
        return Edges.NONE;
    }

    @Override
    protected int split() {
        int level = nodes.level(f);
        splitF(level);
        return level;
    }

    @Override
    protected int join(int level, int low, int high) {
        int replacement = map.get(order.variableAt(level));
        if (replacement == VariableMap.ABSENT) {
            return apply().choose(level, low, high);
        }
        return byFunctions
                ? apply().ite(replacement, high, low)
                : apply().choose(order.levelOf(replacement), low, high);
    }
}
