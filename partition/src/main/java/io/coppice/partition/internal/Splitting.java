package io.coppice.partition.internal;

import io.coppice.api.BddManager;
import io.coppice.api.MemoryLimitException;
import io.coppice.circuit.Literals;
import java.util.Arrays;

/**
 * Chooses the signals to split a window on. For a window that did not fit it also finds how many. Too few are costly,
 * since each new window fills its memory before it fails in turn, and so are too many, since windows repeat each other's
 * work. So it tries samples: ever narrower windows inside this one, in a fraction of the memory.
 */
final class Splitting {
    /** A window that still does not fit after so many splits will not be helped by more. */
    private static final int MAX_FORCED_SPLITS = 20;

    private static final int MAX_SPLITS_AT_ONCE = 6;

    /** A sample has so many more conditions than the windows that it stands for, and half the memory for each. */
    private static final int SAMPLE_DEPTH = 3;

    private final WindowJob job;
    private final Window window;
    private final long memoryLimit;

    Splitting(WindowJob job, Window window, long memoryLimit) {
        this.job = job;
        this.window = window;
        this.memoryLimit = memoryLimit;
    }

    /** The next of the signals that were asked for. There are none if the window fixes every input. */
    int[] planned() {
        return cheapest(job.recipe.choosesAtOnce() ? window.plannedSplits() : 1, true);
    }

    /** The signals that should make the window fit. There are none if splitting cannot help. */
    int[] forced() {
        int most = Math.min(MAX_SPLITS_AT_ONCE, MAX_FORCED_SPLITS - window.forcedSplits());
        int[] signals = most <= 0 ? new int[0] : cheapest(most + SAMPLE_DEPTH, false);
        boolean samples = memoryLimit >> SAMPLE_DEPTH >= WindowJob.MIN_MEMORY;
        int count = Math.min(1, signals.length);
        while (samples && count < most && count + SAMPLE_DEPTH < signals.length && !fits(sample(signals, count))) {
            count++;
        }
        return Arrays.copyOf(signals, count);
    }

    private int[] cheapest(int count, boolean takesAny) {
        try (BddManager manager = WindowJob.newManager(memoryLimit)) {
            return new WindowChoice(job.restrictionTo(window), manager, job.recipe)
                    .best(count, window.conditions(), takesAny, true);
        }
    }

    /** Its values alternate, since all zeros or all ones make many circuits trivial. */
    private Window sample(int[] signals, int count) {
        int[] conditions = new int[count + SAMPLE_DEPTH];
        Arrays.setAll(conditions, i -> Literals.of(signals[i]) ^ (i & 1));
        return window.narrowedBy(conditions);
    }

    private boolean fits(Window sample) {
        try (BddManager manager = WindowJob.newManager(memoryLimit >> SAMPLE_DEPTH)) {
            new WindowTask(job, sample, manager).run(null);
            return true;
        } catch (MemoryLimitException tooLarge) {
            return false;
        }
    }
}
