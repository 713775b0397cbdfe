package io.coppice.circuit.internal.format.nets;

import io.coppice.circuit.Literals;
import io.coppice.circuit.NameOrigin;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.NetlistBuilder;
import io.coppice.circuit.format.FormatException;
import io.coppice.circuit.format.Undefined;
import io.coppice.circuit.internal.format.ReadLimits;
import io.coppice.circuit.internal.format.ReadSettings;
import io.coppice.circuit.internal.format.Text;
import io.coppice.circuit.internal.format.UniqueNames;
import io.coppice.circuit.internal.gates.Gates;
import io.coppice.circuit.internal.gates.PostOrder;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Turns a flat {@link Network} into a netlist: sorts its gates, refuses loops, and settles {@link Undefined} nets.
 * Gates are taken in the order of the file, each after those that it needs, so an order that is topological stays as it is.
 */
public final class Elaboration {
    private static final int UNSEEN = -1;

    private static final int NAMES_IN_A_MESSAGE = 8;

    private final Network network;
    private final NetlistBuilder builder;

    /** For each net: its literal in the builder, or {@link #UNSEEN}. */
    private final int[] literals;

    private final PostOrder order;
    /** The nets that have been made, each after its operands. */
    private final IntArrayList sorted = new IntArrayList();

    private final IntArrayList undriven = new IntArrayList();

    /** Adds the inputs, latches and gates to {@code builder}, with these names for the inputs and then the latches. */
    public Elaboration(Network network, List<String> sourceNames, NetlistBuilder builder) throws IOException {
        this.network = network;
        this.builder = builder;
        literals = new int[network.netCount()];
        Arrays.fill(literals, 1, literals.length, UNSEEN);
        order = new PostOrder(
                literals.length,
                number -> network.operandCount(Literals.of(number)),
                (number, pin) -> Literals.signal(network.operand(Literals.of(number), pin)));
        int position = 0;
        for (int i = 0; i < network.inputs.size(); i++) {
            literals[Literals.signal(network.inputs.getInt(i))] = builder.input(sourceNames.get(position++));
        }
        for (Network.State latch : network.latches) {
            literals[Literals.signal(latch.net())] = builder.latch(sourceNames.get(position++), latch.initial());
        }
        for (int i = 0; i < network.gates.size(); i++) {
            literal(network.gates.getInt(i));
        }
        for (Network.State latch : network.latches) {
            builder.next(literal(latch.net()), literal(latch.next()));
        }
        for (Network.State latch : network.latches) {
            for (int pin : latch.clocking().literals()) {
                literal(pin);
            }
            builder.clocking(known(latch.net()), latch.clocking().mapLiterals(this::known));
        }
    }

    /** Returns the netlist of a network whose ports are named after their nets. */
    public static Netlist netlistOf(Network network) throws IOException {
        Hierarchy.flatten(network);
        ReadSettings options = network.source.options();
        Elaboration elaboration = withOutputs(network);
        if (elaboration.undriven.isEmpty() || options.undefined == Undefined.ZERO) {
            return elaboration.netlist();
        }
        UndefinedNets undefined = new UndefinedNets(network, elaboration.sorted);
        if (options.undefined == Undefined.FREE) {
            for (int net : undefined.thatMatter()) {
                network.input(net, network.line(net));
            }
            return withOutputs(network).netlist();
        }
        Netlist netlist = elaboration.netlist();
        undefined.refuse(options.wanted, netlist);
        elaboration.warnOfUndrivenNets();
        return netlist;
    }

    private static Elaboration withOutputs(Network network) throws IOException {
        NetlistBuilder builder = new NetlistBuilder(network.name);
        Elaboration elaboration = new Elaboration(network, sourceNames(network, builder), builder);
        for (Network.Output output : network.outputs) {
            int literal = elaboration.literal(output.net());
            builder.output(network.nameOf(output.net()), literal, elaboration.literal(output.dontCare()));
        }
        return elaboration;
    }

    private static List<String> sourceNames(Network network, NetlistBuilder builder) {
        int inputCount = network.inputs.size();
        int[] nets = Arrays.copyOf(network.inputs.toIntArray(), inputCount + network.latches.size());
        @Nullable String[] given = new String[nets.length];
        for (int i = 0; i < nets.length; i++) {
            if (i >= inputCount) {
                nets[i] = network.latches.get(i - inputCount).net();
            }
            String name = network.nameOf(nets[i]);
            given[i] = name.isEmpty() || network.isUnknownValue(nets[i]) ? null : name;
        }
        List<String> names = UniqueNames.ofSources(given, inputCount, builder);
        UniqueNames places = new UniqueNames();
        for (int i = 0; i < nets.length; i++) {
            if (network.isUnknownValue(nets[i])) {
                builder.originOfInput(names.get(i), NameOrigin.UNDEFINED);
            } else if (!network.placeOf(nets[i]).equals(network.nameOf(nets[i]))) {
                String place = network.placeOf(nets[i]);
                boolean isOwn = places.reserve(place) && network.find(place) < 0;
                builder.originOfInput(
                        names.get(i), isOwn ? new NameOrigin(NameOrigin.Kind.INSTANCE, place) : NameOrigin.REPEAT);
            }
        }
        return names;
    }

    private Netlist netlist() {
        return builder.nets(network.lookUpIn(literals)).build();
    }

    /** Returns the builder's literal for a literal of the network. */
    private int literal(int net) throws IOException {
        List<Integer> loop = order.walk(Literals.signal(net), this::visit);
        if (!loop.isEmpty()) {
            throw loopError(loop.stream().map(Literals::of).toList());
        }
        return known(net);
    }

    /** Returns the builder's literal for an input, a latch, a gate or a net that has been asked for. */
    public int known(int net) {
        return Gates.translate(literals, net);
    }

    private void visit(int number) throws IOException {
        ReadLimits.checkInterrupt();
        if (literals[number] == UNSEEN) {
            literals[number] = make(Literals.of(number));
            sorted.addInt(Literals.of(number));
        }
    }

    private int make(int net) {
        int[] pins = network.operands(net, this::known);
        return switch (network.driver(net)) {
            case AND -> builder.and(pins);
            case NAND -> Literals.not(builder.and(pins));
            case OR -> builder.or(pins);
            case NOR -> Literals.not(builder.or(pins));
            case XOR -> builder.xor(pins);
            case XNOR -> Literals.not(builder.xor(pins));
            case MUX -> builder.mux(pins[0], pins[1], pins[2]);
            case NONE -> {
                undriven.addInt(net);
                yield Literals.FALSE;
            }
            case INPUT, LATCH -> throw new AssertionError("inputs and latches are made first");
        };
    }

    private FormatException loopError(List<Integer> loop) {
        String names = list(loop, " -> ");
        return network.error(loop.getFirst(), names.isEmpty() ? "combinational loop" : "combinational loop " + names);
    }

    /** An {@code x} in logic that is not used is ordinary, but a net without a driver may be a slip of the pen. */
    private void warnOfUndrivenNets() throws FormatException {
        undriven.removeIfInt(network::isUnknownValue);
        if (!undriven.isEmpty()) {

            String subject = undriven.size() == 1 ? "undriven net " : undriven.size() + " undriven nets ";
            String cause = subject + list(undriven, ", ") + ", on which no requested result depends";
            network.source.options().warn(network.error(undriven.getInt(0), cause));
        }
    }

    private String list(List<Integer> nets, String separator) {
        List<String> names = nets.stream()
                .map(network::nameOf)
                .filter(name -> !name.isEmpty())
                .limit(NAMES_IN_A_MESSAGE + 1)
                .toList();
        String shown = names.stream().limit(NAMES_IN_A_MESSAGE).map(Text::quote).collect(Collectors.joining(separator));
        return names.size() > NAMES_IN_A_MESSAGE ? shown + separator + "..." : shown;
    }
}
