package io.coppice.stress.bench;

/**
 * A BDD package as a register machine, so that one text of a workload runs on all of them and none has to box its
 * edges. Writing to a register releases what it held. All registers start as false.
 */
interface Machine extends AutoCloseable {
    int REGISTERS = 1 << 10;

    void constant(int target, boolean value);

    void literal(int target, int variable, boolean value);

    void and(int target, int f, int g);

    void or(int target, int f, int g);

    void xor(int target, int f, int g);

    void andNot(int target, int f, int g);

    /** The successors of some states. Each even variable is a state variable, and the one after it its next value. */
    void image(int target, int states, int relation);

    boolean isFalse(int f);

    /** The number of models over all variables. */
    double count(int f);

    @Override
    void close();

    /** The register that holds a literal, after {@link #loadLiterals}. */
    static int literalRegister(int variable, boolean value) {
        return REGISTERS - 1 - (2 * variable + (value ? 1 : 0));
    }

    /** Fills the highest registers with all literals. */
    default void loadLiterals(int variables) {
        for (int variable = 0; variable < variables; variable++) {
            literal(literalRegister(variable, false), variable, false);
            literal(literalRegister(variable, true), variable, true);
        }
    }
}
