package io.coppice.circuit.internal.gates;

import io.coppice.circuit.Clocking;
import io.coppice.circuit.GateKind;
import io.coppice.circuit.Latch;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Says whether the latches of a netlist can be followed in steps, and how. */
public final class Clocks {
    private Clocks() {}

    /** Returns the different clocks of the flip-flops, each with its edge, and without clears and sets. */
    public static Set<Clocking> ofFlipFlops(Netlist netlist) {
        return netlist.latches().stream()
                .map(Latch::clocking)
                .filter(Clocking::isEdgeTriggered)
                .map(Clocks::edgeOf)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** Returns a flip-flop's clock and edge, on a literal that is not inverted. */
    public static Clocking edgeOf(Clocking flipFlop) {
        if (flipFlop.clock() == Clocking.NO_NET) {
            return new Clocking(
                    flipFlop.trigger(), Clocking.NO_NET, flipFlop.clockName(), Literals.FALSE, Literals.FALSE);
        }
        int active = flipFlop.activeClock();
        return Clocking.of(
                Literals.isInverted(active) ? Clocking.Trigger.FALLING : Clocking.Trigger.RISING, active & ~1);
    }

    /** Returns the trigger that does the same on the complement of the clock. */
    public static Clocking.Trigger opposite(Clocking.Trigger trigger) {
        return switch (trigger) {
            case RISING -> Clocking.Trigger.FALLING;
            case FALLING -> Clocking.Trigger.RISING;
            case HIGH -> Clocking.Trigger.LOW;
            case LOW -> Clocking.Trigger.HIGH;
            case ASYNCHRONOUS -> trigger;
        };
    }

    /** Returns whether all latches are flip-flops that change only at one edge of one clock. */
    public static boolean stepTogether(Netlist netlist) {
        return netlist.latches().stream()
                        .map(Latch::clocking)
                        .allMatch(each -> each.isEdgeTriggered() && !each.hasClearOrSet())
                && clockCount(ofFlipFlops(netlist)) <= 1;
    }

    /** Returns whether the flip-flops use one edge of one clock, which is a primary input that only ticks, or no signal. */
    public static boolean hasOneFreeClock(Netlist netlist) {
        Set<Clocking> edges = ofFlipFlops(netlist);
        if (clockCount(edges) != 1) {
            return false;
        }
        int clock = edges.iterator().next().clock();
        return clock == Clocking.NO_NET
                || (netlist.kind(Literals.signal(clock)) == GateKind.INPUT
                        && !dataCone(netlist).get(Literals.signal(clock)));
    }

    /** The implicit clock is the one that a file names without driving it, if there is just one such. */
    private static int clockCount(Set<Clocking> edges) {
        boolean implicitIsNamed = edges.size() == 2
                && edges.stream().allMatch(edge -> edge.clock() == Clocking.NO_NET)
                && edges.stream().map(Clocking::trigger).distinct().count() == 1
                && edges.stream().anyMatch(edge -> edge.clockName().isEmpty());
        return implicitIsNamed ? 1 : edges.size();
    }

    /**
     * Returns what keeps the netlist's runs from being sequences of steps, in each of which some clocks tick. That needs
     * each clock to be a primary input that only ticks, or the only clock there is.
     */
    public static Optional<String> obstacle(Netlist netlist) {
        Set<Clocking> edges = ofFlipFlops(netlist);
        boolean together = stepTogether(netlist);
        BitSet data =
                edges.stream().allMatch(edge -> edge.clock() == Clocking.NO_NET) ? new BitSet() : dataCone(netlist);
        for (Latch latch : netlist.latches()) {
            String cause = obstacle(netlist, latch.clocking(), together, edges, data);
            if (cause != null) {
                return Optional.of("latch '" + latch.name() + "' " + cause);
            }
        }
        return Optional.empty();
    }

    private static @Nullable String obstacle(
            Netlist netlist, Clocking clocking, boolean together, Set<Clocking> edges, BitSet data) {
        if (clocking.trigger() == Clocking.Trigger.ASYNCHRONOUS) {
            return "is asynchronous, and has no clock to step by";
        }
        if (clocking.clock() == Clocking.NO_NET) {
            return together
                    ? null
                    : "has a clock that is no input, beside other clocks or edges, level-sensitive latches or"
                            + " asynchronous resets";
        }
        if (clocking.isLevelSensitive()) {
            return null;
        }
        int clock = Literals.signal(clocking.clock());
        if (netlist.kind(clock) != GateKind.INPUT) {
            return "has a gated or derived clock";
        }
        String name = "'" + netlist.inputNames().get(clock - 1) + "'";
        if (edges.contains(Clocking.of(Clocking.Trigger.RISING, Literals.of(clock)))
                && edges.contains(Clocking.of(Clocking.Trigger.FALLING, Literals.of(clock)))) {
            return "is on the clock " + name + ", of which both edges are used";
        }
        return data.get(clock) ? "is on the clock " + name + ", which also feeds the logic of latches" : null;
    }

    /** Returns the signals that the latches and the constraints read other than as the clock of a flip-flop. */
    private static BitSet dataCone(Netlist netlist) {
        IntStream pins = netlist.latches().stream().flatMapToInt(latch -> {
            Clocking clocking = latch.clocking();
            IntStream controls = clocking.isEdgeTriggered()
                    ? IntStream.of(clocking.clear(), clocking.set())
                    : IntStream.of(clocking.literals());
            return IntStream.concat(IntStream.of(latch.next()), controls);
        });
        return Cones.of(netlist, IntStream.concat(pins, Cones.conditions(netlist)));
    }
}
