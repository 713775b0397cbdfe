package io.coppice.cdf.gates;

import io.coppice.circuit.Literals;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.agrona.collections.IntArrayList;

/**
 * The values of a network's signals under some input patterns, 64 to a word. They suggest rewirings, and prove none.
 * The patterns are random at first, and are joined by those that refute a suggestion.
 */
final class Samples {
    static final int MAX_WORDS = 48;

    private static final int RANDOM_WORDS = 1;

    /** By signal. The first {@link #words} entries count. */
    final long[][] values;

    int words = RANDOM_WORDS;

    private final RewiredNetwork network;
    private final SplittableRandom random;
    private final long[][] saved;
    private int nextPattern = RANDOM_WORDS * Long.SIZE;

    Samples(RewiredNetwork network, SplittableRandom random) {
        this.network = network;
        this.random = random;
        this.values = new long[network.capacity][MAX_WORDS];
        this.saved = new long[network.capacity][MAX_WORDS];
        for (int word = 0; word < words; word++) {
            randomize(word);
            simulateWord(word);
        }
    }

    /** All ones for an inverted literal, and zero for a plain one. */
    static long mask(int literal) {
        return -(literal & 1L);
    }

    private void randomize(int word) {
        for (int input = 1; input < network.firstGate; input++) {
            values[input][word] = random.nextLong();
        }
    }

    private void simulateWord(int word) {
        for (int i = 0; i < network.gateCount; i++) {
            simulate(network.order[i], word, word + 1);
        }
    }

    void simulate(int gate) {
        simulate(gate, 0, words);
    }

    private void simulate(int gate, int from, int to) {
        long[] first = values[Literals.signal(network.left[gate])];
        long[] second = values[Literals.signal(network.right[gate])];
        long firstMask = mask(network.left[gate]);
        long secondMask = mask(network.right[gate]);
        long[] result = values[gate];
        boolean xor = network.isXor[gate];
        for (int word = from; word < to; word++) {
            long one = first[word] ^ firstMask;
            long other = second[word] ^ secondMask;
            result[word] = xor ? one ^ other : one & other;
        }
    }

    /** Adds a pattern in which some input literals hold. When there is no room, it replaces the oldest such pattern. */
    void addPattern(IntArrayList literals) {
        int word = nextPattern / Long.SIZE;
        long bit = 1L << nextPattern;
        if (word == words) {
            randomize(words++);
        }
        for (int i = 0; i < literals.size(); i++) {
            int literal = literals.getInt(i);
            long[] input = values[Literals.signal(literal)];
            input[word] = (input[word] & ~bit) | (~mask(literal) & bit);
        }
        simulateWord(word);
        nextPattern = nextPattern + 1 == MAX_WORDS * Long.SIZE ? RANDOM_WORDS * Long.SIZE : nextPattern + 1;
    }

    /** Finds the patterns in which an output would change if a gate did. {@code above} lists the gates that it feeds. */
    void observe(int gate, IntArrayList above, long[] care) {
        Arrays.fill(care, 0, words, network.isOutput[gate] ? -1L : 0);
        if (network.isOutput[gate]) {
            return;
        }
        exchange(gate);
        for (int word = 0; word < words; word++) {
            values[gate][word] = ~saved[gate][word];
        }
        for (int i = 0; i < above.size(); i++) {
            int reader = above.getInt(i);
            exchange(reader);
            simulate(reader);
            for (int word = 0; network.isOutput[reader] && word < words; word++) {
                care[word] |= values[reader][word] ^ saved[reader][word];
            }
        }
        exchange(gate);
        for (int i = 0; i < above.size(); i++) {
            exchange(above.getInt(i));
        }
    }

    private void exchange(int gate) {
        long[] other = saved[gate];
        saved[gate] = values[gate];
        values[gate] = other;
    }
}
