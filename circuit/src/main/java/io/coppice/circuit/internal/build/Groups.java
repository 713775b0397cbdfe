package io.coppice.circuit.internal.build;

import java.util.Arrays;
import java.util.function.Consumer;

/** Many lists of ints in two arrays. The members of group g are at the positions from {@code start(g)} to {@code end(g)}. */
public final class Groups {
    public interface Sink {
        void add(int group, int member);
    }

    private final int[] starts;
    private final int[] members;

    /** The source is asked twice, and lists the same members both times. */
    public Groups(int groupCount, Consumer<Sink> source) {
        int[] bounds = new int[groupCount + 2];
        source.accept((group, unused) -> bounds[group + 2]++);
        for (int i = 2; i < bounds.length; i++) {
            bounds[i] += bounds[i - 1];
        }
        int[] all = new int[bounds[groupCount + 1]];
        source.accept((group, member) -> all[bounds[group + 1]++] = member);
        starts = bounds;
        members = all;
    }

    /** The same lists with each member once. Members are below the number of groups. */
    Groups withoutRepeats() {
        return new Groups(groupCount(), sink -> {
            int[] lastGroups = new int[groupCount()];
            Arrays.fill(lastGroups, -1);
            list((group, member) -> {
                if (lastGroups[member] != group) {
                    lastGroups[member] = group;
                    sink.add(group, member);
                }
            });
        });
    }

    /** For each member, the groups that list it. Members are below the number of groups. */
    Groups inverse() {
        return new Groups(groupCount(), sink -> list((group, member) -> sink.add(member, group)));
    }

    private void list(Sink sink) {
        for (int group = 0; group < groupCount(); group++) {
            for (int position = start(group); position < end(group); position++) {
                sink.add(group, member(position));
            }
        }
    }

    int groupCount() {
        return starts.length - 2;
    }

    public int start(int group) {
        return starts[group];
    }

    public int end(int group) {
        return starts[group + 1];
    }

    public int size(int group) {
        return end(group) - start(group);
    }

    public int member(int position) {
        return members[position];
    }

    /** Returns a copy. */
    public int[] membersOf(int group) {
        return Arrays.copyOfRange(members, start(group), end(group));
    }

    public int memberCount() {
        return members.length;
    }
}
