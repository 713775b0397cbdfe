package io.coppice.api.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/** Reads DDDMP in text mode, versions 1.0 to 3.0, as CUDD and OxiDD write it. */
public final class DddmpParser {
    private static final int MAX_VARIABLES = 1 << 21;
    private static final int MAX_NODES = 1 << 29;
    private static final int PLAIN_FIELDS = 4;
    private static final int QUOTED_LENGTH = 40;

    /** The text, and how to complain about it. */
    public interface Lines {
        @Nullable
        String next() throws IOException;

        /** The number of the line that was read last. */
        int number();

        IOException error(int line, String cause);

        void warn(String cause) throws IOException;
    }

    private record Entry(int line, List<String> values) {}

    private final Lines lines;
    private final boolean multiTerminal;
    private final DddmpFile file = new DddmpFile();
    private final Map<String, Entry> header = new HashMap<>();

    /** By the file's number of a node, its edge in the list. */
    private final IntArrayList edges = new IntArrayList();

    /** By node of the list, its rank in the support. */
    private final IntArrayList ranks = new IntArrayList();

    private int[] supportByRank = new int[0];
    private boolean escapedNames;

    private DddmpParser(Lines lines, boolean multiTerminal) {
        this.lines = lines;
        this.multiTerminal = multiTerminal;
    }

    public static DddmpFile parse(Lines lines) throws IOException {
        return new DddmpParser(lines, false).read();
    }

    /** Reads a file with any terminals, and without complement edges. */
    public static DddmpFile parseMultiTerminal(Lines lines) throws IOException {
        return new DddmpParser(lines, true).read();
    }

    private DddmpFile read() throws IOException {
        readHeader();
        placeVariables();
        readNodes();
        addRoots();
        return file;
    }

    /** The words of the next line that is neither blank nor a comment, or none at the end. */
    private List<String> nextWords() throws IOException {
        for (String line = lines.next(); line != null; line = lines.next()) {
            List<String> words = new ArrayList<>();
            for (int at = 0, start = 0; at <= line.length(); at++) {
                if (at == line.length() || isBlank(line.charAt(at))) {
                    if (at > start) {
                        words.add(line.substring(start, at));
                    }
                    start = at + 1;
                }
            }
            if (!words.isEmpty() && !words.getFirst().startsWith("#")) {
                return words;
            }
            if (!words.isEmpty() && words.getFirst().equals(DddmpFile.UNUSED_IDS)) {
                header.computeIfAbsent(DddmpFile.UNUSED_IDS, _ -> new Entry(lines.number(), new ArrayList<>()))
                        .values()
                        .addAll(words.subList(1, words.size()));
            }
            escapedNames |= String.join(" ", words).equals(DddmpFile.ESCAPED_NAMES);
        }
        return List.of();
    }

    /** Whether a character separates words. */
    public static boolean isBlank(char c) {
        return c <= ' ' || c == '\u00A0' || c == '\uFEFF';
    }

    private void readHeader() throws IOException {
        for (List<String> words = nextWords(); !words.equals(List.of(".nodes")); words = nextWords()) {
            if (words.isEmpty()) {
                throw error(header.isEmpty() ? "the file is empty" : "the file ends before .nodes");
            }
            if (!words.getFirst().startsWith(".")) {
                throw error("expected a header line, not " + quote(words.getFirst()));
            }
            if (words.getFirst().equals(".mode") && !words.getLast().equals("A")) {
                throw error("only text mode (.mode A) is read");
            }
            if (header.put(words.getFirst(), new Entry(lines.number(), words.subList(1, words.size()))) != null) {
                throw error(quote(words.getFirst()) + " stands twice");
            }
        }
    }

    private Entry entry(String key) {
        return header.getOrDefault(key, new Entry(lines.number(), List.of()));
    }

    /** The numbers on a header line, each from {@code least} to below {@code bound}. */
    private int[] numbers(String key, int least, int bound) throws IOException {
        Entry entry = entry(key);
        int[] numbers = new int[entry.values().size()];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = number(entry.values().get(i), least, bound, entry.line(), key);
        }
        return numbers;
    }

    private int single(String key, int bound, int fallback) throws IOException {
        int[] numbers = numbers(key, 0, bound);
        return numbers.length == 0 ? fallback : numbers[0];
    }

    private int number(String word, int least, int bound, int line, String what) throws IOException {
        try {
            int value = Integer.parseInt(word);
            if (value >= least && value < bound) {
                return value;
            }
        } catch (NumberFormatException notANumber) {
            // The message below says what is expected.
        }
        throw lines.error(line, what + " must be from " + least + " to " + (bound - 1) + ", not " + quote(word));
    }

    private int[] distinctNumbers(String key, int bound, int[] fallback) throws IOException {
        int[] numbers = numbers(key, 0, bound);
        if (Arrays.stream(numbers).distinct().count() < numbers.length) {
            throw lines.error(entry(key).line(), key + " lists a number twice");
        }
        return numbers.length == 0 ? fallback : numbers;
    }

    private void placeVariables() throws IOException {
        int declared = single(".nvars", MAX_VARIABLES + 1, -1);
        int[] firstIds =
                new int[single(".nsuppvars", (declared < 0 ? MAX_VARIABLES : declared) + 1, Math.max(0, declared))];
        Arrays.setAll(firstIds, i -> i);
        int[] ids = distinctNumbers(".ids", declared < 0 ? MAX_VARIABLES : declared, firstIds);
        int count = declared >= 0 ? declared : Arrays.stream(ids).max().orElse(-1) + 1;
        int[] levels = distinctNumbers(".permids", count, ids);
        if (levels.length != ids.length || (header.containsKey(".nsuppvars") && ids.length != firstIds.length)) {
            throw lines.error(entry(".ids").line(), ".nsuppvars, .ids and .permids differ in their counts");
        }
        BitSet support = new BitSet();
        file.order = new int[count];
        Arrays.fill(file.order, -1);
        for (int i = 0; i < ids.length; i++) {
            file.order[levels[i]] = ids[i];
            support.set(ids[i]);
        }
        supportByRank = Arrays.stream(file.order).filter(id -> id >= 0).toArray();
        placeUnusedVariables(support);
        nameVariables(ids);
    }

    private void placeUnusedVariables(BitSet support) throws IOException {
        int count = file.order.length;
        int[] ascending =
                IntStream.range(0, count).filter(id -> !support.get(id)).toArray();
        int[] unused = distinctNumbers(DddmpFile.UNUSED_IDS, count, ascending);
        if (unused.length != ascending.length || Arrays.stream(unused).anyMatch(support::get)) {
            throw lines.error(entry(DddmpFile.UNUSED_IDS).line(), "the unused ids are not those that .ids leaves out");
        }
        for (int level = 0, next = 0; level < count; level++) {
            if (file.order[level] < 0) {
                file.order[level] = unused[next++];
            }
        }
    }

    /** The lists of one file can disagree, so the most specific wins, and the ordered one fills the gaps. */
    private void nameVariables(int[] ids) throws IOException {
        file.names = new String[file.order.length];
        Set<String> taken = new HashSet<>();
        boolean listsAll = entry(".varnames").values().size() == file.names.length;
        String key = listsAll || !header.containsKey(".suppvarnames") ? ".varnames" : ".suppvarnames";
        List<String> names = names(key);
        if (!listsAll && !names.isEmpty() && names.size() != ids.length) {
            throw lines.error(entry(key).line(), key + " lists " + names.size() + " names for " + ids.length + " ids");
        }
        for (int i = 0; i < names.size(); i++) {
            if (!taken.add(names.get(i))) {
                throw lines.error(entry(key).line(), "two variables are named " + quote(names.get(i)));
            }
            file.names[listsAll ? i : ids[i]] = names.get(i);
        }
        Iterator<String> rest =
                names(".orderedvarnames").stream().filter(taken::add).toList().iterator();
        for (int variable : file.order) {
            if (file.names[variable] == null && rest.hasNext()) {
                file.names[variable] = rest.next();
            }
        }
    }

    private List<String> names(String key) {
        return entry(key).values().stream().map(this::unescape).toList();
    }

    /** A percent sign without digits stands for nothing, which is how an empty name is written. */
    private String unescape(String name) {
        if (!escapedNames) {
            return name;
        }
        StringBuilder plain = new StringBuilder();
        for (int at = 0; at < name.length(); at++) {
            int digits = at + 1 < name.length() && name.charAt(at + 1) == 'u' ? at + 2 : at + 1;
            int end = digits + (digits == at + 1 ? 2 : 4);
            if (name.charAt(at) != '%') {
                plain.append(name.charAt(at));
            } else if (end <= name.length()
                    && name.substring(digits, end).chars().allMatch(HexFormat::isHexDigit)) {
                plain.append((char) HexFormat.fromHexDigits(name, digits, end));
                at = end - 1;
            }
        }
        return plain.toString();
    }

    private void readNodes() throws IOException {
        int declared = single(".nnodes", MAX_NODES, -1);
        edges.addInt(-1);
        ranks.addInt(Integer.MAX_VALUE);
        List<String> words = nextWords();
        int fields = words.size() > PLAIN_FIELDS ? PLAIN_FIELDS + 1 : PLAIN_FIELDS; // .varinfo is sometimes wrong
        for (; !words.isEmpty() && !words.getFirst().equals(".end"); words = nextWords()) {
            if (words.size() != fields) {
                throw error("a node has " + words.size() + " fields, not " + fields
                        + (multiTerminal ? "" : ": this is not a BDD"));
            }
            if (!words.getFirst().equals(Integer.toString(edges.size()))) {
                throw error("expected node " + edges.size() + ", not " + quote(words.getFirst()));
            }
            edges.addInt(node(words.get(fields - 3), words.get(fields - 2), words.get(fields - 1)));
        }
        if (declared >= 0 && declared != edges.size() - 1) {
            throw error("there are " + (edges.size() - 1) + " nodes, and .nnodes declares " + declared);
        }
        if (words.isEmpty()) {
            lines.warn("there is no .end, so the file may be cut off");
        }
    }

    private int node(String variable, String then, String otherwise) throws IOException {
        if (then.equals("0") && otherwise.equals("0")) {
            if (multiTerminal) {
                ranks.addInt(Integer.MAX_VALUE);
                return file.addTerminal(variable, lines.number());
            }
            return switch (variable) {
                case "1", "T" -> 1;
                case "0", "F" -> 0;
                default -> throw error("the terminal " + quote(variable) + " is not 0 or 1: this is not a BDD");
            };
        }
        int rank = number(variable, 0, supportByRank.length, lines.number(), "a node's variable");
        int high = edge(then, lines.number());
        int low = edge(otherwise, lines.number());
        if (rank >= Math.min(ranks.getInt(low >> 1), ranks.getInt(high >> 1))) {
            throw error("a node's variable is not above those of its children");
        }
        ranks.addInt(rank);
        return file.nodes.add(supportByRank[rank], low, high);
    }

    private int edge(String word, int line) throws IOException {
        boolean complemented = word.startsWith("-");
        if (complemented && multiTerminal) {
            throw lines.error(line, "an edge is complemented: this is not a multi-terminal diagram");
        }
        int number = number(complemented ? word.substring(1) : word, 1, edges.size(), line, "the number of a node");
        return edges.getInt(number) ^ (complemented ? 1 : 0);
    }

    private void addRoots() throws IOException {
        Entry roots = entry(".rootids");
        int declared = single(".nroots", MAX_NODES, -1);
        if (declared < 0 ? roots.values().isEmpty() : declared != roots.values().size()) {
            throw lines.error(roots.line(), ".rootids is missing, or does not list as many roots as .nroots declares");
        }
        for (String root : roots.values()) {
            file.nodes.addRoot(edge(root, roots.line()));
        }
        List<String> names = names(".rootnames");
        file.rootNames = names.size() == roots.values().size() ? names : List.of();
    }

    private IOException error(String cause) {
        return lines.error(lines.number(), cause);
    }

    private static String quote(String word) {
        return "'" + (word.length() > QUOTED_LENGTH ? word.substring(0, QUOTED_LENGTH) + "..." : word) + "'";
    }
}
