package io.coppice.circuit.internal.format.verilog;

import io.coppice.circuit.Literals;
import java.io.IOException;

/**
 * The value of a Verilog expression, as literals of a network.
 *
 * <p>Verilog widens operands to the width of their context before it applies {@code ~}, {@code &} and the like. So a
 * value has a bit at every position: from {@code length} on they are like {@code padding}. Operands are taken to be
 * widened with zeros, which is right unless all of them are signed.
 *
 * @param width the number of bits that count where no context widens the value
 * @param signedWidth the width of the narrowest operand that may be negative, {@link #NOT_NEGATIVE} if none may, or
 *     {@link #UNSIGNED}. An operator's result has the least of those of its operands
 */
record VerilogValue(Bits bits, int length, int padding, int width, int signedWidth) {
    static final int UNSIGNED = 0;
    static final int NOT_NEGATIVE = Integer.MAX_VALUE;

    /** The literal at each position, from the lowest. It may be made when it is first asked for. */
    @FunctionalInterface
    interface Bits {
        int at(int position) throws IOException;
    }

    static VerilogValue of(int... bits) {
        return new VerilogValue(padded(bits, Literals.FALSE), bits.length, Literals.FALSE, bits.length, UNSIGNED);
    }

    static Bits padded(int[] bits, int padding) {
        return position -> position < bits.length ? bits[position] : padding;
    }

    int bit(int position) throws IOException {
        return bits.at(position);
    }

    /** Returns whether the lowest {@code count} bits include a copy of a sign, which {@link #bit} does not give. */
    boolean extendsSign(int count) {
        return signedWidth != UNSIGNED && count > signedWidth;
    }

    VerilogValue signed() {
        return new VerilogValue(bits, length, padding, width, width);
    }

    VerilogValue not() {
        return new VerilogValue(
                position -> Literals.not(bit(position)), length, Literals.not(padding), width, signedWidth);
    }
}
