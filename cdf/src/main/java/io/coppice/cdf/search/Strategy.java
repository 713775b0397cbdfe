package io.coppice.cdf.search;

import java.util.SplittableRandom;

/**
 * The choices that one attempt at decomposing makes.
 *
 * @param sharing whether functions are decomposed together, with common decomposition functions
 * @param leafSize functions of at most so many variables are not decomposed
 * @param lookahead how many sizes beyond the smallest useful one bound sets are tried
 * @param trials how many bound sets are worked out before one is taken
 * @param encodings how many ways to number the classes are tried for each
 * @param reusesVariables whether a bound variable may itself be a decomposition function
 * @param splitsClasses whether a function that is at hand is used even if it does not preserve equivalences
 * @param removesCopies whether an input that an output nearly copies is taken out first
 * @param cautious whether a decomposition is refused if it makes the diagrams larger
 * @param expandsTop whether a Shannon step always takes the top variable, which keeps the diagrams' shared nodes
 * @param usesDavio whether a Shannon step may take the form with an XOR
 * @param supportWeight what a variable in a function's support costs, in gates
 * @param noise the most that chance adds to the cost of a step, in gates
 * @param seed where chance starts
 */
record Strategy(
        boolean sharing,
        int leafSize,
        int lookahead,
        int trials,
        int encodings,
        boolean reusesVariables,
        boolean splitsClasses,
        boolean removesCopies,
        boolean cautious,
        boolean expandsTop,
        boolean usesDavio,
        double supportWeight,
        double noise,
        long seed) {
    /** The strategies below this number are fixed, and are tried on every circuit. */
    static final int FIXED = 4;

    private static final int GATE_INPUTS = 2;

    /** The strategy of an attempt. {@code width} is the number of inputs of a gate or a look-up table. */
    static Strategy number(int number, boolean sharing, int width) {
        int fill = Math.max(0, width - 3);
        return switch (number) {
            case 0 -> new Strategy(sharing, GATE_INPUTS, 0, 1, 1, false, false, true, false, false, true, 4, 0, number);
            case 1 -> new Strategy(sharing, width, 1 + fill, 4, 2, true, true, false, true, true, false, 0, 0, number);
            case 2 -> new Strategy(sharing, width, fill, 3, 1, true, false, true, false, false, false, 4, 0, number);
            case 3 -> new Strategy(sharing, GATE_INPUTS, 1, 4, 2, false, true, false, true, false, true, 1, 0, number);
            default -> drawn(new SplittableRandom(number), sharing, width);
        };
    }

    private static Strategy drawn(SplittableRandom random, boolean sharing, int width) {
        return new Strategy(
                sharing,
                random.nextInt(4) == 0 ? GATE_INPUTS : width,
                random.nextInt(width + 1),
                1 + random.nextInt(5),
                1 + random.nextInt(4),
                random.nextBoolean(),
                random.nextInt(3) > 0,
                random.nextBoolean(),
                random.nextInt(3) == 0,
                random.nextInt(4) == 0,
                random.nextBoolean(),
                random.nextInt(5),
                random.nextInt(8),
                random.nextLong());
    }
}
