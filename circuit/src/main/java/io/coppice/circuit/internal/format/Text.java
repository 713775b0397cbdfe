package io.coppice.circuit.internal.format;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/** Scanning of lines, without regular expressions, whose classes are slow to load. */
public final class Text {
    private static final int QUOTED_LENGTH = 60;
    private static final int LISTED_NAMES = 5;

    private Text() {}

    /** Control characters count as blanks, and so do the no-break space and a stray byte-order mark. */
    public static boolean isBlank(int c) {
        return c <= ' ' || c == '\u00A0' || c == '\uFEFF';
    }

    public static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    /** Returns the index of the first character from {@code at} that is not blank, or the length. */
    public static int skipBlanks(String text, int at) {
        while (at < text.length() && isBlank(text.charAt(at))) {
            at++;
        }
        return at;
    }

    /** Returns the index of the first blank from {@code at}, or the length. */
    public static int skipWord(String text, int at) {
        while (at < text.length() && !isBlank(text.charAt(at))) {
            at++;
        }
        return at;
    }

    /** Returns what stands before the first blank. */
    public static String firstWord(String text) {
        return text.substring(0, skipWord(text, 0));
    }

    public static String trim(String text) {
        int end = text.length();
        while (end > 0 && isBlank(text.charAt(end - 1))) {
            end--;
        }
        return end == 0 ? "" : text.substring(skipBlanks(text, 0), end);
    }

    /** Returns what stands before a {@code #}, trimmed. */
    public static String withoutComment(String line) {
        int hash = line.indexOf('#');
        return trim(hash < 0 ? line : line.substring(0, hash));
    }

    public static List<String> words(String text) {
        List<String> words = new ArrayList<>();
        int at = skipBlanks(text, 0);
        while (at < text.length()) {
            int end = skipWord(text, at);
            words.add(text.substring(at, end));
            at = skipBlanks(text, end);
        }
        return words;
    }

    /** Returns the value of a run of decimal digits, capped above the range of {@code int}; -1 for other text. */
    public static long natural(String text, int from, int to) {
        long value = from < to ? 0 : -1;
        for (int at = from; at < to; at++) {
            if (!isDigit(text.charAt(at))) {
                return -1;
            }
            value = Math.min(10 * value + text.charAt(at) - '0', 1L << 32);
        }
        return value;
    }

    /** Returns text from a file in a form that is safe in a one-line message: short, and free of control codes. */
    public static String quote(String text) {
        StringBuilder quoted = new StringBuilder("'");
        for (int at = 0; at < Math.min(text.length(), QUOTED_LENGTH); at++) {
            quoted.append(Character.isISOControl(text.charAt(at)) ? ' ' : text.charAt(at));
        }
        return quoted.append(text.length() > QUOTED_LENGTH ? "...'" : "'").toString();
    }

    /** Returns the first few of some names, each {@linkplain #quote quoted}, and how many more there are. */
    public static String listed(Collection<String> names) {
        String start = names.stream().limit(LISTED_NAMES).map(Text::quote).collect(Collectors.joining(", "));
        return names.size() > LISTED_NAMES ? start + " and " + (names.size() - LISTED_NAMES) + " more" : start;
    }
}
