package io.coppice.circuit.internal.gates;

import io.coppice.circuit.Justice;
import io.coppice.circuit.Latch;
import io.coppice.circuit.Literals;
import io.coppice.circuit.NameOrigin;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.NetlistBuilder;
import io.coppice.circuit.Port;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.collections.Int2IntHashMap;

/**
 * All of a netlist but its gates: the ports, latches, clocks, constraints and properties that new logic is put
 * between. What gets no new logic keeps a copy of its old gates. A frame is for one thread, and makes one netlist.
 */
public final class Frame {
    /** Stands for a function that is none of the source's combinational outputs. */
    public static final int NO_PORT = -1;

    private static final int MISSING = -1;

    private final Netlist source;
    private final NetlistBuilder builder;
    private final Int2IntHashMap replacements = new Int2IntHashMap(MISSING);
    private boolean keepsDontCares = true;

    /** A finished netlist, and for each new function its index among the combinational outputs. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Filled(Netlist netlist, int[] positions) {}

    /** Starts with the inputs and latches of a netlist, under the same literals. */
    public Frame(Netlist source) {
        this.source = source;
        this.builder = new NetlistBuilder(source.name());
        source.inputNames().forEach(builder::input);
        source.latches().forEach(latch -> builder.latch(latch.name(), latch.initial()));
        source.combinationalInputs().stream()
                .filter(name -> !source.originOfInput(name).equals(NameOrigin.GIVEN))
                .forEach(name -> builder.originOfInput(name, source.originOfInput(name)));
        source.projection()
                .ifPresent(inputs -> builder.projection(
                        inputs.stream().mapToInt(Frame::literalOfInput).toArray()));
        source.weights().forEach(builder::weight);
    }

    /** Returns a netlist that has these inputs and nothing else, for functions that come from no circuit. */
    public static Netlist ofInputs(String name, List<String> inputs) {
        NetlistBuilder builder = new NetlistBuilder(name);
        inputs.forEach(builder::input);
        return builder.build();
    }

    public static int literalOfInput(int combinationalInput) {
        return Literals.of(1 + combinationalInput);
    }

    /**
     * Returns for each name the index of the combinational output that it stands for, or {@link #NO_PORT}. Outputs that
     * share a name are taken in their order.
     */
    public static int[] portsNamed(Netlist netlist, List<String> names) {
        Map<String, Queue<Integer>> ports = new HashMap<>();
        for (int i = 0; i < netlist.combinationalOutputs().size(); i++) {
            ports.computeIfAbsent(netlist.combinationalOutputs().get(i).name(), unused -> new ArrayDeque<>(1))
                    .add(i);
        }
        return names.stream()
                .map(ports::get)
                .mapToInt(named -> named == null || named.isEmpty() ? NO_PORT : named.remove())
                .toArray();
    }

    /** Returns the don't-cares of what {@link #portsNamed} gave. Only outputs have any. */
    public static int dontCareOf(Netlist netlist, int port) {
        return port != NO_PORT && port < netlist.outputs().size() ? netlist.dontCare(port) : Literals.FALSE;
    }

    /** Returns where the new gates go. */
    public NetlistBuilder builder() {
        return builder;
    }

    /** Gives new logic to the constraints, liveness properties and clocks that are this literal of the source. */
    public void replace(int oldLiteral, int newLiteral) {
        replacements.put(oldLiteral, newLiteral);
    }

    /** Leaves the don't-cares out, for logic that has settled them. */
    public void dropDontCares() {
        keepsDontCares = false;
    }

    /**
     * Finishes the netlist. Each function becomes the output, bad state or next-state function that has its name, or
     * else a new output. The other outputs and bad states are left out.
     */
    public Filled fill(List<Port> functions) {
        int[] ports = portsNamed(source, Port.names(functions));
        int firstBadState = source.outputs().size();
        int firstNextState = firstBadState + source.badStates().size();
        int[] nextStates = new int[source.latches().size()];
        Arrays.fill(nextStates, MISSING);
        for (int i = 0; i < ports.length; i++) {
            if (ports[i] >= firstNextState) {
                nextStates[ports[i] - firstNextState] = functions.get(i).literal();
            }
        }
        IntUnaryOperator old = copyOldGates(ports, nextStates);

        int[] positions = new int[ports.length];
        int count = 0;
        for (boolean badStates : new boolean[] {false, true}) {
            for (int i = 0; i < ports.length; i++) {
                if (ports[i] < firstNextState && badStates == ports[i] >= firstBadState) {
                    addPort(functions.get(i), badStates, old.applyAsInt(keptDontCareOf(ports[i])));
                    positions[i] = count++;
                }
            }
        }
        for (int i = 0; i < ports.length; i++) {
            if (ports[i] >= firstNextState) {
                positions[i] = count + ports[i] - firstNextState;
            }
        }
        connectLatches(nextStates, old);
        addConditions(old);
        return new Filled(builder.build(), positions);
    }

    private int keptDontCareOf(int port) {
        return keepsDontCares ? dontCareOf(source, port) : Literals.FALSE;
    }

    /** Returns the way from a literal of the source, which something still needs, to one of the new netlist. */
    private IntUnaryOperator copyOldGates(int[] ports, int[] nextStates) {
        IntStream oldNextStates = IntStream.range(0, nextStates.length)
                .filter(latch -> nextStates[latch] == MISSING)
                .map(latch -> source.latches().get(latch).next());
        IntStream needed = Stream.of(
                        oldNextStates,
                        IntStream.of(ports).map(this::keptDontCareOf),
                        Cones.conditions(source),
                        Cones.clockPins(source))
                .flatMapToInt(Function.identity())
                .filter(literal -> !replacements.containsKey(literal));
        int[] copies = new int[source.signalCount()];
        Cones.of(source, needed).stream()
                .forEach(signal -> copies[signal] = Gates.copy(source, signal, copies, builder));
        return literal -> replacements.getOrDefault(literal, Gates.translate(copies, literal));
    }

    private void addPort(Port function, boolean badState, int dontCare) {
        if (badState) {
            builder.badState(function.name(), function.literal());
        } else {
            builder.output(function.name(), function.literal(), dontCare);
        }
        if (source.isUnnamedOutput(function.name())) {
            builder.unnamedOutput(function.name());
        }
    }

    private void connectLatches(int[] nextStates, IntUnaryOperator old) {
        for (int i = 0; i < nextStates.length; i++) {
            Latch latch = source.latches().get(i);
            int state = literalOfInput(source.inputCount() + i);
            builder.next(state, nextStates[i] == MISSING ? old.applyAsInt(latch.next()) : nextStates[i])
                    .clocking(state, latch.clocking().mapLiterals(old));
        }
    }

    private void addConditions(IntUnaryOperator old) {
        source.constraints().forEach(port -> builder.constraint(port.name(), old.applyAsInt(port.literal())));
        source.fairness().forEach(port -> builder.fairness(port.name(), old.applyAsInt(port.literal())));
        for (Justice property : source.justice()) {
            builder.justice(
                    property.name(),
                    property.literals().stream().mapToInt(old::applyAsInt).toArray());
        }
    }
}
