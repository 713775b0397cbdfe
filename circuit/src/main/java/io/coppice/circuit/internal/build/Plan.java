package io.coppice.circuit.internal.build;

import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.internal.gates.PostOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;

/**
 * The gates that some literals need, grouped into cones, each of which one thread builds in one go. A cone is a gate
 * whose value is used more than once or is asked for, with all the gates that only it uses; or several of those that
 * form a {@link Cells cell}. Cones are numbered in depth-first order.
 *
 * <p>In a plan that can be resumed every gate is a cone, so that all values between gates can be saved. A gate whose
 * function is known from an earlier run is a cone that reads nothing.
 */
public final class Plan {
    static final int NO_CONE = -1;

    final Netlist netlist;
    final int[] literals;
    final boolean resumable;

    /** For each signal, the number of pins of needed gates that read it. */
    final int[] readers;

    /** For each gate, how many of those pins belong to other cones. */
    final int[] outerReaders;

    /** The gates of each cone in topological order. */
    final Groups gates;

    /** For each cone, the cones that read it, once per pin. */
    final Groups consumers;

    /** For each signal, the indexes of the literals that ask for it. */
    final Groups requests;

    private final BitSet known;
    private final int[] coneOfSignal;
    private final int coneCount;

    /** A plan that is not resumed. */
    public Plan(Netlist netlist, int[] literals) {
        this(netlist, literals, false, new BitSet());
    }

    public Plan(Netlist netlist, int[] literals, boolean resumable, BitSet known) {
        this.netlist = netlist;
        this.literals = checked(netlist, literals);
        this.resumable = resumable;
        this.known = known;
        this.readers = new int[netlist.signalCount()];
        this.outerReaders = new int[readers.length];
        this.coneOfSignal = new int[readers.length];
        this.requests = new Groups(readers.length, sink -> {
            for (int i = 0; i < literals.length; i++) {
                sink.add(Literals.signal(literals[i]), i);
            }
        });
        int[] order = neededGates(literals);
        listPins(order, (source, unused) -> readers[source]++);
        this.coneCount = assignCones(order);
        this.gates = new Groups(coneCount, sink -> {
            for (int gate : order) {
                sink.add(coneOfSignal[gate], gate);
            }
        });
        this.consumers = new Groups(coneCount, sink -> {
            Arrays.fill(outerReaders, 0);
            listPins(order, (source, gate) -> {
                if (coneOf(source) != NO_CONE && coneOf(source) != coneOfSignal[gate]) {
                    sink.add(coneOf(source), coneOfSignal[gate]);
                    outerReaders[source]++;
                }
            });
        });
    }

    /** Returns a copy of some literals, or throws an {@link IllegalArgumentException} if one is not the netlist's. */
    public static int[] checked(Netlist netlist, int[] literals) {
        int[] wanted = literals.clone();
        for (int literal : wanted) {
            if (literal < 0 || literal / 2 >= netlist.signalCount()) {
                throw new IllegalArgumentException(literal + " is not a literal of the netlist");
            }
        }
        return wanted;
    }

    /** The gates that the literals need, those that earlier runs have built included. */
    public int allGates() {
        return known.isEmpty() ? gates.memberCount() : new Plan(netlist, literals).gates.memberCount();
    }

    /** The sum of some measure over the gates that are still to be built. */
    int workLeft(IntUnaryOperator ofGate) {
        return IntStream.range(0, gates.memberCount())
                .map(gates::member)
                .filter(gate -> !isKnown(gate))
                .map(ofGate)
                .sum();
    }

    public Netlist netlist() {
        return netlist;
    }

    public int[] literals() {
        return literals.clone();
    }

    public int coneCount() {
        return coneCount;
    }

    int coneOf(int signal) {
        return netlist.faninCount(signal) == 0 ? NO_CONE : coneOfSignal[signal];
    }

    /** Whether the value of a gate is needed outside its cone. */
    boolean isResult(int gate) {
        return outerReaders[gate] > 0 || requests.size(gate) > 0;
    }

    boolean isKnown(int gate) {
        return known.get(gate);
    }

    /** The number of fan-ins that building a gate reads. */
    int pins(int gate) {
        return isKnown(gate) ? 0 : netlist.faninCount(gate);
    }

    /** Lists the gates in post-order. */
    private int[] neededGates(int[] literals) {
        IntArrayList order = new IntArrayList();
        PostOrder search =
                new PostOrder(readers.length, this::pins, (gate, pin) -> Literals.signal(netlist.fanin(gate, pin)));
        for (int literal : literals) {
            search.walk(Literals.signal(literal), order::addInt);
        }
        return Arrays.stream(order.toIntArray())
                .filter(signal -> netlist.faninCount(signal) > 0)
                .toArray();
    }

    private int assignCones(int[] order) {
        int[] roots = findRoots(order);
        int[] leaders = resumable ? roots : findCells(order, roots);
        int[] numbers = new int[roots.length];
        Arrays.fill(numbers, NO_CONE);
        int count = 0;
        for (int gate : order) {
            if (roots[gate] == gate && numbers[leaders[gate]] == NO_CONE) {
                numbers[leaders[gate]] = count++;
            }
        }
        for (int gate : order) {
            coneOfSignal[gate] = numbers[leaders[roots[gate]]];
        }
        return count;
    }

    /** By gate: the root of the tree that it belongs to. */
    private int[] findRoots(int[] order) {
        int[] roots = new int[readers.length];
        for (int i = order.length - 1; i >= 0; i--) {
            int gate = order[i];
            if (resumable || readers[gate] > 1 || requests.size(gate) > 0) {
                roots[gate] = gate;
            }
            for (int pin = 0; pin < pins(gate); pin++) {
                int fanin = Literals.signal(netlist.fanin(gate, pin));
                roots[fanin] = netlist.faninCount(fanin) == 0 ? fanin : roots[gate];
            }
        }
        return roots;
    }

    /** By root: the root that stands for its cell. */
    private int[] findCells(int[] order, int[] roots) {
        Groups sources = new Groups(
                        roots.length,
                        sink -> listPins(order, (source, gate) -> {
                            if (roots[source] != roots[gate]) {
                                sink.add(roots[gate], source);
                            }
                        }))
                .withoutRepeats();
        Cells cells = new Cells(sources, sources.inverse(), requests);
        int[] leaders = new int[roots.length];
        for (int gate : order) {
            if (roots[gate] == gate) {
                for (int member : cells.takeFrom(gate)) {
                    leaders[member] = gate;
                }
            }
        }
        return leaders;
    }

    /** Passes the signal at each pin, with its gate. */
    private void listPins(int[] order, Groups.Sink sink) {
        for (int gate : order) {
            for (int pin = 0; pin < pins(gate); pin++) {
                sink.add(Literals.signal(netlist.fanin(gate, pin)), gate);
            }
        }
    }
}
