package io.coppice.cdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.coppice.cdf.gates.GateGraph;
import io.coppice.cdf.gates.LutMapper;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.format.Format;
import io.coppice.circuit.format.NetlistFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;

/** Look-up tables that cover the gates of a {@link Synthesis}. Immutable. */
public final class LutNetwork {
    /** One table of a network. */
    public static final class Lut {
        private final int signal;
        private final int[] inputs;
        private final BitSet rows;

        private Lut(int signal, int[] inputs, BitSet rows) {
            this.signal = signal;
            this.inputs = inputs;
            this.rows = rows;
        }

        /** {@return the signal of {@link Synthesis#netlist} that the table computes} */
        public int signal() {
            return signal;
        }

        /** {@return the signals that it reads: inputs, latches, and the signals of earlier tables} */
        public int[] inputs() {
            return inputs.clone();
        }

        /** {@return its value where input {@code i} is bit {@code i} of a number} */
        public boolean valueAt(int row) {
            return rows.get(Objects.checkIndex(row, 1 << inputs.length));
        }
    }

    private final List<Lut> tables;
    private final int depth;

    /** The wiring alone: an AND stands in for each table. */
    private final Netlist wiring;

    LutNetwork(Frame frame, GateGraph graph, LutMapper mapper) {
        List<Lut> made = new ArrayList<>();
        int[] literals = new int[graph.signalCount()];
        Arrays.setAll(literals, Literals::of);
        this.wiring = frame.around(graph, (builder, gate) -> {
            if (mapper.isRoot(gate)) {
                made.add(new Lut(gate, mapper.leaves(gate), mapper.table(gate)));
                literals[gate] = builder.and(Arrays.stream(mapper.leaves(gate))
                        .map(leaf -> literals[leaf])
                        .toArray());
            }
            return literals[gate];
        });
        this.tables = List.copyOf(made);
        this.depth = mapper.depth();
    }

    /** {@return the tables, each after those that it reads} */
    public List<Lut> tables() {
        return tables;
    }

    /** {@return the most tables on a path} */
    public int depth() {
        return depth;
    }

    /**
     * Writes BLIF with one {@code .names} for each table.
     *
     * @throws io.coppice.circuit.format.FormatException if the circuit has constraints, which BLIF cannot hold
     */
    public void writeBlif(Appendable text) throws IOException {
        // The netlist writer names the nets and writes the ports; the one row of each AND then gives way to a table.
        ByteArrayOutputStream ands = new ByteArrayOutputStream();
        NetlistFiles.write(wiring, Format.BLIF, ands);
        Iterator<Lut> next = tables.iterator();
        boolean afterNames = false;
        for (String line : ands.toString(UTF_8).lines().toList()) {
            if (afterNames && line.matches("[01]{2,} [01]")) {
                writeCover(next.next(), line, text);
            } else {
                text.append(line).append('\n');
            }
            afterNames = line.startsWith(".names ");
        }
    }

    /** Lists the rows of the rarer value. A 0 in the AND's row marks a net that carries a signal inverted. */
    private static void writeCover(Lut table, String andRow, Appendable text) throws IOException {
        int width = table.inputs.length;
        int trueRows = table.rows.cardinality();
        boolean value = trueRows == 1 << width || (trueRows > 0 && 2 * trueRows <= 1 << width);
        for (int row = 0; row < 1 << width; row++) {
            if (table.valueAt(row) == value) {
                for (int i = 0; i < width; i++) {
                    text.append(((row >> i & 1) == 1) == (andRow.charAt(i) == '1') ? '1' : '0');
                }
                text.append(value == andRow.endsWith("1") ? " 1\n" : " 0\n");
            }
        }
    }
}
