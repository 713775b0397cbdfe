package io.coppice.circuit.verify;

import io.coppice.circuit.Clocking;
import io.coppice.circuit.Latch;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.Shape;
import io.coppice.circuit.internal.gates.Clocks;
import io.coppice.circuit.internal.gates.Cones;
import io.coppice.circuit.internal.gates.Frame;
import io.coppice.circuit.internal.miter.Obligation;
import io.coppice.circuit.internal.miter.Obligation.Side;
import io.coppice.circuit.verify.Correspondence.Pair;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists what has to be proved for a question of equivalence, and refuses the conflicts that need no proof. */
final class Obligations {
    private final Equivalence question;
    private final Netlist first;
    private final Netlist second;
    private final List<Obligation> all = new ArrayList<>();

    /** The pairs of clocks and of resets that are on the list, since many latches share them. */
    private final Set<List<Integer>> listedPins = new HashSet<>();

    private final Set<List<Clocking>> checkedClocks = new HashSet<>();

    private Obligations(Equivalence question) {
        this.question = question;
        this.first = question.first;
        this.second = question.second;
    }

    /**
     * Returns the obligations, those of the outputs first.
     *
     * @throws ConflictException if the latches or the liveness properties plainly differ
     */
    static List<Obligation> of(Equivalence question, Consumer<String> warnings) {
        Obligations obligations = new Obligations(question);
        question.outputs.forEach(obligations::addOutput);
        if (!question.combinational) {
            obligations.compareProperties();
            obligations.addConstraints();
            obligations.addLiveness();
            obligations.addLatches(warnings);
        }
        return obligations.all;
    }

    static List<Integer> constraintsOf(Netlist netlist) {
        return Cones.literalsOf(netlist.constraints()).boxed().toList();
    }

    private void addOutput(Pair pair) {
        all.add(new Obligation(
                pair.name(), Obligation.Kind.OUTPUT, sideOf(first, pair.first()), sideOf(second, pair.second())));
    }

    /** A level-sensitive latch ignores its data while it is closed. */
    private Side sideOf(Netlist netlist, int port) {
        List<Integer> function =
                List.of(netlist.combinationalOutputs().get(port).literal());
        int dontCare = question.usesDontCares ? Frame.dontCareOf(netlist, port) : Literals.FALSE;
        int latch = port - netlist.outputs().size() - netlist.badStates().size();
        Clocking clocking = latch < 0 || question.combinational
                ? Clocking.IMPLICIT
                : netlist.latches().get(latch).clocking();
        if (clocking.isLevelSensitive() && clocking.clock() != Clocking.NO_NET) {
            return new Side(function, List.of(clocking.activeClock()));
        }
        return new Side(function, dontCare == Literals.FALSE ? List.of() : List.of(Literals.not(dontCare)));
    }

    /** A safety check takes the bad states as the properties, or else the outputs. A view of latches has none. */
    private void compareProperties() {
        for (Pair pair : question.outputs) {
            boolean own = isProperty(first, pair.first());
            if (own != isProperty(second, pair.second())
                    && first.latches().size() == second.latches().size()) {
                throw new ConflictException(
                        "'" + pair.name() + "' is a safety property only in the " + (own ? "first" : "second"));
            }
        }
    }

    private static boolean isProperty(Netlist netlist, int port) {
        int outputs = netlist.outputs().size();
        return netlist.badStates().isEmpty()
                ? port < outputs
                : port >= outputs && port < outputs + netlist.badStates().size();
    }

    private void addConstraints() {
        if (!first.constraints().isEmpty() || !second.constraints().isEmpty()) {
            all.add(new Obligation(
                    "their constraints differ",
                    Obligation.Kind.CONSTRAINTS,
                    new Side(constraintsOf(first), List.of()),
                    new Side(constraintsOf(second), List.of())));
        }
    }

    /** They are paired in their order. */
    private void addLiveness() {
        String conflict = "their liveness properties or fairness constraints differ";
        if (!shapeOfLiveness(first).equals(shapeOfLiveness(second))) {
            throw new ConflictException(conflict);
        }
        int[] own = Cones.conditions(first).skip(first.constraints().size()).toArray();
        int[] other = Cones.conditions(second).skip(second.constraints().size()).toArray();
        for (int i = 0; i < own.length; i++) {
            all.add(Obligation.ofAgreement(conflict, own[i], other[i]));
        }
    }

    private static List<Integer> shapeOfLiveness(Netlist netlist) {
        return Stream.concat(
                        Stream.of(netlist.fairness().size()),
                        netlist.justice().stream()
                                .map(property -> property.literals().size()))
                .toList();
    }

    private void addLatches(Consumer<String> warnings) {
        int[] partners = question.correspondence.partners;
        List<String> halfFixed = new ArrayList<>();
        for (int input = 0; input < partners.length; input++) {
            Latch own = latchAt(first, partners[input]);
            Latch other = latchAt(second, input);
            if (own != null && other != null) {
                compareClocking(own, other);
                if (own.initial() != other.initial()) {
                    if (own.initial() != Latch.Initial.FREE && other.initial() != Latch.Initial.FREE) {
                        throw new ConflictException("the initial values of latch '" + own.name() + "' differ");
                    }
                    halfFixed.add(own.name());
                }
            } else if (own != null && !isView(second)) {
                throw new ConflictException("latch '" + own.name() + "' of the first is an input of the second");
            } else if (other != null && !isView(first)) {
                throw new ConflictException("latch '" + other.name() + "' of the second is an input of the first");
            }
        }
        if (!halfFixed.isEmpty()) {
            warnings.accept("only one of the circuits fixes the initial value of " + Correspondence.listed(halfFixed));
        }
    }

    private static @Nullable Latch latchAt(Netlist netlist, int input) {
        return input < netlist.inputCount() ? null : netlist.latches().get(input - netlist.inputCount());
    }

    /** A PLA or a file of diagrams holds no latches, and so says nothing against those of the other circuit. */
    private static boolean isView(Netlist netlist) {
        return netlist.shape() == Shape.SUM_OF_PRODUCTS || netlist.shape() == Shape.DIAGRAM;
    }

    private void compareClocking(Latch ownLatch, Latch otherLatch) {
        Clocking own = ownLatch.clocking();
        Clocking other = otherLatch.clocking();
        if (!checkedClocks.add(List.of(own, other))) {
            return;
        }
        String name = "latch '" + ownLatch.name() + "'";
        if (!kindOf(own).equals(kindOf(other))) {
            throw new ConflictException(
                    name + " is " + kindOf(own) + " in the first and " + kindOf(other) + " in the second");
        }
        String conflict = "the clocks of " + name + " differ, or their edges or levels";
        if (own.clock() != Clocking.NO_NET && other.clock() != Clocking.NO_NET) {
            addPins(conflict, own.activeClock(), other.activeClock());
        } else if (!isSameClock(own, other)) {
            throw new ConflictException(conflict);
        }
        conflict = "the asynchronous resets of " + name + " differ";
        addPins(conflict, own.clear(), other.clear());
        if (own.set() != Literals.FALSE || other.set() != Literals.FALSE) {
            all.add(new Obligation(conflict, Obligation.Kind.OTHER, setOf(own), setOf(other)));
        }
    }

    private static Side setOf(Clocking clocking) {
        return new Side(List.of(clocking.set(), Literals.not(clocking.clear())), List.of());
    }

    private static String kindOf(Clocking clocking) {
        return clocking.isEdgeTriggered()
                ? "edge-triggered"
                : clocking.isLevelSensitive() ? "level-sensitive" : "asynchronous";
    }

    /**
     * A clock that is no signal is the other circuit's clock of the same name, or else the only one of both. But if it has
     * a name, it is not an input that its circuit has under another.
     */
    private boolean isSameClock(Clocking own, Clocking other) {
        if (own.clock() == other.clock() && own.clockName().equals(other.clockName())) {
            return own.trigger() == other.trigger();
        }
        boolean namedBesideInput = (own.clock() == Clocking.NO_NET) != (other.clock() == Clocking.NO_NET)
                && !(own.clockName().isEmpty() && other.clockName().isEmpty())
                && first.inputCount() == second.inputCount();
        return own.isEdgeTriggered()
                && !namedBesideInput
                && Clocks.edgeOf(own).trigger() == Clocks.edgeOf(other).trigger()
                && Clocks.hasOneFreeClock(first)
                && Clocks.hasOneFreeClock(second);
    }

    private void addPins(String conflict, int own, int other) {
        if ((own != Literals.FALSE || other != Literals.FALSE) && listedPins.add(List.of(own, other))) {
            all.add(Obligation.ofAgreement(conflict, own, other));
        }
    }
}
