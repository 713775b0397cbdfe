package io.coppice.api.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.LineNumberReader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The content of a DDDMP file. Its variables are the file's ids, from 0 to below {@code .nvars}. */
public final class DddmpFile {
    /** The comment which says that a file's names hold {@code %} and two hexadecimal digits for awkward characters. */
    public static final String ESCAPED_NAMES = "# names are percent-encoded";

    /**
     * Starts the comments that list the ids of the variables outside the support, from the top down. The format has no
     * place for them, and without such comments they are taken to ascend.
     */
    public static final String UNUSED_IDS = "#unusedids";

    /** CUDD reads a comment into a buffer of a few hundred bytes. */
    private static final int IDS_PER_COMMENT = 16;

    public final NodeList nodes = new NodeList();

    /** By variable; null where the file gives none. No two are equal. */
    public @Nullable String[] names = new String[0];

    /** All variables, from the top down. */
    public int[] order = new int[0];

    /** One for each root, or none. */
    public List<String> rootNames = List.of();

    /** Those of a multi-terminal file. The node of terminal {@code i} has the variable {@code ~i}. */
    public final List<Terminal> terminals = new ArrayList<>();

    /** A value as the file spells it. */
    public record Terminal(String text, int line) {}

    int addTerminal(String text, int line) {
        terminals.add(new Terminal(text, line));
        return nodes.add(~(terminals.size() - 1), 0, 0);
    }

    /** The lines of a stream, in which whatever deserves a warning is an error. */
    public static DddmpParser.Lines linesOf(InputStream in) {
        return new StreamLines(new LineNumberReader(new InputStreamReader(in, StandardCharsets.UTF_8)));
    }

    /**
     * Writes all that comes before the nodes, from the names, the order and the root names. Returns for each variable of
     * the support its rank from the top, which is how a node refers to it.
     */
    public int[] writeHeader(Writer text, boolean multiTerminal, int nodeCount, BitSet support, int[] rootIds)
            throws IOException {
        int[] ids = support.stream().toArray();
        int[] levels = positionsIn(order, order.length);
        if (Stream.concat(rootNames.stream(), Arrays.stream(order).mapToObj(this::nameOf))
                .anyMatch(name -> !escape(name).equals(name))) {
            text.write(ESCAPED_NAMES + "\n");
        }
        writeUnusedIds(text, order, ids);
        text.write(".ver DDDMP-2.0\n" + (multiTerminal ? ".add\n" : "") + ".mode A\n.varinfo 4\n");
        text.write(".nnodes " + nodeCount + "\n.nvars " + order.length + "\n.nsuppvars " + ids.length + "\n");
        writeList(text, ".suppvarnames", Arrays.stream(ids).mapToObj(v -> escape(nameOf(v))));
        writeList(text, ".orderedvarnames", Arrays.stream(order).mapToObj(v -> escape(nameOf(v))));
        writeList(text, ".ids", Arrays.stream(ids).boxed());
        writeList(text, ".permids", Arrays.stream(ids).mapToObj(v -> levels[v]));
        text.write(".nroots " + rootIds.length + "\n");
        writeList(text, ".rootids", Arrays.stream(rootIds).boxed());
        writeList(text, ".rootnames", rootNames.stream().map(DddmpFile::escape));
        text.write(".nodes\n");
        return positionsIn(Arrays.stream(order).filter(support::get).toArray(), order.length);
    }

    /** A variable without a name goes by its number. */
    public String nameOf(int variable) {
        return Objects.requireNonNullElse(names[variable], "#" + variable);
    }

    private static void writeUnusedIds(Writer text, int[] order, int[] sortedSupport) throws IOException {
        int[] unused = Arrays.stream(order)
                .filter(v -> Arrays.binarySearch(sortedSupport, v) < 0)
                .toArray();
        if (IntStream.range(1, unused.length).anyMatch(i -> unused[i - 1] > unused[i])) {
            for (int from = 0; from < unused.length; from += IDS_PER_COMMENT) {
                int to = Math.min(unused.length, from + IDS_PER_COMMENT);
                writeList(text, UNUSED_IDS, Arrays.stream(unused, from, to).boxed());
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
