package io.coppice.circuit.internal.format.nets;

import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.format.FormatException;
import io.coppice.circuit.internal.format.ReadSettings.Wanted;
import io.coppice.circuit.internal.format.Text;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.agrona.collections.IntArrayList;

/**
 * Finds out which results of a flat {@link Network} depend on nets that nothing drives. A gate whose value a constant
 * decides, such as an AND with a pin at 0, hides them.
 */
final class UndefinedNets {
    // What is known of a net. The first two are also its value, so that complementing one is an exclusive or.
    private static final byte ZERO = 0;
    private static final byte ONE = 1;
    private static final byte DEFINED = 2;
    private static final byte UNDEFINED = 3;

    private final Network network;
    private final byte[] values;

    /** Takes the nets that are no inputs or latches, each after its operands. */
    UndefinedNets(Network network, IntArrayList sortedNets) {
        this.network = network;
        this.values = new byte[network.netCount()];
        Arrays.fill(values, 1, values.length, DEFINED);
        sortedNets.forEachInt(net -> values[Literals.signal(net)] = evaluate(net));
    }

    private byte valueOf(int literal) {
        byte value = values[Literals.signal(literal)];
        return value <= ONE ? (byte) (value ^ (literal & 1)) : value;
    }

    private byte evaluate(int net) {
        Driver driver = network.driver(net);
        byte value = switch (driver) {
            case NONE -> UNDEFINED;
            case AND, NAND -> controlled(net, ZERO);
            case OR, NOR -> controlled(net, ONE);
            case XOR, XNOR -> parity(net);
            case MUX -> choice(net);
            case INPUT, LATCH -> DEFINED;
        };
        boolean inverts = driver == Driver.NAND || driver == Driver.NOR || driver == Driver.XNOR;
        return inverts && value <= ONE ? (byte) (value ^ 1) : value;
    }

    private byte controlled(int net, byte controlling) {
        byte result = (byte) (controlling ^ 1);
        for (int pin = 0; pin < network.operandCount(net); pin++) {
            byte value = valueOf(network.operand(net, pin));
            if (value == controlling) {
                return controlling;
            }
            result = value > ONE && value > result ? value : result;
        }
        return result;
    }

    private byte parity(int net) {
        int result = ZERO;
        for (int pin = 0; pin < network.operandCount(net); pin++) {
            byte value = valueOf(network.operand(net, pin));
            result = value <= ONE && result <= ONE ? result ^ value : Math.max(result, value);
        }
        return (byte) result;
    }

    private byte choice(int net) {
        byte condition = valueOf(network.operand(net, 0));
        byte then = valueOf(network.operand(net, 1));
        byte otherwise = valueOf(network.operand(net, 2));
        if (condition <= ONE) {
            return condition == ONE ? then : otherwise;
        }
        return (byte) Math.max(condition, Math.max(then, otherwise));
    }

    /** Returns the nets without a driver that some port or latch depends on, in the order of the file. */
    int[] thatMatter() {
        IntArrayList roots = new IntArrayList();
        for (Network.Output output : network.outputs) {
            roots.addInt(output.net());
            roots.addInt(output.dontCare());
        }
        network.latches.forEach(latch -> addPins(latch, roots));
        return search(roots, Map.of(), true).stream()
                .map(Literals::of)
                .filter(net -> network.driver(net) == Driver.NONE)
                .toArray();
    }

    /** Refuses the file if something in demand depends on a net without a driver. The netlist gives the names. */
    void refuse(Wanted demand, Netlist netlist) throws FormatException {
        BitSet outputs = new BitSet();
        for (int i = 0; i < network.outputs.size() && demand.kind() != Wanted.Kind.STATES; i++) {
            Network.Output output = network.outputs.get(i);
            String name = netlist.outputs().get(i).name();
            if (demand.names(name)) {
                refuse(output.net(), "output ", name);
                outputs.set(Literals.signal(output.net()));
                if (demand.kind() == Wanted.Kind.EVERYTHING) {
                    refuse(output.dontCare(), "the don't-care set of output ", name);
                }
            }
        }
        BitSet influence = demand.kind() == Wanted.Kind.PROPERTIES ? coneOfInfluence(outputs) : new BitSet();
        for (int i = 0; i < network.latches.size(); i++) {
            Network.State latch = network.latches.get(i);
            boolean wanted = switch (demand.kind()) {
                case EVERYTHING, STATES -> true;
                case FUNCTIONS ->
                    demand.names(netlist.combinationalOutputs()
                            .get(network.outputs.size() + i)
                            .name());
                case PROPERTIES -> influence.get(Literals.signal(latch.net()));
            };
            if (wanted) {
                refuse(latch, netlist.latches().get(i).name(), demand.kind() != Wanted.Kind.FUNCTIONS);
            }
        }
    }

    private void refuse(Network.State latch, String name, boolean withClock) throws FormatException {
        refuse(latch.next(), "the next state of latch ", name);
        for (int pin : withClock ? latch.clocking().literals() : new int[0]) {
            refuse(pin, "the clock or reset of latch ", name);
        }
    }

    private void refuse(int literal, String role, String name) throws FormatException {
        if (valueOf(literal) != UNDEFINED) {
            return;
        }
        int net = literal & ~1;
        while (network.driver(net) != Driver.NONE) {
            int pin = 0;
            while (!passes(net, pin) || valueOf(network.operand(net, pin)) != UNDEFINED) {
                pin++;
            }
            net = network.operand(net, pin) & ~1;
        }
        String cause = network.isUnknownValue(net)
                ? "the undefined value " + Text.quote(network.nameOf(net))
                : "net " + Text.quote(network.nameOf(net)) + ", which nothing drives";
        throw network.error(
                net,
                role + Text.quote(name) + " depends on " + cause
                        + "; --undefined 0 reads it as 0, and --undefined free as a further input");
    }

    /** Returns the nets that can ever reach some nets, through gates and latches. */
    private BitSet coneOfInfluence(BitSet nets) {
        Map<Integer, Network.State> latchOfNet = new HashMap<>();
        network.latches.forEach(latch -> latchOfNet.put(latch.net(), latch));
        IntArrayList stack = new IntArrayList();
        nets.stream().map(Literals::of).forEach(stack::addInt);
        return search(stack, latchOfNet, false);
    }

    private BitSet search(IntArrayList stack, Map<Integer, Network.State> latchOfNet, boolean onlyUndefined) {
        BitSet seen = new BitSet();
        while (!stack.isEmpty()) {
            int net = stack.popInt() & ~1;
            if (!seen.get(Literals.signal(net)) && valueOf(net) >= (onlyUndefined ? UNDEFINED : DEFINED)) {
                seen.set(Literals.signal(net));
                for (int pin = 0; pin < network.operandCount(net); pin++) {
                    if (passes(net, pin)) {
                        stack.addInt(network.operand(net, pin));
                    }
                }
                if (network.driver(net) == Driver.LATCH && !onlyUndefined) {
                    addPins(Objects.requireNonNull(latchOfNet.get(net)), stack);
                }
            }
        }
        return seen;
    }

    /** Returns false for the data pin of a multiplexer that a constant does not select. */
    private boolean passes(int net, int pin) {
        return network.driver(net) != Driver.MUX
                || pin == 0
                || valueOf(network.operand(net, 0)) != (pin == 1 ? ZERO : ONE);
    }

    private static void addPins(Network.State latch, IntArrayList nets) {
        nets.addInt(latch.next());
        Arrays.stream(latch.clocking().literals()).forEach(nets::addInt);
    }
}
