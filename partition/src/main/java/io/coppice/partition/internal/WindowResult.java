package io.coppice.partition.internal;

import io.coppice.api.MemoryLimitException;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;

/** What came of a window. It is small, and means something only to the one who asked. */
@SuppressWarnings("ArrayRecordComponent") // never compared, and never changed
public sealed interface WindowResult extends Serializable {
    /**
     * The window is done.
     *
     * @param values for each function its models in the window, or its hash code; or nothing
     * @param name the name under which the parts were kept, if they were
     */
    record Built(BigInteger assignments, long nodes, List<BigInteger> values, String name) implements WindowResult {}

    /** The window is to be replaced by one for each value of some signals. */
    record Split(int[] signals) implements WindowResult {}

    /** A function is true somewhere in the window. */
    record Satisfied(int function, BitSet inputs) implements WindowResult {}

    /** The window does not fit, and splitting it has gone on for long enough. */
    record TooLarge(MemoryLimitException cause) implements WindowResult {}
}
