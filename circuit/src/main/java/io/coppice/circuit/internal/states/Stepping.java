package io.coppice.circuit.internal.states;

import io.coppice.circuit.Clocking;
import io.coppice.circuit.GateKind;
import io.coppice.circuit.Latch;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.NetlistBuilder;
import io.coppice.circuit.Port;
import io.coppice.circuit.internal.gates.Clocks;
import io.coppice.circuit.internal.gates.Frame;
import io.coppice.circuit.internal.gates.Gates;
import io.coppice.circuit.internal.gates.PostOrder;
import java.util.List;
import java.util.Set;

/**
 * Turns a netlist with any clocks into one whose latches all step together, with the same inputs and latches.
 *
 * <p>An input that is a clock then says whether that clock ticks in a step, so clocks tick in any order, also together
 * or not at all. Within a step, an asynchronous clear or set, and a latch that is transparent, show at once.
 */
public final class Stepping {

    private final Netlist netlist;
    private final NetlistBuilder builder;

    /** By signal, the literal for the value that its readers see. */
    private final int[] literals;

    private Stepping(Netlist netlist) {
        this.netlist = netlist;
        this.builder = new Frame(netlist).builder();
        this.literals = new int[netlist.signalCount()];
    }

    /**
     * Returns the netlist itself if it has one clock and only flip-flops.
     *
     * @throws IllegalArgumentException if its clocks cannot be modelled, or it is a view that has lost its latches
     */
    public static Netlist of(Netlist netlist) {
        refuseView(netlist);
        Clocks.obstacle(netlist).ifPresent(cause -> {
            throw new IllegalArgumentException(cause + ", which cannot be modelled in steps");
        });
        return Clocks.stepTogether(netlist) ? netlist : new Stepping(netlist).build();
    }

    /** The combinational view of a circuit has an input and an output for each latch, and not its initial value. */
    private static void refuseView(Netlist netlist) {
        Set<String> outputs = netlist.latches().isEmpty() ? Set.copyOf(Port.names(netlist.outputs())) : Set.of();
        for (String input : outputs.isEmpty() ? List.<String>of() : netlist.inputNames()) {
            if (outputs.contains(input + ".next")) {
                throw new IllegalArgumentException("the input '" + input + "' and the output '" + input
                        + ".next' show that this is the combinational view of a circuit, without its latches");
            }
        }
    }

    private Netlist build() {
        PostOrder order = new PostOrder(literals.length, this::operandCount, this::operand);
        for (int root = 0; root < literals.length; root++) {
            List<Integer> loop = order.walk(root, signal -> literals[signal] = make(signal));
            if (!loop.isEmpty()) {
                throw loopError(loop);
            }
        }
        for (int i = 0; i < netlist.latches().size(); i++) {
            Latch latch = netlist.latches().get(i);
            int state = Frame.literalOfInput(netlist.inputCount() + i);
            int next = latch.clocking().isEdgeTriggered()
                    ? builder.mux(latch.clocking().clock() & ~1, seen(latch.next()), seen(state))
                    : seen(state);
            builder.next(state, next);
        }
        netlist.outputs().forEach(port -> builder.output(port.name(), seen(port.literal())));
        netlist.badStates().forEach(port -> builder.badState(port.name(), seen(port.literal())));
        netlist.constraints().forEach(port -> builder.constraint(port.name(), seen(port.literal())));
        return builder.build();
    }

    private int seen(int literal) {
        return Gates.translate(literals, literal);
    }

    private int operandCount(int signal) {
        return netlist.kind(signal) == GateKind.LATCH ? pinsOf(latchAt(signal)).length : netlist.faninCount(signal);
    }

    /** The last pin comes first. Checkpoints depend on that, through the numbers of the new gates. */
    private int operand(int signal, int index) {
        int pin = operandCount(signal) - 1 - index;
        return Literals.signal(
                netlist.kind(signal) == GateKind.LATCH ? pinsOf(latchAt(signal))[pin] : netlist.fanin(signal, pin));
    }

    private static int[] pinsOf(Latch latch) {
        Clocking clocking = latch.clocking();
        return canBeTransparent(clocking)
                ? new int[] {clocking.clear(), clocking.set(), clocking.clock(), latch.next()}
                : new int[] {clocking.clear(), clocking.set()};
    }

    private int make(int signal) {
        if (netlist.kind(signal) != GateKind.LATCH) {
            return Gates.copy(netlist, signal, literals, builder);
        }
        Latch latch = latchAt(signal);
        Clocking clocking = latch.clocking();
        int value = canBeTransparent(clocking)
                ? builder.mux(seen(clocking.activeClock()), seen(latch.next()), Literals.of(signal))
                : Literals.of(signal);
        return clocking.hasClearOrSet()
                ? builder.and(Literals.not(seen(clocking.clear())), builder.or(seen(clocking.set()), value))
                : value;
    }

    private static boolean canBeTransparent(Clocking clocking) {
        return clocking.isLevelSensitive() && clocking.activeClock() != Literals.FALSE;
    }

    private Latch latchAt(int signal) {
        return netlist.latches().get(signal - 1 - netlist.inputCount());
    }

    /** Gates alone form no loop, so each has a latch. The one that the walk met last is named. */
    private IllegalArgumentException loopError(List<Integer> loop) {
        int latch = loop.stream()
                .skip(1)
                .filter(signal -> netlist.kind(signal) == GateKind.LATCH)
                .findFirst()
                .orElseThrow();
        return new IllegalArgumentException("latch '" + latchAt(latch).name()
                + "' reads its own output without a clock edge between, through its reset or while it is"
                + " level-sensitive, which cannot be modelled in steps");
    }
}
