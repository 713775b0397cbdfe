package io.coppice.circuit.internal.miter;

import io.coppice.circuit.Literals;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.agrona.collections.Long2LongHashMap;

/**
 * Classes of signals that every pattern so far has shown to be equal, up to complement. The earliest signal of a class
 * is its leader. At first, all are taken to be constant.
 */
public final class Candidates {
    private static final int NONE = -1;

    /** By signal, the literal of its leader that it may be equal to. */
    private final int[] leaders;

    /** The signals that lead no class, ascending, up to the count. */
    private final int[] followers;

    private int followerCount;

    /** Starts with some signals, ascending, and the values that they have in one pattern. */
    public Candidates(int signalCount, int[] signals, IntPredicate isTrue) {
        this.leaders = new int[signalCount];
        this.followers = signals.clone();
        this.followerCount = signals.length;
        Arrays.setAll(leaders, Literals::of);
        IntStream.of(signals).forEach(signal -> leaders[signal] = isTrue.test(signal) ? Literals.TRUE : Literals.FALSE);
    }

    /** A literal of an earlier signal, or else its own. */
    public int leaderOf(int signal) {
        return leaders[signal];
    }

    public int[] followers() {
        return Arrays.copyOf(followers, followerCount);
    }

    /** Takes a follower out of its class. */
    public void isolate(int signal) {
        leaders[signal] = Literals.of(signal);
        refine(unused -> 0);
    }

    /** Splits the classes by 64 more patterns, given the values of literals. Returns whether any was split. */
    public boolean refine(IntToLongFunction wordOfLiteral) {
        Long2LongHashMap newLeaders = new Long2LongHashMap(NONE);
        int kept = 0;
        for (int i = 0; i < followerCount; i++) {
            int signal = followers[i];
            int leader = leaders[signal];
            long difference = wordOfLiteral.applyAsLong(Literals.of(signal)) ^ wordOfLiteral.applyAsLong(leader);
            if (difference != 0) {
                // Signals that leave a class in the same way stay together. A collision only gives a false candidate.
                long key = difference * 0x9E3779B97F4A7C15L + Literals.signal(leader);
                int first = (int) newLeaders.get(key);
                if (first == NONE) {
                    newLeaders.put(key, Literals.of(signal) ^ (leader & 1));
                }
                leaders[signal] = first == NONE ? Literals.of(signal) : first ^ (leader & 1);
            }
            if (leaders[signal] != Literals.of(signal)) {
                followers[kept++] = signal;
            }
        }
        boolean split = kept < followerCount;
        followerCount = kept;
        return split;
    }
}
