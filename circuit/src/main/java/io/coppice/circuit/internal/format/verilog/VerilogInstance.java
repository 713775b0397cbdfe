package io.coppice.circuit.internal.format.verilog;

import io.coppice.circuit.Latch;
import io.coppice.circuit.Literals;
import io.coppice.circuit.format.FormatException;
import io.coppice.circuit.internal.format.Text;
import io.coppice.circuit.internal.format.nets.Driver;
import io.coppice.circuit.internal.format.nets.Network;
import io.coppice.circuit.internal.format.nets.YosysCells;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An instance of a Verilog module, which may not have been read yet, or of a built-in cell of Yosys. */
final class VerilogInstance {
    /** The look-up table of Yosys, which is the only cell with parameters. */
    private static final String TABLE = "$lut";

    final String module;
    final String name;
    final int line;

    private final VerilogLexer lexer;
    private final Map<String, VerilogValue> parameters;

    // One of these is empty. A port that is left open has null.
    private final List<@Nullable VerilogValue> byPosition = new ArrayList<>();
    private final Map<String, @Nullable VerilogValue> byName = new LinkedHashMap<>();

    /** Reads the instance's name and its connections. */
    VerilogInstance(
            String module, Map<String, VerilogValue> parameters, VerilogLexer lexer, VerilogExpressions expressions)
            throws IOException {
        this.module = module;
        this.parameters = parameters;
        this.lexer = lexer;
        this.line = lexer.line();
        this.name = lexer.take(VerilogLexer.Kind.NAME, "the name of an instance of " + Text.quote(module));
        if (lexer.is("[")) {
            throw lexer.unsupported("an array of instances");
        }
        lexer.expect("(");
        if (lexer.is(".")) {
            do {
                lexer.expect(".");
                String port = lexer.name();
                if (byName.containsKey(port)) {
                    throw lexer.source.error("port " + Text.quote(port) + " is connected twice");
                }
                lexer.expect("(");
                byName.put(port, lexer.is(")") ? null : expressions.expression());
                lexer.expect(")");
            } while (lexer.accept(","));
        } else if (!lexer.is(")")) {
            do {
                byPosition.add(lexer.is(",") || lexer.is(")") ? null : expressions.expression());
            } while (lexer.accept(","));
        }
        lexer.expect(")");
    }

    /** Reads the parameters that stand after the name of a module, if there are any. */
    static Map<String, VerilogValue> parameters(String module, VerilogLexer lexer, VerilogExpressions expressions)
            throws IOException {
        if (!lexer.accept("#")) {
            return Map.of();
        }
        if (!module.equals(TABLE)) {
            throw lexer.source.error(noParameters(module));
        }
        Map<String, VerilogValue> parameters = new LinkedHashMap<>();
        lexer.expect("(");
        do {
            lexer.expect(".");
            String parameter = lexer.name();
            lexer.expect("(");
            parameters.put(parameter, expressions.expression());
            lexer.expect(")");
        } while (lexer.accept(","));
        lexer.expect(")");
        return parameters;
    }

    private static String noParameters(String module) {
        return "parameters of module " + Text.quote(module) + " are not supported";
    }

    /** Adds this instance of {@code model} to the network of {@code parent}, and marks the signals that it drives. */
    void link(VerilogScope parent, VerilogModule model, BitSet driven) throws IOException {
        if (!parameters.isEmpty()) {
            throw error(noParameters(module));
        }
        VerilogDeclarations ports = model.declarations;
        if (byPosition.size() > ports.portNames.size()) {
            throw error("module " + Text.quote(module) + " has only " + ports.portNames.size() + " ports");
        }
        for (int i = 0; i < byPosition.size(); i++) {
            byName.put(ports.portNames.get(i), byPosition.get(i));
        }
        List<Network.Binding> bindings = new ArrayList<>();
        for (Map.Entry<String, @Nullable VerilogValue> connection : byName.entrySet()) {
            String port = connection.getKey();
            VerilogValue actual = connection.getValue();
            if (!ports.hasPort(port)) {
                throw error("module " + Text.quote(module) + " has no port " + Text.quote(port));
            }
            if (actual == null) {
                continue;
            }
            int[] formals = model.scope.nets(port, null, line);
            if (!ports.isInput(port)) {
                int[] targets = parent.targets(actual, line);
                int last = formals[formals.length - 1];
                int extension = model.scope.isSigned(port) ? last : Literals.FALSE;
                for (int i = 0; i < targets.length; i++) {
                    bindings.add(new Network.Binding(i < formals.length ? formals[i] : extension, targets[i]));
                    driven.set(Literals.signal(targets[i]));
                }
            } else if (ports.isSupply(port)) {
                throw error(
                        "input " + Text.quote(port) + " is a supply net, which would drive what it is connected to");
            } else {
                int[] values = parent.bits(actual, formals.length, line);
                for (int i = 0; i < formals.length; i++) {
                    bindings.add(new Network.Binding(formals[i], values[i]));
                }
            }
        }
        pullOpenInputs(model, bindings);
        parent.network.instances.add(new Network.Instance(name, name, model.network, line, bindings));
    }

    private void pullOpenInputs(VerilogModule model, List<Network.Binding> bindings) throws IOException {
        for (Map.Entry<String, Integer> pull : model.declarations.pulls.entrySet()) {
            if (model.declarations.isInput(pull.getKey()) && byName.get(pull.getKey()) == null) {
                for (int formal : model.scope.nets(pull.getKey(), null, line)) {
                    bindings.add(new Network.Binding(formal, pull.getValue()));
                }
            }
        }
    }

    /** Adds the gates or the latch of this instance of a module that the file does not define. */
    void addCell(VerilogScope parent) throws IOException {
        if (!module.equals(TABLE) && !YosysCells.isCell(module)) {
            throw error("module " + Text.quote(module) + " is not defined");
        }
        if (!byPosition.isEmpty()) {
            throw error("the ports of cell " + Text.quote(module) + " must be connected by name");
        }
        if (module.equals(TABLE)) {
            addTable(parent);
            return;
        }
        Map<String, Integer> pins = new LinkedHashMap<>();
        for (Map.Entry<String, @Nullable VerilogValue> connection : byName.entrySet()) {
            String pin = connection.getKey();
            VerilogValue actual = connection.getValue();
            if (actual != null) {
                pins.put(pin, YosysCells.isOutput(pin) ? cellOutput(parent, actual) : actual.bit(0));
            }
        }
        YosysCells.add(parent.network, module, pins, Latch.Initial.FREE, line);
    }

    private void addTable(VerilogScope parent) throws IOException {
        VerilogValue table = parameters.get("LUT");
        VerilogValue width = parameters.get("WIDTH");
        VerilogValue address = byName.get("A");
        VerilogValue output = byName.get("Y");
        if (table == null
                || width == null
                || address == null
                || output == null
                || parameters.size() > 2
                || byName.size() > 2) {
            throw error("cell '$lut' takes the parameters LUT and WIDTH, and the ports A and Y");
        }
        for (int i = 0; i < Math.max(width.width(), Integer.SIZE); i++) {
            if (width.bit(i) != (i < Integer.SIZE ? address.width() >> i & 1 : 0)) {
                throw error("the WIDTH of cell '$lut' is not that of its port A");
            }
        }
        int[] amount = parent.bits(address, address.width(), line);
        int value =
                VerilogShift.right(table, amount, lexer, parent.network, line).bit(0);
        parent.network.drive(cellOutput(parent, output), Driver.AND, line, value);
    }

    /** Returns the net that a cell's output drives. The higher bits of a wider connection are 0. */
    private int cellOutput(VerilogScope parent, VerilogValue actual) throws IOException {
        int[] targets = parent.targets(actual, line);
        for (int i = 1; i < targets.length; i++) {
            parent.network.drive(targets[i], Driver.AND, line, Literals.FALSE);
        }
        return targets[0];
    }

    private FormatException error(String cause) {
        return lexer.source.error(line, cause);
    }
}
