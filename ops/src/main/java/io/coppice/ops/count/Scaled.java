package io.coppice.ops.count;

/** A non-negative number with a double's precision and an exponent that cannot overflow: {@code mantissa * 2^exponent}. */
record Scaled(double mantissa, long exponent) {
    private static final int MAX_USEFUL_SHIFT = 4 * Double.MAX_EXPONENT;

    static final Scaled ZERO = new Scaled(0, Long.MIN_VALUE / 4);
    static final Scaled ONE = new Scaled(1, 0);

    static Scaled of(double value) {
        return normal(value, 0);
    }

    private static Scaled normal(double mantissa, long exponent) {
        int shift = Math.getExponent(mantissa);
        return mantissa == 0 ? ZERO : new Scaled(Math.scalb(mantissa, -shift), exponent + shift);
    }

    Scaled plus(Scaled other) {
        long larger = Math.max(exponent, other.exponent);
        return normal(mantissaAt(larger) + other.mantissaAt(larger), larger);
    }

    Scaled times(Scaled other) {
        return normal(mantissa * other.mantissa, exponent + other.exponent);
    }

    /** The divisor is not zero. */
    Scaled over(Scaled other) {
        return normal(mantissa / other.mantissa, exponent - other.exponent);
    }

    /** This over a whole that is not zero. */
    double shareOf(Scaled whole) {
        return mantissaAt(whole.exponent) / whole.mantissa;
    }

    double toDouble() {
        return mantissaAt(0);
    }

    /** Returns the nearest double, or throws if that is infinite, or so near to zero that it has lost digits. */
    double toDoubleInRange() {
        double value = toDouble();
        boolean underflows = value < Double.MIN_NORMAL && of(value).mantissaAt(exponent) != mantissa;
        if (Double.isInfinite(value) || underflows) {
            throw new ArithmeticException("the weighted count is about 2^" + exponent + ", which is too "
                    + (underflows ? "small" : "large") + " for a double; count with BigDecimal weights");
        }
        return value;
    }

    private double mantissaAt(long otherExponent) {
        return Math.scalb(mantissa, Math.clamp(exponent - otherExponent, -MAX_USEFUL_SHIFT, MAX_USEFUL_SHIFT));
    }
}
