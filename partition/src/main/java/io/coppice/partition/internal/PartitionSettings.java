package io.coppice.partition.internal;

import io.coppice.circuit.Netlist;
import io.coppice.circuit.build.InitialOrder;
import io.coppice.circuit.build.Progress;
import io.coppice.circuit.internal.build.CheckpointKeeper;

/**
 * What a partitioner was set up with.
 *
 * @param runner where windows are worked on
 * @param signals the literals whose values the first windows fix
 * @param recipe how each window is worked on, but for the order, which depends on the circuit
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and never changed
public record PartitionSettings(
        long memoryLimit,
        WindowRunner runner,
        int plannedSplits,
        int[] signals,
        WindowSettings recipe,
        InitialOrder order,
        Progress progress,
        CheckpointKeeper checkpoints) {
    public static final int MAX_WINDOWS = 1 << 20;

    public WindowSettings recipeFor(Netlist netlist, int[] literals) {
        return new WindowSettings(
                order.equals(InitialOrder.AUTOMATIC) ? null : order.choose(netlist, literals),
                recipe.sifts(),
                recipe.choosesAtOnce(),
                recipe.composes(),
                recipe.threshold());
    }
}
