package io.coppice.circuit.build;

import java.util.function.Consumer;

/** Many lists of ints in two arrays. The members of group g are at the positions from {@code start(g)} to {@code end(g)}. */
final class Groups {
    interface Sink {
        void add(int group, int member);
    }

    private final int[] starts;
    private final int[] members;

    /** The source is asked twice, and lists the same members both times. */
    Groups(int groupCount, Consumer<Sink> source) {
        int[] bounds = new int[groupCount + 2];
        source.accept((group, _) -> bounds[group + 2]++);
        for (int i = 2; i < bounds.length; i++) {
            bounds[i] += bounds[i - 1];
        }
        int[] all = new int[bounds[groupCount + 1]];
        source.accept((group, member) -> all[bounds[group + 1]++] = member);
        starts = bounds;
        members = all;
    }

    int start(int group) {
        return starts[group];
    }

    int end(int group) {
        return starts[group + 1];
    }

    int size(int group) {
        return end(group) - start(group);
    }

    int member(int position) {
        return members[position];
    }

    int memberCount() {
        return members.length;
    }
}
