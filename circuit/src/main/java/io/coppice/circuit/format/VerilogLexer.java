package io.coppice.circuit.format;

import java.io.IOException;
import java.util.List;
import java.util.Set;

/** The tokens of a Verilog file, one at a time. Comments, attributes and harmless directives are skipped. */
final class VerilogLexer {
    enum Kind {
        NAME,
        KEYWORD,
        NUMBER,
        SYMBOL,
        END
    }

    private static final List<String> PAIRS =
            List.of("~^", "^~", "~&", "~|", "&&", "||", "==", "!=", "<=", ">=", "<<", ">>");
    private static final Set<String> HARMLESS_DIRECTIVES =
            Set.of("`timescale", "`celldefine", "`endcelldefine", "`default_nettype", "`resetall");

    final Source source;

    private String text = "";
    private int at;
    private Kind kind = Kind.END;
    private String token = "";
    private long vectorBits;

    VerilogLexer(Source source) throws IOException {
        this.source = source;
        advance();
    }

    Kind kind() {
        return kind;
    }

    String token() {
        return token;
    }

    int line() {
        return source.line();
    }

    /** Returns whether the current token is this keyword or symbol. */
    boolean is(String word) {
        return kind != Kind.NAME && token.equals(word);
    }

    boolean accept(String word) throws IOException {
        if (!is(word)) {
            return false;
        }
        advance();
        return true;
    }

    void expect(String word) throws IOException {
        if (!accept(word)) {
            throw unexpected(Text.quote(word));
        }
    }

    /** Returns the current token, which must be of the given kind, and moves on. */
    String take(Kind expected, String what) throws IOException {
        if (kind != expected) {
            throw unexpected(what);
        }
        String taken = token;
        advance();
        return taken;
    }

    String name() throws IOException {
        return take(Kind.NAME, "a name");
    }

    int index() throws IOException {
        boolean negative = accept("-");
        int value = source.number(take(Kind.NUMBER, "a decimal index"), Integer.MAX_VALUE >> 1, "a decimal index");
        return negative ? -value : value;
    }

    FormatException unexpected(String what) {
        return source.error(
                "expected " + what + ", found " + (kind == Kind.END ? "the end of the file" : Text.quote(token)));
    }

    int checkWidth(long width) throws FormatException {
        if (width > Limits.VECTOR_WIDTH) {
            throw source.error(width + " bits are past the limit of " + Limits.VECTOR_WIDTH + " in a vector");
        }
        return (int) width;
    }

    /** Accounts for a vector or value of this width, since a few characters can stand for very many bits. */
    int charge(long width) throws IOException {
        Limits.checkInterrupt();
        checkWidth(width);
        vectorBits += width;
        if (vectorBits > Limits.SIZE) {
            throw source.error(Limits.tooLarge());
        }
        return (int) width;
    }

    void advance() throws IOException {
        if (!skipToToken()) {
            set(Kind.END, at, at);
            return;
        }
        char c = text.charAt(at);
        if (text.startsWith(VerilogWords.CLOCK_MARK, at)) {
            set(Kind.SYMBOL, at, at + VerilogWords.CLOCK_MARK.length());
        } else if (c == '\\') {
            set(Kind.NAME, at + 1, Text.skipWord(text, at));
            if (token.isEmpty()) {
                throw source.error("a backslash must be followed by a name");
            }
        } else if (Text.isDigit(c) || c == '\'') {
            set(Kind.NUMBER, at, endOfWord(true));
        } else if (VerilogWords.startsName(c) || c >= 0x80) {
            set(Kind.NAME, at, endOfWord(false));
            kind = VerilogWords.isKeyword(token) ? Kind.KEYWORD : Kind.NAME;
        } else {
            set(Kind.SYMBOL, at, at + (startsPair(c) ? 2 : 1));
        }
    }

    private boolean startsPair(char c) {
        return "~^&|=!<>".indexOf(c) >= 0 && at + 1 < text.length() && PAIRS.contains(text.substring(at, at + 2));
    }

    private void set(Kind newKind, int from, int to) {
        kind = newKind;
        token = text.substring(from, to);
        at = to;
    }

    private int endOfWord(boolean number) {
        int end = at + 1;
        while (end < text.length()) {
            char c = text.charAt(end);
            boolean letter = VerilogWords.continuesName(c) || (c >= 0x80 && !Text.isBlank(c));
            if (!letter && !(number && (c == '\'' || c == '.'))) {
                break;
            }
            end++;
        }
        return end;
    }

    /** Returns false at the end of the file. */
    private boolean skipToToken() throws IOException {
        while (true) {
            at = Text.skipBlanks(text, at);
            if (at == text.length() || text.startsWith("//", at)) {
                if (!nextLine()) {
                    return false;
                }
            } else if (text.startsWith("/*", at) && !text.startsWith(VerilogWords.CLOCK_MARK, at)) {
                skipPast("*/", "comment");
            } else if (text.startsWith("(*", at) && !text.startsWith("(*)", at)) {
                skipPast("*)", "attribute");
            } else if (text.charAt(at) == '`') {
                String directive = text.substring(at, endOfWord(false));
                if (!HARMLESS_DIRECTIVES.contains(directive)) {
                    throw source.error(Text.quote(directive) + " is not supported: preprocess the file first");
                }
                at = text.length();
            } else {
                return true;
            }
        }
    }

    private void skipPast(String closer, String what) throws IOException {
        int line = line();
        int end = text.indexOf(closer, at + 2);
        while (end < 0) {
            if (!nextLine()) {
                throw source.error(line, "the " + what + " is never closed");
            }
            end = text.indexOf(closer);
        }
        at = end + closer.length();
    }

    private boolean nextLine() throws IOException {
        String line = source.readLine();
        text = line == null ? "" : line;
        at = 0;
        return line != null;
    }
}
