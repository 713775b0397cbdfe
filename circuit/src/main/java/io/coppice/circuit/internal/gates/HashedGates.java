package io.coppice.circuit.internal.gates;

import io.coppice.circuit.GateKind;
import io.coppice.circuit.Literals;
import java.util.Arrays;
import org.agrona.collections.Hashing;
import org.agrona.collections.IntArrayList;

/**
 * Makes gates with structural hashing: a gate that is trivial, or has the pins of an earlier one, is not made again. The
 * methods take over their arrays of pins. For one thread.
 */
public final class HashedGates {
    private static final int FIRST_SLOTS = 64;

    /** Makes a gate whose pins no earlier one had, and returns a literal with its function. */
    public interface Maker {
        int make(GateKind kind, int[] pins);
    }

    private final Maker maker;

    /** Each distinct gate that was asked for, and by its number there the literal that it got. */
    private final GateGraph asked = new GateGraph(0);

    private final IntArrayList literals = new IntArrayList();

    /** Open addressing, at most half full. A slot holds a gate of {@link #asked}, or 0. */
    private int[] slots = new int[FIRST_SLOTS];

    public HashedGates(Maker maker) {
        this.maker = maker;
        literals.addInt(Literals.FALSE);
    }

    public int add(GateKind kind, int... pins) {
        return kind == GateKind.AND ? and(pins) : kind == GateKind.XOR ? xor(pins) : mux(pins[0], pins[1], pins[2]);
    }

    public int and(int... pins) {
        Arrays.sort(pins);
        int count = 0;
        for (int pin : pins) {
            int last = count == 0 ? Literals.TRUE : pins[count - 1];
            if (pin == Literals.FALSE || pin == Literals.not(last)) {
                return Literals.FALSE;
            }
            if (pin != last) {
                pins[count++] = pin;
            }
        }
        return count == 0 ? Literals.TRUE : count == 1 ? pins[0] : share(GateKind.AND, Arrays.copyOf(pins, count));
    }

    public int xor(int... pins) {
        Arrays.sort(pins);
        int inversion = 0;
        int count = 0;
        for (int pin : pins) {
            inversion ^= pin & 1;
            if (count > 0 && pins[count - 1] == (pin & ~1)) {
                count--;
            } else if (Literals.signal(pin) != 0) {
                pins[count++] = pin & ~1;
            }
        }
        int parity =
                count == 0 ? Literals.FALSE : count == 1 ? pins[0] : share(GateKind.XOR, Arrays.copyOf(pins, count));
        return parity ^ inversion;
    }

    private int mux(int condition, int then, int otherwise) {
        if (Literals.isInverted(condition)) {
            return mux(Literals.not(condition), otherwise, then);
        }
        if (condition == Literals.FALSE || then == otherwise) {
            return otherwise;
        }
        int inversion = then & 1;
        return share(GateKind.MUX, new int[] {condition, then ^ inversion, otherwise ^ inversion}) ^ inversion;
    }

    private int share(GateKind kind, int[] pins) {
        int slot = slotOf(kind, pins);
        if (slots[slot] != 0) {
            return literals.getInt(slots[slot]);
        }
        int literal = maker.make(kind, pins);
        slots[slot] = Literals.signal(asked.add(kind, pins));
        literals.addInt(literal);
        if (2 * asked.signalCount() > slots.length) {
            slots = new int[2 * slots.length];
            for (int gate = 1; gate < asked.signalCount(); gate++) {
                slots[slotOf(asked.kind(gate), asked.fanins(gate))] = gate;
            }
        }
        return literal;
    }

    private int slotOf(GateKind kind, int[] pins) {
        int hash = kind == GateKind.AND ? 0 : 1;
        for (int pin : pins) {
            hash = Hashing.hash(hash + pin);
        }
        int slot = hash & (slots.length - 1);
        while (slots[slot] != 0 && !asked.isSame(slots[slot], kind, pins)) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }
}
