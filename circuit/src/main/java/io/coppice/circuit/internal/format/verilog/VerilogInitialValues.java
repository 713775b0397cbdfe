package io.coppice.circuit.internal.format.verilog;

import io.coppice.circuit.Latch;
import io.coppice.circuit.Literals;
import io.coppice.circuit.format.FormatException;
import io.coppice.circuit.internal.format.Text;
import io.coppice.circuit.internal.format.nets.Driver;
import io.coppice.circuit.internal.format.nets.Network;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The initial values of a Verilog module: from declarations, {@code initial} blocks and the attribute {@code init}. */
final class VerilogInitialValues {
    private record Value(int net, int constant, boolean attribute, int line) {}

    private final Network network;
    private final List<Value> values = new ArrayList<>();
    private final Map<Integer, Integer> origins = new HashMap<>();

    VerilogInitialValues(Network network) {
        this.network = network;
    }

    /** Notes the value that a variable starts with. An unknown one leaves it free. */
    void add(int net, int literal, int line) throws FormatException {
        if (literal <= Literals.TRUE) {
            values.add(new Value(net, literal, false, line));
        } else if (!network.isUnknownValue(literal)) {
            throw network.source.error(line, "an initial value must be a constant");
        }
    }

    /** Notes an attribute, which is about the latch that drives each net, if one does. */
    void addAttribute(int[] nets, VerilogValue value, int line) throws IOException {
        for (int i = 0; i < Math.min(nets.length, value.width()); i++) {
            if (value.bit(i) <= Literals.TRUE) {
                values.add(new Value(nets[i], value.bit(i), true, line));
            }
        }
    }

    /** Gives the latches their values, once all drivers are known. A variable that nothing assigns keeps its value. */
    void apply(BitSet instanceOutputs) throws FormatException {
        Map<Integer, Value> byNet = new HashMap<>();
        for (Value value : values) {
            int net = value.attribute() ? origin(value.net()) : value.net();
            if (instanceOutputs.get(Literals.signal(net))) {
                throw error(value, "has an initial value, but an instance drives it: give the value in that module");
            }
            Value earlier = byNet.putIfAbsent(net, value);
            if (earlier != null && earlier.constant() != value.constant()) {
                throw error(value, "has another initial value in line " + earlier.line());
            }
        }
        for (Value value : values) {
            if (!value.attribute() && network.driver(value.net()) == Driver.NONE) {
                network.drive(value.net(), Driver.AND, value.line(), value.constant());
            }
        }
        network.latches.replaceAll(latch -> {
            Value value = byNet.get(latch.net());
            return value == null
                    ? latch
                    : latch.startingAt(value.constant() == Literals.TRUE ? Latch.Initial.ONE : Latch.Initial.ZERO);
        });
    }

    /** Returns the net of which this one is a copy by plain assignments, or some net of a loop of those. */
    private int origin(int net) {
        List<Integer> copies = new ArrayList<>();
        while (isCopy(net) && origins.putIfAbsent(net, net) == null) {
            copies.add(net);
            net = network.operand(net, 0);
        }
        int origin = origins.getOrDefault(net, net);
        copies.forEach(copy -> origins.put(copy, origin));
        return origin;
    }

    private boolean isCopy(int net) {
        return network.driver(net) == Driver.AND
                && network.operandCount(net) == 1
                && network.operand(net, 0) > Literals.TRUE
                && !Literals.isInverted(network.operand(net, 0));
    }

    private FormatException error(Value value, String cause) {
        return network.source.error(value.line(), Text.quote(network.nameOf(value.net())) + " " + cause);
    }
}
