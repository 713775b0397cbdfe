package io.coppice.cdf.gates;

import io.coppice.circuit.GateKind;
import io.coppice.circuit.Literals;
import io.coppice.circuit.NetlistBuilder;
import io.coppice.circuit.internal.gates.Cones;
import io.coppice.circuit.internal.gates.GateGraph;
import io.coppice.circuit.internal.gates.Gates;
import io.coppice.circuit.internal.gates.HashedGates;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Outputs over two-input AND and XOR gates with free inverters. No gate is trivial, equal to another or unused. Immutable. */
public final class TwoInputCircuit {
    private final int inputCount;
    private final GateGraph gates;
    private final int[] outputs;
    private final int depth;

    private TwoInputCircuit(int inputCount, GateGraph gates, int[] outputs) {
        this.inputCount = inputCount;
        this.gates = gates;
        this.outputs = outputs;
        int[] depths = new int[signalCount()];
        for (int gate = firstGate(); gate < depths.length; gate++) {
            depths[gate] = 1 + Math.max(depths[Literals.signal(left(gate))], depths[Literals.signal(right(gate))]);
        }
        this.depth = Arrays.stream(depths).max().orElse(0);
    }

    public int firstGate() {
        return inputCount + 1;
    }

    public int gateCount() {
        return signalCount() - firstGate();
    }

    public int signalCount() {
        return gates.signalCount();
    }

    public int depth() {
        return depth;
    }

    public int left(int gate) {
        return gates.fanin(gate, 0);
    }

    public int right(int gate) {
        return gates.fanin(gate, 1);
    }

    public boolean isXor(int gate) {
        return gates.kind(gate) == GateKind.XOR;
    }

    public int[] outputs() {
        return outputs.clone();
    }

    /** Adds the gates to a netlist that has the inputs and nothing more, so that signals keep their numbers. */
    public void addTo(NetlistBuilder netlist) {
        for (int gate = firstGate(); gate < signalCount(); gate++) {
            Gates.add(netlist, gates.kind(gate), gates.fanins(gate));
        }
    }

    /** Makes a circuit gate by gate. */
    public static final class Builder {
        private final int inputCount;
        private final GateGraph graph;
        private final HashedGates gates;

        public Builder(int inputCount) {
            this.inputCount = inputCount;
            this.graph = new GateGraph(inputCount);
            this.gates = new HashedGates(graph::add);
        }

        public int and(int first, int second) {
            return gates.and(first, second);
        }

        public int or(int first, int second) {
            return Literals.not(and(Literals.not(first), Literals.not(second)));
        }

        public int xor(int first, int second) {
            return gates.xor(first, second);
        }

        /** Adds the gates of a circuit over the same inputs, and returns the literals of its outputs. */
        public int[] addAll(TwoInputCircuit circuit) {
            int[] literals =
                    IntStream.range(0, circuit.signalCount()).map(Literals::of).toArray();
            for (int gate = circuit.firstGate(); gate < literals.length; gate++) {
                literals[gate] =
                        gates.add(circuit.gates.kind(gate), Gates.translateAll(literals, circuit.gates.fanins(gate)));
            }
            return Gates.translateAll(literals, circuit.outputs);
        }

        /** The circuit of the gates that the outputs need. */
        public TwoInputCircuit build(int[] outputs) {
            int[] literals =
                    IntStream.range(0, graph.signalCount()).map(Literals::of).toArray();
            GateGraph kept = new GateGraph(inputCount);
            Cones.of(graph, IntStream.of(outputs)).stream()
                    .filter(graph::isGate)
                    .forEach(gate -> literals[gate] =
                            kept.add(graph.kind(gate), Gates.translateAll(literals, graph.fanins(gate))));
            return new TwoInputCircuit(inputCount, kept, Gates.translateAll(literals, outputs));
        }
    }
}
