package io.coppice.circuit.internal.format;

import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.Port;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The names under which a writer puts the ports of a netlist. A name is kept if the format can hold it and no earlier
 * port has it; the others become variants that clash with no name that is kept. Which of two different names gets which variant
 * does not depend on the order of the ports.
 */
public final class PortNames {
    /** Which earlier port an output may share its name with, given that both are the same literal. */
    public enum Sharing {
        NONE,
        LATCH,
        INPUT_OR_LATCH,
        ANY
    }

    /** The names of the inputs, then of the latches. */
    public final List<String> sources = new ArrayList<>();

    /** The outputs, then the bad states. */
    public final List<Port> sinks = new ArrayList<>();

    /** For each sink, whether it shares its name with an earlier port. */
    public final boolean[] shared;

    /** Gives names for other things, which no port has. */
    public final UniqueNames taken = new UniqueNames();

    public PortNames(Netlist netlist, Spelling spelling, Sharing sharing) {
        int sourceCount = netlist.combinationalInputs().size();
        List<Port> ports = new ArrayList<>();
        for (String name : netlist.combinationalInputs()) {
            ports.add(new Port(netlist.originOfInput(name).stableName(name), Literals.of(1 + ports.size())));
        }
        ports.addAll(netlist.outputs());
        ports.addAll(netlist.badStates());
        Map<String, String> respelled = respell(ports, spelling, netlist.inputNames());
        ports.replaceAll(port -> new Port(respelled.getOrDefault(port.name(), port.name()), port.literal()));
        shared = new boolean[ports.size() - sourceCount];

        boolean[] kept = new boolean[ports.size()];
        Map<String, Integer> lenders = new HashMap<>();
        Set<String> borrowed = new HashSet<>();
        for (int i = 0; i < kept.length; i++) {
            Port port = ports.get(i);
            if (taken.reserve(port.name())) {
                kept[i] = true;
                if (sharesName(sharing, i < netlist.inputCount(), i < sourceCount)) {
                    lenders.put(port.name(), port.literal());
                }
            } else if (lenders.getOrDefault(port.name(), -1) == port.literal()) {
                kept[i] = borrowed.add(port.name()) || sharing == Sharing.ANY;
                shared[i - sourceCount] = kept[i];
            }
        }
        for (int i = 0; i < kept.length; i++) {
            Port port = ports.get(i);
            String name = kept[i] ? port.name() : taken.claim(port.name());
            if (i < sourceCount) {
                sources.add(name);
            } else {
                sinks.add(new Port(name, port.literal()));
            }
        }
    }

    /** Returns a spelling for each name that the format cannot hold. Different names get different ones. */
    private static Map<String, String> respell(List<Port> ports, Spelling spelling, List<String> inputs) {
        UniqueNames names = new UniqueNames();
        SortedMap<String, String> respelled = new TreeMap<>();
        Set<String> inputNames = new HashSet<>(inputs);
        for (Port port : ports) {
            String fitted = spelling.fit(port.name());
            fitted = spelling.reservesForInputs(fitted) && !inputNames.contains(port.name()) ? "_" + fitted : fitted;
            if (fitted.equals(port.name())) {
                names.reserve(fitted);
            } else {
                respelled.put(port.name(), fitted);
            }
        }
        Map<String, Long> claims =
                respelled.values().stream().collect(Collectors.groupingBy(name -> name, Collectors.counting()));
        respelled.replaceAll((name, fitted) -> {
            if (claims.getOrDefault(fitted, 0L) == 1 && names.reserve(fitted)) {
                return fitted;
            }
            String distinct = spelling.fitDistinctly(name);
            return names.claim(spelling.reservesForInputs(distinct) ? "_" + distinct : distinct);
        });
        return respelled;
    }

    public List<String> sinkNames() {
        return Port.names(sinks);
    }

    private static boolean sharesName(Sharing sharing, boolean input, boolean source) {
        return switch (sharing) {
            case NONE -> false;
            case LATCH -> source && !input;
            case INPUT_OR_LATCH -> source;
            case ANY -> true;
        };
    }
}
