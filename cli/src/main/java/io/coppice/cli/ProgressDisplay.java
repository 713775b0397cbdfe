package io.coppice.cli;

import io.coppice.api.Statistics;
import io.coppice.circuit.build.Progress;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Remembers how far the work has got, and shows it as a bar if standard error is a terminal and the work takes long. */
final class ProgressDisplay implements Progress, AutoCloseable {
    private static final MathContext STATE_DIGITS = new MathContext(9, RoundingMode.DOWN);
    private static final long UNKNOWN = -1;

    /** So many units of a total are done. Work that counts nothing has its activity in place of a unit. */
    record State(String unit, long done, long total) {
        boolean isCounted() {
            return done != UNKNOWN;
        }
    }

    private volatile State state = new State("starting", UNKNOWN, UNKNOWN);
    private volatile @Nullable BigInteger states;
    private volatile @Nullable Supplier<Statistics> manager;
    private volatile @Nullable TerminalBar bar;

    /** The launcher sets the property, since Java can only tell whether standard input and output are terminals. */
    void showOnTerminal() {
        if (Boolean.getBoolean("coppice.terminal") && bar == null) {
            bar = TerminalBar.start(this);
        }
    }

    /** Shows this manager's nodes and memory beside the bar. */
    void follow(Supplier<Statistics> source) {
        manager = source;
    }

    /** Notes work that counts nothing, such as {@code sifting}. */
    void begin(String activity) {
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

    State state() {
        return state;
    }

    /** How far the work has got, as a phrase. */
    String describe() {
        State now = state;
        return (now.isCounted() ? "after " : "while ") + phrase(now);
    }

    /** The text beside the bar. */
    String status() {
        Supplier<Statistics> source = manager;
        if (source == null) {
            return phrase(state);
        }
        Statistics figures = source.get();
        return phrase(state) + ", " + Units.count((double) figures.nodes().inUse()) + " nodes, "
                + Units.bytes((double) figures.bytes().total());
    }

    /** The states are those of the last count, which there may have been more of since. */
    private String phrase(State now) {
        if (!now.isCounted()) {
            return now.unit();
        }
        BigInteger count = states;
        return now.done() + (now.total() < 0 ? "" : " of " + now.total()) + " " + now.unit()
                + (count == null ? "" : ", at least " + new BigDecimal(count, STATE_DIGITS) + " states");
    }

    /** What a message has to start with, so that it takes the line of the bar. */
    String eraser() {
        TerminalBar shown = bar;
        return shown == null ? "" : shown.eraser();
    }

    @Override
    public void close() {
        TerminalBar shown = bar;
        if (shown != null) {
            shown.stop();
        }
    }
}
