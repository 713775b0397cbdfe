package io.coppice.circuit.internal.format.blif;

import io.coppice.circuit.Clocking;
import io.coppice.circuit.Latch;
import io.coppice.circuit.Literals;
import io.coppice.circuit.format.FormatException;
import io.coppice.circuit.internal.format.ReadLimits;
import io.coppice.circuit.internal.format.Text;
import io.coppice.circuit.internal.format.nets.Driver;
import io.coppice.circuit.internal.format.nets.Network;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads BLIF's {@code .latch} lines. A clock that is {@code NIL}, or that nothing drives, is no signal of the netlist. */
final class BlifLatches {
    static final String GLOBAL_CLOCK = "NIL";

    private static final Map<String, Clocking.Trigger> TRIGGERS = Map.of(
            "re", Clocking.Trigger.RISING,
            "fe", Clocking.Trigger.FALLING,
            "ah", Clocking.Trigger.HIGH,
            "al", Clocking.Trigger.LOW,
            "as", Clocking.Trigger.ASYNCHRONOUS);

    private BlifLatches() {}

    /** The fields after the directive are: input, output, optionally type and clock, optionally the initial value. */
    static void checkFields(List<String> words, BlifLines lines) throws FormatException {
        int fields = words.size() - 1;
        if (fields < 2 || fields > 5) {
            throw lines.error(".latch has " + fields + " fields, but takes two to five");
        }
    }

    static String typeOf(Clocking.Trigger trigger) {
        return TRIGGERS.keySet().stream()
                .filter(type -> TRIGGERS.get(type) == trigger)
                .findAny()
                .orElseThrow();
    }

    static boolean hasInitialValue(List<String> words) {
        return words.size() % 2 == 0;
    }

    static Latch.Initial initial(List<String> words, BlifLines lines) throws FormatException {
        String value = hasInitialValue(words) ? words.getLast() : "3";
        return switch (value) {
            case "0" -> Latch.Initial.ZERO;
            case "1" -> Latch.Initial.ONE;
            case "2", "3" -> Latch.Initial.FREE;
            default -> throw lines.error("the initial value of a latch is 0 to 3, found " + Text.quote(value));
        };
    }

    /** Returns the clocking with the clock's name, for {@link #connectClocks} to look up. */
    static Clocking clocking(List<String> words, BlifLines lines) throws FormatException {
        if (words.size() < 5) {
            return Clocking.IMPLICIT;
        }
        Clocking.Trigger trigger = TRIGGERS.get(words.get(3).toLowerCase(Locale.ROOT));
        if (trigger == null) {
            throw lines.error("the type of a latch is fe, re, ah, al or as, found " + Text.quote(words.get(3)));
        }
        String clock = words.get(4).equals(GLOBAL_CLOCK) ? "" : words.get(4);
        return new Clocking(trigger, Clocking.NO_NET, clock, Literals.FALSE, Literals.FALSE);
    }

    /** Puts each latch of a model on the net that its clock names, if the model has one. The name stays as a mark. */
    static void connectClocks(Network model) {
        model.latches.replaceAll(latch -> {
            int net = model.find(latch.clocking().clockName());
            return net < 0
                    ? latch
                    : latch.clockedBy(on(latch.clocking(), net, latch.clocking().clockName()));
        });
    }

    /** Takes each {@code .latch} of a flat network off a clock that nothing drives. That of a cell stays undefined. */
    static void disconnectUndrivenClocks(Network flat) {
        Map<Integer, Integer> origins = new HashMap<>();
        flat.latches.replaceAll(latch -> {
            Clocking old = latch.clocking();
            if (old.clock() == Clocking.NO_NET || old.clockName().isEmpty()) {
                return latch;
            }
            int net = origins.computeIfAbsent(old.clock(), clock -> behindBuffers(flat, clock));
            boolean global = flat.driver(net) == Driver.NONE && !Literals.isInverted(net) && !flat.isUnknownValue(net);
            return latch.clockedBy(global ? on(old, Clocking.NO_NET, flat.localNameOf(net)) : on(old, old.clock(), ""));
        });
    }

    private static Clocking on(Clocking old, int clock, String name) {
        return new Clocking(old.trigger(), clock, name, old.clear(), old.set());
    }

    /** Each level of the hierarchy adds one buffer, and a longer chain may be a loop. */
    private static int behindBuffers(Network flat, int literal) {
        int net = literal;
        for (int step = 0; step <= ReadLimits.HIERARCHY; step++) {
            if (flat.driver(net) == Driver.AND && flat.operandCount(net) == 1) {
                net = flat.operand(net, 0) ^ (net & 1);
            }
        }
        return net;
    }
}
