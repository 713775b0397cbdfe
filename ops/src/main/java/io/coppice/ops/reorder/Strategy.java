package io.coppice.ops.reorder;

import io.coppice.ops.reorder.Sifting.Patience;

/** The ways to look for a better order. */
public enum Strategy {
    SIFT,
    SIFT_TO_CONVERGENCE,
    SYMMETRIC_SIFT,
    GROUP_SIFT,
    WINDOW,
    THOROUGH;

    /** The share of nodes and edges that may break the symmetry of two variables that group sifting joins. */
    private static final double GROUP_TOLERANCE = 0.1;

    private static final int[] RUN_LENGTHS = {2, 4, 8, 3, 16};

    /** The thorough search goes round again while a round leaves at most this share of the nodes. */
    private static final double WORTH_ANOTHER_ROUND = 0.98;

    void run(Blocks blocks, Effort effort, Patience patience) {
        WorkingCopy copy = blocks.copy;
        Sifting sifting = new Sifting(blocks, effort);
        switch (this) {
            case SIFT -> sifting.pass(Sifting.NEVER_JOIN, patience);
            case SYMMETRIC_SIFT -> sifting.pass(0, patience);
            case GROUP_SIFT -> sifting.pass(GROUP_TOLERANCE, patience);
            case SIFT_TO_CONVERGENCE -> repeat(copy, effort, 1, () -> sifting.pass(Sifting.NEVER_JOIN, patience));
            case WINDOW -> repeat(copy, effort, 1, () -> Windows.pass(blocks, effort));
            case THOROUGH ->
                repeat(copy, effort, WORTH_ANOTHER_ROUND, () -> {
                    sifting.pass(GROUP_TOLERANCE, patience);
                    repeat(copy, effort, WORTH_ANOTHER_ROUND, () -> sifting.pass(Sifting.NEVER_JOIN, patience));
                    for (int length : RUN_LENGTHS) {
                        sifting.passOverRuns(length);
                    }
                });
        }
    }

    private static void repeat(WorkingCopy copy, Effort effort, double maxRemainingShare, Runnable round) {
        int before = Integer.MAX_VALUE;
        while (copy.size() < maxRemainingShare * before && !effort.isNearlyOver(copy.work)) {
            before = copy.size();
            round.run();
        }
    }
}
