package io.coppice.cli.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** Quantities in few characters, for people. */
public final class Units {
    private static final MathContext DIGITS = new MathContext(3);
    private static final List<String> BYTES = List.of(" B", " KiB", " MiB", " GiB", " TiB");
    private static final List<String> COUNTS = List.of("", "k", "M", "G");

    private Units() {}

    public static String bytes(double bytes) {
        return scaled(bytes, 1024, BYTES);
    }

    /** A rounded count, such as 1.25M. */
    public static String count(double count) {
        return scaled(count, 1000, COUNTS);
    }

    /** An exact count, with its thousands apart. */
    public static String exact(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    public static String time(double seconds) {
        if (seconds > 0 && seconds < 1) {
            return rounded(seconds * 1e3) + " ms";
        }
        if (seconds < 120) {
            return rounded(seconds) + " s";
        }
        return seconds < 7200 ? rounded(seconds / 60) + " min" : rounded(seconds / 3600) + " h";
    }

    private static String scaled(double value, int base, List<String> units) {
        double rest = value;
        int power = 0;
        for (; rest >= base && power + 1 < units.size(); power++) {
            rest /= base;
        }
        return rounded(rest) + units.get(power);
    }

    private static String rounded(double value) {
        return new BigDecimal(value, DIGITS).stripTrailingZeros().toPlainString();
    }
}
