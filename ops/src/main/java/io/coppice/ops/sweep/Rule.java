package io.coppice.ops.sweep;

import io.coppice.engine.Edges;
import io.coppice.ops.IteTriple;

/**
 * The terminal cases and the normal form of an operator, applied to a batch. The binary rules use masks in place of
 * branches, since whether a request is terminal is as good as random.
 */
public enum Rule {
    AND(2) {
        @Override
        int simplify(int[] operands, int count, int[] answers, int[] positions) {
            int open = 0;
            for (int i = 0; i < count; i++) {
                int f = Math.min(operands[2 * i], operands[2 * i + 1]);
                int g = Math.max(operands[2 * i], operands[2 * i + 1]);
                int whenAnswerIsG = (((f ^ Edges.TRUE) - 1) | ((f ^ g) - 1)) >> SIGN;
                answers[i] = g & whenAnswerIsG;
                operands[2 * open] = f;
                operands[2 * open + 1] = g;
                positions[open] = i;
                open += ((Edges.TRUE - f) & (1 - (f ^ g))) >>> SIGN; // neither constant, nor the same node
            }
            return open;
        }
    },
    XOR(2) {
        @Override
        int simplify(int[] operands, int count, int[] answers, int[] positions) {
            int open = 0;
            for (int i = 0; i < count; i++) {
                int first = operands[2 * i];
                int second = operands[2 * i + 1];
                int f = Edges.regular(Math.min(first, second));
                int g = Edges.regular(Math.max(first, second));
                int isOpen = (-f & -(f ^ g)) >>> SIGN;
                answers[i] = (first ^ second) & ((isOpen - 1) | 1); // the whole result, or just its complement
                operands[2 * open] = f;
                operands[2 * open + 1] = g;
                positions[open] = i;
                open += isOpen;
            }
            return open;
        }
    },
    ITE(4) {
        @Override
        int simplify(int[] operands, int count, int[] answers, int[] positions) {
            IteTriple triple = new IteTriple();
            int open = 0;
            for (int i = 0; i < count; i++) {
                answers[i] = triple.normalize(operands[4 * i], operands[4 * i + 1], operands[4 * i + 2]);
                if (answers[i] == Edges.NONE) {
                    answers[i] = triple.complement;
                    operands[4 * open] = triple.f;
                    operands[4 * open + 1] = triple.g;
                    operands[4 * open + 2] = triple.h;
                    operands[4 * open + 3] = Edges.FALSE;
                    positions[open++] = i;
                }
            }
            return open;
        }
    };

    private static final int SIGN = Integer.SIZE - 1;

    /** The ints in an entry: the operands, padded with {@link Edges#FALSE} to whole words. */
    final int width;

    Rule(int width) {
        this.width = width;
    }

    /**
     * Answers the terminal requests, and moves the open ones to the front of {@code operands} in normal form. For each
     * of those it notes where it came from, and leaves as its answer the complement to apply to its result.
     *
     * @return the number of open requests
     */
    abstract int simplify(int[] operands, int count, int[] answers, int[] positions);
}
