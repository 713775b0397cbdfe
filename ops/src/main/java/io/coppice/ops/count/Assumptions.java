package io.coppice.ops.count;

import io.coppice.spi.data.FlatDiagram;
import java.util.BitSet;

/**
 * Values that some variables are taken to have. Neither set is ever changed.
 *
 * @param trueOnes those of the variables that are true
 */
public record Assumptions(BitSet variables, BitSet trueOnes) {
    public static final Assumptions NONE = new Assumptions(new BitSet(), new BitSet());

    boolean fixes(int variable) {
        return variables.get(variable);
    }

    /** The child that a decision on a fixed variable leads to. */
    int childOf(FlatDiagram diagram, int decision) {
        return trueOnes.get(diagram.variable(decision)) ? diagram.high(decision) : diagram.low(decision);
    }
}
