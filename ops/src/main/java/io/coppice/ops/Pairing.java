package io.coppice.ops;

import io.coppice.engine.Engine;
import io.coppice.engine.store.VariableOrder;
import java.util.BitSet;

/** Current-state variables, each with its next-state variable. No variable occurs twice. */
public final class Pairing {
    public final VariableMap toNext;
    public final VariableMap toCurrent;

    private final Engine engine;

    /** Racy on purpose: a record is published whole, and any thread can compute it again. */
    private Placement placement = Placement.NONE;

    /**
     * Where the pairs stand under one version of the order. The sets count levels from the top one, and never change.
     *
     * @param interleaved whether no other variable stands between the two of any pair
     * @param upper the upper level of each pair
     */
    record Placement(
            long orderVersion,
            int topLevel,
            int bottomLevel,
            boolean interleaved,
            BitSet paired,
            BitSet current,
            BitSet upper) {
        static final Placement NONE = new Placement(-1, 0, 0, false, new BitSet(), new BitSet(), new BitSet());

        boolean isPaired(int level) {
            return level >= topLevel && paired.get(level - topLevel);
        }

        boolean isCurrent(int level) {
            return current.get(level - topLevel);
        }

        int upperLevelOfPair(int level) {
            return upper.get(level - topLevel) ? level : level - 1;
        }
    }

    public Pairing(Engine engine, int[] current, int[] next) {
        this.engine = engine;
        toNext = new VariableMap(engine, current, next);
        toCurrent = new VariableMap(engine, next, current);
    }

    /** Only inside an operation. */
    Placement placement() {
        Placement known = placement;
        if (known.orderVersion() != engine.orderVersion()) {
            known = place();
            placement = known;
        }
        return known;
    }

    private Placement place() {
        VariableOrder order = engine.order();
        int top = Math.min(toNext.extent().top(), toCurrent.extent().top());
        BitSet paired = new BitSet();
        BitSet current = new BitSet();
        BitSet upper = new BitSet();
        boolean interleaved = true;
        for (int variable : toNext.keys()) {
            int level = order.levelOf(variable) - top;
            int nextLevel = order.levelOf(toNext.get(variable)) - top;
            paired.set(level);
            paired.set(nextLevel);
            current.set(level);
            upper.set(Math.min(level, nextLevel));
            interleaved &= Math.abs(level - nextLevel) == 1;
        }
        int bottom = Math.max(toNext.extent().bottom(), toCurrent.extent().bottom());
        return new Placement(engine.orderVersion(), top, bottom, interleaved, paired, current, upper);
    }
}
