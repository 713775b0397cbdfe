package io.coppice.circuit.format;

import io.coppice.api.internal.Quoting;
import io.coppice.circuit.GateKind;
import io.coppice.circuit.Justice;
import io.coppice.circuit.Latch;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.Port;
import java.io.IOException;
import java.util.List;

/** Draws a netlist for Graphviz. Names appear only as quoted labels; an inverted edge ends in a circle. */
final class DotWriter {
    private static final List<String> MUX_PINS = List.of("if", "then", "else");

    private final Netlist netlist;
    private final Sink sink;
    private boolean constantDrawn;
    private int portCount;

    private DotWriter(Netlist netlist, Sink sink) {
        this.netlist = netlist;
        this.sink = sink;
    }

    static void write(Netlist netlist, Sink sink) throws IOException {
        new DotWriter(netlist, sink).write();
    }

    private void write() throws IOException {
        sink.line("digraph netlist {");
        sink.line("  label=" + Quoting.dotLabel(netlist.name()) + ";");
        sink.line("  rankdir=LR;");
        int signal = 1;
        for (String input : netlist.inputNames()) {
            node("s" + signal++, input, "cds");
        }
        for (Latch latch : netlist.latches()) {
            node("s" + signal, latch.name(), "box3d");
            edge(latch.next(), "s" + signal++, "style=dashed constraint=false");
        }
        boolean[] omitted = Cones.onlyForDontCares(netlist);
        for (; signal < omitted.length; signal++) {
            if (!omitted[signal]) {
                gate(signal);
            }
        }
        ports(netlist.outputs(), "box");
        ports(netlist.badStates(), "octagon");
        ports(netlist.constraints(), "hexagon");
        ports(netlist.fairness(), "house");
        for (Justice property : netlist.justice()) {
            port(property.name(), property.literals(), "diamond");
        }
        sink.line("}");
    }

    private void gate(int signal) throws IOException {
        GateKind kind = netlist.kind(signal);
        node("s" + signal, kind.name(), "ellipse");
        for (int i = 0; i < netlist.faninCount(signal); i++) {
            edge(netlist.fanin(signal, i), "s" + signal, kind == GateKind.MUX ? "label=" + MUX_PINS.get(i) : "");
        }
    }

    private void ports(List<Port> ports, String shape) throws IOException {
        for (Port port : ports) {
            port(port.name(), List.of(port.literal()), shape);
        }
    }

    private void port(String name, List<Integer> literals, String shape) throws IOException {
        String id = "p" + portCount++;
        node(id, name, shape);
        for (int literal : literals) {
            edge(literal, id, "");
        }
    }

    private void node(String id, String label, String shape) throws IOException {
        sink.line("  " + id + " [label=" + Quoting.dotLabel(label) + " shape=" + shape + "];");
    }

    private void edge(int literal, String target, String attributes) throws IOException {
        if (Literals.signal(literal) == 0 && !constantDrawn) {
            constantDrawn = true;
            node("s0", "0", "plaintext");
        }
        String all = (attributes + (Literals.isInverted(literal) ? " arrowhead=odot" : "")).trim();
        sink.line("  s" + Literals.signal(literal) + " -> " + target + (all.isEmpty() ? ";" : " [" + all + "];"));
    }
}
