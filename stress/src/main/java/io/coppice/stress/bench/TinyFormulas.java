package io.coppice.stress.bench;

import java.util.BitSet;
import java.util.random.RandomGenerator;

/** Random formulas such as {@code ((a & !b) ^ c) | d}: so small that the cost of a call counts as much as its work. */
final class TinyFormulas {
    static final int VARIABLES = 128;
    static final int OPERATIONS = 6;

    /** The register that gets a formula's function. */
    static final int RESULT = 0;

    private static final int AND = 0;
    private static final int OR = 1;
    private static final int OPERATORS = 3;
    private static final int STEPS = OPERATIONS + 1;

    // Formula i takes up STEPS places in each array. Its first operator is not used.
    private final int[] operators;
    private final int[] variables;
    private final int[] values;

    TinyFormulas(int count, RandomGenerator random) {
        operators = random.ints((long) count * STEPS, 0, OPERATORS).toArray();
        variables = random.ints((long) count * STEPS, 0, VARIABLES).toArray();
        values = random.ints((long) count * STEPS, 0, 2).toArray();
    }

    void build(Machine machine, int formula) {
        int left = literalAt(formula * STEPS);
        for (int step = formula * STEPS + 1; step < (formula + 1) * STEPS; step++) {
            switch (operators[step]) {
                case AND -> machine.and(RESULT, left, literalAt(step));
                case OR -> machine.or(RESULT, left, literalAt(step));
                default -> machine.xor(RESULT, left, literalAt(step));
            }
            left = RESULT;
        }
    }

    private int literalAt(int step) {
        return Machine.literalRegister(variables[step], values[step] != 0);
    }

    /** The value of a formula, found without any diagram. */
    boolean valueAt(int formula, BitSet point) {
        boolean value = holds(formula * STEPS, point);
        for (int step = formula * STEPS + 1; step < (formula + 1) * STEPS; step++) {
            value = switch (operators[step]) {
                case AND -> value && holds(step, point);
                case OR -> value || holds(step, point);
                default -> value != holds(step, point);
            };
        }
        return value;
    }

    private boolean holds(int step, BitSet point) {
        return point.get(variables[step]) == (values[step] != 0);
    }
}
