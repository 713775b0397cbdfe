package io.coppice.circuit.internal.build;

import io.coppice.circuit.GateKind;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.Shape;

/** What building and ordering know about a netlist that is a formula in clauses. */
public final class Clauses {
    private Clauses() {}

    /** The gate that conjoins the clauses, or a signal that is no gate if there is none. */
    public static int conjunctionIn(Netlist netlist) {
        if (netlist.shape() != Shape.CLAUSES || netlist.outputs().isEmpty()) {
            return 0;
        }
        int output = Literals.signal(netlist.outputs().getFirst().literal());
        return netlist.kind(output) == GateKind.AND ? output : 0;
    }
}
