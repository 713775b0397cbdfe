package io.coppice.circuit.internal.miter;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;

/** Words of 64 random bits, the same in every run. Some rounds are mostly 0 or mostly 1, to wake wide gates. */
public final class RandomPatterns {
    /** By round: the share of bits that are 1 is 2 to the minus this, or for a negative entry that of the bits that are 0. */
    private static final int[] BIASES = {1, 1, 3, -3, 1, 2, -2, 1, 5, -5, 1, 7, -7};

    private final SplittableRandom random = new SplittableRandom(1);

    /** One word for each of so many inputs. */
    public long[] words(int round, int inputs) {
        long[] words = new long[inputs];
        Arrays.setAll(words, unused -> word(round));
        return words;
    }

    /** The inputs that are true in the first pattern of some words that a mask has. */
    public static BitSet firstWhere(long mask, long[] words) {
        BitSet inputs = new BitSet();
        for (int input = 0; input < words.length; input++) {
            inputs.set(input, (words[input] & Long.lowestOneBit(mask)) != 0);
        }
        return inputs;
    }

    public long word(int round) {
        int bias = BIASES[round % BIASES.length];
        long word = -1;
        for (int i = 0; i < Math.abs(bias); i++) {
            word &= random.nextLong();
        }
        return bias < 0 ? ~word : word;
    }
}
