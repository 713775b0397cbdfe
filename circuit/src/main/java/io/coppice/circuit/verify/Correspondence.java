package io.coppice.circuit.verify;

import io.coppice.circuit.Latch;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.Port;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Which inputs and outputs of two circuits belong together. */
final class Correspondence {
    private static final int MAX_LISTED = 5;

    /** An output of each circuit, under the name that the first gives it. */
    record Pair(String name, int first, int second) {}

    /** For each combinational input of the second circuit, the index of its partner in the first. */
    final int[] partners;

    final List<Pair> outputs = new ArrayList<>();

    private final Netlist first;
    private final Netlist second;

    Correspondence(Netlist first, Netlist second, Matching matching) {
        this.first = first;
        this.second = second;
        this.partners = matching == Matching.NAME ? matchByName() : matchByPosition();
    }

    private int[] matchByPosition() {
        List<Port> own = first.combinationalOutputs();
        List<Port> other = second.combinationalOutputs();
        List<String> faults = new ArrayList<>();
        listSurplus("inputs", first.combinationalInputs(), second.combinationalInputs(), faults);
        listSurplus("outputs", namesOf(own), namesOf(other), faults);
        refuse(faults);
        for (int i = 0; i < own.size(); i++) {
            outputs.add(new Pair(
                    own.get(i).name(), own.get(i).literal(), other.get(i).literal()));
        }
        return IntStream.range(0, first.combinationalInputs().size()).toArray();
    }

    private static void listSurplus(String kind, List<String> own, List<String> other, List<String> faults) {
        if (own.size() != other.size()) {
            List<String> longer = own.size() > other.size() ? own : other;
            faults.add("the first circuit has " + own.size() + " " + kind + " and the second " + other.size()
                    + ", which leaves " + listed(longer.subList(Math.min(own.size(), other.size()), longer.size())));
        }
    }

    private int[] matchByName() {
        List<String> faults = new ArrayList<>();
        listUnmatched("inputs", first.combinationalInputs(), second.combinationalInputs(), faults);
        listUnmatched("outputs", namesOf(first.combinationalOutputs()), namesOf(second.combinationalOutputs()), faults);
        refuse(faults);
        pairOutputsByName();
        Map<String, Integer> indexes = new HashMap<>();
        first.combinationalInputs().forEach(name -> indexes.put(name, indexes.size()));
        return second.combinationalInputs().stream()
                .mapToInt(name -> indexes.getOrDefault(name, -1))
                .toArray();
    }

    /** Where one circuit repeats a name more often, the other's last output of that name stands for the rest. */
    private void pairOutputsByName() {
        Map<String, List<Integer>> own = literalsByName(first);
        Map<String, List<Integer>> other = literalsByName(second);
        for (String name :
                namesOf(first.combinationalOutputs()).stream().distinct().toList()) {
            List<Integer> left = own.getOrDefault(name, List.of());
            List<Integer> right = other.getOrDefault(name, List.of());
            for (int i = 0; i < Math.max(left.size(), right.size()); i++) {
                outputs.add(new Pair(
                        name, left.get(Math.min(i, left.size() - 1)), right.get(Math.min(i, right.size() - 1))));
            }
        }
    }

    private static Map<String, List<Integer>> literalsByName(Netlist netlist) {
        Map<String, List<Integer>> literals = new HashMap<>();
        for (Port port : netlist.combinationalOutputs()) {
            literals.computeIfAbsent(port.name(), _ -> new ArrayList<>()).add(port.literal());
        }
        return literals;
    }

    private static void listUnmatched(String kind, List<String> own, List<String> other, List<String> faults) {
        listMissing("only the first circuit has the " + kind + " ", own, new HashSet<>(other), faults);
        listMissing("only the second circuit has the " + kind + " ", other, new HashSet<>(own), faults);
    }

    private static void listMissing(String start, List<String> names, Set<String> present, List<String> faults) {
        List<String> missing = names.stream()
                .filter(name -> !present.contains(name))
                .distinct()
                .toList();
        if (!missing.isEmpty()) {
            faults.add(start + listed(missing));
        }
    }

    private static void refuse(List<String> faults) {
        if (!faults.isEmpty()) {
            throw new InterfaceMismatchException(String.join("; ", faults));
        }
    }

    /** The latches of the first circuit whose partners are no latches, or start differently, and the reverse. */
    List<String> latchesThatStartDifferently() {
        List<String> names = new ArrayList<>();
        for (int input = 0; input < partners.length; input++) {
            if (!startOf(first, partners[input]).equals(startOf(second, input))) {
                names.add(first.combinationalInputs().get(partners[input]));
            }
        }
        return names;
    }

    /** A primary input is as free as a latch without an initial value. */
    private static Latch.Initial startOf(Netlist netlist, int input) {
        int latch = input - netlist.inputCount();
        return latch < 0 ? Latch.Initial.FREE : netlist.latches().get(latch).initial();
    }

    private static List<String> namesOf(List<Port> ports) {
        return ports.stream().map(Port::name).toList();
    }

    static String listed(List<String> names) {
        String start = "'" + String.join("', '", names.subList(0, Math.min(names.size(), MAX_LISTED))) + "'";
        return names.size() > MAX_LISTED ? start + " and " + (names.size() - MAX_LISTED) + " more" : start;
    }
}
