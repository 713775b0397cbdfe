package io.coppice.circuit.internal.format.aiger;

import io.coppice.circuit.format.FormatException;
import io.coppice.circuit.internal.format.Source;
import io.coppice.circuit.internal.format.Text;
import io.coppice.circuit.internal.format.UniqueNames;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The symbol table of an AIGER file, which lies between the gates and the comments. */
final class AigerSymbols {
    /** The kinds of symbol: inputs, latches, outputs, bad states, constraints, justice, fairness. */
    static final String KINDS = "ilobcjf";

    private static final char DOS_END_OF_FILE = 0x1a;

    private final Source source;
    private final int[] counts;

    /** From a kind and position, such as {@code i0}, to the name. */
    private final Map<String, String> names = new HashMap<>();

    private AigerSymbols(Source source, int[] counts) {
        this.source = source;
        this.counts = counts;
    }

    /** Reads up to the comments or the end, given how many there are of each of {@link #KINDS}. */
    static AigerSymbols read(Source source, int[] counts, boolean binary) throws IOException {
        AigerSymbols symbols = new AigerSymbols(source, counts);
        while (!startsComments(source, binary)) {
            String line = source.readLine();
            if (line == null) {
                break;
            }
            if (binary && startsWithControlCode(line)) {
                throw source.error("binary data follows the AND gates that the header declares");
            }
            String text = Text.trim(line);
            if (Text.firstWord(text).equalsIgnoreCase("c")) {
                break;
            }
            if (!text.isEmpty()) {
                symbols.add(text);
            }
        }
        return symbols;
    }

    /** Returns the names of all of one kind and then of another, with null for each that has none. */
    @Nullable
    String[] given(char firstKind, char secondKind) {
        int first = count(firstKind);
        @Nullable String[] given = new String[first + count(secondKind)];
        for (int i = 0; i < given.length; i++) {
            given[i] = names.get(
                    i < first ? UniqueNames.positional(firstKind, i) : UniqueNames.positional(secondKind, i - first));
        }
        return given;
    }

    /** Returns the name at a position, or else one such as {@code c0}. */
    String name(char kind, int position) {
        String key = UniqueNames.positional(kind, position);
        return names.getOrDefault(key, key);
    }

    /** Comments may hold any bytes. In a binary file, ABC puts its own data directly after the {@code c}. */
    private static boolean startsComments(Source source, boolean binary) throws IOException {
        return source.peek(0) == 'c' && (binary ? !Text.isDigit(source.peek(1)) : Text.isBlank(source.peek(1)));
    }

    /** The small numbers of a binary gate would otherwise pass for blanks. */
    private static boolean startsWithControlCode(String line) {
        return line.substring(0, Text.skipBlanks(line, 0))
                .chars()
                .anyMatch(c -> c < ' ' && c != '\t' && c != DOS_END_OF_FILE);
    }

    private void add(String text) throws FormatException {
        char kind = Character.toLowerCase(text.charAt(0));
        int end = Text.skipWord(text, 0);
        long position = Text.natural(text, 1, end);
        if (KINDS.indexOf(kind) < 0 || position < 0 || end == text.length()) {
            throw source.error("expected a symbol such as 'i0 name', or 'c', after all that the header declares, found "
                    + Text.quote(text));
        }
        if (position >= count(kind)) {
            throw source.error("symbol " + Text.quote(text) + " is past the " + count(kind) + " of its kind");
        }
        String name = Text.trim(text.substring(end));
        if (names.put(UniqueNames.positional(kind, (int) position), name) != null) {
            throw source.error(Text.quote(text.substring(0, end)) + " is named twice");
        }
        if (!source.lineWasEnded() && isRepeated(kind, name)) {
            throw source.error("the last line has no line end, and its name " + Text.quote(name)
                    + " is also that of another signal, so it may be cut short: if it is whole, end the line");
        }
    }

    /** A name that lost its end matches no signal of another circuit, unless it has become the name of one. */
    private boolean isRepeated(char kind, String name) {
        @Nullable String[] side = kind == 'i' || kind == 'l' ? given('i', 'l') : given('o', 'b');
        return Collections.frequency(Arrays.asList(side), name) > 1;
    }

    private int count(char kind) {
        return counts[KINDS.indexOf(kind)];
    }
}
