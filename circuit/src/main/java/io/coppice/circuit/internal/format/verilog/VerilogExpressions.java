package io.coppice.circuit.internal.format.verilog;

import io.coppice.circuit.Literals;
import io.coppice.circuit.format.FormatException;
import io.coppice.circuit.internal.format.ReadLimits;
import io.coppice.circuit.internal.format.Text;
import io.coppice.circuit.internal.format.nets.Driver;
import io.coppice.circuit.internal.format.nets.Network;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Reads Verilog expressions into gates. A run of one operator, such as {@code a & b & c}, becomes one gate a bit. */
final class VerilogExpressions {
    // Binary operators by precedence, loosest first.
    private static final int NO_OPERATOR = 0;
    private static final int LOGICAL_OR = 1;
    private static final int LOGICAL_AND = 2;
    private static final int OR = 3;
    private static final int XOR = 4;
    private static final int AND = 5;
    private static final int EQUALITY = 6;
    private static final int SHIFT = 7;

    private static final Set<String> UNARY = Set.of("~", "!", "&", "|", "^", "~&", "~|", "~^", "^~");
    private static final Set<String> ARITHMETIC = Set.copyOf(Text.words("+ - * / % < > <= >= << <<< >>> === !=="));

    private final VerilogLexer lexer;
    private final VerilogScope scope;
    private int nesting;

    VerilogExpressions(VerilogLexer lexer, VerilogScope scope) {
        this.lexer = lexer;
        this.scope = scope;
    }

    VerilogValue expression() throws IOException {
        enter();
        List<VerilogValue> conditionsAndValues = new ArrayList<>();
        VerilogValue value = binary();
        while (lexer.accept("?")) {
            conditionsAndValues.add(value);
            conditionsAndValues.add(expression());
            lexer.expect(":");
            value = binary();
        }
        while (!conditionsAndValues.isEmpty()) {
            VerilogValue then = conditionsAndValues.removeLast();
            value = choice(truth(conditionsAndValues.removeLast()), then, value);
        }
        nesting--;
        return value;
    }

    /** Reads the left side of an assignment, and returns its nets. */
    int[] targets() throws IOException {
        int line = lexer.line();
        return scope.targets(primary(), line);
    }

    /** Reads the right side of an assignment to so many bits. */
    int[] bits(int count) throws IOException {
        return scope.bits(expression(), count, lexer.line());
    }

    /** Reads an expression, and returns the literal that holds where it is not zero. */
    int condition() throws IOException {
        return truth(expression());
    }

    private void enter() throws FormatException {
        if (++nesting > ReadLimits.NESTING) {
            throw lexer.source.error(
                    "the expression is past the limit of " + ReadLimits.NESTING + " levels of nesting");
        }
    }

    /** Operands that operators of one precedence join, up to the last such operator. */
    private static final class Run {
        final int level;
        final List<VerilogValue> operands = new ArrayList<>();
        boolean inverted;

        Run(int level) {
            this.level = level;
        }

        /** Comparisons and shifts are not associative, so their runs have two operands. */
        boolean endsAt(int nextLevel) {
            return level > nextLevel || (level == nextLevel && level >= EQUALITY);
        }
    }

    /** Keeps the runs that are open in a list, so that a level of parentheses takes few frames of the thread's stack. */
    private VerilogValue binary() throws IOException {
        List<Run> open = new ArrayList<>();
        while (true) {
            VerilogValue value = unary();
            int level = precedence();
            while (!open.isEmpty() && open.getLast().endsAt(level)) {
                value = close(open.removeLast(), value);
            }
            if (level == NO_OPERATOR) {
                return value;
            }
            if (open.isEmpty() || open.getLast().level < level) {
                open.add(new Run(level));
            }
            open.getLast().operands.add(value);
            open.getLast().inverted ^= lexer.is("~^") || lexer.is("^~") || lexer.is("!=");
            lexer.advance();
        }
    }

    private VerilogValue close(Run run, VerilogValue last) throws IOException {
        List<VerilogValue> operands = run.operands;
        operands.add(last);
        return switch (run.level) {
            case LOGICAL_OR -> logical(Driver.OR, operands);
            case LOGICAL_AND -> logical(Driver.AND, operands);
            case OR -> bitwise(Driver.OR, operands);
            case AND -> bitwise(Driver.AND, operands);
            case XOR -> run.inverted ? bitwise(Driver.XOR, operands).not() : bitwise(Driver.XOR, operands);
            case SHIFT -> VerilogShift.right(operands.getFirst(), ownBits(last), lexer, scope.network, lexer.line());
            default -> VerilogValue.of(truth(bitwise(Driver.XOR, operands)) ^ (run.inverted ? 0 : 1));
        };
    }

    private int precedence() throws FormatException {
        if (lexer.kind() != VerilogLexer.Kind.SYMBOL) {
            return NO_OPERATOR;
        }
        refuseArithmetic();
        return switch (lexer.token()) {
            case "||" -> LOGICAL_OR;
            case "&&" -> LOGICAL_AND;
            case "|" -> OR;
            case "^", "~^", "^~" -> XOR;
            case "&" -> AND;
            case "==", "!=" -> EQUALITY;
            case ">>" -> SHIFT;
            default -> NO_OPERATOR;
        };
    }

    private void refuseArithmetic() throws FormatException {
        if (lexer.kind() == VerilogLexer.Kind.SYMBOL && ARITHMETIC.contains(lexer.token())) {
            throw lexer.source.error(
                    "operator " + Text.quote(lexer.token()) + " is not gate-level: synthesize the design first");
        }
    }

    private VerilogValue unary() throws IOException {
        String operator = lexer.token();
        if (lexer.kind() != VerilogLexer.Kind.SYMBOL || !UNARY.contains(operator)) {
            return primary();
        }
        enter();
        lexer.advance();
        VerilogValue operand = unary();
        nesting--;
        if (operator.equals("~")) {
            return operand.not();
        }
        Driver reduction = operator.contains("&") ? Driver.AND : operator.contains("^") ? Driver.XOR : Driver.OR;
        boolean inverted = operator.length() == 2 || operator.equals("!");
        return VerilogValue.of(gate(reduction, ownBits(operand)) ^ (inverted ? 1 : 0));
    }

    private VerilogValue primary() throws IOException {
        if (lexer.kind() == VerilogLexer.Kind.NUMBER) {
            VerilogValue constant = VerilogNumbers.valueOf(lexer.token(), lexer, scope.network);
            lexer.advance();
            return constant;
        }
        if (lexer.accept("(")) {
            VerilogValue value = expression();
            lexer.expect(")");
            return value;
        }
        if (lexer.is("{")) {
            return concatenation();
        }
        refuseArithmetic();
        lexer.refuseStrength();
        if (lexer.kind() == VerilogLexer.Kind.SYMBOL && lexer.token().startsWith("$")) {
            throw lexer.unsupported(Text.quote(lexer.token()));
        }
        int line = lexer.line();
        String name = lexer.take(VerilogLexer.Kind.NAME, "a net, a constant or an expression");
        return scope.value(name, scope.selection(), line);
    }

    private VerilogValue concatenation() throws IOException {
        enter();
        lexer.expect("{");
        List<VerilogValue> parts = new ArrayList<>();
        parts.add(part());
        int copies = 1;
        if (lexer.is("{")) {
            copies = count(parts.removeFirst());
            parts.add(concatenation());
        } else {
            while (lexer.accept(",")) {
                parts.add(part());
            }
        }
        lexer.expect("}");
        nesting--;
        long width = parts.stream().mapToLong(VerilogValue::width).sum();
        int[] bits = new int[lexer.charge(width * copies)];
        int position = 0;
        for (VerilogValue part : parts.reversed()) {
            System.arraycopy(ownBits(part), 0, bits, position, part.width());
            position += part.width();
        }
        for (; position < bits.length; position++) {
            bits[position] = copyOf(bits[position - (int) width]);
        }
        return VerilogValue.of(bits);
    }

    private VerilogValue part() throws IOException {
        String token = lexer.token();
        boolean unsized = lexer.kind() == VerilogLexer.Kind.NUMBER && token.indexOf('\'') <= 0;
        VerilogValue value = expression();
        if (unsized && value.width() >= VerilogNumbers.UNSIZED_WIDTH && !lexer.is("{")) {
            throw lexer.source.error("the constant " + Text.quote(token) + " needs a width in a concatenation");
        }
        return value;
    }

    /** The copies of an unknown bit need not be equal. */
    private int copyOf(int bit) throws FormatException {
        Network network = scope.network;
        return network.isUnknownValue(bit) ? network.unknownValue(network.nameOf(bit), lexer.line()) : bit;
    }

    private int count(VerilogValue value) throws IOException {
        int[] bits = ownBits(value);
        long count = 0;
        for (int i = value.width() - 1; i >= 0 && count <= ReadLimits.VECTOR_WIDTH; i--) {
            count = bits[i] > Literals.TRUE ? Long.MAX_VALUE : 2 * count + bits[i];
        }
        if (count == 0 || count > ReadLimits.VECTOR_WIDTH) {
            throw lexer.source.error("the count of a replication is a constant from 1 to " + ReadLimits.VECTOR_WIDTH);
        }
        return (int) count;
    }

    private VerilogValue logical(Driver driver, List<VerilogValue> operands) throws IOException {
        int[] pins = new int[operands.size()];
        for (int i = 0; i < pins.length; i++) {
            pins[i] = truth(operands.get(i));
        }
        return VerilogValue.of(gate(driver, pins));
    }

    private VerilogValue choice(int condition, VerilogValue then, VerilogValue otherwise) throws IOException {
        VerilogValue everywhere = new VerilogValue(unused -> condition, 0, condition, 0, VerilogValue.NOT_NEGATIVE);
        return bitwise(Driver.MUX, List.of(everywhere, then, otherwise));
    }

    private VerilogValue bitwise(Driver driver, List<VerilogValue> operands) throws IOException {
        int length = 0;
        int width = 0;
        int signedWidth = VerilogValue.NOT_NEGATIVE;
        for (VerilogValue operand : operands) {
            length = Math.max(length, operand.length());
            signedWidth = Math.min(signedWidth, operand.signedWidth());
            width = Math.max(width, operand.width());
        }
        int[] bits = new int[length];
        for (int position = 0; position < length; position++) {
            ReadLimits.checkInterrupt();
            bits[position] = gate(driver, column(operands, position));
        }
        int padding = padding(driver, column(operands, length));
        return new VerilogValue(VerilogValue.padded(bits, padding), length, padding, width, signedWidth);
    }

    /** The padding is seldom used, so it makes a gate only where it is not a constant or a plain literal. */
    private int padding(Driver driver, int[] pins) throws FormatException {
        if (driver == Driver.MUX) {
            boolean constants = pins[1] <= Literals.TRUE && pins[2] <= Literals.TRUE;
            return pins[1] == pins[2] ? pins[1] : constants ? pins[0] ^ pins[2] : gate(driver, pins);
        }
        int ones = 0;
        for (int pin : pins) {
            if (pin > Literals.TRUE) {
                return gate(driver, pins);
            }
            ones += pin;
        }
        boolean value = driver == Driver.AND ? ones == pins.length : driver == Driver.OR ? ones > 0 : ones % 2 == 1;
        return value ? Literals.TRUE : Literals.FALSE;
    }

    private static int[] column(List<VerilogValue> operands, int position) throws IOException {
        int[] pins = new int[operands.size()];
        for (int i = 0; i < pins.length; i++) {
            pins[i] = operands.get(i).bit(position);
        }
        return pins;
    }

    /** Returns the literal that holds where a value is not zero. */
    private int truth(VerilogValue value) throws IOException {
        boolean zeroPadded = value.padding() == Literals.FALSE && !value.extendsSign(value.width());
        return gate(Driver.OR, scope.bits(value, zeroPadded ? value.length() : value.width(), lexer.line()));
    }

    private int[] ownBits(VerilogValue value) throws IOException {
        return scope.bits(value, value.width(), lexer.line());
    }

    private int gate(Driver driver, int[] pins) throws FormatException {
        return pins.length == 1 ? pins[0] : scope.network.gate(driver, lexer.line(), pins);
    }
}
