package io.coppice.circuit.internal.states;

import io.coppice.circuit.GateKind;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.internal.gates.PostOrder;
import org.agrona.collections.IntArrayList;

/** The cone of influence. */
public final class Influence {
    private Influence() {}

    /** The indexes of the latches whose values can ever reach some literals, the nearest first. */
    public static int[] latchesBehind(Netlist netlist, int[] literals) {
        IntArrayList latches = new IntArrayList();
        PostOrder search = new PostOrder(
                netlist.signalCount(),
                netlist::faninCount,
                (gate, index) -> Literals.signal(netlist.fanin(gate, netlist.faninCount(gate) - 1 - index)));
        PostOrder.NodeAction<RuntimeException> collect = signal -> {
            if (netlist.kind(signal) == GateKind.LATCH) {
                latches.addInt(signal - 1 - netlist.inputCount());
            }
        };
        for (int literal : literals) {
            search.walk(Literals.signal(literal), collect);
        }
        for (int i = 0; i < latches.size(); i++) {
            search.walk(Literals.signal(netlist.latches().get(latches.getInt(i)).next()), collect);
        }
        return latches.toIntArray();
    }
}
