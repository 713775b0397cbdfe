package io.coppice.circuit.format;

import io.coppice.circuit.Justice;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.Port;
import java.util.List;

/** Finds the gates that a writer of gates leaves out. */
final class Cones {
    private Cones() {}

    /** Returns, for each signal, whether don't-cares use it and nothing else does. */
    static boolean[] onlyForDontCares(Netlist netlist) {
        boolean[] forDontCares = new boolean[netlist.signalCount()];
        boolean[] needed = new boolean[netlist.signalCount()];
        for (int i = 0; i < netlist.outputs().size(); i++) {
            forDontCares[Literals.signal(netlist.dontCare(i))] = true;
        }
        for (List<Port> ports : List.of(netlist.combinationalOutputs(), netlist.constraints(), netlist.fairness())) {
            for (Port port : ports) {
                needed[Literals.signal(port.literal())] = true;
            }
        }
        for (Justice property : netlist.justice()) {
            for (int literal : property.literals()) {
                needed[Literals.signal(literal)] = true;
            }
        }
        for (int signal = needed.length - 1; signal >= 0; signal--) {
            forDontCares[signal] &= !needed[signal];
            boolean[] marks = forDontCares[signal] ? forDontCares : needed;
            for (int i = 0; i < netlist.faninCount(signal); i++) {
                marks[Literals.signal(netlist.fanin(signal, i))] = true;
            }
        }
        return forDontCares;
    }
}
