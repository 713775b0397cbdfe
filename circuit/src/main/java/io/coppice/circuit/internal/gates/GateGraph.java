package io.coppice.circuit.internal.gates;

import io.coppice.circuit.GateKind;
import io.coppice.circuit.Literals;
import java.util.Arrays;
import java.util.Objects;

/**
 * Signals in three flat arrays, which is how every network of gates is held. Signal 0 is the constant false, and a gate
 * comes after its fan-ins. A graph grows at its end, on one thread; one that has stopped growing may be shared.
 */
@SuppressWarnings("EnumOrdinal") // kinds are packed by ordinal, in memory only
public final class GateGraph {
    private static final GateKind[] KINDS = GateKind.values();
    private static final int FIRST_CAPACITY = 16;

    private byte[] kinds;

    /** The fan-ins of signal {@code s} are {@code fanins[starts[s]]} up to {@code fanins[starts[s + 1]]}. */
    private int[] starts;

    private int[] fanins;
    private int count;

    /** Starts with the constant and so many inputs. */
    public GateGraph(int inputs) {
        this(1 + inputs + FIRST_CAPACITY, FIRST_CAPACITY);
        for (int input = 0; input < inputs; input++) {
            add(GateKind.INPUT);
        }
    }

    /** Starts with the constant, and with room for so many signals and pins. */
    public GateGraph(int signals, int pins) {
        kinds = new byte[signals];
        starts = new int[signals + 1];
        fanins = new int[pins];
        add(GateKind.CONSTANT);
    }

    public int signalCount() {
        return count;
    }

    public int pinCount() {
        return starts[count];
    }

    public GateKind kind(int signal) {
        return KINDS[kinds[Objects.checkIndex(signal, count)]];
    }

    public boolean isGate(int signal) {
        return faninCount(signal) > 0;
    }

    public int faninCount(int signal) {
        return starts[Objects.checkIndex(signal, count) + 1] - starts[signal];
    }

    public int fanin(int signal, int pin) {
        return fanins[starts[signal] + Objects.checkIndex(pin, faninCount(signal))];
    }

    /** Returns a copy. */
    public int[] fanins(int signal) {
        return Arrays.copyOfRange(fanins, starts[signal], starts[signal + 1]);
    }

    boolean isSame(int signal, GateKind kind, int[] pins) {
        return kind(signal) == kind && Arrays.equals(fanins, starts[signal], starts[signal + 1], pins, 0, pins.length);
    }

    /** Adds a signal as it is given, and returns its literal. */
    public int add(GateKind kind, int... pins) {
        if (count == kinds.length) {
            kinds = Arrays.copyOf(kinds, grown(count));
            starts = Arrays.copyOf(starts, kinds.length + 1);
        }
        int end = Math.addExact(starts[count], pins.length);
        if (end > fanins.length) {
            fanins = Arrays.copyOf(fanins, grown(end));
        }
        System.arraycopy(pins, 0, fanins, starts[count], pins.length);
        kinds[count] = (byte) kind.ordinal();
        starts[++count] = end;
        return Literals.of(count - 1);
    }

    private static int grown(int length) {
        return Math.addExact(length, length / 2 + 1);
    }

    public void removeLast() {
        count--;
    }
}
