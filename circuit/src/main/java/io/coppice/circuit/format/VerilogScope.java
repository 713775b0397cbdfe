package io.coppice.circuit.format;

import io.coppice.circuit.Literals;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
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

    /** The nets of a vector are consecutive, from that of its lowest bit. */
    private record Vector(Range range, int firstNet) {}

    final Network network;

    private final VerilogLexer lexer;
    private final Map<String, Vector> vectors = new HashMap<>();

    VerilogScope(Network network, VerilogLexer lexer) {
        this.network = network;
        this.lexer = lexer;
    }

    /** Declares a net or a vector, which may be declared again with the same range. */
    void declare(String name, @Nullable Range range, int line) throws IOException {
        Vector earlier = vectors.get(name);
        if (earlier != null ? !earlier.range().equals(range) : range != null && network.find(name) >= 0) {
            throw network.source.error(line, Text.quote(name) + " was declared or used with another range");
        }
        if (range == null) {
            network.net(name, line);
        } else if (earlier == null) {
            int width = lexer.charge(range.width());
            vectors.put(name, new Vector(range, Literals.of(network.netCount())));
            for (int i = 0; i < width; i++) {
                int index = range.left() >= range.right() ? range.right() + i : range.right() - i;
                network.fresh(name + "[" + index + "]", line);
            }
        }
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
        Range whole = vector.range();
        int low = part == null ? 0 : whole.position(part.right());
        int high = whole.position(part == null ? whole.left() : part.left());
        if (low < 0 || low > high || high >= whole.width()) {
            throw network.source.error(
                    line,
                    "the selection is not within " + Text.quote(name + "[" + whole.left() + ":" + whole.right() + "]"));
        }
        int[] nets = new int[lexer.charge(high - low + 1L)];
        for (int i = 0; i < nets.length; i++) {
            nets[i] = vector.firstNet() + Literals.of(low + i);
        }
        return nets;
    }

    /** Returns the nets of a value that is to be driven. */
    int[] targets(VerilogValue value, int line) throws FormatException {
        int[] nets = value.ownBits();
        for (int net : nets) {
            if (Literals.isInverted(net) || network.nameOf(net).isEmpty()) {
                throw network.source.error(line, "only nets can be driven, not constants or expressions");
            }
        }
        return nets;
    }

    /** Reads {@code [left:right]} or {@code [index]}, if it stands next. */
    @Nullable
    Range range() throws IOException {
        if (!lexer.accept("[")) {
            return null;
        }
        int left = lexer.index();
        int right = lexer.accept(":") ? lexer.index() : left;
        lexer.expect("]");
        return new Range(left, right);
    }
}
