package io.coppice.mtbdd;

import io.coppice.api.BddManager;
import io.coppice.api.internal.DddmpFile;
import io.coppice.api.internal.DddmpParser;
import io.coppice.api.internal.DddmpStream;
import io.coppice.api.internal.NameAccess;
import io.coppice.api.internal.NodeList;
import io.coppice.engine.Edges;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Saves and loads multi-terminal diagrams as DDDMP {@code .add} text, the format of CUDD. A vector is written as the
 * decimal number that has its bits. The nodes pass through the Java heap, so that a slow stream holds no other thread
 * up. Safe for any number of threads.
 */
public final class MtbddDddmp {
    private MtbddDddmp() {}

    /**
     * Writes diagrams as DDDMP, with the names and the order of all the manager's variables. Flushes and leaves the
     * stream open.
     *
     * @throws IOException if the stream fails
     */
    public static <T> void save(MtbddFactory<T> factory, List<NamedMtbdd<T>> functions, OutputStream out)
            throws IOException {
        HeapCopy<T> copy = HeapCopy.of(factory, functions);
        NodeTable<T> table = copy.table;
        BitSet support = new BitSet();
        IntStream.range(0, table.size())
                .filter(table::isDecision)
                .map(table::variable)
                .forEach(support::set);
        DddmpFile file = new DddmpFile();
        file.order = copy.order;
        file.names = NameAccess.get().givenNames(factory.manager(), copy.order.length);
        file.rootNames = copy.names;
        int[] rootIds = Arrays.stream(copy.roots).map(root -> root + 1).toArray();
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
     * Reads DDDMP, and returns its diagrams in the file's order. A BDD, in text or binary mode, gives a diagram with the
     * values 0 and 1. Variables and names are treated as by {@link io.coppice.api.Dddmp#load}.
     * Leaves the stream open, perhaps read past the end of the diagrams.
     *
     * @throws IOException if the stream fails, or with the cause if the file is malformed or cut short, or a
     *     terminal is not of the factory's type
     * @throws IllegalArgumentException if a variable that is matched by number and one matched by name would merge
     */
    public static <T> List<NamedMtbdd<T>> load(MtbddFactory<T> factory, InputStream in) throws IOException {
        DddmpFile file = DddmpParser.parseMultiTerminal(new DddmpStream(in));
        NodeTable<T> table = tableOf(file, factory.terminals);
        int[] roots = Arrays.stream(file.nodes.roots())
                .map(root -> nodeOf(file, root))
                .toArray();
        List<Mtbdd<T>> built = factory.build(table, declare(factory.manager(), file), roots);
        return IntStream.range(0, roots.length)
                .mapToObj(i -> new NamedMtbdd<>(file.rootName(i), built.get(i)))
                .toList();
    }

    /** The table has no counterpart of the list's node 0, and has each node of a BDD twice: plain and complemented. */
    private static int nodeOf(DddmpFile file, int listEdge) {
        int node = Edges.node(listEdge) - 1;
        return file.hasComplements ? 2 * node + Edges.complement(listEdge) : node;
    }

    private static <T> NodeTable<T> tableOf(DddmpFile file, Terminals<T> terminals) throws IOException {
        NodeTable<T> table = new NodeTable<>();
        NodeList nodes = file.nodes;
        for (int node = 1; node < nodes.size(); node++) {
            int variable = nodes.variable(node);
            for (int complement = 0; complement <= (file.hasComplements ? 1 : 0); complement++) {
                if (variable >= 0) {
                    table.add(
                            variable,
                            nodeOf(file, nodes.low(node) ^ complement),
                            nodeOf(file, nodes.high(node) ^ complement));
                } else {
                    table.addTerminal(valueOf(file.terminals.get(~variable), complement != 0, terminals));
                }
            }
        }
        return table;
    }

    private static <T> T valueOf(DddmpFile.Terminal terminal, boolean complemented, Terminals<T> terminals)
            throws IOException {
        String opposite = terminal.text().equals("0") ? "1" : "0";
        try {
            return terminals.parse(complemented ? opposite : terminal.text());
        } catch (IllegalArgumentException | ArithmeticException e) {
            throw new IOException("DDDMP line " + terminal.line() + ": the terminal is not a " + terminals.name(), e);
        }
    }

    private static int[] declare(BddManager manager, DddmpFile file) {
        int[] variables = file.declareIn(manager);
        if (Arrays.stream(variables).distinct().count() < variables.length) {
            throw new IllegalArgumentException(
                    "two variables would merge: one has no name, and another has its number");
        }
        return variables;
    }
}
