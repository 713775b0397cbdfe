package io.coppice.circuit.internal.format.verilog;

import io.coppice.circuit.Literals;
import io.coppice.circuit.format.FormatException;
import io.coppice.circuit.internal.format.nets.Network;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/**
 * The operator {@code >>}, with which Yosys writes look-up tables. A bit of the result is a tree of multiplexers, which
 * is made when the bit is used. Equal subtrees are made once, so a constant table costs as much as its decision diagram.
 */
final class VerilogShift {
    /** The bit at {@code position} after a shift by the lowest {@code levels} bits of the amount. */
    private record Stage(int levels, int position) {}

    private record Choice(int condition, int then, int otherwise) {}

    private final int[] table;
    private final int[] amount;
    private final VerilogLexer lexer;
    private final VerilogGates gates;
    private final Map<Stage, Integer> stages = new HashMap<>();
    private final Map<Choice, Integer> choices = new HashMap<>();

    /** The number of bits of the amount that can leave something of the table. */
    private final int depth;

    /** Holds where the higher bits of the amount are 0. */
    private final int inRange;

    private VerilogShift(VerilogValue value, int[] amount, VerilogLexer lexer, VerilogGates gates) throws IOException {
        this.table = new int[lexer.charge(value.length())];
        for (int i = 0; i < table.length; i++) {
            table[i] = value.bit(i);
        }
        this.amount = amount;
        this.lexer = lexer;
        this.gates = gates;
        this.depth = Math.min(amount.length, Integer.SIZE - Integer.numberOfLeadingZeros(table.length - 1));
        int small = Literals.TRUE;
        for (int i = depth; i < amount.length; i++) {
            small = gates.and(Literals.not(amount[i]), small);
        }
        this.inRange = small;
    }

    static VerilogValue right(VerilogValue value, int[] amount, VerilogLexer lexer, Network network, int line)
            throws IOException {
        if (value.padding() != Literals.FALSE || value.extendsSign(VerilogValue.NOT_NEGATIVE)) {
            throw network.source.error(
                    line,
                    "what '>>' shifts into an inverted or 'signed' value depends on the width of its context,"
                            + " which is not supported: synthesize the design first");
        }
        VerilogShift shift = new VerilogShift(value, amount, lexer, new VerilogGates(network, line));
        return new VerilogValue(shift::bit, value.length(), Literals.FALSE, value.width(), value.signedWidth());
    }

    private int bit(int position) throws IOException {
        return choice(inRange, shifted(depth, position), Literals.FALSE);
    }

    private int shifted(int levels, int position) throws IOException {
        if (position >= table.length) {
            return Literals.FALSE;
        }
        if (levels == 0) {
            return table[position];
        }
        Stage stage = new Stage(levels, position);
        Integer literal = stages.get(stage);
        if (literal == null) {
            lexer.charge(1);
            int below = levels - 1;
            literal = choice(amount[below], shifted(below, position + (1 << below)), shifted(below, position));
            stages.put(stage, literal);
        }
        return literal;
    }

    private int choice(int condition, int then, int otherwise) throws FormatException {
        Choice choice = new Choice(condition, then, otherwise);
        Integer literal = choices.get(choice);
        if (literal == null) {
            literal = gates.choice(condition, then, otherwise);
            choices.put(choice, literal);
        }
        return literal;
    }
}
