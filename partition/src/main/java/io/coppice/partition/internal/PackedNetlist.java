package io.coppice.partition.internal;

import io.coppice.circuit.GateKind;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.NetlistBuilder;
import io.coppice.circuit.Shape;
import io.coppice.circuit.internal.gates.Gates;
import java.io.Serializable;
import java.util.Arrays;
import org.agrona.collections.IntArrayList;

/** The combinational gates of a netlist, under the same literals, in a form that can be sent to another process. */
final class PackedNetlist implements Serializable {
    private static final long serialVersionUID = 1;

    private final String[] inputs;
    private final Shape shape;
    private final GateKind[] kinds;

    /** For each gate, the number of its pins and then those. */
    private final int[] pins;

    PackedNetlist(Netlist netlist) {
        inputs = netlist.combinationalInputs().toArray(new String[0]);
        shape = netlist.shape();
        kinds = new GateKind[netlist.signalCount() - 1 - inputs.length];
        IntArrayList all = new IntArrayList();
        for (int gate = 1 + inputs.length; gate < netlist.signalCount(); gate++) {
            kinds[gate - 1 - inputs.length] = netlist.kind(gate);
            all.addInt(netlist.faninCount(gate));
            for (int pin = 0; pin < netlist.faninCount(gate); pin++) {
                all.addInt(netlist.fanin(gate, pin));
            }
        }
        pins = all.toIntArray();
    }

    Netlist unpack() {
        NetlistBuilder builder = new NetlistBuilder("partitioned").shape(shape);
        Arrays.stream(inputs).forEach(builder::input);
        int at = 0;
        for (GateKind kind : kinds) {
            int[] own = Arrays.copyOfRange(pins, at + 1, at + 1 + pins[at]);
            at += 1 + own.length;
            Gates.add(builder, kind, own);
        }
        return builder.build();
    }
}
