package io.coppice.circuit.format;

import io.coppice.circuit.Literals;
import java.io.IOException;
import java.math.BigInteger;
import java.util.Locale;

/** The values of Verilog's constants, such as {@code 1}, {@code 1'b0} and {@code 16'hbe_ef}. */
final class VerilogNumbers {
    private static final int UNSIZED_WIDTH = 32;

    private VerilogNumbers() {}

    /** Reads the constant that stands next. Unknown and floating bits are 0, with a warning. */
    static VerilogValue read(VerilogLexer lexer) throws IOException {
        String token = lexer.token();
        String text = token.replace("_", "").toLowerCase(Locale.ROOT);
        int tick = text.indexOf('\'');
        int base = tick < 0 ? 2 : tick + 1 < text.length() ? "bodh".indexOf(text.charAt(tick + 1)) : -1;
        long size = tick <= 0 ? UNSIZED_WIDTH : Text.natural(text, 0, tick);
        if (base < 0 || size <= 0) {
            throw lexer.unexpected("an unsigned constant");
        }
        String digits = tick < 0 ? text : text.substring(tick + 2);
        lexer.checkWidth(Math.max(size, digits.length()));
        String known = tick < 0 ? digits : digits.replace('x', '0').replace('z', '0');
        BigInteger value;
        try {
            value = new BigInteger(known, new int[] {2, 8, 10, 16}[base]);
        } catch (NumberFormatException e) {
            throw lexer.unexpected("an unsigned constant");
        }
        if (!known.equals(digits)) {
            lexer.source.warn("x and z in " + Text.quote(token) + " are read as 0");
        }
        int width = tick <= 0 ? lexer.checkWidth(Math.max(size, value.bitLength())) : (int) size;
        int[] bits = new int[Math.min(width, Math.max(1, value.bitLength()))];
        for (int i = 0; i < bits.length; i++) {
            bits[i] = value.testBit(i) ? Literals.TRUE : Literals.FALSE;
        }
        lexer.advance();
        return new VerilogValue(bits, Literals.FALSE, width);
    }
}
