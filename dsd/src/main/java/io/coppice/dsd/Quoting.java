package io.coppice.dsd;

import java.util.regex.Pattern;

/** Keeps names text in formulas and pictures. */
final class Quoting {
    private static final Pattern PLAIN = Pattern.compile("(?!(0|1|false|true)$)[\\w.$#'\\[\\]]+");

    private Quoting() {}

    static String name(String name) {
        return PLAIN.matcher(name).matches() ? name : quoted(name);
    }

    /** Graphviz reads backslash escapes and HTML entities in labels. */
    static String dotLabel(String text) {
        return quoted(text.replace("&", "&amp;").replaceAll("\\p{Cc}", " "));
    }

    private static String quoted(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }
}
