package io.coppice.circuit;

import io.coppice.circuit.internal.gates.GateGraph;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.agrona.collections.Int2IntHashMap;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Makes a {@link Netlist}, gate by gate. Gates are kept as given: nothing is simplified, shared or dropped.
 *
 * <pre>{@code
 * NetlistBuilder builder = new NetlistBuilder("toggle");
 * int enable = builder.input("enable");
 * int state = builder.latch("state", Latch.Initial.ZERO);
 * Netlist toggle = builder.next(state, builder.xor(state, enable)).output("out", state).build();
 * }</pre>
 *
 * <p>Inputs, latches and gates may be added in any order. If they are added in that order, the builder's literals are
 * also those of the netlist; otherwise {@link #build()} renumbers them. A literal of a signal that does not exist yet
 * is refused with an {@link IllegalArgumentException}. A builder is for one thread.
 */
public final class NetlistBuilder {
    private static final int UNSET = -1;

    private final String name;
    private Shape shape = Shape.GATES;
    private ToIntFunction<String> nets = unused -> UNSET;

    private final GateGraph signals = new GateGraph(0);
    private final Set<String> sourceNames = new HashSet<>();
    private final List<String> inputs = new ArrayList<>();
    private final List<Latch> latches = new ArrayList<>();
    private final Int2IntHashMap latchOfLiteral = new Int2IntHashMap(UNSET);
    private final List<Port> outputs = new ArrayList<>();
    private final IntArrayList dontCares = new IntArrayList();
    private final List<Port> badStates = new ArrayList<>();
    private final List<Port> constraints = new ArrayList<>();
    private final List<Justice> justice = new ArrayList<>();
    private final List<Port> fairness = new ArrayList<>();
    private final Map<String, NameOrigin> inputOrigins = new HashMap<>();
    private final Set<String> unnamedOutputs = new HashSet<>();
    private final Map<Integer, BigDecimal> weights = new HashMap<>();
    private int @Nullable [] projection;

    /** Starts an empty netlist with the given name. */
    public NetlistBuilder(String name) {
        this.name = Objects.requireNonNull(name, "name");
    }

    /**
     * Adds a primary input and returns its literal.
     *
     * @throws IllegalArgumentException if an input or a latch has that name already
     */
    public int input(String name) {
        claim(name);
        inputs.add(name);
        return add(GateKind.INPUT, 0);
    }

    /**
     * Adds a latch and returns the literal of its output, which must later be passed to {@link #next}.
     *
     * @throws IllegalArgumentException if an input or a latch has that name already
     */
    public int latch(String name, Latch.Initial initial) {
        Latch latch = new Latch(name, UNSET, initial, Clocking.IMPLICIT);
        claim(name);
        int literal = add(GateKind.LATCH, 0);
        latchOfLiteral.put(literal, latches.size());
        latches.add(latch);
        return literal;
    }

    /** Sets the next-state function of the latch for which {@link #latch} returned {@code latch}. */
    public NetlistBuilder next(int latch, int next) {
        Latch old = latches.get(indexOfLatch(latch));
        latches.set(indexOfLatch(latch), new Latch(old.name(), checked(next), old.initial(), old.clocking()));
        return this;
    }

    /** Sets when a latch takes its next value. The default is {@link Clocking#IMPLICIT}. */
    public NetlistBuilder clocking(int latch, Clocking clocking) {
        Latch old = latches.get(indexOfLatch(latch));
        latches.set(
                indexOfLatch(latch),
                new Latch(old.name(), old.next(), old.initial(), clocking.mapLiterals(this::checked)));
        return this;
    }

    private int indexOfLatch(int latch) {
        int index = latchOfLiteral.get(latch);
        if (index == UNSET) {
            throw new IllegalArgumentException("literal " + latch + " is not the output of a latch");
        }
        return index;
    }

    /** Returns the conjunction: a new gate for two or more operands, the operand for one, and true for none. */
    public int and(int... operands) {
        return operands.length == 0 ? Literals.TRUE : associative(GateKind.AND, 0, operands);
    }

    /** Returns the disjunction, as an AND with inverted pins and output; the operand for one, and false for none. */
    public int or(int... operands) {
        return operands.length == 0 ? Literals.FALSE : associative(GateKind.AND, 1, operands);
    }

    /** Returns the parity: a new gate for two or more operands, the operand for one, and false for none. */
    public int xor(int... operands) {
        return operands.length == 0 ? Literals.FALSE : associative(GateKind.XOR, 0, operands);
    }

    /** Returns a new gate that is {@code then} where {@code condition} holds and {@code otherwise} elsewhere. */
    public int mux(int condition, int then, int otherwise) {
        return add(GateKind.MUX, 0, condition, then, otherwise);
    }

    /** Adds a primary output. */
    public NetlistBuilder output(String name, int literal) {
        return output(name, literal, Literals.FALSE);
    }

    /** Adds a primary output whose value does not matter where {@code dontCare} holds. */
    public NetlistBuilder output(String name, int literal, int dontCare) {
        Port port = new Port(name, checked(literal));
        dontCares.addInt(checked(dontCare));
        outputs.add(port);
        return this;
    }

    /** Adds a safety property that fails where {@code literal} holds. */
    public NetlistBuilder badState(String name, int literal) {
        badStates.add(new Port(name, checked(literal)));
        return this;
    }

    /** Adds an invariant constraint. */
    public NetlistBuilder constraint(String name, int literal) {
        constraints.add(new Port(name, checked(literal)));
        return this;
    }

    /** Adds a liveness property that fails on a run in which each literal holds infinitely often. */
    public NetlistBuilder justice(String name, int... literals) {
        justice.add(new Justice(
                name, Arrays.stream(literals).map(this::checked).boxed().toList()));
        return this;
    }

    /** Adds a fairness constraint. */
    public NetlistBuilder fairness(String name, int literal) {
        fairness.add(new Port(name, checked(literal)));
        return this;
    }

    /** Says that counts and samples are over these inputs or latches alone, given by their literals. */
    public NetlistBuilder projection(int... literals) {
        projection = Arrays.stream(literals).map(this::checkedSource).toArray();
        return this;
    }

    /** Sets the weight of an input or a latch, or of its complement, in a weighted count. */
    public NetlistBuilder weight(int literal, BigDecimal weight) {
        weights.put(checkedSource(literal), Objects.requireNonNull(weight, "weight"));
        return this;
    }

    /** Says where the name of an input or a latch comes from. The default is {@link NameOrigin#GIVEN}. */
    public NetlistBuilder originOfInput(String inputName, NameOrigin origin) {
        inputOrigins.put(inputName, Objects.requireNonNull(origin, "origin"));
        return this;
    }

    /** Says that the name of an output or a bad state only stands for its position. */
    public NetlistBuilder unnamedOutput(String outputName) {
        unnamedOutputs.add(Objects.requireNonNull(outputName, "outputName"));
        return this;
    }

    /** Says what form the gates have. The default is {@link Shape#GATES}. */
    public NetlistBuilder shape(Shape shape) {
        this.shape = Objects.requireNonNull(shape, "shape");
        return this;
    }

    /**
     * Sets how {@link Netlist#findNet} finds inner nets: from a name to a literal of this builder, or to -1. The netlist
     * keeps the function, which must give any thread the same answers for good.
     */
    public NetlistBuilder nets(ToIntFunction<String> literalOfName) {
        this.nets = Objects.requireNonNull(literalOfName, "literalOfName");
        return this;
    }

    /**
     * Returns the netlist as it stands. The builder stays usable.
     *
     * @throws IllegalStateException if a latch has no next-state function, or a two-level shape has a multiplexer
     */
    public Netlist build() {
        if (shape.isTwoLevel() && signalsOf(GateKind.MUX).findAny().isPresent()) {
            throw new IllegalStateException("a netlist of the shape " + shape + " has no multiplexer");
        }
        GateGraph sorted = new GateGraph(signals.signalCount(), signals.pinCount());
        int[] table = copyInOrder(sorted);

        List<Latch> finalLatches = new ArrayList<>();
        for (Latch latch : latches) {
            if (latch.next() == UNSET) {
                throw new IllegalStateException("latch " + latch.name() + " has no next-state function");
            }
            Clocking clocking = latch.clocking().mapLiterals(literal -> renumber(table, literal));
            finalLatches.add(new Latch(latch.name(), renumber(table, latch.next()), latch.initial(), clocking));
        }
        List<Justice> finalJustice = justice.stream()
                .map(property -> new Justice(property.name(), renumberLiterals(property.literals(), table)))
                .toList();
        Netlist.Boundary boundary = new Netlist.Boundary(
                List.copyOf(inputs),
                List.copyOf(finalLatches),
                renumberPorts(outputs, table),
                renumberLiterals(dontCares, table),
                renumberPorts(badStates, table),
                renumberPorts(constraints, table),
                List.copyOf(finalJustice),
                renumberPorts(fairness, table));
        return new Netlist(name, shape, sorted, boundary, notes(table), renumberNets(nets, table));
    }

    private Netlist.Notes notes(int[] table) {
        Map<Integer, BigDecimal> finalWeights = new TreeMap<>();
        weights.forEach((literal, weight) -> finalWeights.put(renumber(table, literal), weight));
        List<Integer> finalProjection = projection == null
                ? null
                : Arrays.stream(projection)
                        .map(literal -> Literals.signal(renumber(table, literal)) - 1)
                        .distinct()
                        .sorted()
                        .boxed()
                        .toList();
        return new Netlist.Notes(
                new HashMap<>(inputOrigins),
                new HashSet<>(unnamedOutputs),
                finalProjection,
                Collections.unmodifiableMap(finalWeights));
    }

    private IntStream signalsOf(GateKind kind) {
        return IntStream.range(0, signals.signalCount()).filter(signal -> signals.kind(signal) == kind);
    }

    /** Adds the inputs, then the latches, then the gates to an empty graph, and returns the literal of each there. */
    private int[] copyInOrder(GateGraph sorted) {
        int[] table = new int[signals.signalCount()];
        IntConsumer copy = signal -> {
            int[] pins = signals.fanins(signal);
            Arrays.setAll(pins, pin -> renumber(table, pins[pin]));
            table[signal] = sorted.add(signals.kind(signal), pins);
        };
        signalsOf(GateKind.INPUT).forEach(copy);
        signalsOf(GateKind.LATCH).forEach(copy);
        IntStream.range(0, table.length).filter(signals::isGate).forEach(copy);
        return table;
    }

    private static List<Port> renumberPorts(List<Port> ports, int[] table) {
        return ports.stream()
                .map(port -> new Port(port.name(), renumber(table, port.literal())))
                .toList();
    }

    private static List<Integer> renumberLiterals(List<Integer> literals, int[] table) {
        return literals.stream().map(literal -> renumber(table, literal)).toList();
    }

    private static ToIntFunction<String> renumberNets(ToIntFunction<String> nets, int[] table) {
        return net -> {
            int literal = nets.applyAsInt(net);
            return literal < 0 || Literals.signal(literal) >= table.length ? UNSET : renumber(table, literal);
        };
    }

    private static int renumber(int[] table, int literal) {
        return table[Literals.signal(literal)] ^ (literal & 1);
    }

    private int associative(GateKind kind, int inversion, int[] operands) {
        return operands.length == 1 ? checked(operands[0]) : add(kind, inversion, operands);
    }

    /** Adds a signal, with {@code inversion} (0 or 1) applied to every pin and to the result. */
    private int add(GateKind kind, int inversion, int... operands) {
        int[] pins = new int[operands.length];
        Arrays.setAll(pins, pin -> checked(operands[pin]) ^ inversion);
        return signals.add(kind, pins) ^ inversion;
    }

    private int checked(int literal) {
        if (Literals.signal(literal) >= signals.signalCount()) {
            throw new IllegalArgumentException("literal " + literal + " is not one of this builder");
        }
        return literal;
    }

    private int checkedSource(int literal) {
        GateKind kind = signals.kind(Literals.signal(checked(literal)));
        if (kind != GateKind.INPUT && kind != GateKind.LATCH) {
            throw new IllegalArgumentException("literal " + literal + " is not that of an input or a latch");
        }
        return literal;
    }

    private void claim(String sourceName) {
        if (!sourceNames.add(Objects.requireNonNull(sourceName, "name"))) {
            throw new IllegalArgumentException("there is already an input or latch named " + sourceName);
        }
    }
}
