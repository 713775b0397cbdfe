package io.coppice.ops.reorder;

import io.coppice.ops.reorder.Sifting.StopRule;

/** The ways to look for a better order. */
public enum ReorderStrategy {
    SIFT,
    SIFT_TO_CONVERGENCE,
    SYMMETRIC_SIFT,
    GROUP_SIFT,
    WINDOW,
    THOROUGH,
    AFFORDABLE;

    /** The share of nodes and edges that may break the symmetry of two variables that group sifting joins. */
    private static final double GROUP_TOLERANCE = 0.1;

    /** A round of the thorough search is in vain unless it leaves less than this share of the nodes. */
    private static final double WORTH_ANOTHER_ROUND = 0.99;

    private static final int MAX_VAIN_ROUNDS = 2;
    private static final int REVERSALS_PER_ROUND = 8;

    // What is affordable, in the nodes that swaps visit: about a fifth of a second, and more for a search that gains
    // much or that follows long work.
    private static final long LEAST_WORK = 10_000_000;
    private static final double WORK_PER_LOG_GAIN = 50_000_000;
    private static final int WORK_PER_CREATED_NODE = 1;

    void run(Blocks blocks, Effort effort, StopRule stopRule) {
        try (Sifting sifting = new Sifting(blocks, effort)) {
            run(blocks, effort, sifting, stopRule);
        }
    }

    private void run(Blocks blocks, Effort effort, Sifting sifting, StopRule stopRule) {
        WorkingCopy copy = blocks.copy;
        switch (this) {
            case SIFT -> sifting.pass(Sifting.NEVER_JOIN, stopRule);
            case SYMMETRIC_SIFT -> sifting.pass(0, stopRule);
            case GROUP_SIFT -> sifting.pass(GROUP_TOLERANCE, stopRule);
            case SIFT_TO_CONVERGENCE -> repeat(copy, effort, () -> sifting.pass(Sifting.NEVER_JOIN, stopRule));
            case WINDOW -> repeat(copy, effort, () -> Windows.pass(blocks, effort));
            case THOROUGH -> searchWidely(blocks, effort, sifting, stopRule);
            case AFFORDABLE -> {
                double before = copy.size();
                long least = LEAST_WORK + WORK_PER_CREATED_NODE * copy.engine.createdNodes();
                effort.limitWork(() -> least + (long) (WORK_PER_LOG_GAIN * Math.log(before / copy.smallestSize)));
                searchWidely(blocks, effort, sifting, stopRule);
            }
        }
    }

    private static void searchWidely(Blocks blocks, Effort effort, Sifting sifting, StopRule stopRule) {
        WorkingCopy copy = blocks.copy;
        try (Reversals reversals = new Reversals(blocks, effort, sifting)) {
            for (int vain = 0; vain < MAX_VAIN_ROUNDS && copy.size() > 0 && !effort.isNearlyOver(copy.work); ) {
                int before = copy.size();
                sifting.pass(GROUP_TOLERANCE, stopRule);
                reversals.attempt(REVERSALS_PER_ROUND / 2);
                sifting.passOverRuns(16);
                sifting.passOverRuns(4);
                sifting.passOverRuns(32);
                sifting.pass(Sifting.NEVER_JOIN, stopRule);
                reversals.attempt(REVERSALS_PER_ROUND);
                sifting.passOverRuns(8);
                vain = copy.size() < WORTH_ANOTHER_ROUND * before ? 0 : vain + 1;
            }
        }
    }

    private static void repeat(WorkingCopy copy, Effort effort, Runnable round) {
        int before = Integer.MAX_VALUE;
        while (copy.size() < before && !effort.isNearlyOver(copy.work)) {
            before = copy.size();
            round.run();
        }
    }
}
