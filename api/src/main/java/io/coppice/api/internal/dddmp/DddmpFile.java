package io.coppice.api.internal.dddmp;

import io.coppice.api.BddManager;
import io.coppice.api.internal.FlatDiagrams;
import io.coppice.api.internal.NameAccess;
import io.coppice.ops.count.FlatDiagram;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All of a DDDMP file but its nodes. Its variables are the file's ids, from 0 to below {@code .nvars}. */
public final class DddmpFile {
    /** The comment which says that a file's names hold {@code %} and two hexadecimal digits for awkward characters. */
    public static final String ESCAPED_NAMES = "# names are percent-encoded";

    /**
     * Starts the comments that list the ids of the variables outside the support, from the top down. The format has no
     * place for them, and without such comments they are taken to ascend.
     */
    public static final String UNUSED_IDS = "#unusedids";

    /**
     * Starts the comments that list the ids of the variables whose given name is {@code #} and that id. Otherwise such a
     * text stands in for a missing name.
     */
    public static final String NAMED_IDS = "#namedids";

    /** CUDD reads a comment into a buffer of a few hundred bytes. */
    private static final int IDS_PER_COMMENT = 16;

    /** By variable; null where the file gives none. No two are equal. */
    public @Nullable String[] names = new String[0];

    /** The variables of a file that was read whose text in {@link #names} only stands in for a missing name. */
    public final BitSet standIns = new BitSet();

    /** All variables, from the top down. */
    public int[] order = new int[0];

    /** One for each root, or none. */
    public List<String> rootNames = List.of();

    /** Whether the file complements an edge. Its terminals are then {@code 0} and {@code 1}. */
    public boolean hasComplements;

    /** A root without a name is called by its position. */
    public String rootName(int root) {
        return rootNames.isEmpty() ? "o" + root : rootNames.get(root);
    }

    /** Pairs what was built for each root with its name. */
    public <D, N> List<N> named(List<D> roots, BiFunction<String, D, N> pair) {
        return IntStream.range(0, roots.size())
                .mapToObj(i -> pair.apply(rootName(i), roots.get(i)))
                .toList();
    }

    /** Returns a manager's variable for each of the file's. A manager that has none yet also takes the file's order. */
    public IntUnaryOperator declareIn(BddManager manager, FlatDiagram nodes) {
        boolean fresh = manager.variableCount() == 0;
        @Nullable String[] given = names.clone();
        standIns.stream().forEach(variable -> given[variable] = null);
        int[] variables = NameAccess.get().declareAll(manager, given);
        if (fresh
                && manager.variableCount() == variables.length
                && Arrays.stream(variables).distinct().count() == variables.length) {
            int[] wanted = Arrays.stream(order).map(id -> variables[id]).toArray();
            if (!Arrays.equals(wanted, manager.order().toArray())) {
                manager.order().setOrder(wanted);
            }
        }
        FlatDiagrams.requireApart(manager, nodes, variables);
        return variable -> variables[variable];
    }

    /**
     * Writes all that comes before the nodes, from the names, the order and the root names. Returns for each variable of
     * the support its rank from the top, which is how a node refers to it.
     */
    int[] writeHeader(Writer text, boolean multiTerminal, int nodeCount, BitSet support, int[] rootIds)
            throws IOException {
        int[] ids = support.stream().toArray();
        int[] levels = positionsIn(order, order.length);
        List<String> labels = labels();
        boolean escapes = Stream.concat(rootNames.stream(), labels.stream())
                .anyMatch(name -> name.isEmpty() || name.codePoints().anyMatch(DddmpFile::isAwkward));
        UnaryOperator<String> spelling = escapes ? DddmpFile::escape : UnaryOperator.identity();
        if (escapes) {
            text.write(ESCAPED_NAMES + "\n");
        }
        writeUnusedIds(text, order, ids);
        writeIds(
                text,
                NAMED_IDS,
                IntStream.range(0, names.length).filter(this::isNamedByItsId).toArray());
        text.write(".ver DDDMP-2.0\n" + (multiTerminal ? ".add\n" : "") + ".mode A\n.varinfo 4\n");
        text.write(".nnodes " + nodeCount + "\n.nvars " + order.length + "\n.nsuppvars " + ids.length + "\n");
        writeList(
                text, ".suppvarnames", Arrays.stream(ids).mapToObj(labels::get).map(spelling));
        writeList(
                text,
                ".orderedvarnames",
                Arrays.stream(order).mapToObj(labels::get).map(spelling));
        writeList(text, ".ids", Arrays.stream(ids).boxed());
        writeList(text, ".permids", Arrays.stream(ids).mapToObj(v -> levels[v]));
        text.write(".nroots " + rootIds.length + "\n");
        writeList(text, ".rootids", Arrays.stream(rootIds).boxed());
        writeList(text, ".rootnames", rootNames.stream().map(spelling));
        text.write(".nodes\n");
        return positionsIn(Arrays.stream(order).filter(support::get).toArray(), order.length);
    }

    /** A variable without a name goes by its number, with leading zeros where another has that text as its name. */
    private List<String> labels() {
        Set<String> given = presentNames();
        List<String> labels = new ArrayList<>(names.length);
        for (String name : names) {
            String label = name == null ? "#" + labels.size() : name;
            while (name == null && given.contains(label)) {
                label = "#0" + label.substring(1);
            }
            labels.add(label);
        }
        return labels;
    }

    Set<String> presentNames() {
        return Arrays.stream(names).filter(Objects::nonNull).collect(Collectors.toCollection(HashSet::new));
    }

    /** Whether a variable's name reads as the stand-in for a missing one. */
    boolean isNamedByItsId(int variable) {
        String name = names[variable];
        return name != null && NameAccess.numberIn(name) == variable;
    }

    private static void writeUnusedIds(Writer text, int[] order, int[] sortedSupport) throws IOException {
        int[] unused = Arrays.stream(order)
                .filter(v -> Arrays.binarySearch(sortedSupport, v) < 0)
                .toArray();
        if (IntStream.range(1, unused.length).anyMatch(i -> unused[i - 1] > unused[i])) {
            writeIds(text, UNUSED_IDS, unused);
        }
    }

    private static void writeIds(Writer text, String comment, int[] ids) throws IOException {
        for (int from = 0; from < ids.length; from += IDS_PER_COMMENT) {
            int to = Math.min(ids.length, from + IDS_PER_COMMENT);
            writeList(text, comment, Arrays.stream(ids, from, to).boxed());
        }
    }

    static int[] positionsIn(int[] variables, int count) {
        int[] positions = new int[count];
        for (int i = 0; i < variables.length; i++) {
            positions[variables[i]] = i;
        }
        return positions;
    }

    private static void writeList(Writer text, String key, Stream<?> values) throws IOException {
        text.write(values.map(value -> " " + value).collect(Collectors.joining("", key, "\n")));
    }

    /** Whether a code point cannot stand in a word of a UTF-8 file. */
    private static boolean isAwkward(int c) {
        return Character.isBmpCodePoint(c) && (DddmpWords.isBlank((char) c) || Character.isSurrogate((char) c));
    }

    private static String escape(String name) {
        StringBuilder escaped = new StringBuilder(name.isEmpty() ? "%" : "");
        name.codePoints().forEach(c -> {
            if (c != '%' && !isAwkward(c)) {
                escaped.appendCodePoint(c);
            } else if (c < 1 << Byte.SIZE) {
                escaped.append('%').append(HexFormat.of().toHexDigits((byte) c));
            } else {
                escaped.append("%u").append(HexFormat.of().toHexDigits((char) c));
            }
        });
        return escaped.toString();
    }
}
