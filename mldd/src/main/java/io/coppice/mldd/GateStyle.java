package io.coppice.mldd;

/** The gates that stand for NOR vertices in a {@link GateNetwork}. All styles also have multiplexers and inverters. */
public enum GateStyle {
    /** NOR gates, as in the diagram. */
    NOR,
    /** NAND gates, each of which gives the complement of its vertex from the complements of the inputs. */
    NAND,
    /** AND and OR gates in turn, with an inverter only at an input or where both polarities are needed. */
    AND_OR
}
