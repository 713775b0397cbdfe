package io.coppice.api.internal;

import java.util.Set;

/** Spells users' names so that they stay text in an expression or a picture. */
public final class Quoting {
    private static final Set<String> CONSTANTS = Set.of("0", "1", "false", "true");

    /** Graphviz refuses a string of more than 16,384 bytes, and a character takes at most 8 here. */
    private static final int DOT_PIECE = 2000;

    private Quoting() {}

    /** Whether a code point may be part of a name that stands in an expression without quotes. */
    public static boolean isNameCharacter(int c) {
        return Character.isLetterOrDigit(c) || "_.$#'[]".indexOf(c) >= 0;
    }

    /** A name as it stands in an expression. */
    public static String name(String name) {
        boolean plain =
                !name.isEmpty() && name.codePoints().allMatch(Quoting::isNameCharacter) && !CONSTANTS.contains(name);
        return plain ? name : '"' + name.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    /** A quoted label for Graphviz, which reads backslash escapes and HTML entities in it. */
    public static String dotLabel(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        int written = 0;
        for (int c : text.codePoints().toArray()) {
            if (++written % DOT_PIECE == 0) {
                quoted.append("\" + \"");
            }
            switch (c) {
                case '"', '\\' -> quoted.append('\\').appendCodePoint(c);
                case '&' -> quoted.append("&amp;");
                default -> quoted.append(isUnprintable(c) ? "U+%04X".formatted(c) : Character.toString(c));
            }
        }
        return quoted.append('"').toString();
    }

    private static boolean isUnprintable(int c) {
        return Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE || !Character.isDefined(c);
    }
}
