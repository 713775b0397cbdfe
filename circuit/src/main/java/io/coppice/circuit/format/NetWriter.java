package io.coppice.circuit.format;

import io.coppice.circuit.GateKind;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.Port;
import io.coppice.circuit.internal.Cones;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the formats of named nets share: a net for every signal, and the order of the gates. A gate that an output
 * uses drives the output's net itself, in the output's polarity, so that no buffer is needed.
 */
abstract class NetWriter {
    /** A net, or its complement. */
    record Pin(String net, boolean inverted) {
        Pin invertedIf(boolean condition) {
            return condition ? new Pin(net, !inverted) : this;
        }
    }

    final Netlist netlist;
    final PortNames names;
    final Sink sink;

    private final int widestAnd;
    private final int widestXor;

    /** For each signal that has a net so far: the pin that carries the signal. */
    private final @Nullable Pin[] pins;

    private final Map<String, String> complements = new HashMap<>();
    private int internalNets;

    /** Gates that are wider than the given bounds are written as trees. */
    NetWriter(Netlist netlist, PortNames names, Sink sink, int widestAnd, int widestXor) {
        this.netlist = netlist;
        this.names = names;
        this.sink = sink;
        this.widestAnd = widestAnd;
        this.widestXor = widestXor;
        this.pins = new Pin[netlist.signalCount()];
        for (int i = 0; i < names.sources.size(); i++) {
            pins[1 + i] = new Pin(names.sources.get(i), false);
        }
    }

    /** Writes a gate whose value is {@code output}. An AND may have one operand, or none for true. */
    abstract void gate(GateKind kind, Pin output, List<Pin> operands) throws IOException;

    /** Announces a net that is no port, before the gate that drives it. */
    void declare(String net) throws IOException {}

    /** Writes all gates, and what drives the outputs. */
    final void logic() throws IOException {
        List<Port> buffered = new ArrayList<>();
        for (int i = 0; i < names.sinks.size(); i++) {
            Port port = names.sinks.get(i);
            int signal = Literals.signal(port.literal());
            if (signal != 0 && pins[signal] == null) {
                pins[signal] = new Pin(port.name(), Literals.isInverted(port.literal()));
            } else if (!names.shared[i]) {
                buffered.add(port);
            }
        }
        gates(Cones.withoutDontCares(netlist));
        for (Port port : buffered) {
            buffer(port.name(), port.literal(), pins[Literals.signal(port.literal())]);
        }
    }

    /** Writes the gates among some signals. */
    final void gates(BitSet signals) throws IOException {
        for (int gate = signals.nextSetBit(1 + names.sources.size()); gate >= 0; gate = signals.nextSetBit(gate + 1)) {
            List<Pin> operands = new ArrayList<>();
            for (int i = 0; i < netlist.faninCount(gate); i++) {
                operands.add(pin(netlist.fanin(gate, i)));
            }
            tree(netlist.kind(gate), pin(Literals.of(gate)), operands);
        }
    }

    /** Drives a net by a constant, or by a literal whose signal a pin carries. */
    final void buffer(String net, int literal, @Nullable Pin signal) throws IOException {
        if (signal == null || Literals.signal(literal) == 0) {
            gate(GateKind.AND, new Pin(net, literal == Literals.FALSE), List.of());
        } else {
            gate(GateKind.AND, new Pin(net, false), List.of(signal.invertedIf(Literals.isInverted(literal))));
        }
    }

    /** Returns the pin that carries a literal. The first use of a constant writes it. */
    final Pin pin(int literal) throws IOException {
        int signal = Literals.signal(literal);
        Pin pin = pins[signal];
        if (pin == null) {
            pin = new Pin(internalNet(), false);
            pins[signal] = pin;
            if (signal == 0) {
                gate(GateKind.AND, new Pin(pin.net(), true), List.of());
            }
        }
        return pin.invertedIf(Literals.isInverted(literal));
    }

    /** Returns a net that carries a pin as it is. The first use of an inverted pin writes an inverter. */
    final String plain(Pin pin) throws IOException {
        String net = pin.inverted() ? complements.get(pin.net()) : pin.net();
        if (net == null) {
            net = internalNet();
            complements.put(pin.net(), net);
            gate(GateKind.AND, new Pin(net, false), List.of(pin));
        }
        return net;
    }

    final List<String> inputNames() {
        return names.sources.subList(0, netlist.inputCount());
    }

    final String latchName(int index) {
        return names.sources.get(netlist.inputCount() + index);
    }

    private void tree(GateKind kind, Pin output, List<Pin> operands) throws IOException {
        int widest = kind == GateKind.AND ? widestAnd : kind == GateKind.XOR ? widestXor : operands.size();
        while (operands.size() > widest) {
            List<Pin> parts = new ArrayList<>();
            for (int from = 0; from < operands.size(); from += widest) {
                List<Pin> group = operands.subList(from, Math.min(operands.size(), from + widest));
                parts.add(group.size() == 1 ? group.get(0) : new Pin(internalNet(), false));
                if (group.size() > 1) {
                    gate(kind, parts.getLast(), group);
                }
            }
            operands = parts;
        }
        gate(kind, output, operands);
    }

    final String internalNet() throws IOException {
        String net;
        do {
            net = "n" + ++internalNets;
        } while (names.isTaken(net));
        declare(net);
        return net;
    }
}
