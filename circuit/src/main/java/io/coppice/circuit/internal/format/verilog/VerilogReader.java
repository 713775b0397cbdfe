package io.coppice.circuit.internal.format.verilog;

import io.coppice.circuit.Netlist;
import io.coppice.circuit.format.FormatException;
import io.coppice.circuit.internal.format.Source;
import io.coppice.circuit.internal.format.Text;
import io.coppice.circuit.internal.format.nets.Elaboration;
import io.coppice.circuit.internal.format.nets.Hierarchy;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.SequencedMap;
import java.util.Set;

/** Reads gate-level Verilog. The circuit is the module that was asked for, or else the one that no other instantiates. */
public final class VerilogReader {
    private VerilogReader() {}

    public static Netlist read(Source source) throws IOException {
        SequencedMap<String, VerilogModule> modules = modules(new VerilogLexer(source));
        VerilogModule top = top(modules, source);
        List<VerilogModule> reached = new ArrayList<>(List.of(top));
        Set<VerilogModule> seen = new HashSet<>(reached);
        for (int i = 0; i < reached.size(); i++) {
            reached.get(i).link(modules);
            for (VerilogInstance instance : reached.get(i).instances.values()) {
                VerilogModule model = modules.get(instance.module);
                if (model != null && seen.add(model)) {
                    reached.add(model);
                }
            }
        }
        VerilogNameClashes.resolve(reached, modules);
        return Elaboration.netlistOf(top.network);
    }

    private static VerilogModule top(SequencedMap<String, VerilogModule> modules, Source source)
            throws FormatException {
        String chosen = source.options().top(modules.keySet(), source.file());
        if (chosen != null) {
            return Objects.requireNonNull(modules.get(chosen));
        }
        SequencedMap<String, VerilogModule> tops = Hierarchy.unused(
                modules, module -> module.instances.values().stream().map(instance -> instance.module));
        if (tops.isEmpty()) {
            throw source.error("there is no top module: each is instantiated, so one contains itself");
        }
        VerilogModule last = tops.lastEntry().getValue();
        if (tops.size() > 1) {
            throw source.error(
                    last.line,
                    "the modules " + Text.listed(tops.keySet()) + " could each be the circuit: choose one with --top");
        }
        return last;
    }

    private static SequencedMap<String, VerilogModule> modules(VerilogLexer lexer) throws IOException {
        SequencedMap<String, VerilogModule> modules = new LinkedHashMap<>();
        do {
            lexer.expect("module");
            int line = lexer.line();
            String name = lexer.name();
            VerilogModule module = new VerilogModule(name, line, lexer);
            if (modules.putIfAbsent(name, module) != null) {
                throw lexer.source.error("module " + Text.quote(name) + " is defined twice");
            }
            module.read();
        } while (lexer.kind() != VerilogLexer.Kind.END);
        return modules;
    }
}
