package io.coppice.api.internal.dddmp;

import java.io.IOException;

/**
 * Reads the nodes of a DDDMP file in binary mode. A node is a code byte, and then a number for each of its variable, its
 * then child and its else child whose form takes one.
 *
 * <pre>
 *   bit    7    6 5        4 3    2                  1 0
 *          0    variable   then   else complemented  else
 * </pre>
 *
 * A number has seven bits in each byte, most significant first, above a low bit that is set if another byte follows.
 * The bytes NUL, LF, CR and Ctrl-Z stand as a NUL and then 0, 1, 2 or 3, so that a copy in text mode does no harm.
 */
final class DddmpBinaryNodes {
    /** The node is the terminal, which is true, or the child is that node. */
    private static final int TERMINAL = 0;

    private static final int ABSOLUTE = 1;

    /** The number is a distance: of a child from its parent, or of a variable from the higher child's. */
    private static final int RELATIVE = 2;

    private static final int FORM_MASK = 3;
    private static final int VARIABLE_SHIFT = 5;
    private static final int THEN_SHIFT = 3;
    private static final int ELSE_COMPLEMENTED = 1 << 2;
    private static final int UNUSED_BIT = 1 << 7;
    private static final int NUMBER_BITS = 7;
    private static final String ESCAPED = "\0\n\r\u001A";

    private final DddmpInput input;
    private final DddmpNodes nodes;

    DddmpBinaryNodes(DddmpInput input, DddmpNodes nodes) {
        this.input = input;
        this.nodes = nodes;
    }

    void read(int count) throws IOException {
        while (nodes.next() <= count) {
            int code = readByte();
            int variableForm = code >> VARIABLE_SHIFT & FORM_MASK;
            if (code == TERMINAL && nodes.next() == 1) {
                nodes.addConstant(true);
            } else if (code == TERMINAL) {
                throw error("it is a second terminal, and binary mode keeps no values: this is not a BDD");
            } else if (variableForm == TERMINAL || (code & UNUSED_BIT) != 0) {
                throw error("its code " + code + " is unknown");
            } else {
                readDecision(code, variableForm);
            }
        }
    }

    private void readDecision(int code, int variableForm) throws IOException {
        int variable = readOperand(variableForm);
        int then = readChild(code >> THEN_SHIFT & FORM_MASK);
        int otherwise = readChild(code & FORM_MASK);
        int below = Math.min(nodes.rank(then), nodes.rank(otherwise));
        int rank = variableForm == ABSOLUTE ? variable : below - variable;
        if (rank < 0 || rank >= below) {
            throw error("its variable is not one of the support above those of its children");
        }
        nodes.add(rank, then, (code & ELSE_COMPLEMENTED) == 0 ? otherwise : -otherwise);
    }

    private int readChild(int form) throws IOException {
        int operand = readOperand(form);
        int child = form == TERMINAL || form == ABSOLUTE ? operand : nodes.next() - operand;
        if (child < 1 || child >= nodes.next()) {
            throw error("its child is not an earlier node");
        }
        return child;
    }

    /** The forms that take no number mean node 1 and the distance 1. */
    private int readOperand(int form) throws IOException {
        if (form != ABSOLUTE && form != RELATIVE) {
            return 1;
        }
        int value = 0;
        int next;
        do {
            if (value > Integer.MAX_VALUE >> NUMBER_BITS) {
                throw error("a number is too large");
            }
            next = readByte();
            value = value << NUMBER_BITS | next >> 1;
        } while ((next & 1) != 0);
        return value;
    }

    private int readByte() throws IOException {
        int first = readRawByte();
        if (first != 0) {
            if (ESCAPED.indexOf(first) >= 0) {
                throw error("it has the byte " + first + " without an escape");
            }
            return first;
        }
        int escape = readRawByte();
        if (escape >= ESCAPED.length()) {
            throw error("its escape " + escape + " is unknown");
        }
        return ESCAPED.charAt(escape);
    }

    private int readRawByte() throws IOException {
        int next = input.readByte();
        if (next < 0) {
            throw error("the file is cut short");
        }
        return next;
    }

    private IOException error(String cause) {
        return input.error(input.line(), "binary node " + nodes.next() + ": " + cause);
    }
}
