package io.coppice.circuit.internal.format.pla;

import io.coppice.circuit.Literals;
import io.coppice.circuit.internal.format.ReadLimits;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Finds a cube of one cover that shares a minterm with a cube of another. Both covers are split on an input that
 * separates many pairs of cubes, again and again, so that those pairs are never compared.
 */
final class CoverOverlap {
    /** The pairs that vote for the input to split on. With no more cubes than this in a cover, all pairs are compared. */
    private static final int SAMPLE = 8;

    /** The numbers of two cubes that share a minterm. */
    record Meeting(int first, int second) {}

    private record Covers(IntArrayList first, IntArrayList second) {}

    private final List<int[]> cubes;
    private final int[] votes;
    private final IntArrayList candidates = new IntArrayList();
    private final SplittableRandom random = new SplittableRandom(0);

    /** Each cube holds literals of different inputs, ascending. */
    CoverOverlap(List<int[]> cubes, int inputCount) {
        this.cubes = cubes;
        this.votes = new int[1 + inputCount];
    }

    /** Takes each cover as the numbers of its cubes, and returns null if they are disjoint. */
    @Nullable
    Meeting find(IntArrayList first, IntArrayList second) throws InterruptedIOException {
        Deque<Covers> pending = new ArrayDeque<>();
        pending.push(new Covers(first, second));
        Meeting meeting = null;
        while (meeting == null && !pending.isEmpty()) {
            ReadLimits.checkInterrupt();
            Covers covers = pending.pop();
            boolean small = Math.min(covers.first().size(), covers.second().size()) <= SAMPLE;
            meeting = small ? compareAll(covers) : split(covers, pending);
        }
        return meeting;
    }

    private @Nullable Meeting compareAll(Covers covers) {
        for (int i = 0; i < covers.first().size(); i++) {
            for (int j = 0; j < covers.second().size(); j++) {
                int first = covers.first().getInt(i);
                int second = covers.second().getInt(j);
                if (!areDisjoint(first, second, false)) {
                    return new Meeting(first, second);
                }
            }
        }
        return null;
    }

    /** Adds the parts that hold all pairs which the chosen input does not separate, unless a sampled pair meets. */
    private @Nullable Meeting split(Covers covers, Deque<Covers> pending) {
        for (int i = 0; i < SAMPLE; i++) {
            int first = covers.first().getInt(random.nextInt(covers.first().size()));
            int second = covers.second().getInt(random.nextInt(covers.second().size()));
            if (!areDisjoint(first, second, true)) {
                return new Meeting(first, second);
            }
        }
        int high = Literals.of(takeWinner());
        int low = Literals.not(high);
        IntArrayList notHigh = select(covers.first(), high, false);
        pending.push(new Covers(select(notHigh, low, false), covers.second()));
        pending.push(new Covers(select(notHigh, low, true), select(covers.second(), high, false)));
        pending.push(new Covers(select(covers.first(), high, true), select(covers.second(), low, false)));
        return null;
    }

    /** If {@code voting}, each input that separates the cubes gets a vote. */
    private boolean areDisjoint(int firstCube, int secondCube, boolean voting) {
        int[] first = cubes.get(firstCube);
        int[] second = cubes.get(secondCube);
        boolean disjoint = false;
        for (int i = 0, j = 0; i < first.length && j < second.length && (voting || !disjoint); ) {
            int input = Literals.signal(first[i]);
            int otherInput = Literals.signal(second[j]);
            if (first[i] == Literals.not(second[j])) {
                disjoint = true;
                if (voting && votes[input]++ == 0) {
                    candidates.addInt(input);
                }
            }
            i += input <= otherInput ? 1 : 0;
            j += otherInput <= input ? 1 : 0;
        }
        return disjoint;
    }

    /** Returns the input with the most votes, and clears them all. */
    private int takeWinner() {
        int winner = 0;
        int most = 0;
        while (!candidates.isEmpty()) {
            int input = candidates.popInt();
            if (votes[input] > most) {
                winner = input;
                most = votes[input];
            }
            votes[input] = 0;
        }
        return winner;
    }

    /** Returns the cubes that hold a literal, or those that do not. */
    private IntArrayList select(IntArrayList cover, int literal, boolean holding) {
        IntArrayList selected = new IntArrayList();
        for (int i = 0; i < cover.size(); i++) {
            if ((Arrays.binarySearch(cubes.get(cover.getInt(i)), literal) >= 0) == holding) {
                selected.addInt(cover.getInt(i));
            }
        }
        return selected;
    }
}
