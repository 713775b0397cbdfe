package io.coppice.circuit.internal.format.verilog;

import io.coppice.circuit.format.FormatException;
import io.coppice.circuit.internal.format.ReadLimits;
import io.coppice.circuit.internal.format.Source;
import io.coppice.circuit.internal.format.Text;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The tokens of a Verilog file, one at a time. Comments, attributes and harmless directives are skipped. */
final class VerilogLexer {
    enum Kind {
        NAME,
        KEYWORD,
        NUMBER,
        SYMBOL,
        END
    }

    /** Each stands before those that it starts with. */
    private static final List<String> OPERATORS = Text.words("=== !== <<< >>> ~^ ^~ ~& ~| && || == != <= >= << >>");

    private static final Set<String> PLAIN_NET_TYPES = Set.of("wire", "tri", "uwire", "none");
    private static final Set<String> PRAGMA_PREFIXES = Set.of("synopsys", "synthesis", "pragma", "cadence", "exemplar");
    private static final Set<String> STRENGTHS =
            Set.copyOf(Text.words("supply0 supply1 strong0 strong1 pull0 pull1 weak0 weak1 highz0 highz1"));

    final Source source;

    private String text = "";
    private int at;
    private Kind kind = Kind.END;
    private String token = "";
    private long vectorBits;
    private @Nullable String initAttribute;

    /** The line of the {@code translate_off} that is in force, or 0. */
    private int translateOffLine;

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

    /** Returns the value of the attribute {@code init} that stands before the current token, if there is one. */
    @Nullable
    String initAttribute() {
        return initAttribute;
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

    FormatException unsupported(String what) {
        return source.error(
                what + " is not supported: only gate-level Verilog is read, so synthesize the design first");
    }

    void refuseStrength() throws FormatException {
        if (kind == Kind.KEYWORD && STRENGTHS.contains(token)) {
            throw source.error("drive strength " + Text.quote(token) + " is not supported");
        }
    }

    /** Skips a delay, and returns whether one stood next. */
    boolean skipDelay() throws IOException {
        if (!accept("#")) {
            return false;
        }
        if (!accept("(")) {
            take(Kind.NUMBER, "a delay");
            return true;
        }
        for (int depth = 1; depth > 0; advance()) {
            if (kind == Kind.END || is(";")) {
                throw unexpected("')'");
            }
            depth += is("(") ? 1 : is(")") ? -1 : 0;
        }
        return true;
    }

    int checkWidth(long width) throws FormatException {
        if (width > ReadLimits.VECTOR_WIDTH) {
            throw source.error(width + " bits are past the limit of " + ReadLimits.VECTOR_WIDTH + " in a vector");
        }
        return (int) width;
    }

    /** Accounts for a vector or value of this width, since a few characters can stand for very many bits. */
    int charge(long width) throws IOException {
        ReadLimits.checkInterrupt();
        checkWidth(width);
        vectorBits += width;
        if (vectorBits > ReadLimits.SIZE) {
            throw source.error(ReadLimits.tooLarge());
        }
        return (int) width;
    }

    void advance() throws IOException {
        initAttribute = null;
        boolean attributed = false;
        scan();
        while (kind == Kind.SYMBOL && (token.charAt(0) == '`' || token.equals("(*"))) {
            if (token.charAt(0) == '`') {
                directive();
            } else {
                attributes();
                attributed = true;
            }
        }
        if (kind == Kind.END && attributed) {
            throw unexpected("a module after the attribute");
        }
        if (kind != Kind.END && translateOffLine > 0) {
            throw source.error(
                    translateOffLine,
                    "simulation reads the code after 'translate_off', and synthesis does not: remove it or the comment");
        }
    }

    /** Moves past a directive and its arguments, after which the line may go on. */
    private void directive() throws IOException {
        switch (token) {
            case "`celldefine", "`endcelldefine", "`resetall", "`nounconnected_drive" -> scan();
            case "`timescale" -> {
                do {
                    skipTime();
                } while (is("/"));
            }
            case "`default_nettype" -> {
                scan();
                if (!PLAIN_NET_TYPES.contains(token)) {
                    throw source.error(Text.quote("`default_nettype " + token) + " is not supported");
                }
                scan();
            }
            case "`unconnected_drive" -> throw source.error("'`unconnected_drive' is not supported");
            default -> throw source.error(Text.quote(token) + " is not supported: preprocess the file first");
        }
    }

    private void skipTime() throws IOException {
        scan();
        boolean number = kind == Kind.NUMBER;
        if (number && Text.isDigit(token.charAt(token.length() - 1))) {
            scan();
        }
        if (!number || !token.toLowerCase(Locale.ROOT).endsWith("s")) {
            throw unexpected("a time such as 1ns");
        }
        scan();
    }

    /** Moves past {@code (* name = value, ... *)}. */
    private void attributes() throws IOException {
        int line = line();
        do {
            scan();
            boolean init = token.equals("init");
            StringBuilder value = new StringBuilder();
            while (!is(",") && !(is("*") && text.startsWith(")", at))) {
                if (kind == Kind.END) {
                    throw source.error(line, "the attribute is never closed");
                }
                if (init) {
                    value.append(token);
                }
                scan();
            }
            if (init) {
                initAttribute = value.substring(value.indexOf("=") + 1);
            }
        } while (is(","));
        at++;
        scan();
    }

    private void scan() throws IOException {
        if (!skipToToken()) {
            set(Kind.END, at, at);
            return;
        }
        char c = text.charAt(at);
        if (c == '\\') {
            set(Kind.NAME, at + 1, Text.skipWord(text, at));
            if (token.isEmpty()) {
                throw source.error("a backslash must be followed by a name");
            }
        } else if (Text.isDigit(c) || c == '\'') {
            set(Kind.NUMBER, at, VerilogNumbers.end(text, at));
        } else if (VerilogWords.startsName(c) || c >= 0x80) {
            set(Kind.NAME, at, endOfWord());
            kind = VerilogWords.isKeyword(token) ? Kind.KEYWORD : Kind.NAME;
        } else {
            set(Kind.SYMBOL, at, endOfSymbol(c));
        }
    }

    private void set(Kind newKind, int from, int to) {
        kind = newKind;
        token = text.substring(from, to);
        at = to;
    }

    private int endOfSymbol(char c) throws FormatException {
        return switch (c) {
            case '`', '$' -> endOfWord();
            case '"' -> endOfString();
            case '/' -> at + (text.startsWith(VerilogWords.CLOCK_MARK, at) ? VerilogWords.CLOCK_MARK.length() : 1);
            case '(' ->
                at + (text.startsWith("(*", at) && !text.startsWith(")", Text.skipBlanks(text, at + 2)) ? 2 : 1);
            case '~', '^', '&', '|', '=', '!', '<', '>' -> endOfOperator();
            default -> at + 1;
        };
    }

    private int endOfOperator() {
        for (String operator : OPERATORS) {
            if (text.startsWith(operator, at)) {
                return at + operator.length();
            }
        }
        return at + 1;
    }

    private int endOfString() throws FormatException {
        for (int end = at + 1; end < text.length(); end += text.charAt(end) == '\\' ? 2 : 1) {
            if (text.charAt(end) == '"') {
                return end + 1;
            }
        }
        throw source.error("the string is never closed");
    }

    private int endOfWord() {
        int end = at + 1;
        while (end < text.length()) {
            char c = text.charAt(end);
            if (!VerilogWords.continuesName(c) && (c < 0x80 || Text.isBlank(c))) {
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
            if (text.startsWith("//", at)) {
                at += 2;
                skipCommentTo(text.length());
            } else if (text.startsWith("/*", at) && !text.startsWith(VerilogWords.CLOCK_MARK, at)) {
                skipBlockComment();
            } else if (at < text.length()) {
                return true;
            } else if (!nextLine()) {
                return false;
            }
        }
    }

    private void skipBlockComment() throws IOException {
        int line = line();
        at += 2;
        int end = text.indexOf("*/", at);
        while (end < 0) {
            skipCommentTo(text.length());
            if (!nextLine()) {
                throw source.error(line, "the comment is never closed");
            }
            end = text.indexOf("*/");
        }
        skipCommentTo(end);
        at += 2;
    }

    /** Heeds a comment such as {@code synopsys translate_off}, which hides code from synthesis. */
    private void skipCommentTo(int end) {
        String comment = text.substring(at, end).toLowerCase(Locale.ROOT);
        at = end;
        List<String> words = comment.contains("_o") ? Text.words(comment) : List.of();
        if (words.size() > 1 && PRAGMA_PREFIXES.contains(words.get(0))) {
            translateOffLine = switch (words.get(1)) {
                case "translate_off", "synthesis_off" -> line();
                case "translate_on", "synthesis_on" -> 0;
                default -> translateOffLine;
            };
        }
    }

    private boolean nextLine() throws IOException {
        String line = source.readLine();
        text = line == null ? "" : line;
        at = 0;
        return line != null;
    }
}
