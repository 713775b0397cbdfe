package io.coppice.circuit.internal.gates;

import java.util.function.IntFunction;
import org.agrona.collections.Int2IntHashMap;

/** Tells which input of a circuit a variable stands for. Safe for any number of threads. */
public final class InputIndex {
    private static final int MISSING = -1;

    private final Int2IntHashMap inputOfVariable = new Int2IntHashMap(MISSING);
    private final IntFunction<String> nameOf;

    /** Takes the variable of each input, and the names of all variables, for messages. */
    public InputIndex(int[] variables, IntFunction<String> nameOf) {
        this.nameOf = nameOf;
        for (int input = 0; input < variables.length; input++) {
            inputOfVariable.put(variables[input], input);
        }
    }

    public boolean isInput(int variable) {
        return inputOfVariable.containsKey(variable);
    }

    /**
     * The position of a variable among the inputs.
     *
     * @throws IllegalArgumentException if it is none of them
     */
    public int of(int variable) {
        int input = inputOfVariable.get(variable);
        if (input == MISSING) {
            throw new IllegalArgumentException(
                    "a function depends on " + nameOf.apply(variable) + ", which is no input");
        }
        return input;
    }
}
