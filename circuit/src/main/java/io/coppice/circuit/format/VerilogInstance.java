package io.coppice.circuit.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An instance of a Verilog module, which may not have been read yet. */
final class VerilogInstance {
    final String module;
    final int line;

    private final String name;

    // One of these is empty. A port that is left open has null.
    private final List<@Nullable VerilogValue> byPosition = new ArrayList<>();
    private final Map<String, @Nullable VerilogValue> byName = new LinkedHashMap<>();

    /** Reads the instance's name and its connections. */
    VerilogInstance(String module, VerilogLexer lexer, VerilogExpressions expressions) throws IOException {
        this.module = module;
        this.line = lexer.line();
        if (lexer.is("#")) {
            throw lexer.source.error("parameters of module " + Text.quote(module) + " are not supported");
        }
        this.name = lexer.take(VerilogLexer.Kind.NAME, "the name of an instance of " + Text.quote(module));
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

    /** Adds this instance of {@code model} to the network of {@code parent}. */
    void link(VerilogScope parent, VerilogModule model) throws IOException {
        Source source = parent.network.source;
        if (byPosition.size() > model.portNames.size()) {
            throw source.error(line, "module " + Text.quote(module) + " has only " + model.portNames.size() + " ports");
        }
        for (int i = 0; i < byPosition.size(); i++) {
            byName.put(model.portNames.get(i), byPosition.get(i));
        }
        List<Network.Binding> bindings = new ArrayList<>();
        for (Map.Entry<String, @Nullable VerilogValue> connection : byName.entrySet()) {
            String port = connection.getKey();
            VerilogValue actual = connection.getValue();
            if (!model.hasPort(port)) {
                throw source.error(line, "module " + Text.quote(module) + " has no port " + Text.quote(port));
            }
            if (actual == null) {
                continue;
            }
            int[] formals = model.scope.nets(port, null, line);
            boolean input = model.scope.network.driver(formals[0]) == Driver.INPUT;
            int width = input ? formals.length : Math.min(formals.length, parent.targets(actual, line).length);
            if (actual.bits().length > formals.length || actual.width() < formals.length) {
                String cause = "port " + Text.quote(port) + " has " + formals.length + " bits, but is connected to "
                        + actual.width();
                source.options().warn(source.file(), line, cause);
            }
            for (int i = 0; i < width; i++) {
                bindings.add(new Network.Binding(formals[i], actual.bit(i)));
            }
        }
        parent.network.instances.add(new Network.Instance(name, name, model.scope.network, line, bindings));
    }
}
