package io.coppice.mtbdd.internal;

/** The ways to test a terminal against a bound. */
public enum Relation {
    LESS,
    AT_MOST,
    EQUAL,
    AT_LEAST,
    GREATER,
    /** The two have a bit in common. */
    INTERSECTS;

    /** Whether the relation holds of two ordered values, given the sign of their difference. */
    boolean admits(int sign) {
        return switch (this) {
            case LESS -> sign < 0;
            case AT_MOST -> sign <= 0;
            case EQUAL -> sign == 0;
            case AT_LEAST -> sign >= 0;
            case GREATER -> sign > 0;
            case INTERSECTS -> throw new AssertionError("not a matter of order");
        };
    }
}
