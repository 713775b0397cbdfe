package io.coppice.partition.internal;

import io.coppice.api.Bdd;
import io.coppice.circuit.internal.build.DecompositionPoints;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;

/** Composes the decomposition points back into each function, in the order of section 5.3. */
final class PointComposition {
    private final DecompositionPoints decomposition;
    private final int inputs;

    /** By point, its function's generalised cofactor for the window, and the variables that this depends on. */
    private final List<Bdd> cofactors;

    private final List<BitSet> supports;
    private final Bdd window;

    PointComposition(DecompositionPoints decomposition, Bdd window) {
        this.decomposition = decomposition;
        this.inputs = decomposition.netlist.inputCount();
        this.window = window;
        this.cofactors = decomposition.points.stream()
                .map(point -> cofactor(point.function()))
                .toList();
        this.supports = cofactors.stream()
                .map(function -> function.support().toBitSet())
                .toList();
    }

    /** Equal to the function inside the window, for any values of the points. Closes the handle. */
    private Bdd cofactor(Bdd function) {
        try (function) {
            return function.restrict(window);
        }
    }

    void composeEach(ObjIntConsumer<Bdd> consumer) {
        for (Map.Entry<Integer, Bdd> wanted : decomposition.decomposed.entrySet()) {
            Bdd function = cofactor(wanted.getValue());
            for (int point = nextPoint(function); point >= 0; point = nextPoint(function)) {
                try (Bdd before = function) {
                    function = before.compose(inputs + point, cofactors.get(point));
                }
            }
            consumer.accept(function, wanted.getKey());
        }
        cofactors.forEach(Bdd::close);
    }

    /**
     * Among the points that occur in no other that is still to be composed, so that each is composed once, the one that
     * adds the fewest variables to the support. Returns -1 if no point is left.
     */
    private int nextPoint(Bdd function) {
        BitSet support = function.support().toBitSet();
        BitSet inOthers = new BitSet();
        int best = -1;
        int leastIncrease = Integer.MAX_VALUE;
        for (int point = support.length() - 1 - inputs; point >= 0; point--) {
            boolean occursInOther = inOthers.get(inputs + point);
            if (support.get(inputs + point) || occursInOther) {
                BitSet added = (BitSet) supports.get(point).clone();
                inOthers.or(added);
                added.andNot(support);
                if (!occursInOther && added.cardinality() < leastIncrease) {
                    best = point;
                    leastIncrease = added.cardinality();
                }
            }
        }
        return best;
    }
}
