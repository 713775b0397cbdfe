package io.coppice.cdf.search;

import java.util.BitSet;
import org.agrona.collections.Int2IntHashMap;
import org.agrona.collections.Int2ObjectHashMap;

/**
 * What the variables of the working manager mean in one attempt: each is an input, or stands for a decomposition function of
 * other variables. A variable's number is its level.
 */
final class Variables {
    static final int NONE = -1;

    /** A variable's function, the inputs that it depends on, and about how many gates deep it is. */
    private record Meaning(int function, BitSet inputs, int depth) {}

    private final BitSet taken = new BitSet();
    private final Int2ObjectHashMap<Meaning> meanings = new Int2ObjectHashMap<>();
    private final Int2IntHashMap variableOfFunction = new Int2IntHashMap(NONE);
    private final Int2IntHashMap inputOfVariable = new Int2IntHashMap(NONE);

    Variables(int[] inputVariables) {
        for (int input = 0; input < inputVariables.length; input++) {
            taken.set(inputVariables[input]);
            inputOfVariable.put(inputVariables[input], input);
        }
    }

    /** The input that a variable is, or {@link #NONE}. */
    int input(int variable) {
        return inputOfVariable.get(variable);
    }

    /** The function of a variable that is no input. */
    int function(int variable) {
        return meanings.get(variable).function();
    }

    /** The variable that stands for a regular edge, or {@link #NONE}. */
    int standingFor(int function) {
        return variableOfFunction.get(function);
    }

    int depth(int variable) {
        return input(variable) != NONE ? 0 : meanings.get(variable).depth();
    }

    boolean dependsOnlyOn(int variable, BitSet inputs) {
        return input(variable) != NONE
                ? inputs.get(input(variable))
                : meanings.get(variable).inputs().stream().allMatch(inputs::get);
    }

    /** The nearest free variable above one, or {@link #NONE}. A code bit there leaves the diagram above it as it is. */
    int freeAbove(int variable) {
        return taken.previousClearBit(variable - 1);
    }

    void define(int variable, Goal function) {
        BitSet inputs = new BitSet();
        int depth = 0;
        for (int read : function.support) {
            depth = Math.max(depth, depth(read));
            if (input(read) != NONE) {
                inputs.set(input(read));
            } else {
                inputs.or(meanings.get(read).inputs());
            }
        }
        taken.set(variable);
        meanings.put(variable, new Meaning(function.function, inputs, depth + function.support.length - 1));
        variableOfFunction.put(function.function, variable);
    }
}
