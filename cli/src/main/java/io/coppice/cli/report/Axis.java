package io.coppice.cli.report;

import io.coppice.cli.text.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;

/** A linear scale from 0 to an end, with ticks at round steps. */
record Axis(double end, double step, DoubleFunction<String> labels) {
    private static final int VALUE_TICKS = 4;
    private static final int TIME_TICKS = 8;
    private static final double[] CLOCK_STEPS = {
        10, 15, 30, 60, 120, 300, 600, 1200, 1800, 3600, 7200, 10_800, 21_600, 43_200
    };
    private static final double DAY = 86_400;

    static Axis ofCounts(long most) {
        return reaching(most, roundStep(Math.max(1, (double) most / VALUE_TICKS)), Units::count);
    }

    static Axis ofBytes(long most) {
        return reaching(most, (double) Long.highestOneBit(Math.max(1, 2 * most / VALUE_TICKS)), Units::bytes);
    }

    static Axis ofLevels(int levels) {
        return new Axis(
                levels, roundStep(Math.max(1, (double) levels / TIME_TICKS)), level -> Units.exact((long) level));
    }

    static Axis ofSeconds(double seconds) {
        double least = seconds / TIME_TICKS;
        if (least <= CLOCK_STEPS[0]) {
            return new Axis(seconds, roundStep(least), Units::time);
        }
        for (double step : CLOCK_STEPS) {
            if (step >= least) {
                return new Axis(seconds, step, Units::time);
            }
        }
        return new Axis(seconds, DAY * roundStep(Math.max(1, least / DAY)), Units::time);
    }

    private static Axis reaching(long most, double step, DoubleFunction<String> labels) {
        return new Axis(step * Math.max(1, Math.ceil((double) most / step)), step, labels);
    }

    /** The first of 1, 2, 5, 10, 20 and so on, or of their tenths and hundredths, that is at least so large. */
    private static double roundStep(double least) {
        double power = Math.pow(10, Math.floor(Math.log10(least)));
        double factor = least / power;
        return power * (factor <= 1 ? 1 : factor <= 2 ? 2 : factor <= 5 ? 5 : 10);
    }

    List<Double> ticks() {
        List<Double> ticks = new ArrayList<>();
        for (int i = 0; i * step <= end; i++) {
            ticks.add(i * step);
        }
        return ticks;
    }
}
