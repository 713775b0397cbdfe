package io.coppice.ops;

import io.coppice.engine.Context;
import io.coppice.engine.Edges;
import io.coppice.engine.NodeStore;
import io.coppice.engine.VariableOrder;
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

    /** Successors: current-state variables are removed, and next-state ones take their place as results are joined. */
    static final class Forward extends Image {
        Forward(Context context) {
            super(context, Operation.IMAGE);
        }

        @Override
        protected Recursion on(Context other) {
            return new Forward(other).over(pairing());
        }

        @Override
        protected int simplify() {
            int constant = simplifyConjunction();
            return constant != Edges.NONE ? constant : conjunctionIfBelowPairs();
        }

        @Override
        protected int split() {
            int level = topLevelOfFAndG();
            splitF(level);
            splitG(level);
            int variable = order.variableAt(level);
            int current = pairing().toCurrent.get(variable);
            return current != VariableMap.ABSENT
                    ? note(order.levelOf(current), false)
                    : note(level, pairing().toNext.get(variable) != VariableMap.ABSENT);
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
