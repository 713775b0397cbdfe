package io.coppice.circuit.internal.format.blif;

import io.coppice.circuit.Clocking;
import io.coppice.circuit.GateKind;
import io.coppice.circuit.Latch;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.Port;
import io.coppice.circuit.format.Format;
import io.coppice.circuit.internal.format.Capacity;
import io.coppice.circuit.internal.format.GateStream;
import io.coppice.circuit.internal.format.PortNames;
import io.coppice.circuit.internal.format.Sink;
import io.coppice.circuit.internal.format.Spelling;
import io.coppice.circuit.internal.format.nets.NetWriter;
import io.coppice.circuit.internal.gates.Clocks;
import io.coppice.circuit.internal.gates.Cones;
import io.coppice.circuit.internal.gates.Frame;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Writes BLIF: one {@code .names} for each gate, with the inverters folded into its cover. */
public final class BlifWriter extends NetWriter {
    /** Yosys refuses a wider cover. */
    private static final int WIDEST_AND = 12;

    private BlifWriter(GateStream gates, Sink sink) {
        this(gates, new PortNames(gates.netlist, Spelling.BLIF, PortNames.Sharing.ANY), sink);
    }

    private BlifWriter(GateStream gates, PortNames names, Sink sink) {
        super(gates, names, sink, WIDEST_AND, 2);
    }

    public static void write(GateStream gates, Sink sink) throws IOException {
        BlifWriter writer = new BlifWriter(gates, sink);
        writer.ports();
        writer.logic();
        writer.finish(Map.of());
    }

    /**
     * Writes a netlist with covers, each after those that it reads, in place of its new gates.
     *
     * @param drivers the literal, over the covers' signals, of each new function
     * @throws io.coppice.circuit.format.FormatException if BLIF cannot hold the netlist; nothing has been written then
     */
    public static void write(Frame.Filled filled, List<Cover> covers, int[] drivers, Appendable out)
            throws IOException {
        Netlist netlist = filled.netlist();
        Capacity.check(netlist, Port.names(netlist.combinationalOutputs()), Format.BLIF, netlist.name());
        Map<Integer, Integer> driverOfPort = new HashMap<>();
        for (int i = 0; i < filled.positions().length; i++) {
            driverOfPort.put(filled.positions()[i], drivers[i]);
        }
        new BlifWriter(new GateStream(netlist), Sink.ofText(out, netlist.name())).writeWithCovers(covers, driverOfPort);
    }

    private void ports() throws IOException {
        sink.line(".model " + Spelling.BLIF.fit(netlist.name()));
        directive(".inputs", inputNames());
        directive(".outputs", names.sinkNames());
    }

    /** The drivers are literals over the covers' signals, by combinational output. Every output and bad state has one. */
    private void writeWithCovers(List<Cover> covers, Map<Integer, Integer> drivers) throws IOException {
        ports();
        Map<Integer, Pin> nets = new HashMap<>();
        names.sources.forEach(source -> nets.put(1 + nets.size(), new Pin(source, false)));
        List<Port> buffered = new ArrayList<>();
        for (int i = 0; i < names.sinks.size(); i++) {
            Port port = new Port(names.sinks.get(i).name(), Objects.requireNonNull(drivers.get(i)));
            int signal = Literals.signal(port.literal());
            if (!names.shared[i]
                    && (signal == 0
                            || nets.putIfAbsent(signal, new Pin(port.name(), Literals.isInverted(port.literal())))
                                    != null)) {
                buffered.add(port);
            }
        }
        for (Cover cover : covers) {
            if (!nets.containsKey(cover.signal())) {
                nets.put(cover.signal(), internalPin());
            }
            List<Pin> operands = cover.inputs().stream()
                    .map(input -> Objects.requireNonNull(nets.get(input)))
                    .toList();
            cover(Objects.requireNonNull(nets.get(cover.signal())).invertedIf(!cover.value()), operands, cover.cubes());
        }
        for (Port port : buffered) {
            buffer(port.name(), port.literal(), nets.get(Literals.signal(port.literal())));
        }

        Map<Integer, Pin> nextStates = new HashMap<>();
        IntStream.Builder oldLogic = IntStream.builder();
        for (int latch = 0; latch < netlist.latches().size(); latch++) {
            Integer driver = drivers.get(names.sinks.size() + latch);
            Pin net = driver == null ? null : nets.get(Literals.signal(driver));
            if (driver == null) {
                oldLogic.add(netlist.latches().get(latch).next());
            } else {
                nextStates.put(latch, net == null ? pin(driver) : net.invertedIf(Literals.isInverted(driver)));
            }
        }
        gates(Cones.of(netlist, IntStream.concat(oldLogic.build(), Cones.clockPins(netlist))));
        finish(nextStates);
    }

    /** Writes the latches, with their own next-state functions unless others are given, and all that follows. */
    private void finish(Map<Integer, Pin> nextStates) throws IOException {
        Map<String, String> clockNames = new HashMap<>(Map.of("", BlifLatches.GLOBAL_CLOCK));
        for (String clock : Capacity.clocksWithoutNet(netlist)) {
            clockNames.put(clock, names.taken.claim(Spelling.BLIF.fit(clock)));
        }
        for (int i = 0; i < netlist.latches().size(); i++) {
            Latch latch = netlist.latches().get(i);
            Pin next = nextStates.get(i);
            String data = plain(next == null ? pin(latch.next()) : next);
            Clocking clocking = latch.clocking();
            boolean flipsTrigger = clocking.clock() != Clocking.NO_NET
                    && clocking.trigger() != Clocking.Trigger.ASYNCHRONOUS
                    && pin(clocking.clock()).inverted();
            String clock = clocking.clock() == Clocking.NO_NET
                    ? Objects.requireNonNull(clockNames.get(clocking.clockName()))
                    : clockNet(pin(clocking.clock()).invertedIf(flipsTrigger));
            Clocking.Trigger trigger = flipsTrigger ? Clocks.opposite(clocking.trigger()) : clocking.trigger();
            if (clocking.hasClearOrSet()) {
                cell(clocking, trigger, clock, data, latchName(i));
            } else {
                latch(latch, trigger, clock, data, latchName(i));
            }
        }
        if (Cones.dontCares(netlist).anyMatch(literal -> literal != Literals.FALSE)) {
            new BlifWriter(new GateStream(netlist), names, sink).dontCares();
        }
        sink.line(".end");
    }

    /** A net that is called as the global clock is reached through a buffer. */
    private String clockNet(Pin clock) throws IOException {
        String net = plain(clock);
        if (!net.equals(BlifLatches.GLOBAL_CLOCK)) {
            return net;
        }
        String copy = internalPin().net();
        gate(GateKind.AND, new Pin(copy, false), List.of(clock));
        return copy;
    }

    private void latch(Latch latch, Clocking.Trigger trigger, String clock, String data, String output)
            throws IOException {
        String initial = switch (latch.initial()) {
            case ZERO -> "0";
            case ONE -> "1";
            case FREE -> "2";
        };
        directive(
                ".latch",
                latch.clocking().equals(Clocking.IMPLICIT)
                        ? List.of(data, output, initial)
                        : List.of(data, output, BlifLatches.typeOf(trigger), clock, initial));
    }

    /** BLIF has no asynchronous reset, so such a latch is a cell of Yosys. */
    private void cell(Clocking clocking, Clocking.Trigger trigger, String clock, String data, String output)
            throws IOException {
        boolean positive = trigger == Clocking.Trigger.RISING || trigger == Clocking.Trigger.HIGH;
        boolean both = clocking.clear() != Literals.FALSE && clocking.set() != Literals.FALSE;
        boolean onlySet = clocking.clear() == Literals.FALSE;
        String type = (clocking.isEdgeTriggered() ? "$_DFF" : "$_DLATCH")
                + (both ? "SR_" : "_")
                + (positive ? "P" : "N")
                + (both ? "PP_" : onlySet ? "P1_" : "P0_");
        String reset = plain(pin(onlySet ? clocking.set() : clocking.clear()));
        List<String> words = new ArrayList<>(List.of(
                type, (clocking.isEdgeTriggered() ? "C=" : "E=") + clock, "D=" + data, "Q=" + output, "R=" + reset));
        if (both) {
            words.add("S=" + plain(pin(clocking.set())));
        }
        directive(".subckt", words);
    }

    /** Outputs that share a net are one function, whose value matters wherever it does for one of them. */
    private void dontCares() throws IOException {
        Map<String, List<Integer>> literals = new LinkedHashMap<>();
        for (int i = 0; i < names.sinks.size(); i++) {
            literals.computeIfAbsent(names.sinks.get(i).name(), unused -> new ArrayList<>())
                    .add(Frame.dontCareOf(netlist, i));
        }
        names.sources.forEach(source ->
                literals.computeIfPresent(source, (unused, all) -> all.contains(Literals.FALSE) ? null : all));
        sink.line(".exdc");
        directive(".inputs", names.sources);
        directive(".outputs", List.copyOf(literals.keySet()));
        gates(Cones.of(netlist, Cones.dontCares(netlist)));
        for (Map.Entry<String, List<Integer>> output : literals.entrySet()) {
            boolean none = output.getValue().contains(Literals.FALSE);
            List<Pin> operands = new ArrayList<>();
            for (int literal : none ? List.<Integer>of() : output.getValue()) {
                operands.add(pin(literal));
            }
            gate(GateKind.AND, new Pin(output.getKey(), none), operands);
        }
    }

    @Override
    public void gate(GateKind kind, Pin output, List<Pin> operands) throws IOException {
        List<String> onSet = switch (kind) {
            case XOR -> List.of("01", "10");
            case MUX -> List.of("11-", "0-1");
            default -> List.of("1".repeat(operands.size()));
        };
        cover(output, operands, onSet);
    }

    private void cover(Pin output, List<Pin> operands, List<String> onSet) throws IOException {
        // The line is never continued, so that line-based tools can count gates.
        StringBuilder line = new StringBuilder(".names ");
        operands.forEach(operand -> line.append(operand.net()).append(' '));
        sink.line(line.append(output.net()).toString());
        if (operands.isEmpty()) {
            if (!output.inverted()) {
                sink.line("1");
            }
            return;
        }
        for (String cube : onSet) {
            char[] row = cube.toCharArray();
            for (int i = 0; i < row.length; i++) {
                if (row[i] != '-' && operands.get(i).inverted()) {
                    row[i] = row[i] == '1' ? '0' : '1';
                }
            }
            sink.line(new String(row) + (output.inverted() ? " 0" : " 1"));
        }
    }

    private void directive(String keyword, List<String> words) throws IOException {
        if (!words.isEmpty()) {
            sink.wrapped(keyword, words, " \\");
        }
    }
}
