package io.coppice.mtbdd;

import io.coppice.api.BddManager;
import io.coppice.api.internal.DddmpFile;
import io.coppice.api.internal.DddmpParser;
import io.coppice.api.internal.NodeList;
import io.coppice.engine.Edges;
import io.coppice.engine.VariableOrder;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.agrona.collections.Int2IntHashMap;

/**
 * Multi-terminal diagrams as text: DDDMP {@code .add} files, the format of CUDD, and pictures for Graphviz. A vector is
 * written as the decimal number that has its bits. The nodes pass through the Java heap, so that a slow stream holds no
 * other thread up. Safe for any number of threads.
 */
public final class MtbddFiles {
    private MtbddFiles() {}

    /** Named diagrams, with the manager's order at the moment when they were copied. */
    private static final class Copy<T> {
        final NodeTable<T> table = new NodeTable<>();
        final Map<String, Integer> roots = new LinkedHashMap<>();
        int[] order = new int[0];
    }

    private static <T> Copy<T> copyOut(MtbddFactory<T> factory, Map<String, Mtbdd<T>> diagrams) {
        Map<String, Mtbdd<T>> own = new LinkedHashMap<>(diagrams);
        return MtbddFactory.ACCESS.call(factory.manager(), a -> {
            Copy<T> copy = new Copy<>();
            Int2IntHashMap nodeOfEdge = new Int2IntHashMap(Edges.NONE);
            own.forEach((name, diagram) -> copy.roots.put(
                    name, copy.table.addDiagram(a.context, factory.terminals, factory.root(a, diagram), nodeOfEdge)));
            VariableOrder order = a.context.engine().order();
            copy.order =
                    IntStream.range(0, order.count()).map(order::variableAt).toArray();
            return copy;
        });
    }

    /**
     * Draws diagrams under their names.
     *
     * @throws IOException if appending fails
     */
    public static <T> void writeDot(MtbddFactory<T> factory, Map<String, Mtbdd<T>> diagrams, Appendable out)
            throws IOException {
        Copy<T> copy = copyOut(factory, diagrams);
        Pictures.write(copy.table, copy.roots, factory.manager()::nameOf, factory.terminals::format, out);
    }

    /**
     * Writes diagrams as DDDMP, with the names and the order of all the manager's variables. Flushes and leaves the
     * stream open.
     *
     * @throws IOException if the stream fails
     */
    public static <T> void save(MtbddFactory<T> factory, Map<String, Mtbdd<T>> diagrams, OutputStream out)
            throws IOException {
        Copy<T> copy = copyOut(factory, diagrams);
        NodeTable<T> table = copy.table;
        BitSet support = new BitSet();
        IntStream.range(0, table.size())
                .filter(table::isDecision)
                .map(table::variable)
                .forEach(support::set);
        DddmpFile file = new DddmpFile();
        file.order = copy.order;
        file.names = IntStream.range(0, copy.order.length)
                .mapToObj(factory.manager()::nameOf)
                .toArray(String[]::new);
        file.rootNames = List.copyOf(copy.roots.keySet());
        int[] rootIds = copy.roots.values().stream().mapToInt(root -> root + 1).toArray();
        Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
        int[] ranks = file.writeHeader(text, true, table.size(), support, rootIds);
        for (int node = 0; node < table.size(); node++) {
            String fields = table.isTerminal(node)
                    ? factory.terminals.format(table.value(node)) + " 0 0"
                    : ranks[table.variable(node)] + " " + (table.high(node) + 1) + " " + (table.low(node) + 1);
            text.write((node + 1) + " " + fields + "\n");
        }
        text.write(".end\n");
        text.flush();
    }

    /**
     * Reads DDDMP text, and returns its diagrams by name, in the file's order. Variables and names are treated as by
     * {@link io.coppice.api.Dddmp#load}. Leaves the stream open, perhaps read past the end of the diagrams.
     *
     * @throws IOException if the stream fails, or with the cause if the text is malformed, two roots have one name, or a
     *     terminal is not of the factory's type
     * @throws IllegalArgumentException if a variable that is matched by number and one matched by name would merge
     */
    public static <T> Map<String, Mtbdd<T>> load(MtbddFactory<T> factory, InputStream in) throws IOException {
        DddmpFile file = DddmpParser.parseMultiTerminal(DddmpFile.linesOf(in));
        if (new HashSet<>(file.rootNames).size() < file.rootNames.size()) {
            throw new IOException("DDDMP: two roots have the same name");
        }
        NodeTable<T> table = tableOf(file, factory.terminals);
        int[] roots = Arrays.stream(file.nodes.roots()).map(MtbddFiles::nodeOf).toArray();
        List<Mtbdd<T>> built = factory.build(table, declare(factory.manager(), file), roots);
        Map<String, Mtbdd<T>> diagrams = new LinkedHashMap<>();
        for (int i = 0; i < roots.length; i++) {
            diagrams.put(file.rootNames.isEmpty() ? "o" + i : file.rootNames.get(i), built.get(i));
        }
        return Collections.unmodifiableMap(diagrams);
    }

    /** The table has no counterpart of the list's node 0. */
    private static int nodeOf(int listEdge) {
        return Edges.node(listEdge) - 1;
    }

    private static <T> NodeTable<T> tableOf(DddmpFile file, Terminals<T> terminals) throws IOException {
        NodeTable<T> table = new NodeTable<>();
        NodeList nodes = file.nodes;
        for (int node = 1; node < nodes.size(); node++) {
            if (nodes.variable(node) >= 0) {
                table.add(nodes.variable(node), nodeOf(nodes.low(node)), nodeOf(nodes.high(node)));
                continue;
            }
            DddmpFile.Terminal terminal = file.terminals.get(~nodes.variable(node));
            try {
                table.addTerminal(terminals.parse(terminal.text()));
            } catch (IllegalArgumentException | ArithmeticException e) {
                throw new IOException(
                        "DDDMP line " + terminal.line() + ": the terminal is not a " + terminals.name(), e);
            }
        }
        return table;
    }

    /** In a manager that has variables, numbered ones come first, so that no new name takes their place. */
    private static int[] declare(BddManager manager, DddmpFile file) {
        boolean fresh = manager.variableCount() == 0;
        List<String> names =
                IntStream.range(0, file.names.length).mapToObj(file::nameOf).toList();
        names.stream().filter(name -> !fresh && name.matches("#\\d+")).forEach(manager::declare);
        int[] variables = names.stream().mapToInt(manager::declare).toArray();
        if (Arrays.stream(variables).distinct().count() < variables.length) {
            throw new IllegalArgumentException(
                    "two variables would merge: one has no name, and another has its number");
        }
        if (fresh && manager.variableCount() == variables.length) {
            manager.order()
                    .setOrder(Arrays.stream(file.order).map(id -> variables[id]).toArray());
        }
        return variables;
    }
}
