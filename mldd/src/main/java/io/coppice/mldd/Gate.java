package io.coppice.mldd;

import io.coppice.circuit.Literals;
import io.coppice.circuit.NetlistBuilder;
import io.coppice.circuit.internal.format.blif.Cover;
import java.util.List;

/**
 * A gate of a {@link GateNetwork}. Signals are numbered as in a netlist: the inputs from 1, and then the gates.
 *
 * @param inputs the signals that it reads; for a MUX, the selector and the values where that is true and false
 */
record Gate(Type type, List<Integer> inputs) {
    enum Type {
        FALSE,
        NOT,
        NOR,
        NAND,
        AND,
        OR,
        MUX
    }

    /** Adds the gate to a netlist, given the literal of each earlier signal there, and returns its own. */
    int addTo(NetlistBuilder netlist, int[] literals) {
        int[] pins = inputs.stream().mapToInt(signal -> literals[signal]).toArray();
        return switch (type) {
            case FALSE, OR -> netlist.or(pins);
            case NOT, NOR -> Literals.not(netlist.or(pins));
            case AND -> netlist.and(pins);
            case NAND -> Literals.not(netlist.and(pins));
            case MUX -> netlist.mux(pins[0], pins[1], pins[2]);
        };
    }

    Cover toCover(int signal) {
        List<String> cubes = switch (type) {
            case FALSE, NOT, NOR, OR -> List.of("0".repeat(inputs.size()));
            case AND, NAND -> List.of("1".repeat(inputs.size()));
            case MUX -> List.of("11-", "0-1");
        };
        return new Cover(signal, inputs, cubes, type != Type.FALSE && type != Type.OR && type != Type.NAND);
    }
}
