package io.coppice.ops;

import io.coppice.engine.Engine;
import io.coppice.engine.store.VariableOrder;

/** Current-state variables, each with its next-state variable. No variable occurs twice. */
public final class Pairing {
    public final VariableMap toNext;
    public final VariableMap toCurrent;

    public Pairing(Engine engine, int[] current, int[] next) {
        toNext = new VariableMap(engine, current, next);
        toCurrent = new VariableMap(engine, next, current);
    }

    int topLevel() {
        return Math.min(toNext.extent().top(), toCurrent.extent().top());
    }

    int bottomLevel() {
        return Math.max(toNext.extent().bottom(), toCurrent.extent().bottom());
    }

    /** Whether no other variable stands between the two of any pair. */
    boolean isInterleaved(VariableOrder order) {
        for (int current : toNext.keys()) {
            if (Math.abs(order.levelOf(current) - order.levelOf(toNext.get(current))) != 1) {
                return false;
            }
        }
        return true;
    }
}
