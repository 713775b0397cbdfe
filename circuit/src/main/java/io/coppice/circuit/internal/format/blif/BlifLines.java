package io.coppice.circuit.internal.format.blif;

import io.coppice.circuit.format.FormatException;
import io.coppice.circuit.internal.format.ReadLimits;
import io.coppice.circuit.internal.format.Source;
import io.coppice.circuit.internal.format.Text;
import java.io.IOException;

/** The logical lines of a BLIF file: comments removed, continuations joined, blank lines skipped. */
final class BlifLines {
    private final Source source;
    private String text = "";
    private int line;
    private boolean putBack;

    BlifLines(Source source) {
        this.source = source;
    }

    /** Moves to the next line, and returns whether there is one. */
    boolean advance() throws IOException {
        if (putBack) {
            putBack = false;
            return true;
        }
        for (String raw = source.readLine(); raw != null; raw = source.readLine()) {
            line = source.line();
            text = Text.withoutComment(raw);
            if (text.endsWith("\\")) {
                text = joinContinuations(text);
            }
            if (!text.isEmpty()) {
                return true;
            }
        }
        return false;
    }

    /** Moves to the next line only if it is no directive, and returns whether it did. */
    boolean advanceToRow() throws IOException {
        if (!advance()) {
            return false;
        }
        putBack = isDirective();
        return !putBack;
    }

    String text() {
        return text;
    }

    /** Returns the number of the physical line on which the current line starts. */
    int line() {
        return line;
    }

    boolean isDirective() {
        return text.charAt(0) == '.';
    }

    FormatException error(String cause) {
        return source.error(line, cause);
    }

    /** A continuation separates words, as in SIS and ABC. */
    private String joinContinuations(String first) throws IOException {
        StringBuilder joined = new StringBuilder();
        String part = first;
        while (part.endsWith("\\")) {
            joined.append(part, 0, part.length() - 1).append(' ');
            if (joined.length() >= ReadLimits.LINE_LENGTH) {
                throw error("the line is past the limit of " + ReadLimits.LINE_LENGTH + " bytes");
            }
            String raw = source.readLine();
            if (raw == null) {
                throw source.error("the file ends in a continued line");
            }
            part = Text.withoutComment(raw);
        }
        return Text.trim(joined.append(part).toString());
    }
}
