package io.coppice.circuit.internal.gates;

import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Some functions, the roots, as gates over numbered inputs: input {@code i} is signal {@code 1 + i}. The steps that
 * simplify a problem take one of these and give another, with the same inputs and as many roots. Immutable.
 */
public final class Logic {
    public final GateGraph graph;
    public final int inputs;
    private final int[] roots;

    private Logic(GateGraph graph, int inputs, int[] roots) {
        this.graph = graph;
        this.inputs = inputs;
        this.roots = roots;
    }

    /** The gates behind some literals of a graph, whose first signals are so many inputs. */
    public static Logic of(GateGraph graph, int inputs, int... roots) {
        GateGraph kept = new GateGraph(inputs);
        int[] literals = identity(graph.signalCount(), inputs);
        Cones.of(graph, IntStream.of(roots)).stream()
                .filter(graph::isGate)
                .forEach(gate ->
                        literals[gate] = kept.add(graph.kind(gate), Gates.translateAll(literals, graph.fanins(gate))));
        return new Logic(kept, inputs, Gates.translateAll(literals, roots));
    }

    /** The gates behind some literals of a netlist, over its combinational inputs. */
    public static Logic of(Netlist netlist, int... roots) {
        int inputs = netlist.combinationalInputs().size();
        GateGraph graph = new GateGraph(inputs);
        for (int gate = 1 + inputs; gate < netlist.signalCount(); gate++) {
            graph.add(netlist.kind(gate), Gates.pinsOf(netlist, gate));
        }
        return of(graph, inputs, roots);
    }

    /** A table by signal, in which each input stands for itself and the gates are yet to be filled in. */
    public static int[] identity(int signals, int inputs) {
        int[] literals = new int[signals];
        Arrays.setAll(literals, signal -> signal <= inputs ? Literals.of(signal) : Literals.FALSE);
        return literals;
    }

    public int root(int index) {
        return roots[index];
    }

    public int[] roots() {
        return roots.clone();
    }

    public int gateCount() {
        return graph.signalCount() - 1 - inputs;
    }

    /** The functions of other literals of the graph. */
    public Logic withRoots(int... literals) {
        return of(graph, inputs, literals);
    }

    /** Copies all gates, and returns the literals of the roots there. The table is as for {@link SimplifiedGates#copy}. */
    public int[] copyTo(SimplifiedGates target, int[] literalOfSignal) {
        BitSet all = new BitSet();
        all.set(0, graph.signalCount());
        target.copy(graph, all, literalOfSignal);
        return Gates.translateAll(literalOfSignal, roots);
    }

    /** Puts a constant or the literal of an input in the place of each input's signal. */
    public Logic substitute(IntUnaryOperator literalOfInputSignal) {
        SimplifiedGates gates = new SimplifiedGates(inputs);
        int[] literals = new int[graph.signalCount()];
        for (int signal = 1; signal <= inputs; signal++) {
            literals[signal] = literalOfInputSignal.applyAsInt(signal);
        }
        return of(gates.graph, inputs, copyTo(gates, literals));
    }

    /** The gates under the same literals, with the inputs named by their numbers. */
    public Netlist toNetlist() {
        return Gates.toNetlist(
                graph,
                "logic",
                IntStream.range(0, inputs).mapToObj(Integer::toString).toList());
    }
}
