package io.coppice.cli;

import io.coppice.api.Statistics;
import io.coppice.circuit.build.Progress;
import io.coppice.cli.text.Layout;
import io.coppice.cli.text.Units;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Remembers how far the work has got, and shows it as a bar if standard error is a terminal and the work takes long. */
public final class ProgressDisplay implements Progress, AutoCloseable {
    private static final MathContext STATE_DIGITS = new MathContext(9, RoundingMode.DOWN);
    private static final long UNKNOWN = -1;
    private static final long QUIET_MILLIS = 500;
    private static final int REFRESH_MILLIS = 100;
    private static final int WIDTH = 77;

    /** Also covers the ^C that a terminal prints after the line. */
    private static final String ERASE = "\r" + " ".repeat(WIDTH + 2) + "\r";

    /** So many units of a total are done. Work that counts nothing has its activity in place of a unit. */
    public record State(String unit, long done, long total) {
        public boolean isCounted() {
            return done != UNKNOWN;
        }
    }

    private volatile State state = new State("starting", UNKNOWN, UNKNOWN);
    private volatile List<String> methods = List.of();
    private volatile @Nullable BigInteger states;
    private volatile @Nullable Supplier<Statistics> manager;
    private volatile @Nullable Instant checkpoint;
    private volatile boolean isVisible;
    private volatile @Nullable Thread painter;

    /** The launcher sets the property, since Java can only tell whether standard input and output are terminals. */
    public static boolean hasTerminal() {
        return Boolean.getBoolean("coppice.terminal");
    }

    public void showOnTerminal() {
        if (hasTerminal() && painter == null) {
            painter = Thread.ofPlatform().daemon().name("coppice-progress").start(this::paint);
        }
    }

    private void paint() {
        try {
            Thread.sleep(QUIET_MILLIS);
            Runtime.getRuntime().addShutdownHook(new Thread(this::close)); // Ctrl-C leaves a clean line
            isVisible = true;
            try (ProgressBar bar = ProgressBar.builder()
                    .setStyle(ProgressBarStyle.ASCII)
                    .hideEta()
                    .setConsumer(new ConsoleProgressBarConsumer(System.err, WIDTH))
                    .setUpdateIntervalMillis(REFRESH_MILLIS)
                    .continuousUpdate()
                    .clearDisplayOnFinish()
                    .build()) {
                while (true) {
                    State now = state;
                    bar.stepTo(Math.max(0, now.done())).maxHint(now.total() > 0 ? now.total() : UNKNOWN);
                    bar.setExtraMessage(Layout.printable(status(now)));
                    Thread.sleep(REFRESH_MILLIS);
                }
            }
        } catch (InterruptedException | IllegalStateException over) {
            System.err.print(eraser()); // the work has ended, or the JVM is exiting
            isVisible = false;
        }
    }

    /** Shows this manager's nodes and memory beside the bar. */
    public void follow(Supplier<Statistics> source) {
        manager = source;
    }

    /** Notes work that counts nothing, such as {@code sifting}. */
    public void begin(String activity) {
        state = new State(activity, UNKNOWN, UNKNOWN);
    }

    @Override
    public void report(String unit, long done, long total) {
        state = new State(unit, done, total);
    }

    @Override
    public void reportStates(BigInteger count) {
        states = count;
    }

    @Override
    public void reportMethods(List<String> names) {
        methods = names;
    }

    public State state() {
        return state;
    }

    public void noteCheckpoint() {
        checkpoint = Instant.now();
    }

    /** All that is known of the run, for a line of its log. */
    public String summary() {
        State now = state;
        List<String> parts = new ArrayList<>(List.of(now.isCounted() ? countOf(now) + " " + phrase(now) : phrase(now)));
        Supplier<Statistics> source = manager;
        if (source != null) {
            Statistics figures = source.get();
            Statistics.Bytes bytes = figures.bytes();
            parts.add(Units.count((double) figures.nodes().inUse()) + " nodes");
            parts.add(Units.bytes((double) (bytes.total() - bytes.spilled())) + " in memory");
            if (bytes.spilled() > 0) {
                parts.add(Units.bytes((double) bytes.spilled()) + " spilled");
            }
        }
        Instant saved = checkpoint;
        if (saved != null) {
            parts.add(
                    "last checkpoint " + Units.time((double) saved.until(Instant.now(), ChronoUnit.SECONDS)) + " ago");
        }
        return String.join(", ", parts);
    }

    private static String countOf(State now) {
        return now.done() + (now.total() < 0 ? "" : " of " + now.total());
    }

    /** How far the work has got, as a phrase. */
    public String describe() {
        State now = state;
        return (now.isCounted() ? "after " + countOf(now) + " " : "while ") + phrase(now);
    }

    /** The text after the bar and its count. */
    private String status(State now) {
        Supplier<Statistics> source = manager;
        if (source == null) {
            return phrase(now);
        }
        Statistics figures = source.get();
        return phrase(now) + ", " + Units.count((double) figures.nodes().inUse()) + " nodes, "
                + Units.bytes((double) figures.bytes().total());
    }

    /** The states are those of the last count, which there may have been more of since. */
    private String phrase(State now) {
        BigInteger count = states;
        List<String> tried = methods;
        return now.unit()
                + (count == null || !now.isCounted()
                        ? ""
                        : ", at least " + new BigDecimal(count, STATE_DIGITS) + " states")
                + (tried.isEmpty() ? "" : " (trying " + String.join(", ", tried) + ")");
    }

    /** What a message has to start with, so that it takes the line of the bar. */
    public String eraser() {
        return isVisible ? ERASE : "";
    }

    /** Returns once the bar is erased. */
    @Override
    public void close() {
        Thread thread = painter;
        if (thread != null) {
            thread.interrupt();
            try {
                thread.join(QUIET_MILLIS); // bounded, since a terminal can be stopped
            } catch (InterruptedException signalled) {
                Thread.currentThread().interrupt(); // the shutdown hook waits instead
            }
        }
    }
}
