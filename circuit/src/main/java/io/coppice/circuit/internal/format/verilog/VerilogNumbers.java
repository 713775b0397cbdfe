package io.coppice.circuit.internal.format.verilog;

import io.coppice.circuit.Literals;
import io.coppice.circuit.format.FormatException;
import io.coppice.circuit.internal.format.Text;
import io.coppice.circuit.internal.format.nets.Network;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** The values of Verilog's constants, such as {@code 1}, {@code 1'b0} and {@code 16'hbe_ex}. */
final class VerilogNumbers {
    static final int UNSIZED_WIDTH = 32;

    private static final String BASES = "bodh";
    private static final int[] RADIXES = {2, 8, 10, 16};
    private static final int DECIMAL = 10;
    private static final int LONGEST_SPELLING = 40;

    private final String token;
    private final Network network;
    private final int line;
    private final Map<Integer, Integer> unknownValues = new HashMap<>();

    private BigInteger ones = BigInteger.ZERO;

    /** Negative if the first digit is unknown, as all the bits above it then are. */
    private BigInteger unknowns = BigInteger.ZERO;

    private VerilogNumbers(String token, Network network, int line) {
        this.token = token;
        this.network = network;
        this.line = line;
    }

    /** Returns where the number that starts at {@code start} ends. Blanks may stand on both sides of its base. */
    static int end(String text, int start) {
        int endOfSize = endOfDigits(text, start, '.');
        int tick = Text.skipBlanks(text, endOfSize);
        if (!text.startsWith("'", tick)) {
            return endOfSize;
        }
        int base = tick + (text.regionMatches(true, tick, "'s", 0, 2) ? 2 : 1);
        int letter = base < text.length() ? Character.toLowerCase(text.charAt(base)) : ' ';
        if (BASES.indexOf(letter) < 0) {
            return endOfDigits(text, base, '.');
        }
        int digits = Text.skipBlanks(text, base + 1);
        return endOfDigits(text, digits, letter != 'd' || text.startsWith("?", digits) ? '?' : '.');
    }

    private static int endOfDigits(String text, int at, char further) {
        while (at < text.length() && (VerilogWords.continuesName(text.charAt(at)) || text.charAt(at) == further)) {
            at++;
        }
        return at;
    }

    /** Returns the value of a constant. Each {@code x}, {@code z} or {@code ?} bit is an unknown value of its own. */
    static VerilogValue valueOf(String token, VerilogLexer lexer, Network network) throws FormatException {
        return new VerilogNumbers(token, network, lexer.line()).parse(lexer);
    }

    private VerilogValue parse(VerilogLexer lexer) throws FormatException {
        String text = String.join("", Text.words(token)).replace("_", "").toLowerCase(Locale.ROOT);
        int tick = text.indexOf('\'');
        int letter = tick + (text.startsWith("'s", tick) ? 2 : 1);
        int base = BASES.indexOf(tick < 0 ? 'd' : letter < text.length() ? text.charAt(letter) : ' ');
        boolean sized = tick > 0;
        long size = sized ? Text.natural(text, 0, tick) : UNSIZED_WIDTH;
        if (base < 0 || size <= 0) {
            throw malformed();
        }
        String digits = tick < 0 ? text : text.substring(letter + 1);
        lexer.checkWidth(Math.max(size, digits.length()));
        readDigits(digits.replace('z', 'x').replace('?', 'x'), RADIXES[base]);

        int significant = Math.max(ones.bitLength(), unknowns.bitLength());
        int width = sized ? (int) size : lexer.checkWidth(Math.max(size, significant));
        boolean leadingUnknown = unknowns.signum() < 0;
        int length = leadingUnknown ? width : Math.clamp(significant, 1, width);
        int end = leadingUnknown && !sized ? Integer.MAX_VALUE : length;
        VerilogValue.Bits bits = position -> position < end ? bit(position) : Literals.FALSE;

        boolean signed = tick < 0 || letter == tick + 2;
        boolean negative = tick >= 0 && length == width && (ones.testBit(width - 1) || unknowns.testBit(width - 1));
        int signedWidth = !signed ? VerilogValue.UNSIGNED : negative ? width : VerilogValue.NOT_NEGATIVE;
        return new VerilogValue(bits, length, length < end ? bit(length) : Literals.FALSE, width, signedWidth);
    }

    private void readDigits(String digits, int radix) throws FormatException {
        boolean allUnknown = digits.equals("x");
        StringBuilder mask = new StringBuilder();
        for (int i = 0; i < digits.length(); i++) {
            boolean unknown = digits.charAt(i) == 'x' && (radix != DECIMAL || allUnknown);
            if (!unknown && Character.digit(digits.charAt(i), radix) < 0) {
                throw malformed();
            }
            mask.append(Character.forDigit(unknown ? radix - 1 : 0, radix));
        }
        if (digits.isEmpty()) {
            throw malformed();
        }
        ones = new BigInteger(digits.replace('x', '0'), radix);
        if (digits.contains("x")) {
            unknowns = new BigInteger(mask.toString(), radix);
        }
        if (digits.startsWith("x")) {
            unknowns = unknowns.subtract(BigInteger.valueOf(radix).pow(digits.length()));
        }
    }

    private int bit(int position) throws FormatException {
        if (!unknowns.testBit(position)) {
            return ones.testBit(position) ? Literals.TRUE : Literals.FALSE;
        }
        Integer net = unknownValues.get(position);
        if (net == null) {
            net = network.unknownValue(spelling(), line);
            unknownValues.put(position, net);
        }
        return net;
    }

    /** Each unknown bit bears a copy of this, so that of a long constant is short. */
    private String spelling() {
        return token.length() <= LONGEST_SPELLING ? token : "x";
    }

    private FormatException malformed() {
        return network.source.error(line, "expected an integer constant, found " + Text.quote(token));
    }
}
