package io.coppice.circuit.format;

import io.coppice.circuit.Literals;

/**
 * The value of a Verilog expression, as literals of a network, lowest bit first.
 *
 * <p>Verilog widens operands to the width of their context before it applies {@code ~}, {@code &} and the like. So a
 * value has a bit at every position: past {@code bits} they all equal {@code padding}.
 *
 * @param width the number of bits that count where no context widens the value
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record VerilogValue(int[] bits, int padding, int width) {
    static VerilogValue of(int... bits) {
        return new VerilogValue(bits, Literals.FALSE, bits.length);
    }

    int bit(int position) {
        return position < bits.length ? bits[position] : padding;
    }

    int[] ownBits() {
        int[] own = new int[width];
        for (int i = 0; i < width; i++) {
            own[i] = bit(i);
        }
        return own;
    }

    VerilogValue not() {
        int[] inverted = new int[bits.length];
        for (int i = 0; i < inverted.length; i++) {
            inverted[i] = Literals.not(bits[i]);
        }
        return new VerilogValue(inverted, Literals.not(padding), width);
    }
}
