package io.coppice.circuit.format;

import io.coppice.circuit.Netlist;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.SequencedMap;

/** Reads gate-level Verilog. The circuit is the module that no other instantiates. */
final class VerilogReader {
    private VerilogReader() {}

    static Netlist read(Source source) throws IOException {
        SequencedMap<String, VerilogModule> modules = modules(new VerilogLexer(source));
        SequencedMap<String, VerilogModule> tops = new LinkedHashMap<>(modules);
        for (VerilogModule module : modules.values()) {
            for (VerilogInstance instance : module.instances) {
                VerilogModule model = modules.get(instance.module);
                if (model == null) {
                    throw source.error(instance.line, "module " + Text.quote(instance.module) + " is not defined");
                }
                instance.link(module.scope, model);
                tops.remove(instance.module);
            }
        }
        if (tops.isEmpty()) {
            throw source.error("there is no top module: each is instantiated, so one contains itself");
        }
        Network top = tops.lastEntry().getValue().scope.network;
        if (tops.size() > 1) {
            source.warn(tops.size() + " modules could be the top; the last is " + Text.quote(top.name));
        }
        return Elaboration.netlistOf(top);
    }

    private static SequencedMap<String, VerilogModule> modules(VerilogLexer lexer) throws IOException {
        SequencedMap<String, VerilogModule> modules = new LinkedHashMap<>();
        do {
            lexer.expect("module");
            String name = lexer.name();
            VerilogModule module = new VerilogModule(name, lexer);
            if (modules.putIfAbsent(name, module) != null) {
                throw lexer.source.error("module " + Text.quote(name) + " is defined twice");
            }
            module.read();
        } while (lexer.kind() != VerilogLexer.Kind.END);
        return modules;
    }
}
