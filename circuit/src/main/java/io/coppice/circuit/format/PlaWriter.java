package io.coppice.circuit.format;

import io.coppice.circuit.GateKind;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/** Writes a two-level netlist as a PLA of type fd: a row for each product, shared by the outputs that use it. */
final class PlaWriter {
    private final Netlist netlist;
    private final Sink sink;

    /** From a product to the output columns that have it in their ON-set, or among their don't-cares. */
    private final SortedMap<Integer, IntArrayList> onRows = new TreeMap<>();

    private final SortedMap<Integer, IntArrayList> dontCareRows = new TreeMap<>();

    private PlaWriter(Netlist netlist, Sink sink) {
        this.netlist = netlist;
        this.sink = sink;
    }

    static void write(Netlist netlist, Sink sink) throws IOException {
        if (!netlist.latches().isEmpty()) {
            throw sink.refusal("a PLA cannot hold latches: write BLIF or AIGER instead");
        }
        new PlaWriter(netlist, sink).write();
    }

    private void write() throws IOException {
        PortNames names = new PortNames(netlist, Spelling.PLA, PortNames.Sharing.NONE);
        int outputs = names.sinks.size();
        for (int column = 0; column < outputs; column++) {
            Limits.checkInterrupt();
            if (!collect(names.sinks.get(column).literal(), column, onRows)) {
                throw sink.refusal("a PLA holds only two-level logic, and output "
                        + Text.quote(names.sinks.get(column).name())
                        + " is no sum of products: write BLIF or AIGER instead");
            }
            if (column < netlist.outputs().size()) {
                collect(netlist.dontCare(column), column, dontCareRows);
            }
        }
        sink.line(".i " + netlist.inputCount());
        sink.line(".o " + outputs);
        sink.line(".ilb " + String.join(" ", names.sources));
        sink.line(".ob " + String.join(" ", names.sinkNames()));
        sink.line(".p " + (onRows.size() + dontCareRows.size()));
        rows(onRows, '1', outputs);
        rows(dontCareRows, '-', outputs);
        sink.line(".e");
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
        List<Integer> products = new ArrayList<>();
        for (int i = 0; i < netlist.faninCount(signal); i++) {
            products.add(Literals.not(netlist.fanin(signal, i)));
        }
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

    /** Returns the input part of a product's row, or null if the product is never true. */
    private @Nullable String cube(int product) {
        char[] cube = new char[netlist.inputCount()];
        Arrays.fill(cube, '-');
        int factors = netlist.faninCount(Literals.signal(product));
        for (int i = 0; i < Math.max(1, factors); i++) {
            int factor = factors == 0 ? product : netlist.fanin(Literals.signal(product), i);
            if (factor == Literals.TRUE) {
                continue;
            }
            int input = Literals.signal(factor) - 1;
            char value = Literals.isInverted(factor) ? '0' : '1';
            if (factor == Literals.FALSE || (cube[input] != '-' && cube[input] != value)) {
                return null;
            }
            cube[input] = value;
        }
        return new String(cube);
    }

    private void rows(Map<Integer, IntArrayList> rows, char mark, int outputs) throws IOException {
        char[] columns = new char[outputs];
        for (Map.Entry<Integer, IntArrayList> row : rows.entrySet()) {
            Arrays.fill(columns, '0');
            row.getValue().forEachInt(column -> columns[column] = mark);
            sink.line(cube(row.getKey()) + " " + new String(columns));
        }
    }
}
