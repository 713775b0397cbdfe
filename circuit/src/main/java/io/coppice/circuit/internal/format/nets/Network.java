package io.coppice.circuit.internal.format.nets;

import io.coppice.circuit.Clocking;
import io.coppice.circuit.Latch;
import io.coppice.circuit.Literals;
import io.coppice.circuit.format.FormatException;
import io.coppice.circuit.internal.format.ReadLimits;
import io.coppice.circuit.internal.format.Source;
import io.coppice.circuit.internal.format.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * One model as a file gives it: nets that may be used before they are driven, or never be driven, or form loops.
 * {@link Hierarchy} copies instances into it, and {@link Elaboration} turns it into a netlist.
 *
 * <p>Nets are passed as literals, encoded as {@link Literals} does; net 0 is the constant false.
 */
@SuppressWarnings("EnumOrdinal") // drivers are packed by ordinal, in memory only
public final class Network {
    private static final Driver[] DRIVERS = Driver.values();

    // The fields of a net in the list `nets`.
    private static final int DRIVER = 0;
    private static final int LINE = 1;
    private static final int FIRST_OPERAND = 2;
    private static final int OPERAND_COUNT = 3;
    private static final int FIELDS = 4;

    public record State(int net, int next, Latch.Initial initial, Clocking clocking) {
        public State startingAt(Latch.Initial value) {
            return new State(net, next, value, clocking);
        }

        State mapLiterals(IntUnaryOperator map) {
            return new State(map.applyAsInt(net), map.applyAsInt(next), initial, clocking.mapLiterals(map));
        }

        public State clockedBy(Clocking other) {
            return new State(net, next, initial, other);
        }
    }

    public record Output(int net, int dontCare) {}

    /** The net {@code formal} of an instance's model, joined to the literal {@code actual} of its parent. */
    public record Binding(int formal, int actual) {}

    /** The place tells an instance from its siblings in any order of the file. It is the name unless that is made up. */
    public record Instance(String name, String place, Network model, int line, List<Binding> bindings) {}

    /**
     * Where the nets of a model lie in the flattened network: net {@code n > 0} is at {@code offset + n}.
     *
     * @param parent null for the nets of the network itself, which have no name or place before their own
     */
    record Copy(
            Network model,
            String name,
            String place,
            int offset,
            @Nullable Copy parent) {}

    final String name;
    public final Source source;
    public final IntArrayList inputs = new IntArrayList();
    public final List<State> latches = new ArrayList<>();
    public final List<Output> outputs = new ArrayList<>();
    public final List<Instance> instances = new ArrayList<>();

    /** The nets that gates drive, in the order of the file. */
    public final IntArrayList gates = new IntArrayList();

    /** In order of offset. The first is this network itself. */
    final List<Copy> copies = new ArrayList<>();

    private final NameTable names = new NameTable();
    private final IntArrayList nets = new IntArrayList();
    private final IntArrayList operands = new IntArrayList();
    private final BitSet unknownValues = new BitSet();

    public Network(String name, Source source) throws FormatException {
        this.name = name;
        this.source = source;
        copies.add(new Copy(this, "", "", 0, null));
        fresh("", 0);
        nets.setInt(DRIVER, Driver.OR.ordinal());
    }

    public int netCount() {
        return names.size();
    }

    /** Returns the measure that {@link ReadLimits#SIZE} bounds. */
    int size() {
        return netCount() + operands.size();
    }

    /** Returns the net with this name, making it if {@code line} is the first to mention it. */
    public int net(String netName, int line) throws FormatException {
        int number = names.intern(netName);
        return number * FIELDS < nets.size() ? Literals.of(number) : append(number, line);
    }

    /** Returns the net with this name, or a negative number. */
    public int find(String netName) {
        return Literals.of(names.find(netName));
    }

    /** Gives a net a name that is not in use, once the model has been read. */
    public void rename(int net, String newName) {
        names.rename(Literals.signal(net), newName);
    }

    /** Returns a look-up from names to the entries of a table by net, or -1. It keeps only the names from being collected. */
    ToIntFunction<String> lookUpIn(int[] table) {
        NameTable kept = names;
        return netName -> kept.find(netName) == NameTable.ABSENT ? -1 : table[kept.find(netName)];
    }

    /** Returns a new net that no look-up finds. Its label may be empty. */
    public int fresh(String label, int line) throws FormatException {
        return append(names.addHidden(label), line);
    }

    /** Returns the output of a new gate that drives no named net. */
    public int gate(Driver driver, int line, int... pins) throws FormatException {
        int net = fresh("", line);
        drive(net, driver, line, pins);
        return net;
    }

    /** Returns a new net for one use of a value that the file leaves open, such as {@code x}. Nothing may drive it. */
    public int unknownValue(String spelling, int line) throws FormatException {
        int net = fresh(spelling, line);
        unknownValues.set(Literals.signal(net));
        return net;
    }

    /** Returns whether a net, of this model or of an instance that was copied into it, is an {@link #unknownValue}. */
    public boolean isUnknownValue(int net) {
        Copy copy = copyOf(net);
        return copy.model().unknownValues.get(Literals.signal(net) - copy.offset());
    }

    public void input(int net, int line) throws FormatException {
        setDriver(net, Driver.INPUT, line);
        checkPorts(inputs.size(), "inputs", line);
        inputs.addInt(net);
    }

    /** Adds a flip-flop on the implicit clock. */
    public void latch(int net, int next, Latch.Initial initial, int line) throws FormatException {
        latch(new State(net, next, initial, Clocking.IMPLICIT), line);
    }

    /** Adds a latch that takes {@code data} when its clock says so, unless its clear or set holds. */
    public void clockedLatch(int net, int data, Latch.Initial initial, Clocking clocking, int line)
            throws FormatException {
        int next = data;
        if (clocking.set() != Literals.FALSE) {
            next = gate(Driver.OR, line, clocking.set(), next);
        }
        if (clocking.clear() != Literals.FALSE) {
            next = gate(Driver.AND, line, Literals.not(clocking.clear()), next);
        }
        latch(new State(net, next, initial, clocking), line);
    }

    void latch(State latch, int line) throws FormatException {
        setDriver(latch.net(), Driver.LATCH, line);
        checkPorts(latches.size(), "latches", line);
        latches.add(latch);
    }

    public void output(int net) throws FormatException {
        checkPorts(outputs.size(), "outputs", source.line());
        outputs.add(new Output(net, Literals.FALSE));
    }

    private void checkPorts(int count, String kind, int line) throws FormatException {
        if (count == ReadLimits.PORTS) {
            throw source.error(line, ReadLimits.tooMany(kind));
        }
    }

    public void drive(int net, Driver driver, int line, int... pins) throws FormatException {
        setDriver(net, driver, line);
        checkRoom(pins.length, line);
        nets.setInt(field(net, FIRST_OPERAND), operands.size());
        nets.setInt(field(net, OPERAND_COUNT), pins.length);
        for (int pin : pins) {
            operands.addInt(pin);
        }
        gates.addInt(net);
    }

    /** Makes the net with this name a constant (true for AND, false for OR) if it is used and nothing drives it. */
    public void tieIfUndriven(String netName, Driver constant) throws FormatException {
        int net = find(netName);
        if (net >= 0 && driver(net) == Driver.NONE) {
            drive(net, constant, line(net));
        }
    }

    /** Refuses the file unless {@code more} nets and pins fit. */
    private void checkRoom(long more, int line) throws FormatException {
        if (size() + more > ReadLimits.SIZE) {
            throw source.error(line, ReadLimits.tooLarge());
        }
    }

    public Driver driver(int net) {
        return DRIVERS[nets.getInt(field(net, DRIVER))];
    }

    /** Returns the line that drives a net, or else the first that mentions it. */
    public int line(int net) {
        return nets.getInt(field(net, LINE));
    }

    public int operandCount(int net) {
        return nets.getInt(field(net, OPERAND_COUNT));
    }

    public int operand(int net, int index) {
        return operands.getInt(nets.getInt(field(net, FIRST_OPERAND)) + index);
    }

    /** Returns the operands of a net, each with a replacement. */
    int[] operands(int net, IntUnaryOperator replacement) {
        int[] pins = new int[operandCount(net)];
        Arrays.setAll(pins, pin -> replacement.applyAsInt(operand(net, pin)));
        return pins;
    }

    /** Returns a net's name, after the path of its instance; empty if it has no name. */
    public String nameOf(int net) {
        return pathOf(net, Copy::name);
    }

    /** Returns what {@link #nameOf} does, with the place of each instance for its name. */
    String placeOf(int net) {
        return pathOf(net, Copy::place);
    }

    /** Returns a net's name within its own model. */
    public String localNameOf(int net) {
        Copy copy = copyOf(net);
        return copy.model().names.name(Literals.signal(net) - copy.offset());
    }

    private String pathOf(int net, Function<Copy, String> step) {
        String path = localNameOf(net);
        for (Copy copy = copyOf(net); copy.parent() != null && !path.isEmpty(); copy = copy.parent()) {
            path = step.apply(copy) + "." + path;
        }
        return path;
    }

    /** Returns an error at the {@link #line} of a net, in the file of its model. */
    FormatException error(int net, String cause) {
        return copyOf(net).model().source.error(line(net), cause);
    }

    /** Returns the last copy that starts below a net's number, or else the first. */
    private Copy copyOf(int net) {
        int low = 1;
        int high = copies.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (copies.get(middle).offset() < Literals.signal(net)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return copies.get(low - 1);
    }

    private void setDriver(int net, Driver driver, int line) throws FormatException {
        if (driver(net) != Driver.NONE) {
            String earlier = driver(net) == Driver.INPUT ? " is already an input" : " is already driven";
            String cause = "net " + Text.quote(nameOf(net)) + earlier + " (line " + line(net) + ")";
            throw copyOf(net).model().source.error(line, cause);
        }
        nets.setInt(field(net, DRIVER), driver.ordinal());
        nets.setInt(field(net, LINE), line);
    }

    private int append(int number, int line) throws FormatException {
        checkRoom(0, line);
        if (names.characterCount() > ReadLimits.NAME_CHARACTERS) {
            throw source.error(line, "the names are past the limit of " + ReadLimits.NAME_CHARACTERS + " characters");
        }
        nets.addInt(Driver.NONE.ordinal());
        nets.addInt(line);
        nets.addInt(0);
        nets.addInt(0);
        return Literals.of(number);
    }

    private static int field(int net, int field) {
        return Literals.signal(net) * FIELDS + field;
    }
}
