package io.coppice.circuit.verify;

import io.coppice.circuit.Clocking;
import io.coppice.circuit.Literals;
import io.coppice.circuit.NameOrigin;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.Port;
import io.coppice.circuit.internal.gates.Clocks;
import io.coppice.circuit.internal.gates.Cones;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which inputs and outputs of two circuits belong together. A name that Coppice made up never decides that. */
final class Correspondence {
    /** The partner of a clock that the other circuit only implies. */
    static final int NO_PARTNER = -1;

    private static final int MAX_LISTED = 5;

    /** The index of a combinational output of each circuit, under the name that the first gives it. */
    record Pair(String name, int first, int second) {}

    /** For each combinational input of the second circuit, the index of its partner in the first. */
    final int[] partners;

    final List<Pair> outputs = new ArrayList<>();

    private final Netlist first;
    private final Netlist second;
    private final List<String> faults = new ArrayList<>();

    Correspondence(Netlist first, Netlist second, Matching matching) {
        this.first = first;
        this.second = second;
        this.partners = new int[second.combinationalInputs().size()];
        Arrays.fill(partners, NO_PARTNER);
        if (matching == Matching.NAME) {
            matchInputsByName();
            matchOutputsByName();
        } else {
            matchByPosition();
        }
        if (!faults.isEmpty()) {
            throw new InterfaceMismatchException(String.join("; ", faults));
        }
    }

    /** Returns the index of the input that does nothing but clock a circuit, if the other's clock is no input. */
    private static int spareClock(Netlist netlist, Netlist other) {
        if (other.latches().stream().anyMatch(latch -> latch.clocking().clock() != Clocking.NO_NET)
                || !Clocks.hasOneFreeClock(netlist)) {
            return NO_PARTNER;
        }
        int clock = Clocks.ofFlipFlops(netlist).iterator().next().clock();
        IntStream ports = IntStream.concat(Cones.literalsOf(netlist.combinationalOutputs()), Cones.dontCares(netlist));
        return clock == Clocking.NO_NET || Cones.of(netlist, ports).get(Literals.signal(clock))
                ? NO_PARTNER
                : Literals.signal(clock) - 1;
    }

    private static int[] inputsWithout(Netlist netlist, int left) {
        return IntStream.range(0, netlist.combinationalInputs().size())
                .filter(input -> input != left)
                .toArray();
    }

    private void matchByPosition() {
        int surplus = first.combinationalInputs().size() - partners.length;
        int[] own = inputsWithout(first, surplus == 1 ? spareClock(first, second) : NO_PARTNER);
        int[] other = inputsWithout(second, surplus == -1 ? spareClock(second, first) : NO_PARTNER);
        List<String> names = Port.names(first.combinationalOutputs());
        if (own.length != other.length) {
            listSurplus("inputs", first.combinationalInputs(), second.combinationalInputs());
        }
        listSurplus("outputs", names, Port.names(second.combinationalOutputs()));
        for (int i = 0; i < own.length && faults.isEmpty(); i++) {
            partners[other[i]] = own[i];
        }
        for (int i = 0; i < names.size(); i++) {
            outputs.add(new Pair(names.get(i), i, i));
        }
    }

    private void listSurplus(String kind, List<String> own, List<String> other) {
        if (own.size() != other.size()) {
            List<String> longer = own.size() > other.size() ? own : other;
            faults.add("the first circuit has " + own.size() + " " + kind + " and the second " + other.size()
                    + ", which leaves " + listed(longer.subList(Math.min(own.size(), other.size()), longer.size())));
        }
    }

    private void matchInputsByName() {
        Map<String, Integer> unmatched = new LinkedHashMap<>();
        for (int input = 0; input < first.combinationalInputs().size(); input++) {
            unmatched.put(stableName(first, input), input);
        }
        Set<Integer> missing = new LinkedHashSet<>();
        for (int input = 0; input < partners.length; input++) {
            partners[input] = Objects.requireNonNullElse(unmatched.remove(stableName(second, input)), NO_PARTNER);
            if (partners[input] == NO_PARTNER) {
                missing.add(input);
            }
        }
        matchLatchesByAlias(unmatched, missing);
        int ownClock = unmatched.isEmpty() ? NO_PARTNER : spareClock(first, second);
        int otherClock = missing.isEmpty() ? NO_PARTNER : spareClock(second, first);
        ownClock = unmatched.values().remove(ownClock) ? ownClock : NO_PARTNER;
        otherClock = missing.remove(otherClock) ? otherClock : NO_PARTNER;
        list("only the first circuit has the inputs ", unmatched.keySet().stream());
        list("only the second circuit has the inputs ", missing.stream().map(input -> stableName(second, input)));
        if (faults.isEmpty()) {
            listMadeUpInputs(inputsWithout(first, ownClock), inputsWithout(second, otherClock));
        }
    }

    private static String stableName(Netlist netlist, int input) {
        String name = netlist.combinationalInputs().get(input);
        return netlist.originOfInput(name).stableName(name);
    }

    /** In AIGER, Yosys labels a latch with the names of all its wires, with blanks between. One in common must settle it. */
    private void matchLatchesByAlias(Map<String, Integer> unmatched, Set<Integer> missing) {
        Map<String, Set<Integer>> bearers = new HashMap<>();
        unmatched.forEach((name, input) -> aliases(first, input)
                .forEach(alias -> bearers.computeIfAbsent(alias, unused -> new HashSet<>())
                        .add(input)));
        Map<Integer, List<Integer>> claims = new HashMap<>();
        for (int input : missing) {
            Set<Integer> candidates = new HashSet<>();
            List<String> aliases = aliases(second, input);
            aliases.forEach(alias -> candidates.addAll(bearers.getOrDefault(alias, Set.of())));
            candidates.removeIf(own -> aliases.size() > 1 && aliases(first, own).size() > 1); // both may be plain text
            for (int candidate : candidates) {
                claims.computeIfAbsent(candidate, unused -> new ArrayList<>())
                        .add(candidates.size() == 1 ? input : NO_PARTNER);
            }
        }
        claims.forEach((partner, inputs) -> {
            if (inputs.size() == 1 && missing.remove(inputs.getFirst())) {
                partners[inputs.getFirst()] = partner;
                unmatched.remove(stableName(first, partner));
            }
        });
    }

    private static List<String> aliases(Netlist netlist, int input) {
        return input < netlist.inputCount()
                ? List.of()
                : List.of(stableName(netlist, input).split(" ", -1));
    }

    /** A name that stands for a position is good only for the input at the same position. */
    private void listMadeUpInputs(int[] own, int[] other) {
        List<String> repeated = new ArrayList<>();
        List<String> moved = new ArrayList<>();
        List<String> undefined = new ArrayList<>();
        for (int i = 0; i < other.length; i++) {
            String name = first.combinationalInputs().get(partners[other[i]]);
            Set<NameOrigin.Kind> kinds = EnumSet.of(
                    first.originOfInput(name).kind(),
                    second.originOfInput(second.combinationalInputs().get(other[i]))
                            .kind());
            if (kinds.contains(NameOrigin.Kind.REPEAT)) {
                repeated.add(name);
            } else if (kinds.contains(NameOrigin.Kind.UNDEFINED)) {
                undefined.add(name);
            } else if (kinds.contains(NameOrigin.Kind.POSITION) && partners[other[i]] != own[i]) {
                moved.add(name);
            }
        }
        list("these inputs stand for undefined values, which have no names: ", undefined.stream());
        list("a file gives the same name to several inputs, which leaves the partners open of ", repeated.stream());
        list(
                "the file has no names for these inputs, and the other circuit has them at other places: ",
                moved.stream());
    }

    /** The next-state functions of two latches that are partners are partners too, whatever they are called. */
    private void matchOutputsByName() {
        Map<Integer, Integer> nextStates = new HashMap<>();
        for (int input = second.inputCount(); input < partners.length; input++) {
            if (partners[input] >= first.inputCount()) {
                nextStates.put(nextStateOf(first, partners[input]), nextStateOf(second, input));
            }
        }
        Map<String, List<Integer>> own = portsByName(first, nextStates.keySet());
        Map<String, List<Integer>> other = portsByName(second, new HashSet<>(nextStates.values()));
        list("only the first circuit has the outputs ", own.keySet().stream().filter(name -> !other.containsKey(name)));
        list(
                "only the second circuit has the outputs ",
                other.keySet().stream().filter(name -> !own.containsKey(name)));
        if (!faults.isEmpty()) {
            return;
        }
        list(
                "the file has no names for these outputs, and the other circuit has them at other places: ",
                own.keySet().stream()
                        .filter(name -> first.isUnnamedOutput(name) || second.isUnnamedOutput(name))
                        .filter(name -> !Objects.equals(own.get(name), other.get(name))));
        for (int port = 0; port < first.combinationalOutputs().size(); port++) {
            String name = first.combinationalOutputs().get(port).name();
            Integer nextState = nextStates.get(port);
            List<Integer> named = own.remove(name);
            if (nextState != null) {
                outputs.add(new Pair(name, port, nextState));
            } else if (named != null) {
                pair(name, named, Objects.requireNonNull(other.get(name)));
            }
        }
    }

    /** Where one circuit repeats a name more often, the other's last output of that name stands for the rest. */
    private void pair(String name, List<Integer> left, List<Integer> right) {
        for (int i = 0; i < Math.max(left.size(), right.size()); i++) {
            outputs.add(
                    new Pair(name, left.get(Math.min(i, left.size() - 1)), right.get(Math.min(i, right.size() - 1))));
        }
    }

    private static int nextStateOf(Netlist netlist, int latchAsInput) {
        return netlist.outputs().size() + netlist.badStates().size() + latchAsInput - netlist.inputCount();
    }

    private static Map<String, List<Integer>> portsByName(Netlist netlist, Set<Integer> leftOut) {
        Map<String, List<Integer>> ports = new LinkedHashMap<>();
        for (int port = 0; port < netlist.combinationalOutputs().size(); port++) {
            if (!leftOut.contains(port)) {
                ports.computeIfAbsent(netlist.combinationalOutputs().get(port).name(), unused -> new ArrayList<>())
                        .add(port);
            }
        }
        return ports;
    }

    private void list(String start, Stream<String> names) {
        List<String> all = names.toList();
        if (!all.isEmpty()) {
            faults.add(start + listed(all));
        }
    }

    static String listed(List<String> names) {
        String start = "'" + String.join("', '", names.subList(0, Math.min(names.size(), MAX_LISTED))) + "'";
        return names.size() > MAX_LISTED ? start + " and " + (names.size() - MAX_LISTED) + " more" : start;
    }
}
