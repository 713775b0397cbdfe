package io.coppice.ops.reorder;

import java.util.Arrays;

/**
 * Rudell's sifting, on blocks: each in turn is moved through the order and left where the diagram was smallest. A block
 * turns back when the diagram has grown too much, or when a lower bound shows that it cannot shrink enough further on.
 */
final class Sifting {
    /** The tolerance with which no neighbours are ever joined. */
    static final double NEVER_JOIN = -1;

    private static final double MAX_GROWTH = 1.1;

    private final Blocks blocks;
    private final WorkingCopy copy;
    private final Effort effort;

    // The block that is being sifted.
    private int variable;
    private int bestSize;
    private int bestStart;
    private double tolerance = NEVER_JOIN;

    Sifting(Blocks blocks, Effort effort) {
        this.blocks = blocks;
        this.copy = blocks.copy;
        this.effort = effort;
    }

    /** Decides after each block whether a pass goes on. */
    interface Patience {
        Patience ENDLESS = () -> true;

        boolean lasts();
    }

    /**
     * Sifts every block once, the largest first. Neighbours that are symmetric within the tolerance are joined as they
     * meet, and go on as one block until the end of the pass.
     */
    void pass(double joinTolerance, Patience patience) {
        tolerance = joinTolerance;
        boolean[] sifted = new boolean[copy.levelCount()];
        for (long key : largestFirst()) {
            int next = (int) key;
            if (!sifted[next]) {
                sift(next);
                for (int level = start(), end = end(); level < end; level++) {
                    sifted[copy.variableAt(level)] = true;
                }
                if (effort.isNearlyOver(copy.work) || !patience.lasts()) {
                    break;
                }
            }
        }
        blocks.dissolve(0, copy.levelCount());
    }

    /** Sifts runs of so many neighbouring blocks as one, which finds moves that no single block can make. */
    void passOverRuns(int length) {
        tolerance = NEVER_JOIN;
        boolean[] sifted = new boolean[copy.levelCount()];
        for (long key : largestFirst()) {
            variable = (int) key;
            if (!sifted[variable] && !effort.isNearlyOver(copy.work)) {
                for (int joined = 1; joined < length; joined++) {
                    boolean downwards = start() == 0 || (end() < copy.levelCount() && joined % 2 == 1);
                    if (end() - start() < copy.levelCount()) {
                        blocks.glueAt(downwards ? end() : start());
                    }
                }
                sift(variable);
                int start = start();
                int end = end();
                for (int level = start + (end - start) / 4; level < end - (end - start) / 4; level++) {
                    sifted[copy.variableAt(level)] = true;
                }
                blocks.dissolve(start, end);
            }
        }
    }

    /** The variables that have nodes, each below its negated number of nodes. */
    private long[] largestFirst() {
        long[] keys = new long[copy.levelCount()];
        int count = 0;
        for (int level = 0; level < keys.length; level++) {
            if (copy.nodesAt(level) > 0) {
                keys[count++] = (long) -copy.nodesAt(level) << Integer.SIZE | copy.variableAt(level);
            }
        }
        Arrays.sort(keys, 0, count);
        return Arrays.copyOf(keys, count);
    }

    private int start() {
        return blocks.start(copy.levelOf(variable));
    }

    private int end() {
        return blocks.end(copy.levelOf(variable));
    }

    private void sift(int next) {
        variable = next;
        restartHere();
        boolean downFirst = blocks.nodesIn(end(), copy.levelCount()) < blocks.nodesIn(0, start());
        copy.work += copy.levelCount() / 4;
        explore(downFirst);
        if (explore(!downFirst)) {
            explore(downFirst); // the block grew, and has not been there in this form
        }
        while (start() != bestStart && !effort.isOver(copy.work)) {
            if (!blocks.tryExchangeAt(start() < bestStart ? end() : start())) {
                return;
            }
        }
    }

    private void restartHere() {
        bestSize = copy.size();
        bestStart = start();
    }

    /** Moves in one direction while that may pay. Returns whether a neighbour was joined on the way. */
    private boolean explore(boolean down) {
        boolean joined = false;
        int origin = bestStart;
        long aheadNodes = down ? interactingNodes(end(), copy.levelCount()) : interactingNodes(0, start());
        while ((down ? end() < copy.levelCount() : start() > 0) && !effort.isNearlyOver(copy.work)) {
            int boundary = down ? end() : start();
            boolean returning = down ? start() < origin : start() > origin;
            if (!returning && (copy.size() > MAX_GROWTH * bestSize || lowerBound(down, aheadNodes) >= bestSize)) {
                break;
            }
            aheadNodes -= down
                    ? interactingNodes(boundary, blocks.end(boundary))
                    : interactingNodes(blocks.start(boundary - 1), boundary);
            if (joins(boundary)) {
                blocks.glueAt(boundary);
                restartHere();
                origin = bestStart;
                joined = true;
                aheadNodes = down ? interactingNodes(end(), copy.levelCount()) : interactingNodes(0, start());
            } else if (!blocks.tryExchangeAt(boundary)) {
                break;
            } else if (copy.size() < bestSize) {
                restartHere();
            }
        }
        return joined;
    }

    /** Only where the diagram is at its best, since the places that the block has left behind are then forgotten. */
    private boolean joins(int boundary) {
        return tolerance >= 0 && copy.size() <= bestSize && Symmetry.holdsAt(copy, boundary, tolerance);
    }

    /**
     * Only the levels ahead that interact with the block can shrink. On the way up its own can too; on the way down its
     * nodes stay as distinct functions, wherever they are.
     */
    private long lowerBound(boolean down, long aheadNodes) {
        return copy.size() - (aheadNodes == 0 || down ? aheadNodes : aheadNodes + blocks.nodesIn(start(), end()));
    }

    private long interactingNodes(int from, int to) {
        int start = start();
        int end = end();
        long nodes = 0;
        for (int level = from; level < to; level++) {
            for (int own = start; own < end; own++) {
                if (copy.interact(copy.variableAt(own), copy.variableAt(level))) {
                    nodes += copy.nodesAt(level);
                    break;
                }
            }
        }
        return nodes;
    }
}
