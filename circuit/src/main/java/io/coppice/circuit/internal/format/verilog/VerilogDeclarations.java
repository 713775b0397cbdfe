package io.coppice.circuit.internal.format.verilog;

import io.coppice.circuit.Clocking;
import io.coppice.circuit.Literals;
import io.coppice.circuit.format.FormatException;
import io.coppice.circuit.internal.format.ReadLimits;
import io.coppice.circuit.internal.format.Text;
import io.coppice.circuit.internal.format.nets.Driver;
import io.coppice.circuit.internal.format.nets.Network;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the header of a Verilog module, and the declarations of its ports, nets and variables. */
final class VerilogDeclarations {
    private static final Set<String> TYPES =
            Set.of("wire", "tri", "uwire", "reg", "logic", "supply0", "supply1", "tri0", "tri1");

    /** What stands before the names of a declaration. The direction and the type may be empty. */
    private record Prefix(
            String direction,
            String type,
            boolean signed,
            VerilogScope.@Nullable Range range,
            @Nullable String initAttribute) {
        long width() {
            return range == null ? 1 : range.width();
        }
    }

    private record Direction(boolean input, int line) {}

    /** In the order of the module's header. */
    final List<String> portNames = new ArrayList<>();

    /** For each net of the type {@code tri0} or {@code tri1}, the constant that it is unless something drives it. */
    final Map<String, Integer> pulls = new LinkedHashMap<>();

    private final VerilogLexer lexer;
    private final VerilogScope scope;
    private final Network network;
    private final VerilogExpressions expressions;
    private final VerilogInitialValues initialValues;
    private final Set<String> listedPorts = new HashSet<>();
    private final Map<String, Direction> directions = new HashMap<>();
    private final Set<String> supplies = new HashSet<>();
    private final Map<String, Long> declaredBits = new HashMap<>();
    private int implicitClock = Clocking.NO_NET;

    VerilogDeclarations(
            VerilogLexer lexer,
            VerilogScope scope,
            VerilogExpressions expressions,
            VerilogInitialValues initialValues) {
        this.lexer = lexer;
        this.scope = scope;
        this.network = scope.network;
        this.expressions = expressions;
        this.initialValues = initialValues;
    }

    boolean hasPort(String name) {
        return listedPorts.contains(name);
    }

    boolean isInput(String name) {
        Direction direction = directions.get(name);
        return direction != null && direction.input();
    }

    boolean isSupply(String name) {
        return supplies.contains(name);
    }

    /** Returns the net that is marked as the implicit clock, or {@link Clocking#NO_NET}. */
    int implicitClock() {
        return implicitClock;
    }

    /** Reads what follows the module's name: the list of ports, which may also declare them. */
    void header() throws IOException {
        if (lexer.is("#")) {
            throw lexer.unsupported("'parameter'");
        }
        if (lexer.accept("(") && !lexer.accept(")")) {
            Prefix prefix = null;
            do {
                if (atDirection()) {
                    prefix = prefix();
                }
                int line = lexer.line();
                String name = name();
                if (!listedPorts.add(name)) {
                    throw lexer.source.error(line, "port " + Text.quote(name) + " is listed twice");
                }
                portNames.add(name);
                if (prefix != null) {
                    declare(name, prefix, line);
                }
            } while (lexer.accept(","));
            lexer.expect(")");
        }
        lexer.expect(";");
    }

    /** Reads a declaration, and returns whether one stood next. */
    boolean accept() throws IOException {
        if (lexer.accept(VerilogWords.CLOCK_MARK)) {
            if (implicitClock == Clocking.NO_NET && lexer.accept("input")) {
                String clock = lexer.name();
                listedPorts.remove(clock);
                implicitClock = network.net(clock, lexer.line());
                lexer.expect(";");
            }
            return true;
        }
        if (!atDirection() && !atType()) {
            return false;
        }
        Prefix prefix = prefix();
        do {
            int line = lexer.line();
            declare(name(), prefix, line);
        } while (lexer.accept(","));
        lexer.expect(";");
        return true;
    }

    private boolean atDirection() {
        return lexer.is("input") || lexer.is("output");
    }

    private boolean atType() {
        return lexer.kind() == VerilogLexer.Kind.KEYWORD && TYPES.contains(lexer.token());
    }

    private Prefix prefix() throws IOException {
        String initAttribute = lexer.initAttribute();
        String direction = atDirection() ? lexer.take(VerilogLexer.Kind.KEYWORD, "a direction") : "";
        String type = atType() ? lexer.take(VerilogLexer.Kind.KEYWORD, "a type") : "";
        if (lexer.accept("(")) {
            lexer.refuseStrength();
            throw lexer.unexpected("a drive strength");
        }
        if (lexer.is("vectored") || lexer.is("scalared")) {
            lexer.advance();
        }
        boolean signed = lexer.accept("signed");
        VerilogScope.Range range = scope.range();
        lexer.skipDelay();
        return new Prefix(direction, type, signed, range, initAttribute);
    }

    private String name() throws IOException {
        if (lexer.kind() == VerilogLexer.Kind.KEYWORD) {
            throw lexer.unsupported(Text.quote(lexer.token()));
        }
        String name = lexer.name();
        if (lexer.is("[")) {
            throw lexer.unsupported("the array " + Text.quote(name));
        }
        return name;
    }

    private void declare(String name, Prefix prefix, int line) throws IOException {
        scope.declare(name, prefix.range(), prefix.signed(), line);
        if (!prefix.direction().isEmpty()) {
            if (!hasPort(name)) {
                throw lexer.source.error(line, Text.quote(name) + " is not in the module's list of ports");
            }
            if (directions.put(name, new Direction(prefix.direction().equals("input"), line)) != null) {
                throw lexer.source.error(line, "port " + Text.quote(name) + " is declared twice");
            }
            count(prefix.direction() + "s", prefix.width(), line);
        }
        applyType(name, prefix, line);
        if (prefix.initAttribute() != null) {
            VerilogValue value = VerilogNumbers.valueOf(prefix.initAttribute(), lexer, network);
            initialValues.addAttribute(scope.nets(name, null, line), value, line);
        }
        if (lexer.accept("=")) {
            int[] nets = scope.nets(name, null, line);
            int[] values = expressions.bits(nets.length);
            if (prefix.type().equals("reg") || prefix.type().equals("logic")) {
                for (int i = 0; i < nets.length; i++) {
                    initialValues.add(nets[i], values[i], line);
                }
            } else {
                scope.assign(nets, values, line);
            }
        }
    }

    private void applyType(String name, Prefix prefix, int line) throws IOException {
        int constant = prefix.type().endsWith("1") ? Literals.TRUE : Literals.FALSE;
        switch (prefix.type()) {
            case "reg" -> count("latches", prefix.width(), line);
            case "tri0", "tri1" -> {
                if (pulls.put(name, constant) != null) {
                    throw lexer.source.error(line, "net " + Text.quote(name) + " is declared twice");
                }
            }
            case "supply0", "supply1" -> {
                supplies.add(name);
                for (int net : scope.nets(name, null, line)) {
                    network.drive(net, Driver.AND, line, constant);
                }
            }
            default -> {}
        }
    }

    /** Refuses too many ports or registers at their declaration, before their nets are made. */
    private void count(String kind, long bits, int line) throws FormatException {
        if (declaredBits.merge(kind, bits, Long::sum) > ReadLimits.PORTS) {
            throw lexer.source.error(line, ReadLimits.tooMany(kind));
        }
    }

    /** Makes the inputs and outputs of the network, at the end of the module. */
    void connectPorts(int headerLine) throws IOException {
        scope.completeVectors();
        for (String name : portNames) {
            if (!hasPort(name)) {
                continue; // the implicit clock
            }
            Direction direction = directions.get(name);
            if (direction == null) {
                throw lexer.source.error(headerLine, "port " + Text.quote(name) + " is neither input nor output");
            }
            int line = direction.line();
            for (int net : scope.nets(name, null, line)) {
                if (!direction.input()) {
                    network.output(net);
                } else {
                    // A supply is stronger than whatever drives the port, so the input is a net that nothing reads.
                    network.input(isSupply(name) ? network.fresh(network.nameOf(net), line) : net, line);
                }
            }
        }
    }

    /** Gives their constants to the {@code tri0} and {@code tri1} nets that neither a gate nor an instance drives. */
    void pullUndrivenNets(BitSet instanceOutputs) throws IOException {
        for (Map.Entry<String, Integer> pull : pulls.entrySet()) {
            for (int net : scope.nets(pull.getKey(), null, lexer.line())) {
                if (network.driver(net) == Driver.NONE && !instanceOutputs.get(Literals.signal(net))) {
                    network.drive(net, Driver.AND, network.line(net), pull.getValue());
                }
            }
        }
    }
}
