package io.coppice.circuit.internal.format.verilog;

import io.coppice.circuit.Literals;
import io.coppice.circuit.format.FormatException;
import io.coppice.circuit.internal.format.ReadLimits;
import io.coppice.circuit.internal.format.Text;
import io.coppice.circuit.internal.format.nets.Driver;
import io.coppice.circuit.internal.format.nets.Network;
import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The nets and vectors of one Verilog module. A name that is not declared as a vector is a single net. */
final class VerilogScope {
    /** The indices {@code [left:right]}; the right one is that of the lowest bit. */
    record Range(int left, int right) {
        long width() {
            return Math.abs((long) left - right) + 1;
        }

        /** Returns the position of an index, counted from the lowest bit. */
        int position(int index) {
            return left >= right ? index - right : right - index;
        }
    }

    /** The nets of a vector are consecutive, from that of its lowest bit. They are made when they are first needed. */
    private static final class Vector {
        final String name;
        final Range range;
        final int line;
        int firstNet = Literals.FALSE;

        Vector(String name, Range range, int line) {
            this.name = name;
            this.range = range;
            this.line = line;
        }
    }

    final Network network;

    private final VerilogLexer lexer;
    private final Map<String, Vector> vectors = new LinkedHashMap<>();
    private final Set<String> signedNames = new HashSet<>();
    private boolean hasExpressions;
    private @Nullable Set<Integer> mentions;

    VerilogScope(Network network, VerilogLexer lexer) {
        this.network = network;
        this.lexer = lexer;
    }

    /** Declares a net or a vector, which may be declared again with the same range. */
    void declare(String name, @Nullable Range range, boolean signed, int line) throws IOException {
        Vector earlier = vectors.get(name);
        if (earlier != null ? !earlier.range.equals(range) : range != null && network.find(name) >= 0) {
            throw network.source.error(line, Text.quote(name) + " was declared or used with another range");
        }
        if (signed && signedNames.add(name) && hasExpressions && (earlier != null || network.find(name) >= 0)) {
            throw network.source.error(line, Text.quote(name) + " must be 'signed' where it is first declared");
        }
        if (range == null) {
            network.net(name, line);
        } else if (earlier == null) {
            lexer.charge(range.width());
            vectors.put(name, new Vector(name, range, line));
        }
    }

    /** Makes the nets of the vectors that nothing has used. */
    void completeVectors() throws IOException {
        for (Vector vector : vectors.values()) {
            firstNet(vector);
        }
    }

    private int firstNet(Vector vector) throws IOException {
        if (vector.firstNet == Literals.FALSE) {
            ReadLimits.checkInterrupt();
            vector.firstNet = Literals.of(network.netCount());
            Range range = vector.range;
            for (int i = 0; i < range.width(); i++) {
                int index = range.left() >= range.right() ? range.right() + i : range.right() - i;
                network.fresh(vector.name + "[" + index + "]", vector.line);
            }
        }
        return vector.firstNet;
    }

    /** Returns whether a name has the form of a selection, such as {@code d[0]}, from a vector of this module. */
    boolean hasVectorOf(String name) {
        int bracket = name.lastIndexOf('[');
        return bracket > 0 && vectors.containsKey(name.substring(0, bracket));
    }

    boolean isSigned(String name) {
        return signedNames.contains(name);
    }

    /** Adds each net that an expression mentions from here on to a set, if one is given. */
    void collectMentions(@Nullable Set<Integer> nets) {
        mentions = nets;
    }

    /** Returns what a name, or a part of a vector, stands for in an expression. */
    VerilogValue value(String name, @Nullable Range part, int line) throws IOException {
        hasExpressions = true;
        int[] nets = nets(name, part, line);
        for (int i = 0; mentions != null && i < nets.length; i++) {
            mentions.add(nets[i]);
        }
        VerilogValue value = VerilogValue.of(nets);
        return part == null && isSigned(name) ? value.signed() : value;
    }

    /** Returns the nets of a name, or of a part of a vector, lowest bit first. */
    int[] nets(String name, @Nullable Range part, int line) throws IOException {
        Vector vector = vectors.get(name);
        if (vector == null) {
            if (part != null) {
                throw network.source.error(line, Text.quote(name) + " is not declared as a vector");
            }
            return new int[] {network.net(name, line)};
        }
        Range whole = vector.range;
        int low = part == null ? 0 : whole.position(part.right());
        int high = whole.position(part == null ? whole.left() : part.left());
        if (low < 0 || low > high || high >= whole.width()) {
            throw network.source.error(
                    line,
                    "the selection is not within " + Text.quote(name + "[" + whole.left() + ":" + whole.right() + "]"));
        }
        int[] nets = new int[lexer.charge(high - low + 1L)];
        for (int i = 0; i < nets.length; i++) {
            nets[i] = firstNet(vector) + Literals.of(low + i);
        }
        return nets;
    }

    /** Returns the bits of a value that is cut or widened to {@code count}. */
    int[] bits(VerilogValue value, int count, int line) throws IOException {
        if (value.extendsSign(count)) {
            throw network.source.error(
                    line,
                    "a 'signed' value of " + value.signedWidth() + " bits is widened to " + count
                            + ", but sign extension is not supported: synthesize the design first");
        }
        int[] bits = new int[count];
        for (int i = 0; i < count; i++) {
            bits[i] = value.bit(i);
        }
        return bits;
    }

    /** Returns the nets of a value that is to be driven. */
    int[] targets(VerilogValue value, int line) throws IOException {
        int[] nets = bits(value, value.width(), line);
        for (int net : nets) {
            if (Literals.isInverted(net) || network.nameOf(net).isEmpty() || network.isUnknownValue(net)) {
                throw network.source.error(line, "only nets can be driven, not constants or expressions");
            }
        }
        return nets;
    }

    void assign(int[] targets, int[] values, int line) throws FormatException {
        for (int i = 0; i < targets.length; i++) {
            network.drive(targets[i], Driver.AND, line, values[i]);
        }
    }

    /** Reads the {@code [left:right]} of a declaration, if it stands next. */
    @Nullable
    Range range() throws IOException {
        return brackets(true);
    }

    /** Reads {@code [left:right]} or {@code [index]}, if it stands next. */
    @Nullable
    Range selection() throws IOException {
        return brackets(false);
    }

    private @Nullable Range brackets(boolean declaration) throws IOException {
        if (!lexer.accept("[")) {
            return null;
        }
        int left = lexer.index();
        if (declaration && lexer.is("]")) {
            throw lexer.source.error("the range '[" + left + "]' needs two bounds, as in '[1:0]'");
        }
        int right = lexer.accept(":") ? lexer.index() : left;
        lexer.expect("]");
        return new Range(left, right);
    }
}
