package io.coppice.circuit.verify;

import io.coppice.circuit.Latch;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.RandomCircuits;
import io.coppice.circuit.internal.gates.Simulator;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.stream.IntStream;

/** Simulates every state that a netlist reaches under every input. Its outputs are the properties. */
public final class ExplicitSearch {
    public static final int NEVER = Integer.MAX_VALUE;

    public final Set<Long> valid = new HashSet<>();
    public int depth;
    public int shortestFailure = NEVER;

    public ExplicitSearch(Netlist netlist) {
        List<Latch> latches = netlist.latches();
        Map<Long, Integer> distances = new HashMap<>();
        for (long state = 0; state < 1 << latches.size(); state++) {
            long bits = state;
            if (IntStream.range(0, latches.size())
                    .noneMatch(i -> latches.get(i).initial()
                            == ((bits >> i & 1) == 0 ? Latch.Initial.ONE : Latch.Initial.ZERO))) {
                distances.put(state, 0);
            }
        }
        for (Queue<Long> open = new ArrayDeque<>(distances.keySet()); !open.isEmpty(); ) {
            long state = open.remove();
            int distance = distances.get(state);
            for (long inputs = 0; inputs < 1 << netlist.inputCount(); inputs++) {
                Simulator step = RandomCircuits.simulated(netlist, state << netlist.inputCount() | inputs);
                if (netlist.constraints().stream().allMatch(port -> step.value(port.literal()) != 0)) {
                    valid.add(state);
                    depth = distance;
                    if (netlist.outputs().stream().anyMatch(port -> step.value(port.literal()) != 0)) {
                        shortestFailure = Math.min(shortestFailure, distance);
                    }
                    long next = IntStream.range(0, latches.size())
                            .mapToLong(i -> step.value(latches.get(i).next()) & 1L << i)
                            .sum();
                    if (distances.putIfAbsent(next, distance + 1) == null) {
                        open.add(next);
                    }
                }
            }
        }
    }
}
