package io.coppice.circuit.format;

import io.coppice.circuit.Literals;
import io.coppice.circuit.format.VerilogLexer.Kind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/** Reads one gate-level Verilog module into a network. */
final class VerilogModule {
    private static final Set<String> NET_TYPES = Set.of("wire", "tri", "uwire", "reg", "logic", "supply0", "supply1");

    private record Direction(boolean input, int line) {}

    final VerilogScope scope;

    /** In the order of the module's header. */
    final List<String> portNames = new ArrayList<>();

    final List<VerilogInstance> instances = new ArrayList<>();

    private final VerilogLexer lexer;
    private final Network network;
    private final VerilogExpressions expressions;
    private final Set<String> listedPorts = new HashSet<>();
    private final Map<String, Direction> directions = new HashMap<>();
    private @Nullable VerilogRegisters registers;

    /** Starts a module whose name has just been read. */
    VerilogModule(String name, VerilogLexer lexer) throws FormatException {
        this.lexer = lexer;
        this.network = new Network(name, lexer.source);
        this.scope = new VerilogScope(network, lexer);
        this.expressions = new VerilogExpressions(lexer, scope);
    }

    /** Reads up to and including {@code endmodule}. */
    void read() throws IOException {
        int line = lexer.line();
        if (lexer.is("#")) {
            throw unsupported("parameter");
        }
        if (lexer.accept("(") && !lexer.accept(")")) {
            header();
        }
        lexer.expect(";");
        while (!lexer.accept("endmodule")) {
            item();
        }
        connectPorts(line);
        if (registers != null) {
            registers.finish();
        }
    }

    boolean hasPort(String name) {
        return listedPorts.contains(name);
    }

    /** Reads the list of ports, which may also declare them. */
    private void header() throws IOException {
        Direction direction = null;
        VerilogScope.Range range = null;
        do {
            if (lexer.is("input") || lexer.is("output")) {
                direction = new Direction(lexer.is("input"), lexer.line());
                lexer.advance();
                range = typeAndRange();
            }
            String name = declaredName();
            if (!listedPorts.add(name)) {
                throw lexer.source.error("port " + Text.quote(name) + " is listed twice");
            }
            portNames.add(name);
            if (direction != null) {
                directions.put(name, direction);
                scope.declare(name, range, lexer.line());
            }
        } while (lexer.accept(","));
        lexer.expect(")");
    }

    private void item() throws IOException {
        String word = lexer.token();
        if (lexer.kind() == Kind.NAME) {
            lexer.advance();
            do {
                instances.add(new VerilogInstance(word, lexer, expressions));
            } while (lexer.accept(","));
            lexer.expect(";");
            return;
        }
        switch (word) {
            case ";" -> lexer.advance();
            case "assign" -> assignments();
            case "and", "nand", "or", "nor", "xor", "xnor", "buf", "not" -> primitives(word);
            case "specify" -> skipUpTo("endspecify");
            case "module" -> throw lexer.unexpected("'endmodule'");
            case VerilogWords.CLOCK_MARK -> implicitClock();
            default -> {
                if (word.equals("input") || word.equals("output") || NET_TYPES.contains(word)) {
                    declaration(word);
                } else if (registers != null && (word.equals("always") || word.equals("initial"))) {
                    registers.block();
                } else {
                    throw lexer.kind() == Kind.KEYWORD
                            ? unsupported(word)
                            : lexer.unexpected("a declaration, a gate, 'assign' or 'endmodule'");
                }
            }
        }
    }

    private void implicitClock() throws IOException {
        lexer.advance();
        if (registers == null && lexer.accept("input")) {
            registers = new VerilogRegisters(lexer.name(), lexer, expressions, network);
            listedPorts.remove(registers.clock);
            lexer.expect(";");
        }
    }

    private void declaration(String keyword) throws IOException {
        boolean port = !NET_TYPES.contains(keyword);
        if (port) {
            lexer.advance();
        }
        boolean variable = lexer.is("reg") || lexer.is("logic");
        VerilogScope.Range range = typeAndRange();
        do {
            int line = lexer.line();
            String name = declaredName();
            scope.declare(name, range, line);
            if (port && !hasPort(name)) {
                throw lexer.source.error(line, Text.quote(name) + " is not in the module's list of ports");
            }
            if (port && directions.put(name, new Direction(keyword.equals("input"), line)) != null) {
                throw lexer.source.error(line, "port " + Text.quote(name) + " is declared twice");
            }
            if (keyword.startsWith("supply")) {
                int constant = keyword.equals("supply1") ? Literals.TRUE : Literals.FALSE;
                assign(scope.nets(name, null, line), new VerilogValue(new int[0], constant, 0), line);
            } else if (lexer.accept("=")) {
                if (variable) {
                    throw unsupported("reg");
                }
                assign(scope.nets(name, null, line), expressions.expression(), line);
            }
        } while (lexer.accept(","));
        lexer.expect(";");
    }

    private VerilogScope.@Nullable Range typeAndRange() throws IOException {
        if (lexer.kind() == Kind.KEYWORD && NET_TYPES.contains(lexer.token())) {
            lexer.advance();
        }
        return scope.range();
    }

    private String declaredName() throws IOException {
        if (lexer.is("inout") || lexer.is("signed")) {
            throw unsupported(lexer.token());
        }
        return lexer.name();
    }

    private void assignments() throws IOException {
        lexer.advance();
        skipDelay();
        do {
            int line = lexer.line();
            int[] targets = expressions.targets();
            lexer.expect("=");
            assign(targets, expressions.expression(), line);
        } while (lexer.accept(","));
        lexer.expect(";");
    }

    private void assign(int[] targets, VerilogValue value, int line) throws FormatException {
        for (int i = 0; i < targets.length; i++) {
            network.drive(targets[i], Driver.AND, line, value.bit(i));
        }
    }

    /** A {@code buf} or {@code not} drives all its terminals but the last; other gates drive the first. */
    private void primitives(String type) throws IOException {
        boolean unary = type.equals("buf") || type.equals("not");
        Driver driver =
                !unary ? Driver.valueOf(type.toUpperCase(Locale.ROOT)) : type.equals("buf") ? Driver.AND : Driver.NAND;
        lexer.advance();
        skipDelay();
        do {
            int line = lexer.line();
            int[] terminals = terminals(type);
            int driven = unary ? terminals.length - 1 : 1;
            int[] pins = Arrays.copyOfRange(terminals, driven, terminals.length);
            for (int net : scope.targets(VerilogValue.of(Arrays.copyOf(terminals, driven)), line)) {
                network.drive(net, driver, line, pins);
            }
        } while (lexer.accept(","));
        lexer.expect(";");
    }

    private int[] terminals(String type) throws IOException {
        if (lexer.kind() == Kind.NAME) {
            lexer.advance();
        }
        lexer.expect("(");
        IntArrayList terminals = new IntArrayList();
        do {
            VerilogValue value = expressions.expression();
            if (value.bits().length > 1) {
                throw lexer.source.error("a terminal of '" + type + "' has " + value.width() + " bits, but takes one");
            }
            terminals.addInt(value.bit(0));
        } while (lexer.accept(","));
        if (lexer.is(")") && terminals.size() < 2) {
            throw lexer.source.error("'" + type + "' needs an output and an input");
        }
        lexer.expect(")");
        return terminals.toIntArray();
    }

    private void skipDelay() throws IOException {
        if (lexer.accept("#")) {
            if (lexer.is("(")) {
                skipUpTo(")");
            } else {
                lexer.take(Kind.NUMBER, "a delay");
            }
        }
    }

    private void skipUpTo(String closer) throws IOException {
        while (!lexer.is(closer) && lexer.kind() != Kind.END) {
            lexer.advance();
        }
        lexer.expect(closer);
    }

    private void connectPorts(int headerLine) throws IOException {
        for (String name : portNames) {
            if (!hasPort(name)) {
                continue; // the implicit clock
            }
            Direction direction = directions.get(name);
            if (direction == null) {
                throw lexer.source.error(headerLine, "port " + Text.quote(name) + " is neither input nor output");
            }
            for (int net : scope.nets(name, null, direction.line())) {
                if (direction.input()) {
                    network.input(net, direction.line());
                } else {
                    network.output(net);
                }
            }
        }
    }

    private FormatException unsupported(String word) {
        return lexer.source.error(
                "'" + word + "' is not supported: only gate-level Verilog is read, so synthesize the design first");
    }
}
