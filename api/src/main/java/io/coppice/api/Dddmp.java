package io.coppice.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.coppice.api.internal.DddmpFile;
import io.coppice.api.internal.DddmpParser;
import io.coppice.api.internal.DddmpStream;
import io.coppice.api.internal.NameAccess;
import io.coppice.api.internal.NodeList;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Saves and loads functions as DDDMP, the format of CUDD. Text mode is written, and both text and binary mode are read.
 * The nodes pass through the Java heap, 12 bytes each, so that a slow stream holds no other thread up. Safe for any
 * number of threads.
 */
public final class Dddmp {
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
        DddmpFile file = new DddmpFile();
        file.order = copy.order;
        file.names = NameAccess.get().givenNames(manager, copy.order.length);
        file.rootNames = functions.stream().map(NamedFunction::name).toList();
        BitSet support = new BitSet();
        Arrays.stream(copy.support).forEach(support::set);
        int[] numbers = fileNumbers(copy.nodes);
        int[] rootIds = Arrays.stream(copy.nodes.roots())
                .map(root -> reference(numbers, root))
                .toArray();
        Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
        writeNodes(text, copy.nodes, numbers, file.writeHeader(text, false, copy.nodes.size(), support, rootIds));
        text.flush();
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
        text.write("1 1 0 0\n");
        for (int node = 1; node < nodes.size(); node++) {
            int sign = Integer.signum(numbers[node]);
            text.write(
                    (node + 1) + " " + ranks[nodes.variable(node)] + " " + sign * reference(numbers, nodes.high(node))
                            + " " + sign * reference(numbers, nodes.low(node)) + "\n");
        }
        text.write(".end\n");
    }

    /**
     * Reads functions, and leaves the stream open, perhaps read past their end.
     * Variables are matched by name, or by number if the file names none,
     * and made if missing. A manager that has no variables yet also takes the file's order. Roots without names are
     * called {@code o0}, {@code o1} and so on.
     *
     * @throws IOException if the stream fails, or with the line and the cause if the file is malformed, is cut short,
     *     or has more than 2^21 variables
     * @throws IllegalArgumentException if a variable that is matched by number and one matched by name would merge
     */
    public static List<NamedFunction> load(BddManager manager, InputStream in) throws IOException {
        DddmpFile file = DddmpParser.parse(new DddmpStream(in));
        List<Bdd> roots = Diagrams.copyIn(manager, file.nodes, file.declareIn(manager));
        return IntStream.range(0, roots.size())
                .mapToObj(i -> new NamedFunction(file.rootName(i), roots.get(i)))
                .toList();
    }
}
