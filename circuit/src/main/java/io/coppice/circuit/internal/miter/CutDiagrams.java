package io.coppice.circuit.internal.miter;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.internal.Companions;
import io.coppice.circuit.GateKind;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.build.DiagramBuilder;
import io.coppice.circuit.internal.gates.Frame;
import io.coppice.circuit.internal.gates.GateGraph;
import io.coppice.circuit.internal.gates.Gates;
import io.coppice.circuit.internal.gates.Logic;
import io.coppice.circuit.internal.gates.SimplifiedGates;
import io.coppice.circuit.internal.order.StaticOrder;
import io.coppice.circuit.internal.portfolio.Trials;
import io.coppice.circuit.internal.sat.Answer;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;
import org.agrona.collections.IntHashSet;
import org.jspecify.annotations.Nullable;

/**
 * Compares two literals by their diagrams over a cut (Kuehlmann and Krohm, DAC 1997). That settles parities and sums in a
 * different association, which are hard for a SAT solver. For one thread.
 */
final class CutDiagrams implements AutoCloseable {
    private final GateGraph graph;
    private final BddManager owner;
    private @Nullable BddManager companion;
    private final IntHashSet model = new IntHashSet();
    private boolean isWhole;

    CutDiagrams(GateGraph graph, BddManager owner) {
        this.graph = graph;
        this.owner = owner;
    }

    /** The cut lies behind so many of the nearest gates. */
    Answer canDiffer(int first, int second, int maxGates, long maxNodes) {
        IntArrayList signals = new IntArrayList();
        BitSet gates = nearestGates(maxGates, signals, first, second);
        int[] cut = IntStream.of(signals.toIntArray())
                .filter(signal -> !gates.get(signal))
                .sorted()
                .toArray();
        isWhole = IntStream.of(cut).noneMatch(graph::isGate);
        SimplifiedGates copy = new SimplifiedGates(cut.length);
        int[] literals = new int[graph.signalCount()];
        IntStream.range(0, cut.length).forEach(input -> literals[cut[input]] = Frame.literalOfInput(input));
        copy.copy(graph, gates, literals);
        Logic difference = Logic.of(
                copy.graph,
                cut.length,
                copy.add(GateKind.XOR, Gates.translate(literals, first), Gates.translate(literals, second)));
        return Trials.withinNodes(owner, maxNodes, () -> solve(difference, cut)).orElse(Answer.UNKNOWN);
    }

    /** Lists the gates and the signals that they read. */
    private BitSet nearestGates(int maxGates, IntArrayList signals, int... literals) {
        BitSet seen = new BitSet();
        seen.set(0);
        IntConsumer meet = literal -> {
            if (!seen.get(Literals.signal(literal))) {
                seen.set(Literals.signal(literal));
                signals.addInt(Literals.signal(literal));
            }
        };
        IntStream.of(literals).forEach(meet);
        BitSet gates = new BitSet();
        for (int next = 0, count = 0; next < signals.size() && count < maxGates; next++) {
            if (graph.isGate(signals.getInt(next))) {
                gates.set(signals.getInt(next));
                IntStream.of(graph.fanins(signals.getInt(next))).forEach(meet);
                count++;
            }
        }
        return gates;
    }

    private Answer solve(Logic difference, int[] cut) {
        if (companion == null) {
            companion = Companions.openWithOneThread(owner);
        }
        Netlist netlist = difference.toNetlist();
        int[] order = StaticOrder.choose(netlist, difference.roots());
        int[] variables = new int[cut.length];
        IntStream.range(0, cut.length).forEach(level -> variables[order[level]] = level);
        try (Bdd function = DiagramBuilder.of(companion, netlist, variables)
                .build(difference.roots())
                .getFirst()) {
            model.clear();
            function.anyModel()
                    .ifPresent(values -> IntStream.range(0, cut.length)
                            .forEach(input ->
                                    model.add(Literals.of(cut[input]) ^ (values.get(variables[input]) ? 0 : 1))));
            return function.isFalse() ? Answer.IMPOSSIBLE : Answer.POSSIBLE;
        }
    }

    /** As {@link GateSolver#sawWholeCones}. */
    boolean sawWholeCones() {
        return isWhole;
    }

    /** As {@link GateSolver#isTrue}, for the signals on the cut. */
    boolean isTrue(int literal) {
        return model.contains(literal);
    }

    @Override
    public void close() {
        if (companion != null) {
            companion.close();
            companion = null;
        }
    }
}
