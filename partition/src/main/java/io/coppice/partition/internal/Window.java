package io.coppice.partition.internal;

import io.coppice.circuit.Literals;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A piece of a {@link WindowJob}: the assignments under which some signals of a circuit have given values.
 *
 * @param group which of the job's lists of functions is wanted in it
 * @param plannedSplits on how many more signals it is to be split before anything is built
 * @param forcedSplits on how many signals it has been split because it did not fit
 * @param conditions literals that are true
 */
@SuppressWarnings("ArrayRecordComponent") // never changed, and no two windows of a group share theirs
public record Window(int group, int plannedSplits, int forcedSplits, int[] conditions) implements Serializable {

    /** In place of a number of planned splits, for a window that is known not to fit. */
    public static final int UNTIL_IT_FITS = -1;

    /** One window for each value of the signals. */
    public List<Window> splitOn(int[] signals) {
        List<Window> windows = new ArrayList<>();
        for (int values = 0; values < 1 << signals.length; values++) {
            int[] more = new int[signals.length];
            for (int i = 0; i < signals.length; i++) {
                more[i] = Literals.of(signals[i]) ^ (values >> i & 1);
            }
            windows.add(narrowedBy(more));
        }
        return windows;
    }

    /** The part of this window in which some more literals are true. */
    Window narrowedBy(int[] more) {
        int[] all =
                IntStream.concat(Arrays.stream(conditions), Arrays.stream(more)).toArray();
        int planned = Math.clamp(plannedSplits, 0, more.length);
        return new Window(group, Math.max(0, plannedSplits - planned), forcedSplits + more.length - planned, all);
    }

    static Window parse(String text) {
        int[] numbers =
                Arrays.stream(text.split(",", -1)).mapToInt(Integer::parseInt).toArray();
        return new Window(numbers[0], numbers[1], numbers[2], Arrays.copyOfRange(numbers, 3, numbers.length));
    }

    @Override
    public String toString() {
        return IntStream.concat(IntStream.of(group, plannedSplits, forcedSplits), Arrays.stream(conditions))
                .mapToObj(Integer::toString)
                .collect(Collectors.joining(","));
    }
}
