package io.coppice.circuit.internal.format.verilog;

import io.coppice.circuit.Clocking;
import io.coppice.circuit.GateKind;
import io.coppice.circuit.Latch;
import io.coppice.circuit.Literals;
import io.coppice.circuit.internal.format.Capacity;
import io.coppice.circuit.internal.format.GateStream;
import io.coppice.circuit.internal.format.PortNames;
import io.coppice.circuit.internal.format.Sink;
import io.coppice.circuit.internal.format.Spelling;
import io.coppice.circuit.internal.format.nets.NetWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Writes one Verilog module of single-bit ports: an {@code assign} for each gate, and a {@code reg} for each latch. */
public final class VerilogWriter extends NetWriter {
    private static final int WIDEST_GATE = 64;

    private VerilogWriter(GateStream gates, Sink sink) {
        super(
                gates,
                new PortNames(gates.netlist, Spelling.VERILOG, PortNames.Sharing.LATCH),
                sink,
                WIDEST_GATE,
                WIDEST_GATE);
    }

    public static void write(GateStream gates, Sink sink) throws IOException {
        new VerilogWriter(gates, sink).write();
    }

    private void write() throws IOException {
        boolean addsClock =
                netlist.latches().stream().anyMatch(latch -> latch.clocking().clock() == Clocking.NO_NET);
        String clock = names.taken.claim(Spelling.VERILOG.fit(
                Capacity.clocksWithoutNet(netlist).stream().findAny().orElse("clock")));
        List<String> ports = new ArrayList<>(addsClock ? List.of(clock) : List.of());
        ports.addAll(inputNames());
        ports.addAll(names.sinkNames());
        header(ports);
        if (addsClock) {
            sink.line("  " + VerilogWords.CLOCK_MARK + " input " + escaped(clock) + ";");
        }
        declare("input", inputNames());
        declare("output", names.sinkNames());
        declare("reg", names.sources.subList(netlist.inputCount(), names.sources.size()));
        logic();
        registers(clock);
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

    /** Plain flip-flops on the same edge share a block. The other latches have one each. */
    private void registers(String addedClock) throws IOException {
        Map<String, List<String>> steps = new LinkedHashMap<>();
        List<String> initialValues = new ArrayList<>();
        for (int i = 0; i < netlist.latches().size(); i++) {
            Latch latch = netlist.latches().get(i);
            Clocking clocking = latch.clocking();
            String target = escaped(latchName(i)) + " <= ";
            String step = target + netOf(latch.next()) + ";";
            if (clocking.isLevelSensitive()) {
                String enable = netOf(clocking.activeClock());
                sink.line("  always @* " + resets(clocking, target) + "if (" + enable + ") " + step);
            } else if (clocking.hasClearOrSet()) {
                sink.line("  always @ (" + events(clocking, addedClock) + ") " + resets(clocking, target) + step);
            } else {
                steps.computeIfAbsent(events(clocking, addedClock), unused -> new ArrayList<>())
                        .add(step);
            }
            if (latch.initial() != Latch.Initial.FREE) {
                initialValues.add(target + (latch.initial() == Latch.Initial.ONE ? "1'b1;" : "1'b0;"));
            }
        }
        for (Map.Entry<String, List<String>> edge : steps.entrySet()) {
            block("always @ (" + edge.getKey() + ")", edge.getValue());
        }
        block("initial", initialValues);
    }

    private String events(Clocking flipFlop, String addedClock) throws IOException {
        Pin clock = flipFlop.clock() == Clocking.NO_NET
                ? new Pin(addedClock, flipFlop.trigger() == Clocking.Trigger.FALLING)
                : pin(flipFlop.activeClock());
        StringBuilder events =
                new StringBuilder(clock.inverted() ? "negedge " : "posedge ").append(escaped(clock.net()));
        for (int reset : resetsOf(flipFlop)) {
            events.append(", posedge ").append(netOf(reset));
        }
        return events.toString();
    }

    private String resets(Clocking clocking, String target) throws IOException {
        StringBuilder text = new StringBuilder();
        for (int reset : resetsOf(clocking)) {
            String value = reset == clocking.clear() ? "1'b0" : "1'b1";
            text.append("if (" + netOf(reset) + ") " + target + value + "; else ");
        }
        return text.toString();
    }

    /** The clear comes first, since it wins. */
    private static int[] resetsOf(Clocking clocking) {
        return IntStream.of(clocking.clear(), clocking.set())
                .filter(literal -> literal != Literals.FALSE)
                .distinct()
                .toArray();
    }

    private String netOf(int literal) throws IOException {
        return escaped(plain(pin(literal)));
    }

    private void block(String opening, List<String> statements) throws IOException {
        if (!statements.isEmpty()) {
            sink.line("  " + opening + " begin");
            for (String statement : statements) {
                sink.line("    " + statement);
            }
            sink.line("  end");
        }
    }

    @Override
    public void declare(String net) throws IOException {
        declare("wire", List.of(net));
    }

    private void declare(String keyword, List<String> nets) throws IOException {
        for (String net : nets) {
            sink.line("  " + keyword + " " + escaped(net) + ";");
        }
    }

    @Override
    public void gate(GateKind kind, Pin output, List<Pin> operands) throws IOException {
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
        boolean simple = VerilogWords.startsName(name.charAt(0)) && !VerilogWords.isReserved(name);
        for (int at = 1; simple && at < name.length(); at++) {
            simple = VerilogWords.continuesName(name.charAt(at));
        }
        return simple ? name : "\\" + name + " ";
    }
}
