package io.coppice.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.coppice.api.internal.DddmpFile;
import io.coppice.api.internal.DddmpParser;
import io.coppice.api.internal.NodeList;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.LineNumberReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Saves and loads functions as DDDMP text, the format of CUDD. The nodes pass through the Java heap, 12 bytes each, so
 * that a slow stream holds no other thread up. Safe for any number of threads.
 */
public final class Dddmp {
    /** CUDD reads a comment into a buffer of a few hundred bytes. */
    private static final int IDS_PER_COMMENT = 16;

    private Dddmp() {}

    /**
     * Writes functions with the names and the order of all the manager's variables.
     * Flushes and leaves the stream open.
     *
     * @throws IOException if the stream fails
     */
    public static void save(BddManager manager, List<NamedFunction> functions, OutputStream out) throws IOException {
        Diagrams.Copy copy = Diagrams.copyOut(
                manager, functions.stream().map(NamedFunction::function).toList());
        int[] levels = positionsIn(copy.order, copy.order.length);
        int[] ids = Arrays.stream(copy.support).sorted().toArray();
        List<String> rootNames = functions.stream().map(NamedFunction::name).toList();
        int[] numbers = fileNumbers(copy.nodes);
        Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
        if (Stream.concat(rootNames.stream(), Arrays.stream(copy.order).mapToObj(manager::nameOf))
                .anyMatch(name -> !escape(name).equals(name))) {
            text.write(DddmpFile.ESCAPED_NAMES + "\n");
        }
        writeUnusedIds(text, copy.order, ids);
        text.write(".ver DDDMP-2.0\n.mode A\n.varinfo 4\n.nnodes " + copy.nodes.size() + "\n");
        text.write(".nvars " + copy.order.length + "\n.nsuppvars " + ids.length + "\n");
        writeList(text, ".suppvarnames", Arrays.stream(ids).mapToObj(v -> escape(manager.nameOf(v))));
        writeList(text, ".orderedvarnames", Arrays.stream(copy.order).mapToObj(v -> escape(manager.nameOf(v))));
        writeList(text, ".ids", Arrays.stream(ids).boxed());
        writeList(text, ".permids", Arrays.stream(ids).mapToObj(v -> levels[v]));
        text.write(".nroots " + functions.size() + "\n");
        writeList(text, ".rootids", Arrays.stream(copy.nodes.roots()).mapToObj(root -> reference(numbers, root)));
        writeList(text, ".rootnames", rootNames.stream().map(Dddmp::escape));
        writeNodes(text, copy.nodes, numbers, positionsIn(copy.support, copy.order.length));
        text.flush();
    }

    private static void writeUnusedIds(Writer text, int[] order, int[] sortedSupport) throws IOException {
        int[] unused = Arrays.stream(order)
                .filter(v -> Arrays.binarySearch(sortedSupport, v) < 0)
                .toArray();
        if (IntStream.range(1, unused.length).anyMatch(i -> unused[i - 1] > unused[i])) {
            for (int from = 0; from < unused.length; from += IDS_PER_COMMENT) {
                int to = Math.min(unused.length, from + IDS_PER_COMMENT);
                writeList(
                        text,
                        DddmpFile.UNUSED_IDS,
                        Arrays.stream(unused, from, to).boxed());
            }
        }
    }

    private static int[] positionsIn(int[] variables, int count) {
        int[] positions = new int[count];
        for (int i = 0; i < variables.length; i++) {
            positions[variables[i]] = i;
        }
        return positions;
    }

    /** The file's signed number for each node. Its terminal is true, and its then edges are never complemented. */
    private static int[] fileNumbers(NodeList nodes) {
        int[] numbers = new int[nodes.size()];
        numbers[0] = -1;
        for (int node = 1; node < numbers.length; node++) {
            numbers[node] = Integer.signum(reference(numbers, nodes.high(node))) * (node + 1);
        }
        return numbers;
    }

    private static int reference(int[] numbers, int edge) {
        return (edge & 1) == 0 ? numbers[edge >> 1] : -numbers[edge >> 1];
    }

    private static void writeNodes(Writer text, NodeList nodes, int[] numbers, int[] ranks) throws IOException {
        text.write(".nodes\n1 1 0 0\n");
        for (int node = 1; node < nodes.size(); node++) {
            int sign = Integer.signum(numbers[node]);
            text.write(
                    (node + 1) + " " + ranks[nodes.variable(node)] + " " + sign * reference(numbers, nodes.high(node))
                            + " " + sign * reference(numbers, nodes.low(node)) + "\n");
        }
        text.write(".end\n");
    }

    private static void writeList(Writer text, String key, Stream<?> values) throws IOException {
        text.write(values.map(value -> " " + value).collect(Collectors.joining("", key, "\n")));
    }

    private static String escape(String name) {
        StringBuilder escaped = new StringBuilder(name.isEmpty() ? "%" : "");
        name.codePoints().forEach(c -> {
            boolean single = Character.isBmpCodePoint(c);
            if (!single || !(c == '%' || DddmpParser.isBlank((char) c) || Character.isSurrogate((char) c))) {
                escaped.appendCodePoint(c);
            } else if (c < 1 << Byte.SIZE) {
                escaped.append('%').append(HexFormat.of().toHexDigits((byte) c));
            } else {
                escaped.append("%u").append(HexFormat.of().toHexDigits((char) c));
            }
        });
        return escaped.toString();
    }

    /**
     * Reads functions, and leaves the stream open, perhaps read past their end.
     * Variables are matched by name, or by number if the file names none,
     * and made if missing. A manager that has no variables yet also takes the file's order. Roots without names are
     * called {@code o0}, {@code o1} and so on.
     *
     * @throws IOException if the stream fails, or with the line and the cause if the text is malformed
     * @throws IllegalArgumentException if a variable that is matched by number and one matched by name would merge
     */
    public static List<NamedFunction> load(BddManager manager, InputStream in) throws IOException {
        DddmpFile file = DddmpParser.parse(new StreamLines(new LineNumberReader(new InputStreamReader(in, UTF_8))));
        boolean fresh = manager.variableCount() == 0;
        String[] names = new String[file.names.length];
        Arrays.setAll(names, id -> Objects.requireNonNullElse(file.names[id], "#" + id));
        int[] variables = Diagrams.declareAll(manager, names, !fresh);
        if (fresh
                && manager.variableCount() == variables.length
                && Arrays.stream(variables).distinct().count() == variables.length) {
            int[] order = Arrays.stream(file.order).map(id -> variables[id]).toArray();
            if (!Arrays.equals(order, manager.order().toArray())) {
                manager.order().setOrder(order);
            }
        }
        List<Bdd> roots = Diagrams.copyIn(manager, file.nodes, variables);
        return IntStream.range(0, roots.size())
                .mapToObj(i ->
                        new NamedFunction(file.rootNames.isEmpty() ? "o" + i : file.rootNames.get(i), roots.get(i)))
                .toList();
    }

    private record StreamLines(LineNumberReader reader) implements DddmpParser.Lines {
        @Override
        public @Nullable String next() throws IOException {
            return reader.readLine();
        }

        @Override
        public int number() {
            return Math.max(1, reader.getLineNumber());
        }

        @Override
        public IOException error(int line, String cause) {
            return new IOException("DDDMP line " + line + ": " + cause);
        }

        @Override
        public void warn(String cause) throws IOException {
            throw error(number(), cause); // there is nobody to tell, and a cut file could be a wrong function
        }
    }
}
