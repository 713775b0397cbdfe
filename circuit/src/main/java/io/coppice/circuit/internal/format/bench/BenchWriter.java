package io.coppice.circuit.internal.format.bench;

import io.coppice.circuit.GateKind;
import io.coppice.circuit.Latch;
import io.coppice.circuit.internal.format.GateStream;
import io.coppice.circuit.internal.format.PortNames;
import io.coppice.circuit.internal.format.Sink;
import io.coppice.circuit.internal.format.Spelling;
import io.coppice.circuit.internal.format.nets.NetWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Writes the bench format, with ABC's {@code MUX}, {@code vdd} and {@code gnd}. */
public final class BenchWriter extends NetWriter {
    private static final int WIDEST_AND = 1024;

    private BenchWriter(GateStream gates, Sink sink) {
        super(gates, new PortNames(gates.netlist, Spelling.BENCH, PortNames.Sharing.ANY), sink, WIDEST_AND, 2);
    }

    public static void write(GateStream gates, Sink sink) throws IOException {
        if (gates.netlist.combinationalInputs().isEmpty()
                && gates.netlist.combinationalOutputs().isEmpty()) {
            throw sink.refusal("the bench format cannot hold a netlist without ports and latches");
        }
        new BenchWriter(gates, sink).write();
    }

    private void write() throws IOException {
        sink.line("# " + Spelling.BENCH.fit(netlist.name()));
        for (String input : inputNames()) {
            sink.line("INPUT(" + input + ")");
        }
        for (String output : names.sinkNames()) {
            sink.line("OUTPUT(" + output + ")");
        }
        logic();
        for (int i = 0; i < netlist.latches().size(); i++) {
            Latch latch = netlist.latches().get(i);
            String type = switch (latch.initial()) {
                case ZERO -> "DFF";
                case ONE -> "DFF1";
                case FREE -> "DFFX";
            };
            statement(latchName(i), type, List.of(plain(pin(latch.next()))));
        }
    }

    @Override
    public void gate(GateKind kind, Pin output, List<Pin> operands) throws IOException {
        boolean inverted = output.inverted();
        if (operands.isEmpty()) {
            sink.line(output.net() + (inverted ? " = gnd" : " = vdd"));
            return;
        }
        long invertedPins = operands.stream().filter(Pin::inverted).count();
        boolean oddInversions = inverted != (invertedPins % 2 == 1);
        List<String> nets = operands.stream().map(Pin::net).toList();
        if (operands.size() == 1) {
            statement(output.net(), oddInversions ? "NOT" : "BUFF", nets);
        } else if (kind == GateKind.XOR) {
            statement(output.net(), oddInversions ? "XNOR" : "XOR", nets);
        } else if (kind == GateKind.AND && invertedPins == operands.size()) {
            statement(output.net(), inverted ? "OR" : "NOR", nets);
        } else {
            List<String> plainNets = new ArrayList<>();
            for (Pin operand : operands) {
                // There is no inverting MUX, so its two values are inverted instead.
                boolean flip = inverted && kind == GateKind.MUX && !plainNets.isEmpty();
                plainNets.add(plain(operand.invertedIf(flip)));
            }
            statement(output.net(), kind == GateKind.MUX ? "MUX" : inverted ? "NAND" : "AND", plainNets);
        }
    }

    private void statement(String net, String type, List<String> operands) throws IOException {
        sink.line(net + " = " + type + "(" + String.join(", ", operands) + ")");
    }
}
