package io.coppice.circuit.format;

import io.coppice.circuit.Netlist;
import io.coppice.circuit.internal.format.ExistingFile;
import io.coppice.circuit.internal.format.Sink;
import io.coppice.circuit.internal.format.Source;
import io.coppice.circuit.internal.format.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.agrona.collections.IntArrayList;

/**
 * Variable orders in files: the name of one combinational input a line, the top first. Blank lines are skipped, and so
 * are lines that start with {@code #} and name no input. Safe for any number of threads.
 */
public final class OrderFiles {
    /** A line that could name an input of some other circuit, and is no statement or directive of a circuit's file. */
    private static final Pattern NAME =
            Pattern.compile("\".*\"|(?!(?i:INPUT|OUTPUT)\\()[^.\\s,;={}\\p{Cntrl}][^\\s,;={}\\p{Cntrl}]*");

    private OrderFiles() {}

    /**
     * Returns the indexes of all the netlist's combinational inputs, from the top down. Those that the file leaves out
     * follow in the declared order, with a warning.
     *
     * @throws FormatException if a name is no input, or stands twice, or there is none
     */
    public static int[] read(Path file, Netlist netlist, ReadOptions options) throws IOException {
        return Source.read(file, options.settings, source -> parse(source, netlist.combinationalInputs()));
    }

    private static int[] parse(Source source, List<String> names) throws IOException {
        Map<String, Integer> indexes = new HashMap<>();
        for (int i = 0; i < names.size(); i++) {
            indexes.put(spelled(names.get(i)), i);
        }
        IntArrayList order = new IntArrayList();
        BitSet listed = new BitSet();
        for (String line = source.readLine(); line != null; line = source.readLine()) {
            String name = Text.trim(line);
            Integer index = indexes.get(name);
            if (index != null && !listed.get(index)) {
                listed.set(index);
                order.addInt(index);
            } else if (index != null || !(name.isEmpty() || name.startsWith("#"))) {
                throw source.error(Text.quote(name) + (index == null ? " is no input or latch" : " stands twice"));
            }
        }
        if (order.isEmpty() && !names.isEmpty()) {
            throw source.error("the file lists no input");
        }
        if (order.size() < names.size()) {
            source.warn(names.size() - order.size() + " inputs are not listed and go to the bottom, first "
                    + Text.quote(names.get(listed.nextClearBit(0))));
        }
        for (int index = listed.nextClearBit(0); index < names.size(); index = listed.nextClearBit(index + 1)) {
            order.addInt(index);
        }
        return order.toIntArray();
    }

    /**
     * Refuses, before any work, a file that an order of the netlist would not replace.
     *
     * @throws FormatException if the file exists, and is neither empty nor an order of this or another circuit
     */
    public static void requireReplaceable(Path file, Netlist netlist) throws IOException {
        ExistingFile.requireKind(file, "a variable order", lines -> isOrder(lines, netlist));
    }

    private static boolean isOrder(List<String> lines, Netlist netlist) {
        Set<String> inputs =
                netlist.combinationalInputs().stream().map(OrderFiles::spelled).collect(Collectors.toSet());
        List<String> names = lines.stream()
                .filter(line -> inputs.contains(line) || !line.startsWith("#"))
                .toList();
        return !names.isEmpty()
                && (inputs.containsAll(names)
                        || (!ExistingFile.isWitness(lines) && names.stream().allMatch(NAME.asMatchPredicate())));
    }

    /**
     * Writes the names of combinational inputs, given by their indexes, all at once or not at all.
     *
     * @throws FormatException as {@link #requireReplaceable} does
     */
    public static void write(Netlist netlist, int[] order, Path file) throws IOException {
        requireReplaceable(file, netlist);
        Sink.write(file, sink -> {
            for (int index : order) {
                sink.line(spelled(netlist.combinationalInputs().get(index)));
            }
        });
    }

    /** A name that a line cannot hold as it is stands in quotes, with escapes for its line ends. */
    private static String spelled(String name) {
        boolean plain = !name.isEmpty()
                && name.charAt(0) != '"'
                && Text.trim(name).equals(name)
                && name.indexOf('\n') < 0
                && name.indexOf('\r') < 0;
        return plain
                ? name
                : '"' + name.replace("\\", "\\\\").replace("\n", "\\n").replace("\r", "\\r") + '"';
    }
}
