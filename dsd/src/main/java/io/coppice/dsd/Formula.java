package io.coppice.dsd;

import io.coppice.api.internal.Quoting;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;

/** Writes a tree as text. A complemented AND or OR is written as its dual, so that the sign moves to the inputs. */
final class Formula {
    private final StringBuilder text = new StringBuilder();
    private final Deque<Operands> open = new ArrayDeque<>();

    /** The inputs of a block that are still to be written. */
    private record Operands(Iterator<Signal> inputs, boolean complemented, String separator, String end) {}

    private Formula() {}

    static String of(Signal root) {
        Formula formula = new Formula();
        formula.writeToFirstLeaf(root, false);
        while (!formula.open.isEmpty()) {
            formula.continueInnermost(formula.open.getFirst());
        }
        return formula.text.toString();
    }

    private void continueInnermost(Operands operands) {
        if (operands.inputs.hasNext()) {
            text.append(operands.separator);
            writeToFirstLeaf(nextOf(operands), needsBrackets(operands));
        } else {
            text.append(open.pop().end);
        }
    }

    private void writeToFirstLeaf(Signal start, boolean startBracketed) {
        Signal signal = start;
        boolean bracketed = startBracketed;
        while (!signal.block().inputs().isEmpty()) {
            Operands operands = begin(signal, bracketed);
            open.push(operands);
            signal = nextOf(operands);
            bracketed = needsBrackets(operands);
        }
        Block leaf = signal.block();
        if (leaf.kind() == Block.Kind.CONSTANT) {
            text.append(signal.complemented() ? '1' : '0');
        } else {
            text.append(signal.complemented() ? "!" : "");
            text.append(Quoting.name(leaf.source.manager().nameOf(leaf.leastVariable())));
        }
    }

    private Operands begin(Signal signal, boolean bracketed) {
        Block.Kind kind = signal.block().kind();
        Iterator<Signal> inputs = signal.block().inputs().iterator();
        boolean negated = signal.complemented();
        if (kind == Block.Kind.PRIME) {
            text.append(negated ? "!prime(" : "prime(");
            return new Operands(inputs, false, ", ", ")");
        }
        if (kind == Block.Kind.XOR && negated) {
            text.append("!(");
            return new Operands(inputs, false, " ^ ", ")");
        }
        text.append(bracketed ? "(" : "");
        String operator = kind == Block.Kind.XOR ? " ^ " : (kind == Block.Kind.AND) != negated ? " & " : " | ";
        return new Operands(inputs, negated, operator, bracketed ? ")" : "");
    }

    private static Signal nextOf(Operands operands) {
        return operands.complemented ? operands.inputs.next().not() : operands.inputs.next();
    }

    private static boolean needsBrackets(Operands operands) {
        return !operands.separator.equals(", ");
    }
}
