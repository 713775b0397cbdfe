package io.coppice.circuit.internal.format;

import java.util.List;

/** The names that a format can hold, such that other programs read them too. */
public enum Spelling {
    BLIF,
    BENCH,
    VERILOG,
    PLA,
    AIGER;

    /** Returns a name as it is if the format can hold it, and else with underscores for what it cannot. */
    public String fit(String name) {
        return respell(name, false);
    }

    /** Returns what {@link #fit} does, with the code of each character that it replaces, so that names stay apart. */
    String fitDistinctly(String name) {
        String fitted = respell(name, true);
        return fitted.equals(fit(name)) ? fitted + "u" : fitted;
    }

    /** Returns whether a net that a gate or a latch drives cannot have this name, though an input can. */
    boolean reservesForInputs(String name) {
        return this == BENCH && (name.startsWith("INPUT") || name.startsWith("OUTPUT")); // ABC sees a declaration
    }

    private String respell(String name, boolean withCodes) {
        StringBuilder fitted = new StringBuilder(name.length());
        int at = 0;
        while (at < name.length()) {
            int c = name.codePointAt(at);
            int next = at + Character.charCount(c);
            int previous = at == 0 ? -1 : name.charAt(at - 1);
            boolean allowed = allows(c, previous, next == name.length());
            // ABC aborts on a byte above 127 in these formats.
            if ((c > '~' && (this == BENCH || this == PLA)) || (withCodes && !allowed)) {
                fitted.append("_u").append(Integer.toHexString(c));
            } else {
                fitted.appendCodePoint(allowed ? c : '_');
            }
            at = next;
        }
        return name.isEmpty() || isReserved(name) ? fitted.append('_').toString() : fitted.toString();
    }

    private boolean allows(int c, int previous, boolean last) {
        if (c == ' ') {
            return this == AIGER && previous >= 0 && !last;
        }
        if (Text.isBlank(c) || Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE) {
            return false;
        }
        return switch (this) {
            case BLIF -> c != '#' && !(c == '\\' && last);
            case BENCH -> isBenchCharacter(c);
            // Even inside an escaped name, preprocessors see macros, strings and comments, and ABC sees punctuation.
            case VERILOG -> "`\"*(),;".indexOf(c) < 0 && !(c == '/' && previous == '/');
            case PLA -> c != '#' && c != '|';
            case AIGER -> true;
        };
    }

    private boolean isReserved(String name) {
        return (this == BLIF && List.of("$true", "$false", "$undef").contains(name))
                || (this == VERILOG && name.equals("wire")); // ABC takes it for the keyword even when escaped
    }

    public static boolean isBenchCharacter(int c) {
        return !Text.isBlank(c) && c != '(' && c != ')' && c != ',' && c != '=' && c != '#';
    }
}
