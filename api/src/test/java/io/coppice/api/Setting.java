package io.coppice.api;

import io.coppice.engine.Tuning;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** The kinds of manager that every property is tried on. */
enum Setting {
    PLAIN(1, Tuning.DEFAULT),
    FOUR_THREADS(4, Tuning.DEFAULT),
    STRESSED_DEPTH_FIRST(1, Tuning.stressed(Long.MAX_VALUE)),
    STRESSED_SWEEPS(1, Tuning.stressed(0)),
    STRESSED_FOUR_THREADS(4, Tuning.stressed(3)),
    STRESSED_REORDERING(1, Tuning.stressed(20));

    private final int threads;

    @SuppressWarnings("ImmutableEnumChecker") // a record of numbers
    private final Tuning tuning;

    Setting(int threads, Tuning tuning) {
        this.threads = threads;
        this.tuning = tuning;
    }

    /** A manager whose variables are in their own order one time in four, and otherwise in a random one. */
    BddManager open(int variables, Random random) {
        BddManager manager =
                BddManager.builder().threads(threads).tuning(tuning).build();
        manager.addVariables(variables);
        if (random.nextInt(4) > 0) {
            manager.order().setOrder(permutation(variables, random));
        }
        if (this == STRESSED_REORDERING) {
            manager.order().enableAutomatic();
        }
        return manager;
    }

    static int[] permutation(int size, Random random) {
        List<Integer> numbers = new ArrayList<>(IntStream.range(0, size).boxed().toList());
        Collections.shuffle(numbers, random);
        return numbers.stream().mapToInt(Integer::intValue).toArray();
    }
}
