package io.coppice.circuit.internal.format.dot;

import io.coppice.api.internal.DotGraph;
import io.coppice.api.internal.DotGraph.Node;
import io.coppice.circuit.Clocking;
import io.coppice.circuit.GateKind;
import io.coppice.circuit.Justice;
import io.coppice.circuit.Latch;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.Port;
import io.coppice.circuit.internal.format.Sink;
import io.coppice.circuit.internal.gates.Cones;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Draws a netlist for Graphviz. A latch appears twice, among the inputs and with its next value among the outputs, so
 * that no edge runs backwards.
 */
public final class DotWriter {
    private static final List<String> MUX_PINS = List.of("if", "then", "else");

    private final Netlist netlist;
    private final DotGraph graph;
    private final List<String> sources = new ArrayList<>();
    private final List<String> sinks = new ArrayList<>();
    private boolean constantDrawn;

    private DotWriter(Netlist netlist, DotGraph graph) {
        this.netlist = netlist;
        this.graph = graph;
    }

    public static void write(Netlist netlist, Sink sink) throws IOException {
        new DotWriter(netlist, DotGraph.leftToRight("netlist", sink::line)).write();
    }

    private void write() throws IOException {
        for (String input : netlist.inputNames()) {
            source(Node.VARIABLE, input);
        }
        for (Latch latch : netlist.latches()) {
            String initial = switch (latch.initial()) {
                case ZERO -> "0";
                case ONE -> "1";
                case FREE -> "0 or 1";
            };
            source(Node.LATCH, latch.name() + " (" + initial + ")");
        }
        BitSet written = Cones.withoutDontCares(netlist);
        for (int signal = 1 + sources.size(); signal < netlist.signalCount(); signal++) {
            if (written.get(signal)) {
                gate(signal);
            }
        }
        ports(Node.FUNCTION, netlist.outputs());
        for (Latch latch : netlist.latches()) {
            sink(Node.NEXT_STATE, "next " + latch.name(), List.of(latch.next()));
            clocking(latch);
        }
        ports(Node.BAD_STATE, netlist.badStates());
        ports(Node.CONSTRAINT, netlist.constraints());
        ports(Node.FAIRNESS, netlist.fairness());
        for (Justice property : netlist.justice()) {
            sink(Node.JUSTICE, property.name(), property.literals());
        }
        graph.alignAtStart(sources);
        graph.alignAtEnd(sinks);
        graph.end(netlist.name());
    }

    private void clocking(Latch latch) throws IOException {
        Clocking clocking = latch.clocking();
        if (clocking.clock() != Clocking.NO_NET) {
            String role = clocking.isEdgeTriggered() ? "clock " : "enable ";
            sink(Node.NEXT_STATE, role + latch.name(), List.of(clocking.activeClock()));
        }
        if (clocking.clear() != Literals.FALSE) {
            sink(Node.NEXT_STATE, "clear " + latch.name(), List.of(clocking.clear()));
        }
        if (clocking.set() != Literals.FALSE) {
            sink(Node.NEXT_STATE, "set " + latch.name(), List.of(clocking.set()));
        }
    }

    private void source(Node kind, String label) throws IOException {
        sources.add("s" + (1 + sources.size()));
        graph.node(sources.getLast(), kind, label);
    }

    private void gate(int signal) throws IOException {
        GateKind kind = netlist.kind(signal);
        graph.node("s" + signal, Node.GATE, kind.name());
        for (int i = 0; i < netlist.faninCount(signal); i++) {
            int fanin = netlist.fanin(signal, i);
            if (kind == GateKind.MUX) {
                graph.pin(driverOf(fanin), "s" + signal, MUX_PINS.get(i), Literals.isInverted(fanin));
            } else {
                graph.edge(driverOf(fanin), "s" + signal, Literals.isInverted(fanin));
            }
        }
    }

    private void ports(Node kind, List<Port> ports) throws IOException {
        for (Port port : ports) {
            sink(kind, port.name(), List.of(port.literal()));
        }
    }

    private void sink(Node kind, String name, List<Integer> literals) throws IOException {
        sinks.add("p" + sinks.size());
        graph.node(sinks.getLast(), kind, name);
        for (int literal : literals) {
            graph.edge(driverOf(literal), sinks.getLast(), Literals.isInverted(literal));
        }
    }

    /** The id of a literal's signal. The first use of the constant draws it. */
    private String driverOf(int literal) throws IOException {
        if (Literals.signal(literal) == 0 && !constantDrawn) {
            constantDrawn = true;
            graph.node("s0", Node.VALUE, "0");
        }
        return "s" + Literals.signal(literal);
    }
}
