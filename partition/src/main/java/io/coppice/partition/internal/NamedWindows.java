package io.coppice.partition.internal;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** The windows of signals that a user has named: one for each combination of their values that can occur. */
final class NamedWindows {
    private NamedWindows() {}

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Branch(Bdd window, int[] conditions, int next) {}

    /** The conditions of each window. A signal that the earlier ones decide is left out of them. */
    static List<int[]> of(Netlist netlist, int[] literals, WindowSettings recipe, long memoryLimit) {
        List<int[]> windows = new ArrayList<>();
        try (BddManager manager = WindowJob.newManager(memoryLimit)) {
            var builder = WindowTask.builderFor(manager, netlist, literals, recipe);
            if (recipe.sifts()) {
                manager.order().enableAutomatic();
            }
            List<Bdd> signals = builder.build(literals);
            Deque<Branch> open = new ArrayDeque<>(List.of(new Branch(manager.constant(true), new int[0], 0)));
            while (!open.isEmpty()) {
                Branch branch = open.pop();
                try (Bdd window = branch.window()) {
                    int next = branch.next();
                    while (next < literals.length
                            && (!window.intersects(signals.get(next)) || window.implies(signals.get(next)))) {
                        next++;
                    }
                    if (next < literals.length) {
                        open.push(new Branch(
                                window.andNot(signals.get(next)),
                                with(branch, Literals.not(literals[next])),
                                next + 1));
                        open.push(new Branch(window.and(signals.get(next)), with(branch, literals[next]), next + 1));
                    } else if (windows.size() < PartitionSettings.MAX_WINDOWS) {
                        windows.add(branch.conditions());
                    } else {
                        throw new IllegalArgumentException(
                                "the signals make more than " + PartitionSettings.MAX_WINDOWS + " windows");
                    }
                }
            }
        }
        return windows;
    }

    private static int[] with(Branch branch, int condition) {
        int[] conditions = Arrays.copyOf(branch.conditions(), branch.conditions().length + 1);
        conditions[conditions.length - 1] = condition;
        return conditions;
    }
}
