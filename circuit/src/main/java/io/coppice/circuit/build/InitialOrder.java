package io.coppice.circuit.build;

import io.coppice.circuit.Netlist;
import io.coppice.circuit.internal.order.StaticOrder;
import java.util.stream.IntStream;

/** The way to choose the variable order that work on a netlist starts from. */
@FunctionalInterface
public interface InitialOrder {
    /** The best of several orders that follow the structure of the netlist. */
    InitialOrder AUTOMATIC = StaticOrder::choose;

    /** The inputs and then the latches, as they are declared. */
    InitialOrder DECLARED = (netlist, literals) ->
            IntStream.range(0, netlist.combinationalInputs().size()).toArray();

    /** Returns the choice of a given order, which lists the index of each combinational input once. */
    static InitialOrder fixed(int... order) {
        int[] copy = order.clone();
        return (netlist, literals) -> copy.clone();
    }

    /** Returns the indexes of all combinational inputs, from the top down, for building some literals. */
    int[] choose(Netlist netlist, int[] literals);
}
