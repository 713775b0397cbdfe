package io.coppice.api;

import io.coppice.ops.Pairing;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The state variables that a relation changes, each with the variable for its next value. Images are right in any order,
 * and fastest when the two of a pair are neighbours. Immutable, and safe for any number of threads. Results are cached
 * per object, so keep it.
 */
public final class VariablePairs {
    private final BddManager manager;
    private final Pairing pairing;

    // Never changed.
    final int[] current;
    final int[] next;

    private VariablePairs(BddManager manager, int[] current, int[] next) {
        this.current = current;
        this.next = next;
        this.manager = manager;
        this.pairing = new Pairing(manager.engine, current, next);
    }

    /** {@return the pairs of {@code current[i]} and {@code next[i]}} No variable may occur twice. */
    public static VariablePairs of(BddManager manager, int[] current, int[] next) {
        int[] first = current.clone();
        int[] second = next.clone();
        Renaming.requireSameLength(first, second);
        BitSet seen = new BitSet();
        Renaming.requireDistinct(manager, seen, first);
        Renaming.requireDistinct(manager, seen, second);
        return new VariablePairs(manager, first, second);
    }

    /** {@return the renaming of current variables to next ones} */
    public Renaming toNext() {
        return new Renaming(manager, pairing.toNext);
    }

    /** {@return the renaming of next variables to current ones} */
    public Renaming toCurrent() {
        return new Renaming(manager, pairing.toCurrent);
    }

    /** The renaming that exchanges the two variables of each pair. */
    Renaming exchange() {
        return Renaming.of(
                manager,
                IntStream.concat(IntStream.of(current), IntStream.of(next)).toArray(),
                IntStream.concat(IntStream.of(next), IntStream.of(current)).toArray());
    }

    Pairing pairingFor(BddManager user) {
        user.requireOwn(manager, "set of pairs");
        return pairing;
    }
}
