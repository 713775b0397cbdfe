package io.coppice.circuit.internal.states;

import io.coppice.circuit.GateKind;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import java.util.BitSet;
import org.agrona.collections.IntArrayList;

/** The cone of influence. */
public final class Influence {
    private Influence() {}

    /** The indexes of the latches whose values can ever reach some literals, the nearest first. */
    public static int[] latchesBehind(Netlist netlist, int[] literals) {
        IntArrayList latches = new IntArrayList();
        BitSet seen = new BitSet();
        for (int literal : literals) {
            search(netlist, literal, seen, latches);
        }
        for (int i = 0; i < latches.size(); i++) {
            search(netlist, netlist.latches().get(latches.getInt(i)).next(), seen, latches);
        }
        return latches.toIntArray();
    }

    private static void search(Netlist netlist, int literal, BitSet seen, IntArrayList latches) {
        IntArrayList stack = new IntArrayList();
        stack.addInt(Literals.signal(literal));
        while (!stack.isEmpty()) {
            int signal = stack.popInt();
            if (!seen.get(signal)) {
                seen.set(signal);
                if (netlist.kind(signal) == GateKind.LATCH) {
                    latches.addInt(signal - 1 - netlist.inputCount());
                }
                for (int pin = 0; pin < netlist.faninCount(signal); pin++) {
                    stack.addInt(Literals.signal(netlist.fanin(signal, pin)));
                }
            }
        }
    }
}
