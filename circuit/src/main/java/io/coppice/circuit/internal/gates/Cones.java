package io.coppice.circuit.internal.gates;

import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.Port;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the signals of a netlist that some literals are computed from. */
public final class Cones {
    private Cones() {}

    /** Returns the signals of some literals and of all gates, inputs and latches behind them. It stops at latches. */
    public static BitSet of(Netlist netlist, IntStream literals) {
        return of(netlist::faninCount, netlist::fanin, literals);
    }

    public static BitSet of(GateGraph graph, IntStream literals) {
        return of(graph::faninCount, graph::fanin, literals);
    }

    private static BitSet of(IntUnaryOperator faninCount, IntBinaryOperator fanin, IntStream literals) {
        BitSet cone = new BitSet();
        literals.map(Literals::signal).forEach(cone::set);
        for (int signal = cone.length() - 1; signal > 0; signal = cone.previousSetBit(signal - 1)) {
            for (int pin = 0; pin < faninCount.applyAsInt(signal); pin++) {
                cone.set(Literals.signal(fanin.applyAsInt(signal, pin)));
            }
        }
        return cone;
    }

    /** Returns the gates that a writer of the logic puts out: all but those that only don't-cares use. */
    public static BitSet withoutDontCares(Netlist netlist) {
        BitSet forDontCares = of(netlist, dontCares(netlist));
        IntStream others = IntStream.range(0, netlist.signalCount())
                .filter(signal -> !forDontCares.get(signal))
                .map(Literals::of);
        return of(
                netlist,
                Stream.of(others, literalsOf(netlist.combinationalOutputs()), conditions(netlist), clockPins(netlist))
                        .flatMapToInt(Function.identity()));
    }

    public static IntStream literalsOf(List<Port> ports) {
        return ports.stream().mapToInt(Port::literal);
    }

    public static IntStream dontCares(Netlist netlist) {
        return IntStream.range(0, netlist.outputs().size()).map(netlist::dontCare);
    }

    /** Returns the literals of the constraints, then of fairness, then of justice. */
    public static IntStream conditions(Netlist netlist) {
        IntStream justice = netlist.justice().stream()
                .flatMap(property -> property.literals().stream())
                .mapToInt(Integer::intValue);
        return IntStream.concat(
                IntStream.concat(literalsOf(netlist.constraints()), literalsOf(netlist.fairness())), justice);
    }

    /** Returns the clocks, clears and sets of the latches. */
    public static IntStream clockPins(Netlist netlist) {
        return netlist.latches().stream()
                .flatMapToInt(latch -> IntStream.of(latch.clocking().literals()));
    }
}
