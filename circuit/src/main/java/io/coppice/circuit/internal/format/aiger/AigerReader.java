package io.coppice.circuit.internal.format.aiger;

import io.coppice.circuit.Clocking;
import io.coppice.circuit.Latch;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.NetlistBuilder;
import io.coppice.circuit.format.FormatException;
import io.coppice.circuit.internal.format.ReadLimits;
import io.coppice.circuit.internal.format.Source;
import io.coppice.circuit.internal.format.Text;
import io.coppice.circuit.internal.format.UniqueNames;
import io.coppice.circuit.internal.format.nets.Driver;
import io.coppice.circuit.internal.format.nets.Elaboration;
import io.coppice.circuit.internal.format.nets.Network;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.agrona.collections.Int2IntHashMap;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Reads AIGER 1.9, in ASCII or binary as its header says.
 *
 * <p>A binary file numbers its variables as a netlist numbers its signals, so its literals are taken as they are. An
 * ASCII file may have any order and gaps, so its variables become nets of a {@link Network}.
 */
public final class AigerReader {
    private static final int MAX_VARIABLE = Integer.MAX_VALUE >> 1;

    private final Source source;
    private final NetlistBuilder builder;
    private final Network network;
    private final Int2IntHashMap netOfVariable = new Int2IntHashMap(-1);

    private boolean binary;
    private int maxVariable;
    private int andCount;

    /** How many there are of each of {@link AigerSymbols#KINDS}. */
    private final int[] counts = new int[AigerSymbols.KINDS.length()];

    /** Whether the line read last would also be valid with more digits or more fields. */
    private boolean lineCouldGoOn;

    private final List<Network.State> latches = new ArrayList<>();
    private final IntArrayList binaryOperands = new IntArrayList();
    private @Nullable Elaboration elaboration;

    private AigerReader(Source source, String name) throws FormatException {
        this.source = source;
        this.builder = new NetlistBuilder(name);
        this.network = new Network(name, source);
        netOfVariable.put(0, Literals.FALSE);
    }

    public static Netlist read(Source source, String name) throws IOException {
        return new AigerReader(source, name).read();
    }

    private Netlist read() throws IOException {
        header();
        for (int i = 0; !binary && i < count('i'); i++) {
            network.input(defined(fields("an input", 1, 1).get(0)), source.line());
        }
        for (int i = 0; i < count('l'); i++) {
            latch(i);
        }
        int[] outputs = literals(count('o'), "an output");
        int[] badStates = literals(count('b'), "a bad state");
        int[] constraints = literals(count('c'), "a constraint");
        List<int[]> justice = justice();
        int[] fairness = literals(count('f'), "a fairness constraint");
        for (int i = 0; i < andCount; i++) {
            and(i);
        }
        if (!source.lineWasEnded() && lineCouldGoOn) {
            throw source.error("the last line has no line end and may be cut short: if it is whole, end it");
        }
        AigerSymbols symbols = AigerSymbols.read(source, counts, binary);

        buildSignals(UniqueNames.ofSources(symbols.given('i', 'l'), count('i'), builder));
        List<String> sinks = UniqueNames.ofOutputs(symbols.given('o', 'b'), outputs.length, builder);
        for (int i = 0; i < outputs.length; i++) {
            builder.output(sinks.get(i), built(outputs[i]));
        }
        for (int i = 0; i < badStates.length; i++) {
            builder.badState(sinks.get(outputs.length + i), built(badStates[i]));
        }
        for (int i = 0; i < constraints.length; i++) {
            builder.constraint(symbols.name('c', i), built(constraints[i]));
        }
        for (int i = 0; i < justice.size(); i++) {
            builder.justice(
                    symbols.name('j', i),
                    Arrays.stream(justice.get(i)).map(this::built).toArray());
        }
        for (int i = 0; i < fairness.length; i++) {
            builder.fairness(symbols.name('f', i), built(fairness[i]));
        }
        return builder.build();
    }

    private void header() throws IOException {
        List<String> words = fields("the header, 'aag M I L O A' or 'aig M I L O A'", 6, 10);
        binary = words.get(0).equalsIgnoreCase("aig");
        if (!binary && !words.get(0).equalsIgnoreCase("aag")) {
            throw source.error("expected aag or aig, found " + Text.quote(words.get(0)));
        }
        maxVariable = source.number(words.get(1), MAX_VARIABLE, "the largest variable");
        andCount = source.number(words.get(5), ReadLimits.SIZE / 3, "the number of AND gates");
        for (int kind = 0; kind < counts.length; kind++) {
            int position = kind < 3 ? kind + 2 : kind + 3; // A stands between O and B
            if (position < words.size()) {
                String what = "the header's count ".concat("ILOBCJF".substring(kind, kind + 1));
                counts[kind] = source.number(words.get(position), ReadLimits.PORTS, what);
            }
        }
        int defined = count('i') + count('l') + andCount;
        if (binary ? maxVariable != defined : maxVariable < defined) {
            throw source.error("the header has M = " + maxVariable + ", but I + L + A = " + defined);
        }
    }

    private void latch(int index) throws IOException {
        int own = binary ? 0 : 1;
        List<String> words = fields("a latch", own + 1, own + 2);
        int literal = binary ? Literals.of(1 + count('i') + index) : literal(words.get(0));
        int net = binary ? literal : defined(words.get(0));
        int next = used(literal(words.get(own)));
        int reset = words.size() > own + 1 ? literal(words.get(own + 1)) : 0;
        if (reset > 1 && reset != literal) {
            throw source.error("a latch resets to 0, to 1 or to its own literal, found " + reset);
        }
        if (words.size() > own + 1) {
            lineCouldGoOn &= reset != literal && Integer.toString(literal).startsWith(words.getLast());
        }
        Latch.Initial initial = reset == 0 ? Latch.Initial.ZERO : reset == 1 ? Latch.Initial.ONE : Latch.Initial.FREE;
        if (binary) {
            latches.add(new Network.State(net, next, initial, Clocking.IMPLICIT));
        } else {
            network.latch(net, next, initial, source.line());
        }
    }

    private List<int[]> justice() throws IOException {
        IntArrayList sizes = new IntArrayList();
        int room = ReadLimits.PORTS;
        for (int i = 0; i < count('j'); i++) {
            String what = "the size of a justice property";
            sizes.addInt(source.number(fields(what, 1, 1).get(0), room, what));
            room -= sizes.getInt(i);
        }
        List<int[]> properties = new ArrayList<>();
        for (int i = 0; i < sizes.size(); i++) {
            properties.add(literals(sizes.getInt(i), "a literal of a justice property"));
        }
        return properties;
    }

    private int[] literals(int count, String what) throws IOException {
        IntArrayList literals = new IntArrayList();
        for (int i = 0; i < count; i++) {
            literals.addInt(used(literal(fields(what, 1, 1).get(0))));
        }
        return literals.toIntArray();
    }

    private void and(int index) throws IOException {
        if (binary) {
            int own = Literals.of(1 + count('i') + count('l') + index);
            long first = own - delta(index);
            long second = first - delta(index);
            if (first == own || second < 0) {
                throw binaryError("AND gate " + (index + 1) + " has an operand that does not come before it");
            }
            binaryOperands.addInt((int) first);
            binaryOperands.addInt((int) second);
        } else {
            List<String> words = fields("an AND gate", 3, 3);
            int net = defined(words.get(0));
            network.drive(net, Driver.AND, source.line(), used(literal(words.get(1))), used(literal(words.get(2))));
        }
    }

    /** Seven bits a byte, lowest first; the top bit says that more follow. */
    private long delta(int gate) throws IOException {
        long value = 0;
        for (int shift = 0; shift < Integer.SIZE; shift += 7) {
            int b = source.readByte();
            if (b < 0) {
                throw binaryError("the file ends in AND gate " + (gate + 1) + " of " + andCount);
            }
            value |= (long) (b & 0x7f) << shift;
            if (b < 0x80) {
                return value;
            }
        }
        throw binaryError("AND gate " + (gate + 1) + " holds a number of more than five bytes");
    }

    private FormatException binaryError(String cause) {
        return source.error(source.line() + 1, cause);
    }

    private void buildSignals(List<String> names) throws IOException {
        int inputs = count('i');
        if (!binary) {
            refuseUndefinedVariables();
            elaboration = new Elaboration(network, names, builder);
            return;
        }
        for (int i = 0; i < inputs; i++) {
            builder.input(names.get(i));
        }
        for (int i = 0; i < latches.size(); i++) {
            builder.latch(names.get(inputs + i), latches.get(i).initial());
        }
        for (int i = 0; i < binaryOperands.size(); i += 2) {
            ReadLimits.checkInterrupt();
            builder.and(binaryOperands.getInt(i), binaryOperands.getInt(i + 1));
        }
        for (Network.State latch : latches) {
            builder.next(latch.net(), latch.next());
        }
    }

    private void refuseUndefinedVariables() throws FormatException {
        for (int number = 1; number < network.netCount(); number++) {
            int net = Literals.of(number);
            if (network.driver(net) == Driver.NONE) {
                throw source.error(network.line(net), "literal " + network.nameOf(net) + " is never defined");
            }
        }
    }

    /** Returns the builder's literal for what {@link #used} returned. */
    private int built(int net) {
        return elaboration == null ? net : elaboration.known(net);
    }

    private int defined(String word) throws FormatException {
        int literal = literal(word);
        if (literal == Literals.FALSE || Literals.isInverted(literal)) {
            throw source.error("only an even literal above 0 can be defined, found " + literal);
        }
        return used(literal);
    }

    private int used(int literal) throws FormatException {
        if (binary) {
            return literal;
        }
        int net = netOfVariable.get(Literals.signal(literal));
        if (net < 0) {
            net = network.fresh(Integer.toString(literal & ~1), source.line());
            netOfVariable.put(Literals.signal(literal), net);
        }
        return net | (literal & 1);
    }

    private int literal(String word) throws FormatException {
        return source.number(word, 2 * maxVariable + 1, "a literal");
    }

    /** Returns the words of the next line that is not blank. */
    private List<String> fields(String what, int least, int most) throws IOException {
        while (true) {
            String line = source.readLine();
            if (line == null) {
                throw source.error("the file ends before " + what);
            }
            List<String> words = Text.words(line);
            if (words.size() >= least && words.size() <= most) {
                lineCouldGoOn = words.size() < most || (line.endsWith(words.getLast()) && couldGrow(words.getLast()));
                return words;
            }
            if (!words.isEmpty()) {
                throw source.error("expected " + what + ", found " + Text.quote(line));
            }
        }
    }

    /** Returns whether a number with one more digit is still a literal. */
    private boolean couldGrow(String number) {
        long value = Text.natural(number, 0, number.length());
        return !number.equals("0") && 10 * value <= 2L * maxVariable + 1;
    }

    private int count(char kind) {
        return counts[AigerSymbols.KINDS.indexOf(kind)];
    }
}
