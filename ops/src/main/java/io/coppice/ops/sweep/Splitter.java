package io.coppice.ops.sweep;

import static io.coppice.ops.sweep.Requests.BATCH;

import io.coppice.engine.NodeStore;
import io.coppice.engine.memory.Memory;
import io.coppice.engine.memory.Scratch;
import java.util.Arrays;

/**
 * One lane's work on the way down: takes the cofactors of a batch of requests and queues the child requests. Each step
 * is a short loop, and those that miss the cache do nothing but load.
 *
 * <p>Finding the level of a child request takes a load per operand. In dense diagrams it is nearly always the next
 * level, so after a batch in which it was, some batches are queued there unseen. A wrong guess costs only time: the
 * request splits into two copies of itself, which are merged further down and joined without a node.
 */
final class Splitter {
    private static final int MAX_WIDTH = 4;
    private static final int GUESSES_PER_CHECK = 15;
    private static final int MIN_REQUESTS_IN_CHECK = 64;
    private static final int RIGHT_GUESSES_PER_WRONG = 8;

    final LevelQueues queues;

    private final NodeStore nodes;
    private final int[] indexes = new int[BATCH];
    private final int[] operands = new int[BATCH * MAX_WIDTH];

    // For the children: first all low ones, then all high ones.
    private final int[] childOperands = new int[2 * BATCH * MAX_WIDTH];
    private final int[] levels = new int[2 * BATCH * MAX_WIDTH];
    private final int[] answers = new int[2 * BATCH];
    private final int[] positions = new int[2 * BATCH];

    private Rule rule = Rule.AND;
    private long base;
    private int guessedLevel;
    private int guessesLeft;

    Splitter(NodeStore nodes, Scratch scratch) {
        this.nodes = nodes;
        this.queues = new LevelQueues(scratch);
    }

    void reset(Rule newRule, long newBase, int levelCount) {
        rule = newRule;
        base = newBase;
        queues.reset(newBase, levelCount);
    }

    /** Queues the first request of a sweep, and returns its answer. */
    int queueRoot(int f, int g, int h) {
        childOperands[0] = f;
        childOperands[1] = g;
        childOperands[2] = h;
        guessesLeft = 0;
        queueChildren(1, 0);
        return answers[0];
    }

    /** Splits the originals among {@code count} entries in a row. */
    void split(int level, int first, int count) {
        int originals = rule.width == 2 ? gatherPairs(first, count) : gatherTriples(first, count);
        int operandCount = originals * rule.width;
        loadLevels(operands, operandCount);
        takeCofactors(level, operandCount);
        queueChildren(2 * originals, level + 1);
        writeAnswers(originals);
    }

    private int gatherPairs(int first, int count) {
        int originals = 0;
        for (int index = first; index < first + count; index++) {
            long entry = Memory.getLong(Requests.address(base, index));
            indexes[originals] = index;
            operands[2 * originals] = Memory.first(entry);
            operands[2 * originals + 1] = Memory.second(entry);
            originals += Requests.isOriginal(Memory.second(entry));
        }
        return originals;
    }

    private int gatherTriples(int first, int count) {
        int originals = 0;
        for (int index = first; index < first + 2 * count; index += 2) {
            indexes[originals] = index;
            for (int i = 0; i < MAX_WIDTH; i++) {
                operands[MAX_WIDTH * originals + i] =
                        Memory.getInt(Requests.address(base, index) + (long) i * Integer.BYTES);
            }
            originals += Requests.isOriginal(operands[MAX_WIDTH * originals + 1]);
        }
        return originals;
    }

    private void loadLevels(int[] edges, int count) {
        for (int i = 0; i < count; i++) {
            levels[i] = nodes.level(edges[i]);
        }
    }

    private void takeCofactors(int level, int count) {
        for (int i = 0; i < count; i++) {
            int edge = operands[i];
            long children = nodes.children(edge);
            int whenBelow = (level - levels[i]) >> (Integer.SIZE - 1);
            childOperands[i] = (edge & whenBelow) | (Memory.first(children) & ~whenBelow);
            childOperands[count + i] = (edge & whenBelow) | (Memory.second(children) & ~whenBelow);
        }
    }

    private void queueChildren(int count, int nextLevel) {
        int open = rule.simplify(childOperands, count, answers, positions);
        if (guessesLeft > 0 && guessedLevel == nextLevel) {
            guessesLeft--;
            Arrays.fill(levels, 0, open * rule.width, nextLevel);
        } else {
            loadLevels(childOperands, open * rule.width);
            guessedLevel = nextLevel;
            guessesLeft = open >= MIN_REQUESTS_IN_CHECK && areNearlyAllAt(nextLevel, open) ? GUESSES_PER_CHECK : 0;
        }
        if (rule.width == 2) {
            queuePairs(open);
        } else {
            queueTriples(open);
        }
    }

    /** Judges by the first two operands, which errs on the safe side. */
    private boolean areNearlyAllAt(int level, int count) {
        int below = 0;
        for (int at = 0; at < count * rule.width; at += rule.width) {
            below += (level - Math.min(levels[at], levels[at + 1])) >>> (Integer.SIZE - 1);
        }
        return below * RIGHT_GUESSES_PER_WRONG <= count - below;
    }

    private void queuePairs(int count) {
        for (int i = 0; i < count; i++) {
            int index = queues.add(Math.min(levels[2 * i], levels[2 * i + 1]), 1);
            Memory.putLong(Requests.address(base, index), Memory.pair(childOperands[2 * i], childOperands[2 * i + 1]));
            answers[positions[i]] ^= Requests.reference(index);
        }
    }

    private void queueTriples(int count) {
        for (int i = 0, at = 0; i < count; i++, at += MAX_WIDTH) {
            int index = queues.add(Math.min(levels[at], Math.min(levels[at + 1], levels[at + 2])), 2);
            Memory.putLong(Requests.address(base, index), Memory.pair(childOperands[at], childOperands[at + 1]));
            Memory.putLong(
                    Requests.address(base, index + 1), Memory.pair(childOperands[at + 2], childOperands[at + 3]));
            answers[positions[i]] ^= Requests.reference(index);
        }
    }

    private void writeAnswers(int count) {
        for (int i = 0; i < count; i++) {
            Memory.putLong(Requests.address(base, indexes[i]), Memory.pair(answers[i], answers[count + i]));
        }
    }
}
