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
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Turns a flat {@link Network} into a netlist: sorts its gates, refuses loops, and settles {@link Undefined} nets.
 * Gates are taken in the order of the file, each after those that it needs, so an order that is topological stays as it is.
 */
public final class Elaboration {
    private static final int UNSEEN = -1;
    private static final int ON_PATH = -2;
    private static final int NAMES_IN_A_MESSAGE = 8;

    private final Network network;
    private final NetlistBuilder builder;

    /** For each net: its literal in the builder, {@link #UNSEEN} or {@link #ON_PATH}. */
    private final int[] literals;

    /** The depth-first path, and for each net on it the next operand to look at. */
    private final IntArrayList path = new IntArrayList();

    private final IntArrayList nextOperand = new IntArrayList();
    /** The nets that have been made, each after its operands. */
    private final IntArrayList sorted = new IntArrayList();

    private final IntArrayList undriven = new IntArrayList();

    /** Adds the inputs, latches and gates to {@code builder}, with these names for the inputs and then the latches. */
    public Elaboration(Network network, List<String> sourceNames, NetlistBuilder builder) throws IOException {
        this.network = network;
        this.builder = builder;
        literals = new int[network.netCount()];
        Arrays.fill(literals, 1, literals.length, UNSEEN);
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
            builder.output(
                    network.nameOf(output.net()),
                    elaboration.literal(output.net()),
                    elaboration.literal(output.dontCare()));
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
    public int literal(int net) throws IOException {
        if (literals[Literals.signal(net)] == UNSEEN) {
            visit(net);
        }
        return known(net);
    }

    private int known(int net) {
        return literals[Literals.signal(net)] ^ (net & 1);
    }

    private void visit(int root) throws IOException {
        enter(root);
        while (!path.isEmpty()) {
            int top = path.size() - 1;
            int net = path.getInt(top);
            int index = nextOperand.getInt(top);
            if (index == network.operandCount(net)) {
                literals[Literals.signal(net)] = make(net);
                sorted.addInt(net);
                path.popInt();
                nextOperand.popInt();
                continue;
            }
            nextOperand.setInt(top, index + 1);
            int operand = network.operand(net, index);
            if (literals[Literals.signal(operand)] == UNSEEN) {
                enter(operand);
            } else if (literals[Literals.signal(operand)] == ON_PATH) {
                throw loop(operand & ~1);
            }
        }
    }

    private void enter(int net) throws IOException {
        ReadLimits.checkInterrupt();
        literals[Literals.signal(net)] = ON_PATH;
        path.addInt(net & ~1);
        nextOperand.addInt(0);
    }

    private int make(int net) {
        int[] pins = new int[network.operandCount(net)];
        for (int i = 0; i < pins.length; i++) {
            pins[i] = known(network.operand(net, i));
        }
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

    /** The path runs from users to their operands, so the signal flows along it backwards. */
    private FormatException loop(int start) {
        IntArrayList cycle = new IntArrayList();
        cycle.addInt(start);
        for (int i = path.size() - 1; path.getInt(i) != start; i--) {
            cycle.addInt(path.getInt(i));
        }
        cycle.addInt(start);
        String names = list(cycle, " -> ");
        return new FormatException(
                network.fileOf(start),
                network.line(start),
                names.isEmpty() ? "combinational loop" : "combinational loop " + names);
    }

    /** An {@code x} in logic that is not used is ordinary, but a net without a driver may be a slip of the pen. */
    private void warnOfUndrivenNets() throws FormatException {
        undriven.removeIfInt(network::isUnknownValue);
        if (!undriven.isEmpty()) {
            int first = undriven.getInt(0);
            String subject = undriven.size() == 1 ? "undriven net " : undriven.size() + " undriven nets ";
            network.source
                    .options()
                    .warn(
                            network.fileOf(first),
                            network.line(first),
                            subject + list(undriven, ", ") + ", on which no requested result depends");
        }
    }

    private String list(IntArrayList nets, String separator) {
        StringBuilder text = new StringBuilder();
        int shown = 0;
        for (int i = 0; i < nets.size() && shown <= NAMES_IN_A_MESSAGE; i++) {
            String name = network.nameOf(nets.getInt(i));
            if (!name.isEmpty()) {
                text.append(shown == 0 ? "" : separator).append(shown < NAMES_IN_A_MESSAGE ? Text.quote(name) : "...");
                shown++;
            }
        }
        return text.toString();
    }
}
