package io.coppice.circuit.format;

import io.coppice.circuit.GateKind;
import io.coppice.circuit.Latch;
import io.coppice.circuit.Netlist;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Writes one Verilog module of single-bit ports: an {@code assign} for each gate, and a {@code reg} for each latch. */
final class VerilogWriter extends NetWriter {
    private static final int WIDEST_GATE = 64;

    private VerilogWriter(Netlist netlist, Sink sink) {
        super(
                netlist,
                new PortNames(netlist, Spelling.VERILOG, PortNames.Sharing.LATCH),
                sink,
                WIDEST_GATE,
                WIDEST_GATE);
    }

    static void write(Netlist netlist, Sink sink) throws IOException {
        sink.refuseConstraints(netlist, "Verilog");
        new VerilogWriter(netlist, sink).write();
    }

    private void write() throws IOException {
        boolean sequential = !netlist.latches().isEmpty();
        String clock = names.claim("clock");
        List<String> ports = new ArrayList<>(sequential ? List.of(clock) : List.of());
        ports.addAll(inputNames());
        ports.addAll(names.sinkNames());
        header(ports);
        if (sequential) {
            sink.line("  " + VerilogWords.CLOCK_MARK + " input " + clock + ";");
        }
        declare("input", inputNames());
        declare("output", names.sinkNames());
        declare("reg", names.sources.subList(netlist.inputCount(), names.sources.size()));
        logic();
        if (sequential) {
            registers(clock);
        }
        sink.line("endmodule");
    }

    private void header(List<String> ports) throws IOException {
        List<String> words = new ArrayList<>();
        for (String port : ports) {
            words.add(escaped(port) + (words.size() < ports.size() - 1 ? "," : ""));
        }
        words.add(");");
        sink.wrapped("module " + escaped(Spelling.VERILOG.fit(netlist.name())) + " (", words, "");
    }

    private void registers(String clock) throws IOException {
        List<String> steps = new ArrayList<>();
        List<String> resets = new ArrayList<>();
        for (int i = 0; i < netlist.latches().size(); i++) {
            Latch latch = netlist.latches().get(i);
            String target = "    " + escaped(latchName(i)) + " <= ";
            steps.add(target + escaped(plain(pin(latch.next()))) + ";");
            if (latch.initial() != Latch.Initial.FREE) {
                resets.add(target + (latch.initial() == Latch.Initial.ONE ? "1'b1;" : "1'b0;"));
            }
        }
        block("always @ (posedge " + clock + ")", steps);
        block("initial", resets);
    }

    private void block(String opening, List<String> statements) throws IOException {
        if (!statements.isEmpty()) {
            sink.line("  " + opening + " begin");
            for (String statement : statements) {
                sink.line(statement);
            }
            sink.line("  end");
        }
    }

    @Override
    void declare(String net) throws IOException {
        declare("wire", List.of(net));
    }

    private void declare(String keyword, List<String> nets) throws IOException {
        for (String net : nets) {
            sink.line("  " + keyword + " " + escaped(net) + ";");
        }
    }

    @Override
    void gate(GateKind kind, Pin output, List<Pin> operands) throws IOException {
        // An inverted AND is written as an OR, and an inverted choice as a choice of inverted values.
        boolean inverted = output.inverted();
        List<String> terms = new ArrayList<>();
        for (Pin operand : operands) {
            boolean flip = inverted && (kind == GateKind.AND || terms.isEmpty() == (kind == GateKind.XOR));
            terms.add((operand.inverted() != flip ? "~" : "") + escaped(operand.net()));
        }
        String value = switch (kind) {
            case MUX -> terms.get(0) + " ? " + terms.get(1) + " : " + terms.get(2);
            case XOR -> String.join(" ^ ", terms);
            default -> String.join(inverted ? " | " : " & ", terms);
        };
        String constant = inverted ? "1'b0" : "1'b1";
        sink.line("  assign " + escaped(output.net()) + " = " + (terms.isEmpty() ? constant : value) + ";");
    }

    private static String escaped(String name) {
        boolean simple = VerilogWords.startsName(name.charAt(0)) && !VerilogWords.isKeyword(name);
        for (int at = 1; simple && at < name.length(); at++) {
            simple = VerilogWords.continuesName(name.charAt(at));
        }
        return simple ? name : "\\" + name + " ";
    }
}
