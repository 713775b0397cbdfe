package io.coppice.partition.internal;

import io.coppice.api.MemoryLimitException;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;

/** What came of a window. It is small, and means something only to the one who asked. */
public abstract sealed class WindowResult implements Serializable {
    private static final long serialVersionUID = 1;

    private WindowResult() {}

    /** The window is done. */
    public static final class Built extends WindowResult {
        private static final long serialVersionUID = 1;

        final BigInteger assignments;
        final long nodes;

        /** For each function its models in the window, or its hash code; or nothing. */
        final BigInteger[] values;

        /** The name under which the parts were kept, if they were. */
        final String name;

        Built(BigInteger assignments, long nodes, List<BigInteger> values, String name) {
            this.assignments = assignments;
            this.nodes = nodes;
            this.values = values.toArray(new BigInteger[0]);
            this.name = name;
        }
    }

    /** The window is to be replaced by one for each value of some signals. */
    public static final class Split extends WindowResult {
        private static final long serialVersionUID = 1;

        public final int[] signals;

        Split(int[] signals) {
            this.signals = signals;
        }
    }

    /** A function is true somewhere in the window. */
    static final class Satisfied extends WindowResult {
        private static final long serialVersionUID = 1;

        final int function;
        final BitSet inputs;

        Satisfied(int function, BitSet inputs) {
            this.function = function;
            this.inputs = inputs;
        }
    }

    /** The window does not fit, and splitting it has gone on for long enough. */
    static final class TooLarge extends WindowResult {
        private static final long serialVersionUID = 1;

        final MemoryLimitException cause;

        TooLarge(MemoryLimitException cause) {
            this.cause = cause;
        }
    }
}
