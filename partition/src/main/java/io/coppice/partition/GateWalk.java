package io.coppice.partition;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.circuit.GateKind;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Builds gates one after the other, two or three operands at a time, for subclasses that replace the functions of signals
 * as it goes. Input i is variable i. A walk that fails leaves handles open, so its manager is then to be closed.
 */
abstract class GateWalk {
    final Netlist netlist;
    final BddManager manager;

    /** By signal, how many pins of needed gates, and how many wanted literals, have yet to read it. */
    final int[] readers;

    private final @Nullable Bdd[] values;

    GateWalk(Netlist netlist, BddManager manager) {
        this.netlist = netlist;
        this.manager = manager;
        this.readers = new int[netlist.signalCount()];
        this.values = new Bdd[readers.length];
    }

    /** Called once the readers are counted. */
    void prepare() {}

    /** The result of one step of a gate. */
    Bdd step(GateKind kind, int[] operands) {
        try (Bdd first = valueOf(operands[0]);
                Bdd second = valueOf(operands[1]);
                Bdd last = valueOf(operands[operands.length - 1])) {
            return kind == GateKind.MUX
                    ? first.ite(second, last)
                    : kind == GateKind.AND ? first.and(second) : first.xor(second);
        }
    }

    /** Called after each step, when the gate's function is complete or holds its first operands. */
    abstract void afterStep(int gate, boolean complete);

    /** Hands over a new handle for each literal, with its index. */
    final void walk(int[] literals, ObjIntConsumer<Bdd> consumer) {
        countReaders(literals);
        prepare();
        for (int gate = 1 + netlist.inputCount(); gate < readers.length; gate++) {
            if (readers[gate] > 0) {
                build(gate);
            }
        }
        for (int i = 0; i < literals.length; i++) {
            consumer.accept(valueOf(literals[i]), i);
            release(literals[i]);
        }
    }

    private void countReaders(int[] literals) {
        Arrays.stream(literals).forEach(literal -> readers[Literals.signal(literal)]++);
        for (int gate = readers.length - 1; gate > 0; gate--) {
            for (int pin = 0; readers[gate] > 0 && pin < netlist.faninCount(gate); pin++) {
                readers[Literals.signal(netlist.fanin(gate, pin))]++;
            }
        }
    }

    private void build(int gate) {
        int[] pins = new int[netlist.faninCount(gate)];
        Arrays.setAll(pins, pin -> netlist.fanin(gate, pin));
        GateKind kind = netlist.kind(gate);
        for (int pin = kind == GateKind.MUX ? 2 : 1; pin < pins.length; pin++) {
            int[] operands =
                    kind == GateKind.MUX ? pins : new int[] {pin == 1 ? pins[0] : Literals.of(gate), pins[pin]};
            replace(gate, step(kind, operands));
            afterStep(gate, pin == pins.length - 1);
        }
        Arrays.stream(pins).forEach(this::release);
    }

    private void release(int literal) {
        if (--readers[Literals.signal(literal)] == 0) {
            replace(Literals.signal(literal), null);
        }
    }

    /** The walk's own handle. */
    final Bdd functionOf(int signal) {
        if (signal <= netlist.inputCount() && values[signal] == null) {
            values[signal] = signal == 0 ? manager.constant(false) : manager.variable(signal - 1);
        }
        return Objects.requireNonNull(values[signal]);
    }

    private Bdd valueOf(int literal) {
        Bdd function = functionOf(Literals.signal(literal));
        return Literals.isInverted(literal) ? function.not() : function.copy();
    }

    /** Takes over the handle. */
    final void replace(int signal, @Nullable Bdd function) {
        Bdd before = values[signal];
        values[signal] = function;
        if (before != null) {
            before.close();
        }
    }
}
