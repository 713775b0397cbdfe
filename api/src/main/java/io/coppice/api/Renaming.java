package io.coppice.api;

import io.coppice.ops.VariableMap;
import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * Variables to put in place of others, for {@link Bdd#rename}. Any map will do: a shift, a swap, a permutation, or one
 * that merges variables. Immutable, and safe for any number of threads. Results are cached per object, so keep it.
 */
public final class Renaming {
    private final BddManager manager;
    private final VariableMap map;

    Renaming(BddManager manager, VariableMap map) {
        this.manager = manager;
        this.map = map;
    }

    /** {@return the renaming of each {@code from[i]} to {@code to[i]}} No variable may be renamed twice. */
    public static Renaming of(BddManager manager, int[] from, int[] to) {
        int[] sources = from.clone();
        int[] targets = to.clone();
        requireSameLength(sources, targets);
        requireDistinct(manager, new BitSet(), sources);
        for (int target : targets) {
            manager.names.require(target);
        }
        return new Renaming(manager, new VariableMap(manager.engine, sources, targets));
    }

    static void requireSameLength(int[] first, int[] second) {
        if (first.length != second.length) {
            throw new IllegalArgumentException(first.length + " variables have " + second.length + " partners");
        }
    }

    /** Adds existing variables to a set that must not hold them yet. */
    static void requireDistinct(BddManager manager, BitSet seen, int[] variables) {
        IntPredicate addIfNew = variable -> {
            boolean isNew = !seen.get(variable);
            seen.set(variable);
            return isNew;
        };
        requireDistinct(manager, addIfNew, variables);
    }

    /** For any kind of set. A bit set takes time in proportion to the highest variable, however few there are. */
    static void requireDistinct(BddManager manager, IntPredicate addIfNew, int[] variables) {
        for (int variable : variables) {
            if (!addIfNew.test(manager.names.require(variable))) {
                throw new IllegalArgumentException("variable " + variable + " is listed twice");
            }
        }
    }

    VariableMap mapFor(BddManager user) {
        user.requireOwn(manager, "renaming");
        return map;
    }
}
