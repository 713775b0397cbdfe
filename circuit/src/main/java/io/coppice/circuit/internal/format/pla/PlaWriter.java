package io.coppice.circuit.internal.format.pla;

import io.coppice.circuit.GateKind;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.internal.format.PortNames;
import io.coppice.circuit.internal.format.ReadLimits;
import io.coppice.circuit.internal.format.Sink;
import io.coppice.circuit.internal.format.Spelling;
import io.coppice.circuit.internal.format.Text;
import io.coppice.circuit.internal.gates.Gates;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Writes a two-level netlist as a PLA: a row for each product, shared by the outputs that use it. The type is fd if the
 * don't-cares are sums of products, and fr if they are what the outputs and such sums leave over.
 */
public final class PlaWriter {
    private final Netlist netlist;
    private final Sink sink;

    /** From a product to the output columns that have it in their ON-set, their don't-cares or their OFF-set. */
    private final SortedMap<Integer, IntArrayList> onRows = new TreeMap<>();

    private final SortedMap<Integer, IntArrayList> dontCareRows = new TreeMap<>();
    private final SortedMap<Integer, IntArrayList> offRows = new TreeMap<>();

    private PlaWriter(Netlist netlist, Sink sink) {
        this.netlist = netlist;
        this.sink = sink;
    }

    public static void write(Netlist netlist, Sink sink) throws IOException {
        if (!netlist.latches().isEmpty()) {
            throw sink.refusal("a PLA cannot hold latches: write BLIF or AIGER instead");
        }
        new PlaWriter(netlist, sink).write();
    }

    private void write() throws IOException {
        PortNames names = new PortNames(netlist, Spelling.PLA, PortNames.Sharing.NONE);
        int outputs = names.sinks.size();
        for (int column = 0; column < outputs; column++) {
            ReadLimits.checkInterrupt();
            if (!collect(names.sinks.get(column).literal(), column, onRows)) {
                throw sink.refusal("a PLA holds only two-level logic, and output "
                        + Text.quote(names.sinks.get(column).name())
                        + " is no sum of products: write BLIF or AIGER instead");
            }
        }
        PlaType type = collectDontCares(names);
        SortedMap<Integer, IntArrayList> otherRows = type.listsOffSet() ? offRows : dontCareRows;
        char unmarked = type.listsOffSet() ? '~' : '0';
        sink.line(".i " + netlist.inputCount());
        sink.line(".o " + outputs);
        sink.line(".ilb " + String.join(" ", names.sources));
        sink.line(".ob " + String.join(" ", names.sinkNames()));
        if (type.listsOffSet()) {
            sink.line(".type " + type.keyword());
        }
        sink.line(".p " + (onRows.size() + otherRows.size()));
        rows(onRows, '1', unmarked, outputs);
        rows(otherRows, type.listsOffSet() ? '0' : '-', unmarked, outputs);
        sink.line(".e");
    }

    /** Collects the rows that, with the ON-sets, give the don't-cares, and returns the type that reads them so. */
    private PlaType collectDontCares(PortNames names) throws IOException {
        for (int column = 0; column < netlist.outputs().size(); column++) {
            ReadLimits.checkInterrupt();
            if (!collect(netlist.dontCare(column), column, dontCareRows)) {
                if (netlist.badStates().isEmpty() && collectOffSets()) {
                    return PlaType.FR;
                }
                throw sink.refusal("a PLA holds only two-level logic, and the don't-cares of output "
                        + Text.quote(names.sinks.get(column).name())
                        + " are no sum of products: write BLIF instead");
            }
        }
        return PlaType.FD;
    }

    /** Returns whether the don't-cares of each output are the NOR of it and a sum of products that never meets it. */
    private boolean collectOffSets() throws IOException {
        List<int[]> cubes = new ArrayList<>();
        CoverOverlap overlap = new CoverOverlap(cubes, netlist.inputCount());
        for (int column = 0; column < netlist.outputs().size(); column++) {
            int on = netlist.outputs().get(column).literal();
            int dontCare = netlist.dontCare(column);
            int gate = Literals.signal(dontCare);
            if (Literals.isInverted(dontCare)
                    || netlist.kind(gate) != GateKind.AND
                    || netlist.faninCount(gate) != 2
                    || netlist.fanin(gate, 0) != Literals.not(on)) {
                return false;
            }
            int off = Literals.not(netlist.fanin(gate, 1));
            cubes.clear();
            if (!collect(off, column, offRows) || overlap.find(addCubes(on, cubes), addCubes(off, cubes)) != null) {
                return false;
            }
        }
        return true;
    }

    /** Adds the cubes of a sum of products to a list, and returns their places in it. */
    private IntArrayList addCubes(int sum, List<int[]> cubes) {
        IntArrayList places = new IntArrayList();
        for (int product : Objects.requireNonNull(products(sum))) {
            int[] cube = cube(product);
            if (cube != null) {
                places.addInt(cubes.size());
                cubes.add(cube);
            }
        }
        return places;
    }

    /** Adds the products of a function to {@code rows}; returns false, and adds none, if it has more levels. */
    private boolean collect(int literal, int column, Map<Integer, IntArrayList> rows) {
        List<Integer> products = products(literal);
        if (products == null) {
            return false;
        }
        for (int product : products) {
            if (cube(product) != null) {
                rows.computeIfAbsent(product, key -> new IntArrayList()).addInt(column);
            }
        }
        return true;
    }

    private @Nullable List<Integer> products(int literal) {
        if (isProduct(literal)) {
            return List.of(literal);
        }
        int signal = Literals.signal(literal);
        if (!Literals.isInverted(literal) || netlist.kind(signal) != GateKind.AND) {
            return null;
        }
        List<Integer> products = Arrays.stream(Gates.pinsOf(netlist, signal))
                .mapToObj(Literals::not)
                .toList();
        return products.stream().allMatch(this::isProduct) ? products : null;
    }

    private boolean isProduct(int literal) {
        int signal = Literals.signal(literal);
        if (signal <= netlist.inputCount()) {
            return true;
        }
        boolean product = !Literals.isInverted(literal) && netlist.kind(signal) == GateKind.AND;
        for (int i = 0; product && i < netlist.faninCount(signal); i++) {
            product = Literals.signal(netlist.fanin(signal, i)) <= netlist.inputCount();
        }
        return product;
    }

    /** Returns the literals of a product, ascending and each once, or null if the product is never true. */
    private int @Nullable [] cube(int product) {
        int gate = Literals.signal(product);
        int[] factors = netlist.faninCount(gate) == 0 ? new int[] {product} : Gates.pinsOf(netlist, gate);
        Arrays.sort(factors);
        int size = 0;
        int previous = Literals.TRUE;
        for (int factor : factors) {
            if (factor == Literals.not(previous)) {
                return null;
            }
            if (factor != previous) {
                factors[size++] = factor;
            }
            previous = factor;
        }
        return Arrays.copyOf(factors, size);
    }

    private void rows(Map<Integer, IntArrayList> rows, char mark, char unmarked, int outputs) throws IOException {
        char[] inputs = new char[netlist.inputCount()];
        char[] columns = new char[outputs];
        for (Map.Entry<Integer, IntArrayList> row : rows.entrySet()) {
            Arrays.fill(inputs, '-');
            for (int literal : Objects.requireNonNull(cube(row.getKey()))) {
                inputs[Literals.signal(literal) - 1] = Literals.isInverted(literal) ? '0' : '1';
            }
            Arrays.fill(columns, unmarked);
            row.getValue().forEachInt(column -> columns[column] = mark);
            sink.line(new String(inputs) + " " + new String(columns));
        }
    }
}
