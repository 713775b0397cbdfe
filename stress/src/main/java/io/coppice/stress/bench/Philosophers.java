package io.coppice.stress.bench;

/**
 * The dining philosophers, searched breadth-first. State bit {@code 2 i} says that philosopher i holds the left fork, and
 * bit {@code 2 i + 1} the right one. A step takes one free fork or puts down two. Each fork can come to lie on the table
 * or in either of two hands, so there are 3^n states.
 */
record Philosophers(int count) {
    /** The register that gets the reachable states. */
    static final int REACHED = 0;

    private static final int FRONTIER = 1;
    private static final int RELATION = 2;
    private static final int MOVE = 3;
    private static final int SAME = 4;

    int variables() {
        return 2 * bits();
    }

    private int bits() {
        return 2 * count;
    }

    private static int current(int bit, boolean value) {
        return Machine.literalRegister(2 * bit, value);
    }

    private static int next(int bit, boolean value) {
        return Machine.literalRegister(2 * bit + 1, value);
    }

    void buildRelation(Machine machine) {
        machine.constant(RELATION, false);
        for (int left = 0; left < bits(); left += 2) {
            addTaking(machine, left, Math.floorMod(left - 1, bits()));
            addTaking(machine, left + 1, (left + 2) % bits());
            startMove(machine, left, left + 1, true);
            machine.or(RELATION, RELATION, MOVE);
        }
    }

    private void addTaking(Machine machine, int hand, int neighboursHand) {
        startMove(machine, hand, hand, false);
        machine.and(MOVE, MOVE, current(neighboursHand, false));
        machine.or(RELATION, RELATION, MOVE);
    }

    /** The move that flips the bits from {@code first} to {@code last}, which all have a value, and keeps the others. */
    private void startMove(Machine machine, int first, int last, boolean value) {
        machine.constant(MOVE, true);
        for (int bit = bits() - 1; bit >= 0; bit--) {
            if (bit >= first && bit <= last) {
                machine.and(SAME, current(bit, value), next(bit, !value));
            } else {
                machine.xor(SAME, current(bit, true), next(bit, false));
            }
            machine.and(MOVE, MOVE, SAME);
        }
    }

    /** Searches from the table with all forks on it, and returns the number of steps that found new states. */
    int reach(Machine machine) {
        machine.constant(REACHED, false);
        machine.constant(FRONTIER, true);
        for (int bit = bits() - 1; bit >= 0; bit--) {
            machine.and(FRONTIER, FRONTIER, current(bit, false));
        }
        int depth = -1;
        for (; !machine.isFalse(FRONTIER); depth++) {
            machine.or(REACHED, REACHED, FRONTIER);
            machine.image(FRONTIER, FRONTIER, RELATION);
            machine.andNot(FRONTIER, FRONTIER, REACHED);
        }
        return depth;
    }
}
