package io.coppice.api;

import java.util.Arrays;

/** Unsigned arithmetic in one scope, the least significant bit first. Two arrays of edges are equally long. */
final class Arithmetic {
    private Arithmetic() {}

    /** The bits of {@code a + b + carry}, or with b complemented if {@code invert} is true. */
    static int[] sum(Scope s, int[] a, int[] b, int invert, int firstCarry) {
        int[] sum = new int[a.length];
        int carry = firstCarry;
        for (int i = 0; i < sum.length; i++) {
            int differ = invert == Scope.TRUE ? s.iff(a[i], b[i]) : s.xor(a[i], b[i]);
            int carryIn = carry;
            sum[i] = s.xor(differ, carryIn);
            carry = i + 1 < sum.length ? s.ite(differ, carryIn, a[i]) : Scope.FALSE;
            s.release(differ);
            s.release(carryIn);
        }
        return sum;
    }

    static int[] product(Scope s, int[] a, int[] b) {
        int[] total = new int[a.length];
        for (int shift = 0; shift < a.length; shift++) {
            if (b[shift] != Scope.FALSE) {
                int[] row = new int[a.length];
                for (int i = shift; i < row.length; i++) {
                    row[i] = s.and(a[i - shift], b[shift]);
                }
                int[] before = total;
                total = sum(s, before, row, Scope.FALSE, Scope.FALSE);
                Arrays.stream(before).forEach(s::release);
                Arrays.stream(row).forEach(s::release);
            }
        }
        return total;
    }

    /** Whether the bits from an index on agree. */
    static int equal(Scope s, int[] a, int[] b, int from) {
        int[] agreements = new int[a.length - from];
        Arrays.setAll(agreements, i -> s.iff(a[from + i], b[from + i]));
        return s.andAll(agreements);
    }

    /** Whether a is less than b; where they are equal, the given constant. */
    static int less(Scope s, int[] a, int[] b, int whereEqual) {
        int result = whereEqual;
        for (int i = 0; i < a.length; i++) {
            int differ = s.xor(a[i], b[i]);
            int lowerBits = result;
            result = s.ite(differ, b[i], lowerBits);
            s.release(differ);
            s.release(lowerBits);
        }
        return result;
    }

    /** Whether the bits from an index on are those of a constant. Leaves the scope holding only the result. */
    static int equal(Scope s, Bdd[] bits, long value, int from) {
        int result = fits(value, bits.length) ? Scope.TRUE : Scope.FALSE;
        for (int i = from; i < bits.length; i++) {
            result = fold(s, isSet(value, i) ? BooleanOperator.AND : BooleanOperator.NOT_AND, s.edge(bits[i]), result);
        }
        return result;
    }

    /** Whether the bits lie between two constants. Leaves the scope holding only the result. */
    static int inRange(Scope s, Bdd[] bits, long least, long most) {
        boolean capped = fits(most, bits.length);
        int above = Scope.TRUE;
        int below = Scope.TRUE;
        for (int i = 0; i < bits.length; i++) {
            int bit = s.edge(bits[i]);
            if (capped) {
                below = fold(
                        s, isSet(most, i) ? BooleanOperator.IMPLIES : BooleanOperator.NOT_AND, s.retain(bit), below);
            }
            above = fold(s, isSet(least, i) ? BooleanOperator.AND : BooleanOperator.OR, bit, above);
        }
        int between = fold(s, BooleanOperator.AND, above, below);
        return fold(s, BooleanOperator.AND, between, fits(least, bits.length) ? Scope.TRUE : Scope.FALSE);
    }

    /** Applies an operator, and releases its operands. */
    static int fold(Scope s, BooleanOperator operator, int f, int g) {
        int result = s.apply(operator, f, g);
        s.release(f);
        s.release(g);
        return result;
    }

    private static boolean isSet(long value, int bit) {
        return bit < Long.SIZE && (value >>> bit & 1) != 0;
    }

    private static boolean fits(long value, int width) {
        return Long.SIZE - Long.numberOfLeadingZeros(value) <= width;
    }
}
