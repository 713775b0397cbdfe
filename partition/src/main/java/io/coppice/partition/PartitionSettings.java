package io.coppice.partition;

import io.coppice.circuit.Netlist;
import io.coppice.circuit.build.CheckpointKeeper;
import io.coppice.circuit.build.InitialOrder;
import io.coppice.circuit.build.Progress;

/**
 * What a partitioner was set up with.
 *
 * @param runner where windows are worked on
 * @param signals the literals whose values the first windows fix
 * @param recipe how each window is worked on, but for the order, which depends on the circuit
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and never changed
record PartitionSettings(
        long memoryLimit,
        WindowRunner runner,
        int plannedSplits,
        int[] signals,
        Recipe recipe,
        InitialOrder order,
        Progress progress,
        CheckpointKeeper checkpoints) {
    static final int MAX_WINDOWS = 1 << 20;

    Recipe recipeFor(Netlist netlist, int[] literals) {
        return new Recipe(
                order.equals(InitialOrder.AUTOMATIC) ? null : order.choose(netlist, literals),
                recipe.sifts(),
                recipe.choosesAtOnce(),
                recipe.composes(),
                recipe.threshold());
    }
}
