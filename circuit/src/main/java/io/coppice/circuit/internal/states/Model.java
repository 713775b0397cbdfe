package io.coppice.circuit.internal.states;

import io.coppice.circuit.Latch;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.internal.gates.Cones;
import io.coppice.circuit.internal.gates.Frame;
import io.coppice.circuit.internal.gates.GateGraph;
import io.coppice.circuit.internal.gates.Gates;
import io.coppice.circuit.internal.gates.Logic;
import io.coppice.circuit.internal.gates.PostOrder;
import io.coppice.circuit.internal.gates.SimplifiedGates;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;

/**
 * Some latches of a netlist, with the logic of their next states, of a constraint and of a bad state. Inputs and latches keep
 * their signals. A latch that the logic reads and the model lacks is as free as an input. Immutable.
 */
public final class Model {
    // The roots of the logic.
    static final int BAD = 0;
    static final int CONSTRAINT = 1;
    static final int FIRST_NEXT_STATE = 2;

    /** It has the names and the initial values. */
    public final Netlist netlist;

    /** Indexes into the netlist's latches. The methods here take a place in this array. */
    public final int[] latches;

    public final Logic logic;

    private Model(Netlist netlist, int[] latches, Logic logic) {
        this.netlist = netlist;
        this.latches = latches;
        this.logic = logic;
    }

    /** All latches. A state is bad where one of some literals holds. */
    public static Model of(Netlist netlist, int... properties) {
        SimplifiedGates gates =
                new SimplifiedGates(netlist.combinationalInputs().size());
        int[] literals = Logic.identity(
                netlist.signalCount(), netlist.combinationalInputs().size());
        for (int gate = gates.graph.signalCount(); gate < literals.length; gate++) {
            literals[gate] = gates.add(netlist.kind(gate), Gates.pinsOf(netlist, gate, literals));
        }
        int[] roots = rootsOf(
                gates.or(Gates.translateAll(literals, properties)),
                gates.and(Gates.translateAll(
                        literals, Cones.literalsOf(netlist.constraints()).toArray())),
                netlist.latches().stream().mapToInt(latch -> Gates.translate(literals, latch.next())));
        return new Model(
                netlist,
                IntStream.range(0, netlist.latches().size()).toArray(),
                Logic.of(gates.graph, netlist.combinationalInputs().size(), roots));
    }

    private static int[] rootsOf(int bad, int constraint, IntStream nextStates) {
        return IntStream.concat(IntStream.of(bad, constraint), nextStates).toArray();
    }

    public int bad() {
        return logic.root(BAD);
    }

    public int constraint() {
        return logic.root(CONSTRAINT);
    }

    public int next(int place) {
        return logic.root(FIRST_NEXT_STATE + place);
    }

    /** The literal of a latch's output. */
    public int current(int place) {
        return Frame.literalOfInput(netlist.inputCount() + latches[place]);
    }

    public boolean isInitialised(int place) {
        return netlist.latches().get(latches[place]).initial() != Latch.Initial.FREE;
    }

    /** The constant that an initialised latch starts with. */
    public int initialValue(int place) {
        return netlist.latches().get(latches[place]).initial() == Latch.Initial.ONE ? Literals.TRUE : Literals.FALSE;
    }

    public IntStream places() {
        return IntStream.range(0, latches.length);
    }

    /** By the signal of an input or a latch, its place, or -1. */
    public int[] placeOfSignal() {
        int[] places = new int[1 + logic.inputs];
        Arrays.fill(places, -1);
        places().forEach(place -> places[Literals.signal(current(place))] = place);
        return places;
    }

    /** The same latches, with other logic for the same roots. */
    public Model with(Logic equivalent) {
        return new Model(netlist, latches, equivalent);
    }

    /** Only the latches at some places. */
    public Model keeping(int[] places) {
        return new Model(
                netlist,
                IntStream.of(places).map(place -> latches[place]).toArray(),
                logic.withRoots(
                        rootsOf(bad(), constraint(), IntStream.of(places).map(this::next))));
    }

    /** Only the latches whose values can ever reach the bad state or the constraint, the nearest first. */
    public Model coneOfInfluence() {
        GateGraph graph = logic.graph;
        int[] placeOfSignal = placeOfSignal();
        IntArrayList places = new IntArrayList();
        PostOrder search = new PostOrder(
                graph.signalCount(), graph::faninCount, (gate, pin) -> Literals.signal(graph.fanin(gate, pin)));
        PostOrder.NodeAction<RuntimeException> collect = signal -> {
            if (signal < placeOfSignal.length && placeOfSignal[signal] >= 0) {
                places.addInt(placeOfSignal[signal]);
            }
        };
        search.walk(Literals.signal(bad()), collect);
        search.walk(Literals.signal(constraint()), collect);
        for (int i = 0; i < places.size(); i++) {
            search.walk(Literals.signal(next(places.getInt(i))), collect);
        }
        return keeping(places.toIntArray());
    }
}
