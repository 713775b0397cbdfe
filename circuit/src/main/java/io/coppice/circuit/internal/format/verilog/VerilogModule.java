package io.coppice.circuit.internal.format.verilog;

import io.coppice.circuit.format.FormatException;
import io.coppice.circuit.internal.format.Text;
import io.coppice.circuit.internal.format.nets.Driver;
import io.coppice.circuit.internal.format.nets.Network;
import io.coppice.circuit.internal.format.verilog.VerilogLexer.Kind;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.SequencedMap;
import org.agrona.collections.IntArrayList;

/** Reads one gate-level Verilog module into a network. */
final class VerilogModule {
    final int line;
    final Network network;
    final VerilogScope scope;
    final VerilogDeclarations declarations;

    /** By name, in the order of the file. */
    final SequencedMap<String, VerilogInstance> instances = new LinkedHashMap<>();

    private final VerilogLexer lexer;
    private final VerilogExpressions expressions;
    private final VerilogInitialValues initialValues;

    /** Starts a module whose name has just been read. */
    VerilogModule(String name, int line, VerilogLexer lexer) throws FormatException {
        this.line = line;
        this.lexer = lexer;
        this.network = new Network(name, lexer.source);
        this.scope = new VerilogScope(network, lexer);
        this.expressions = new VerilogExpressions(lexer, scope);
        this.initialValues = new VerilogInitialValues(network);
        this.declarations = new VerilogDeclarations(lexer, scope, expressions, initialValues);
    }

    /** Reads up to and including {@code endmodule}. */
    void read() throws IOException {
        declarations.header();
        while (!lexer.accept("endmodule")) {
            item();
        }
        declarations.connectPorts(line);
    }

    /** Connects the instances, and then settles what depends on the nets that they drive. */
    void link(Map<String, VerilogModule> modules) throws IOException {
        BitSet instanceOutputs = new BitSet();
        for (VerilogInstance instance : instances.values()) {
            VerilogModule model = modules.get(instance.module);
            if (model == null) {
                instance.addCell(scope);
            } else {
                instance.link(scope, model, instanceOutputs);
            }
        }
        initialValues.apply(instanceOutputs);
        declarations.pullUndrivenNets(instanceOutputs);
    }

    private void item() throws IOException {
        String word = lexer.token();
        if (lexer.kind() == Kind.NAME) {
            instances(word);
            return;
        }
        switch (word) {
            case ";" -> lexer.advance();
            case "assign" -> assignments();
            case "and", "nand", "or", "nor", "xor", "xnor", "buf", "not" -> primitives(word);
            case "always", "always_ff", "always_latch", "always_comb" ->
                new VerilogProcess(lexer, scope, expressions).always(declarations.implicitClock());
            case "initial" -> new VerilogProcess(lexer, scope, expressions).initial(initialValues);
            case "specify" -> skipSpecify();
            case "module" -> throw lexer.unexpected("'endmodule'");
            default -> {
                if (!declarations.accept()) {
                    throw lexer.kind() == Kind.KEYWORD
                            ? lexer.unsupported(Text.quote(word))
                            : lexer.unexpected("a declaration, a gate, 'assign' or 'endmodule'");
                }
            }
        }
    }

    private void instances(String module) throws IOException {
        lexer.advance();
        Map<String, VerilogValue> parameters = VerilogInstance.parameters(module, lexer, expressions);
        do {
            VerilogInstance instance = new VerilogInstance(module, parameters, lexer, expressions);
            if (instances.putIfAbsent(instance.name, instance) != null) {
                throw lexer.source.error(instance.line, "two instances have the name " + Text.quote(instance.name));
            }
        } while (lexer.accept(","));
        lexer.expect(";");
    }

    private void assignments() throws IOException {
        lexer.advance();
        lexer.skipDelay();
        do {
            int line = lexer.line();
            int[] targets = expressions.targets();
            lexer.expect("=");
            scope.assign(targets, expressions.bits(targets.length), line);
        } while (lexer.accept(","));
        lexer.expect(";");
    }

    /** A {@code buf} or {@code not} drives all its terminals but the last; other gates drive the first. */
    private void primitives(String type) throws IOException {
        boolean unary = type.equals("buf") || type.equals("not");
        Driver driver =
                !unary ? Driver.valueOf(type.toUpperCase(Locale.ROOT)) : type.equals("buf") ? Driver.AND : Driver.NAND;
        lexer.advance();
        lexer.skipDelay();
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
        if (lexer.is("[")) {
            throw lexer.unsupported("an array of gates");
        }
        lexer.expect("(");
        IntArrayList terminals = new IntArrayList();
        do {
            VerilogValue value = expressions.expression();
            if (value.length() > 1) {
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

    private void skipSpecify() throws IOException {
        while (!lexer.is("endspecify") && !lexer.is("endmodule") && lexer.kind() != Kind.END) {
            lexer.advance();
        }
        lexer.expect("endspecify");
    }
}
