package io.coppice.circuit.internal.order;

import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.internal.gates.Gates;
import io.coppice.circuit.internal.gates.StableSort;
import java.util.Arrays;
import org.agrona.collections.IntArrayList;

/**
 * Orders inputs as a depth-first search from the outputs meets them, taking deeper outputs and fan-ins first.
 *
 * <p>With interleaving (Fujii, Ootomo and Hori), an input that a later output adds is placed just after the last one
 * that its search passed, and not at the bottom. That keeps, for example, the bits of two operands side by side.
 */
final class DepthFirstOrder {
    private static final int HEAD = 0;

    private final Netlist netlist;
    private final boolean interleaves;
    private final int inputs;
    private final int[] depths;

    /** By signal: for a visited one, the last input that its search placed or passed; else -1. */
    private final int[] lastInputs;

    /** By signal: the number of the search that passed it last. */
    private final int[] searches;

    /** The order so far, as a list of input signals that starts at {@link #HEAD} and ends with it. */
    private final int[] nextInput;

    private int cursor = HEAD;

    private DepthFirstOrder(Netlist netlist, boolean interleaves) {
        this.netlist = netlist;
        this.interleaves = interleaves;
        this.inputs = netlist.combinationalInputs().size();
        this.depths = new int[netlist.signalCount()];
        this.lastInputs = new int[depths.length];
        this.searches = new int[depths.length];
        this.nextInput = new int[inputs + 1];
        Arrays.fill(lastInputs, -1);
        for (int gate = inputs + 1; gate < depths.length; gate++) {
            for (int pin = 0; pin < netlist.faninCount(gate); pin++) {
                depths[gate] = Math.max(depths[gate], depths[Literals.signal(netlist.fanin(gate, pin))] + 1);
            }
        }
    }

    /** The indexes of all combinational inputs, from the top down. Those that no literal needs come last. */
    static int[] of(Netlist netlist, int[] literals, boolean interleaves) {
        return new DepthFirstOrder(netlist, interleaves).search(literals);
    }

    private int[] search(int[] literals) {
        IntArrayList stack = new IntArrayList();
        int search = 0;
        for (int root : deepestFirst(literals)) {
            search++;
            stack.addInt(Literals.signal(root));
            while (!stack.isEmpty()) {
                visit(stack.popInt(), search, stack);
            }
        }
        IntArrayList order = new IntArrayList();
        for (int input = nextInput[HEAD]; input != HEAD; input = nextInput[input]) {
            order.addInt(input - 1);
        }
        for (int input = 1; input <= inputs; input++) {
            if (searches[input] == 0) {
                order.addInt(input - 1);
            }
        }
        return order.toIntArray();
    }

    /** A negative entry stands for the end of the visit of the gate that is its complement. */
    private void visit(int entry, int search, IntArrayList stack) {
        if (entry < 0) {
            lastInputs[~entry] = cursor;
            return;
        }
        int before = searches[entry];
        searches[entry] = search;
        if (before != 0 || entry == 0) {
            cursor = interleaves && before != search && lastInputs[entry] >= 0 ? lastInputs[entry] : cursor;
        } else if (entry <= inputs) {
            nextInput[entry] = nextInput[cursor];
            nextInput[cursor] = entry;
            lastInputs[entry] = entry;
            cursor = entry;
        } else {
            int[] sorted = deepestFirst(Gates.pinsOf(netlist, entry));
            stack.addInt(~entry);
            for (int i = sorted.length - 1; i >= 0; i--) {
                stack.addInt(Literals.signal(sorted[i]));
            }
        }
    }

    /** Some literals, those of the deepest signals first. */
    private int[] deepestFirst(int[] literals) {
        return StableSort.byKey(literals, literal -> -depths[Literals.signal(literal)]);
    }
}
