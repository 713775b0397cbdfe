package io.coppice.partition.internal;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The state of a job: what the finished windows add up to, and the windows that are left. That is all that a checkpoint
 * has to hold. Its user guards it.
 */
public final class JobState {
    /** The indexes of the functions that are worked on, among those that the job could have. */
    final int[] chosen;

    final long seed;
    public final List<String> keptNames = new ArrayList<>();
    long partitions;
    long largest;
    long total;

    /** By group: the assignments in its finished windows, and for each function the sum of its values in them. */
    private final BigInteger[] covered;

    private final BigInteger[][] sums;
    private final Deque<Window> waiting = new ArrayDeque<>();
    private final Set<Window> running = new HashSet<>();

    JobState(int groups, int[] chosen, long seed) {
        this.chosen = chosen;
        this.seed = seed;
        this.covered = new BigInteger[groups];
        this.sums = new BigInteger[groups][chosen.length];
        Arrays.fill(covered, BigInteger.ZERO);
        Arrays.stream(sums).forEach(row -> Arrays.fill(row, BigInteger.ZERO));
    }

    /** The latest go first, so that few windows wait, and a hopeless one shows soon. */
    void add(List<Window> windows) {
        windows.reversed().forEach(waiting::push);
    }

    @Nullable
    Window take() {
        Window window = waiting.poll();
        if (window != null) {
            running.add(window);
        }
        return window;
    }

    int windowsLeft() {
        return waiting.size() + running.size();
    }

    void split(Window window, int[] signals) {
        running.remove(window);
        add(window.splitOn(signals));
    }

    void finish(Window window, WindowResult.Built built) {
        running.remove(window);
        if (built.assignments().signum() > 0) {
            partitions++;
            largest = Math.max(largest, built.nodes());
            total += built.nodes();
            covered[window.group()] = covered[window.group()].add(built.assignments());
            for (int i = 0; i < built.values().size(); i++) {
                sums[window.group()][i] =
                        sums[window.group()][i].add(built.values().get(i));
            }
            if (!built.name().isEmpty()) {
                keptNames.add(built.name());
            }
        }
    }

    List<BigInteger> sums(int group) {
        return List.of(sums[group]);
    }

    /** The least share of all assignments that a group's finished windows hold. It is 1 only if that is exact. */
    double coverage(int inputs) {
        BigInteger all = BigInteger.ONE.shiftLeft(inputs);
        BigInteger least = Arrays.stream(covered).reduce(all, BigInteger::min);
        double share = new BigDecimal(least)
                .divide(new BigDecimal(all), MathContext.DECIMAL128)
                .doubleValue();
        return least.equals(all) ? 1 : Math.min(share, Math.nextDown(1.0));
    }

    Map<String, String> toNotes() {
        Map<String, String> notes = new LinkedHashMap<>();
        notes.put("chosen", joined(Arrays.stream(chosen).boxed()));
        notes.put("figures", joined(Stream.of(seed, partitions, largest, total)));
        notes.put("covered", joined(Arrays.stream(covered)));
        notes.put("sums", joined(Arrays.stream(sums).flatMap(Arrays::stream)));
        notes.put("windows", joined(Stream.concat(running.stream(), waiting.stream())));
        return notes;
    }

    private static String joined(Stream<?> values) {
        return values.map(String::valueOf).collect(Collectors.joining(" "));
    }

    static JobState fromNotes(Map<String, String> notes) {
        List<Long> figures = parsed(notes, "figures", Long::valueOf);
        List<BigInteger> covered = parsed(notes, "covered", BigInteger::new);
        List<BigInteger> sums = parsed(notes, "sums", BigInteger::new);
        int[] chosen = parsed(notes, "chosen", Integer::valueOf).stream()
                .mapToInt(Integer::intValue)
                .toArray();
        JobState jobState = new JobState(covered.size(), chosen, figures.get(0));
        jobState.partitions = figures.get(1);
        jobState.largest = figures.get(2);
        jobState.total = figures.get(3);
        for (int group = 0; group < covered.size(); group++) {
            jobState.covered[group] = covered.get(group);
            jobState.sums[group] = sums.subList(group * chosen.length, (group + 1) * chosen.length)
                    .toArray(new BigInteger[0]);
        }
        jobState.add(parsed(notes, "windows", Window::parse));
        return jobState;
    }

    private static <T> List<T> parsed(Map<String, String> notes, String name, Function<String, T> parser) {
        return Arrays.stream(notes.getOrDefault(name, "").split(" ", -1))
                .filter(word -> !word.isEmpty())
                .map(parser)
                .toList();
    }
}
