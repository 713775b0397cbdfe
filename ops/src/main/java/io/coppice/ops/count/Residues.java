package io.coppice.ops.count;

import io.coppice.engine.Context;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * Puts large numbers together from their residues modulo odd, pairwise coprime numbers just below 2^62, by Garner's form of the
 * Chinese remainder theorem. A number is {@code digit0 + modulus0 * (digit1 + modulus1 * ...)}.
 */
final class Residues {
    /** Each modulus adds at least this many bits to the product. */
    static final int BITS = 61;

    private final List<BigInteger> moduli = new ArrayList<>();

    /** By modulus, and there by number. */
    private final List<long[]> digits = new ArrayList<>();

    private final Context context;
    private BigInteger product = BigInteger.ONE;

    private Residues(Context context) {
        this.context = context;
    }

    /** So many numbers below 2 to some bits. The function gives a new array of their residues. Polls. */
    static BigInteger[] combine(Context context, int count, long bits, Function<Modulus, long[]> residuesModulo) {
        Residues residues = new Residues(context);
        for (long known = 0; known < bits; known += BITS) {
            residues.add(residuesModulo);
        }
        BigInteger[] numbers = new BigInteger[count];
        Arrays.setAll(numbers, residues::numberAt);
        return numbers;
    }

    private void add(Function<Modulus, long[]> residuesModulo) {
        BigInteger next = moduli.isEmpty() ? BigInteger.valueOf((1L << 62) + 1) : moduli.getLast();
        BigInteger remainder;
        do {
            next = next.subtract(BigInteger.TWO);
            remainder = product.mod(next);
        } while (!remainder.gcd(next).equals(BigInteger.ONE));
        Modulus modulus = new Modulus(next.longValue());
        long[] residues = residuesModulo.apply(modulus);
        if (!moduli.isEmpty()) {
            turnIntoDigits(residues, modulus, modulus.asFactor(remainder.modInverse(next)));
        }
        digits.add(residues);
        moduli.add(next);
        product = product.multiply(next);
    }

    /** Takes away what the earlier digits stand for, and divides by the product of their moduli. */
    private void turnIntoDigits(long[] residues, Modulus modulus, long inverseOfProduct) {
        long squareOfOne = modulus.asFactor(BigInteger.valueOf(modulus.one));
        long place = modulus.one;
        for (int earlier = 0; earlier < moduli.size(); earlier++) {
            long[] known = digits.get(earlier);
            for (int i = 0; i < residues.length; i++) {
                residues[i] = modulus.minus(residues[i], modulus.times(known[i], place));
            }
            place = modulus.times(place, modulus.times(moduli.get(earlier).longValue(), squareOfOne));
            context.steps(residues.length);
        }
        Arrays.setAll(residues, i -> modulus.times(residues[i], inverseOfProduct));
    }

    /** By Horner's rule on machine words, the lowest first, since a step on a BigInteger would take longer than all passes. */
    private BigInteger numberAt(int index) {
        long[] words = new long[moduli.size()];
        for (int place = words.length - 1; place >= 0; place--) {
            long factor = moduli.get(place).longValue();
            long carry = digits.get(place)[index];
            for (int i = 0; i < words.length - place; i++) {
                long low = words[i] * factor + carry;
                carry = Math.unsignedMultiplyHigh(words[i], factor) + (Long.compareUnsigned(low, carry) < 0 ? 1 : 0);
                words[i] = low;
            }
        }
        context.steps(words.length);
        ByteBuffer highestFirst = ByteBuffer.allocate(words.length * Long.BYTES);
        for (int i = words.length - 1; i >= 0; i--) {
            highestFirst.putLong(words[i]);
        }
        return new BigInteger(1, highestFirst.array());
    }
}
