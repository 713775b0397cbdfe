package io.coppice.cli;

import io.coppice.circuit.build.Progress;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.function.Supplier;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Remembers how far the work has got, and shows it as a bar if standard error is a terminal and the work takes long. */
final class ProgressDisplay implements Progress, AutoCloseable {
    private static final Duration QUIET_TIME = Duration.ofMillis(500);
    private static final Duration REFRESH = Duration.ofMillis(100);
    private static final int WIDTH = 79;
    private static final MathContext STATE_DIGITS = new MathContext(9, RoundingMode.DOWN);

    private record State(String unit, long done, long total) {}

    private volatile @Nullable State state;
    private volatile @Nullable BigInteger states;
    private volatile Supplier<String> detail = () -> "";
    private @Nullable Thread painter;

    /** The launcher sets the property, since Java can only tell whether standard input and output are terminals. */
    void showOnTerminal() {
        if (Boolean.getBoolean("coppice.terminal") && painter == null) {
            painter = Thread.ofPlatform().daemon().name("coppice-progress").start(this::paint);
        }
    }

    /** Sets the source of the text beside the bar. */
    void setDetail(Supplier<String> source) {
        detail = source;
    }

    @Override
    public void report(String unit, long done, long total) {
        state = new State(unit, done, total);
    }

    @Override
    public void reportStates(BigInteger count) {
        states = count;
    }

    /** The states at the last count, which there may have been more of since. */
    private String statesSoFar() {
        BigInteger count = states;
        return count == null ? "" : ", " + new BigDecimal(count, STATE_DIGITS) + " states";
    }

    /** How far the work has got, as a phrase. */
    String describe() {
        State now = state;
        if (now == null) {
            return "before the first gate";
        }
        return "after " + now.done() + (now.total() < 0 ? "" : " of " + now.total()) + " " + now.unit() + statesSoFar();
    }

    private void paint() {
        try {
            Thread.sleep(QUIET_TIME);
            try (ProgressBar bar = ProgressBar.builder()
                    .setStyle(ProgressBarStyle.ASCII)
                    .setConsumer(new ConsoleProgressBarConsumer(System.err, WIDTH))
                    .setUpdateIntervalMillis((int) REFRESH.toMillis())
                    .continuousUpdate()
                    .hideEta()
                    .clearDisplayOnFinish()
                    .build()) {
                while (true) {
                    State now = state;
                    if (now != null) {
                        bar.maxHint(now.total())
                                .stepTo(now.done())
                                .setExtraMessage(now.unit() + statesSoFar() + detail.get());
                    }
                    Thread.sleep(REFRESH);
                }
            }
        } catch (InterruptedException done) {
            // The work is over, and closing the bar has erased it.
        }
    }

    @Override
    public void close() {
        if (painter != null) {
            painter.interrupt();
            try {
                painter.join();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
