package io.coppice.api.internal.dddmp;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The lines of a DDDMP file as words and numbers. */
final class DddmpWords {
    private static final int QUOTED_LENGTH = 40;

    final DddmpInput input;

    private boolean endsInWord;

    DddmpWords(DddmpInput input) {
        this.input = input;
    }

    /** Whether a character separates words. */
    static boolean isBlank(char c) {
        return c <= ' ' || c == '\u00A0' || c == '\uFEFF';
    }

    static boolean isComment(List<String> words) {
        return !words.isEmpty() && words.getFirst().startsWith("#");
    }

    static String quote(String word) {
        return "'" + (word.length() > QUOTED_LENGTH ? word.substring(0, QUOTED_LENGTH) + "..." : word) + "'";
    }

    /** The words of the next line that is not blank, or none at the end. */
    List<String> nextLine() throws IOException {
        for (String line = input.readLine(); line != null; line = input.readLine()) {
            List<String> words = split(line);
            if (!words.isEmpty()) {
                endsInWord = !input.lineWasEnded() && !isBlank(line.charAt(line.length() - 1));
                return words;
            }
        }
        return List.of();
    }

    /** As {@link #nextLine}, and skips comments. */
    List<String> nextStatement() throws IOException {
        List<String> words = nextLine();
        while (isComment(words)) {
            words = nextLine();
        }
        return words;
    }

    static List<String> split(String line) {
        List<String> words = new ArrayList<>();
        for (int at = 0, start = 0; at <= line.length(); at++) {
            if (at == line.length() || isBlank(line.charAt(at))) {
                if (at > start) {
                    words.add(line.substring(start, at));
                }
                start = at + 1;
            }
        }
        return words;
    }

    /** Whether the last byte of the file belongs to the last word that was read. */
    boolean endsInWord() {
        return endsInWord;
    }

    /** Parses a number from {@code least} to below {@code bound}. */
    int number(String word, int least, int bound, int line, String what) throws IOException {
        try {
            int value = Integer.parseInt(word);
            if (value >= least && value < bound) {
                return value;
            }
        } catch (NumberFormatException notANumber) {
            // The message below says what is expected.
        }
        throw error(line, what + " must be from " + least + " to " + (bound - 1) + ", not " + quote(word));
    }

    IOException error(String cause) {
        return error(input.line(), cause);
    }

    IOException error(int line, String cause) {
        boolean inLastLine = line == input.line() && !input.lineWasEnded();
        return input.error(line, inLastLine ? "the file may be cut short: " + cause : cause);
    }
}
