package io.coppice.ops;

import io.coppice.engine.Context;
import io.coppice.engine.memory.Memory;
import io.coppice.engine.store.Edges;
import io.coppice.engine.store.NodeStore;
import io.coppice.engine.store.VariableOrder;
import org.jspecify.annotations.Nullable;

/** One step of the states f along the relation g. Conjunction, quantification and renaming happen in one pass. */
abstract class Image extends Quantification {
    final VariableOrder order;

    private final Operation kind;
    private @Nullable Pairing pairing;
    private int bottomLevel;

    Image(Context context, Operation kind) {
        super(context, kind.key());
        this.kind = kind;
        this.order = context.engine().order();
    }

    final Image over(Pairing pairs) {
        pairing = pairs;
        bottomLevel = pairs.bottomLevel();
        operation = kind.key(pairs.toNext.id);
        return this;
    }

    final Pairing pairing() {
        if (pairing == null) {
            throw new IllegalStateException("no pairs were given");
        }
        return pairing;
    }

    final int conjunctionIfBelowPairs() {
        return topLevelOfFAndG() > bottomLevel ? apply().and(f, g) : Edges.NONE;
    }

    /**
     * Successors: current-state variables are removed, and next-state ones take their place as results are joined.
     *
     * <p>A pair on adjacent levels is split on its next-state variable first. Each half is then the union over the two
     * current values, of which the relation mostly allows just one. That spares the two nodes that the union would
     * otherwise be taken of, and two in three requests.
     */
    static final class Forward extends Image {
        // The h of a half step: the value of the next-state variable.
        private static final int NEXT_FALSE = -2;
        private static final int NEXT_TRUE = -3;

        Forward(Context context) {
            super(context, Operation.IMAGE);
        }

        @Override
        protected Recursion on(Context other) {
            return new Forward(other).over(pairing());
        }

        @Override
        protected int simplify() {
            if (h < 0 && !narrowToOnlySource()) {
                return Edges.NONE;
            }
            int constant = simplifyConjunction();
            return constant != Edges.NONE ? constant : conjunctionIfBelowPairs();
        }

        /** Turns a half step into a whole request, if at most one current value leads to its next value. */
        private boolean narrowToOnlySource() {
            int wholeF = f;
            int wholeG = g;
            splitHalfStep();
            if (f == Edges.FALSE || g == Edges.FALSE) {
                f = highF;
                g = highG;
            } else if (highF != Edges.FALSE && highG != Edges.FALSE) {
                f = wholeF;
                g = wholeG;
                return false;
            }
            h = Edges.FALSE;
            return true;
        }

        /** Splits on the current-state variable, puts in the value of the next-state one, and leaves h as it is. */
        private int splitHalfStep() {
            int level = topLevelOfFAndG();
            splitF(level);
            splitG(level);
            f = withNextValue(f, level + 1);
            g = withNextValue(g, level + 1);
            highF = withNextValue(highF, level + 1);
            highG = withNextValue(highG, level + 1);
            return level;
        }

        private int withNextValue(int edge, int level) {
            long cofactors = nodes.cofactors(edge, level);
            return h == NEXT_TRUE ? Memory.second(cofactors) : Memory.first(cofactors);
        }

        @Override
        protected int split() {
            highH = Edges.FALSE;
            if (h < 0) {
                int level = splitHalfStep();
                h = Edges.FALSE;
                return note(level, true);
            }
            int level = topLevelOfFAndG();
            int variable = order.variableAt(level);
            int next = pairing().toNext.get(variable);
            if (next != VariableMap.ABSENT && order.levelOf(next) == level + 1) {
                highF = f;
                highG = g;
                h = NEXT_FALSE;
                highH = NEXT_TRUE;
                return note(level, false);
            }
            splitF(level);
            splitG(level);
            int current = pairing().toCurrent.get(variable);
            return current != VariableMap.ABSENT
                    ? note(order.levelOf(current), false)
                    : note(level, next != VariableMap.ABSENT);
        }

        @Override
        protected int join(int note, int low, int high) {
            return isRemoved(note) ? super.join(note, low, high) : apply().choose(levelOf(note), low, high);
        }
    }

    /** Predecessors, for interleaved pairs: f is read as if its current-state variables were next-state ones. */
    static final class Backward extends Image {
        Backward(Context context) {
            super(context, Operation.PRE_IMAGE);
        }

        @Override
        protected Recursion on(Context other) {
            return new Backward(other).over(pairing());
        }

        @Override
        protected int simplify() {
            return f == Edges.FALSE || g == Edges.FALSE ? Edges.FALSE : conjunctionIfBelowPairs();
        }

        @Override
        protected int split() {
            int level = Math.min(shiftedLevel(f), nodes.level(g));
            splitG(level);
            highF = f;
            // Loops, since the states may depend on both variables of a pair.
            while (shiftedLevel(highF) == level) {
                highF = nodes.high(highF);
            }
            while (shiftedLevel(f) == level) {
                f = nodes.low(f);
            }
            return note(level, pairing().toCurrent.get(order.variableAt(level)) != VariableMap.ABSENT);
        }

        private int shiftedLevel(int edge) {
            int level = nodes.level(edge);
            int next = level == NodeStore.TERMINAL_LEVEL
                    ? VariableMap.ABSENT
                    : pairing().toNext.get(order.variableAt(level));
            return next == VariableMap.ABSENT ? level : order.levelOf(next);
        }
    }
}
