package io.coppice.api.internal.dddmp;

import static io.coppice.api.internal.dddmp.DddmpWords.quote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The lines of a DDDMP file up to {@code .nodes}. Each is optional, and they stand in any order. */
final class DddmpHeader {
    private static final Set<String> KEYS = Set.of(
            ".ver",
            ".add",
            ".bdd",
            ".mode",
            ".varinfo",
            ".dd",
            ".nnodes",
            ".nvars",
            ".nsuppvars",
            ".varnames",
            ".suppvarnames",
            ".orderedvarnames",
            ".ids",
            ".permids",
            ".auxids",
            ".nroots",
            ".rootids",
            ".rootnames");
    private static final List<String> VERSIONS = List.of("DDDMP-1.", "DDDMP-2.", "DDDMP-3.");

    private record Entry(int line, List<String> values) {}

    private final DddmpWords words;
    private final Map<String, Entry> entries = new HashMap<>();
    private boolean escapedNames;

    DddmpHeader(DddmpWords words) throws IOException {
        this.words = words;
        for (List<String> line = words.nextLine(); !line.equals(List.of(".nodes")); line = words.nextLine()) {
            if (line.isEmpty()) {
                throw words.error(entries.isEmpty() ? "the file is empty" : "the file ends before .nodes");
            }
            take(line);
        }
        String version = word(".ver", VERSIONS.getLast());
        if (VERSIONS.stream().noneMatch(version::startsWith)) {
            throw error(".ver", "the version " + quote(version) + " is unknown: DDDMP-1.0 to DDDMP-3.0 are read");
        }
        if (!Set.of("A", "B").contains(word(".mode", "A"))) {
            throw error(".mode", ".mode must be A for text or B for binary, not " + quote(word(".mode", "")));
        }
    }

    private void take(List<String> line) throws IOException {
        String key = line.getFirst();
        List<String> values = line.subList(1, line.size());
        if (key.equals(DddmpFile.UNUSED_IDS) || key.equals(DddmpFile.NAMED_IDS)) {
            entries.computeIfAbsent(key, unused -> new Entry(words.input.line(), new ArrayList<>()))
                    .values()
                    .addAll(values);
        } else if (DddmpWords.isComment(line)) {
            escapedNames |= String.join(" ", line).equals(DddmpFile.ESCAPED_NAMES);
        } else if (!key.startsWith(".")) {
            throw words.error("expected a header line, not " + quote(key));
        } else if (!KEYS.contains(key)) {
            throw words.error("the header line " + quote(key) + " is unknown, and could change what the nodes mean");
        } else if (entries.put(key, new Entry(words.input.line(), values)) != null) {
            throw words.error(quote(key) + " stands twice");
        }
    }

    static boolean isKey(String word) {
        return KEYS.contains(word);
    }

    /** CUDD writes the nodes of an ADD as text, also where its default mode puts {@code .mode B} above them. */
    boolean isBinary() throws IOException {
        return word(".mode", "A").equals("B") && !has(".add");
    }

    boolean isVersionOne() throws IOException {
        return word(".ver", "").startsWith(VERSIONS.getFirst());
    }

    boolean has(String key) {
        return entries.containsKey(key);
    }

    /** The line of a key, or else the current one. */
    int line(String key) {
        return entry(key).line();
    }

    List<String> values(String key) {
        return entry(key).values();
    }

    private Entry entry(String key) {
        return entries.getOrDefault(key, new Entry(words.input.line(), List.of()));
    }

    private String word(String key, String fallback) throws IOException {
        List<String> values = values(key);
        if (values.size() > 1) {
            throw error(key, key + " takes one value, not " + values.size());
        }
        return values.isEmpty() ? fallback : values.getFirst();
    }

    /** The one number of a line, from 0 to below {@code bound}. */
    int number(String key, int bound, int fallback) throws IOException {
        String word = word(key, "");
        return word.isEmpty() ? fallback : words.number(word, 0, bound, line(key), key);
    }

    /** The numbers of a line, each from 0 to below {@code bound}. */
    int[] distinctNumbers(String key, int bound, int[] fallback) throws IOException {
        Entry entry = entry(key);
        int[] numbers = new int[entry.values().size()];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = words.number(entry.values().get(i), 0, bound, entry.line(), key);
        }
        if (Arrays.stream(numbers).distinct().count() < numbers.length) {
            throw error(key, key + " lists a number twice");
        }
        return numbers.length == 0 ? fallback : numbers;
    }

    List<String> names(String key) throws IOException {
        List<String> names = new ArrayList<>();
        for (String value : values(key)) {
            names.add(escapedNames ? unescape(key, value) : value);
        }
        return names;
    }

    /** A percent sign alone is the empty name. */
    private String unescape(String key, String name) throws IOException {
        StringBuilder plain = new StringBuilder();
        for (int at = 0; at < name.length() && !name.equals("%"); at++) {
            int digits = name.startsWith("u", at + 1) ? at + 2 : at + 1;
            int end = digits + (digits == at + 1 ? 2 : 4);
            if (name.charAt(at) != '%') {
                plain.append(name.charAt(at));
            } else if (end <= name.length()
                    && name.substring(digits, end).chars().allMatch(HexFormat::isHexDigit)) {
                plain.append((char) HexFormat.fromHexDigits(name, digits, end));
                at = end - 1;
            } else {
                throw error(key, "names are percent-encoded, and " + quote(name) + " has a % without its digits");
            }
        }
        return plain.toString();
    }

    IOException error(String key, String cause) {
        return words.error(line(key), cause);
    }
}
