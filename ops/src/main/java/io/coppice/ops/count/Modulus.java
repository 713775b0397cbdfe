package io.coppice.ops.count;

import java.math.BigInteger;

/**
 * Arithmetic modulo an odd number below 2^62. Products are Montgomery's: {@link #times} also divides by 2^64, so a factor is
 * kept multiplied by that. Sums and halves are the same in either form.
 */
final class Modulus {
    final long value;

    /** 2^64, which is 1 as a factor. */
    final long one;

    private final long inverse;

    Modulus(long value) {
        this.value = value;
        this.one = Long.remainderUnsigned(-value, value);
        long estimate = value; // right in 3 bits, and each of Newton's steps doubles that
        for (int step = 0; step < 5; step++) {
            estimate *= 2 - value * estimate;
        }
        this.inverse = estimate;
    }

    long asFactor(BigInteger number) {
        return number.shiftLeft(Long.SIZE).mod(BigInteger.valueOf(value)).longValue();
    }

    long plus(long a, long b) {
        return lifted(a + b - value);
    }

    long minus(long a, long b) {
        return lifted(a - b);
    }

    long half(long a) {
        return (a + (value & -(a & 1))) >>> 1;
    }

    /** One operand may be any number below 2^62. */
    long times(long a, long b) {
        return lifted(Math.multiplyHigh(a, b) - Math.unsignedMultiplyHigh(a * b * inverse, value));
    }

    private long lifted(long maybeNegative) {
        return maybeNegative + (value & (maybeNegative >> (Long.SIZE - 1)));
    }
}
