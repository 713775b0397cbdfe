package io.coppice.cdf;

import io.coppice.cdf.gates.LutMapper;
import io.coppice.cdf.gates.TwoInputCircuit;
import io.coppice.circuit.internal.format.blif.BlifWriter;
import io.coppice.circuit.internal.format.blif.Cover;
import io.coppice.circuit.internal.gates.Frame;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Look-up tables that cover the gates of a {@link Synthesis}. Immutable, and safe for any number of threads. */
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

        /** Lists the rows of the rarer value, of those that occur. */
        private Cover toCover() {
            int rowCount = 1 << inputs.length;
            int trueRows = rows.cardinality();
            boolean value = trueRows == rowCount || (trueRows > 0 && 2 * trueRows <= rowCount);
            List<String> cubes = IntStream.range(0, rowCount)
                    .filter(row -> rows.get(row) == value)
                    .mapToObj(this::cubeOf)
                    .toList();
            return new Cover(signal, Arrays.stream(inputs).boxed().toList(), cubes, value);
        }

        private String cubeOf(int row) {
            StringBuilder cube = new StringBuilder();
            for (int input = 0; input < inputs.length; input++) {
                cube.append(row >> input & 1);
            }
            return cube.toString();
        }
    }

    private final List<Lut> tables;
    private final int depth;
    private final Frame.Filled filled;
    private final int[] drivers;

    /** The netlist has the gates of the graph, under the same numbers. */
    LutNetwork(Frame.Filled filled, TwoInputCircuit graph, LutMapper mapper) {
        this.filled = filled;
        this.drivers = graph.outputs();
        this.tables = mapper.roots()
                .mapToObj(gate -> new Lut(gate, mapper.leaves(gate), mapper.table(gate)))
                .toList();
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
     * @throws io.coppice.circuit.format.FormatException if BLIF cannot hold the circuit, as with constraints
     * @throws IOException if the output fails
     */
    public void writeBlif(Appendable out) throws IOException {
        BlifWriter.write(filled, tables.stream().map(Lut::toCover).toList(), drivers, out);
    }
}
