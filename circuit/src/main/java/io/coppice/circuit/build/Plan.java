package io.coppice.circuit.build;

import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import java.util.BitSet;
import org.agrona.collections.IntArrayList;

/**
 * The gates that some literals need, grouped into cones. A cone is a gate whose value is used more than once or is asked
 * for, with all the gates that only it uses. Cones are numbered in depth-first order, each after those that it reads.
 *
 * <p>In a plan that can be resumed every gate is a cone, so that all values between gates can be saved. A gate whose
 * function is known from an earlier run is a cone that reads nothing.
 */
final class Plan {
    static final int NO_CONE = -1;

    final Netlist netlist;
    final boolean resumable;

    /** For each signal, the number of pins of needed gates that read it. */
    final int[] readers;

    /** The gates of each cone in topological order, its root last. */
    final Groups gates;

    /** For each cone, the cones that read it, once per pin. */
    final Groups consumers;

    /** For each cone, the indexes of the literals that ask for it. */
    final Groups requests;

    private final BitSet known;
    private final int[] coneOfSignal;
    private final int coneCount;

    Plan(Netlist netlist, int[] literals, boolean resumable, BitSet known) {
        this.netlist = netlist;
        this.resumable = resumable;
        this.known = known;
        this.readers = new int[netlist.signalCount()];
        this.coneOfSignal = new int[netlist.signalCount()];
        int[] order = neededGates(literals);
        this.coneCount = assignCones(order, literals);
        this.gates = new Groups(coneCount, sink -> {
            for (int gate : order) {
                sink.add(coneOfSignal[gate], gate);
            }
        });
        this.consumers = new Groups(coneCount, sink -> listCrossingPins(order, sink));
        this.requests = new Groups(coneCount, sink -> {
            for (int i = 0; i < literals.length; i++) {
                if (coneOf(Literals.signal(literals[i])) != NO_CONE) {
                    sink.add(coneOf(Literals.signal(literals[i])), i);
                }
            }
        });
    }

    int coneCount() {
        return coneCount;
    }

    int coneOf(int signal) {
        return netlist.faninCount(signal) == 0 ? NO_CONE : coneOfSignal[signal];
    }

    int rootOf(int cone) {
        return gates.member(gates.end(cone) - 1);
    }

    boolean isKnown(int gate) {
        return known.get(gate);
    }

    /** The number of fan-ins that building a gate reads. */
    int pins(int gate) {
        return isKnown(gate) ? 0 : netlist.faninCount(gate);
    }

    /** Lists the gates in post-order, and counts their readers on the way. */
    private int[] neededGates(int[] literals) {
        IntArrayList order = new IntArrayList();
        IntArrayList path = new IntArrayList();
        int[] nextPin = new int[netlist.signalCount()];
        for (int literal : literals) {
            pushIfNew(Literals.signal(literal), nextPin, path);
            while (!path.isEmpty()) {
                int gate = path.getInt(path.size() - 1);
                if (nextPin[gate] >= pins(gate)) {
                    nextPin[gate]++; // so that a gate without pins is listed once too
                    order.addInt(path.popInt());
                } else {
                    int fanin = Literals.signal(netlist.fanin(gate, nextPin[gate]++));
                    readers[fanin]++;
                    pushIfNew(fanin, nextPin, path);
                }
            }
        }
        return order.toIntArray();
    }

    private void pushIfNew(int signal, int[] nextPin, IntArrayList path) {
        if (nextPin[signal] == 0 && netlist.faninCount(signal) > 0) {
            path.addInt(signal);
        }
    }

    private int assignCones(int[] order, int[] literals) {
        boolean[] isRoot = new boolean[netlist.signalCount()];
        for (int literal : literals) {
            isRoot[Literals.signal(literal)] = true;
        }
        int count = 0;
        for (int gate : order) {
            isRoot[gate] |= resumable || readers[gate] > 1;
            coneOfSignal[gate] = isRoot[gate] ? count++ : NO_CONE;
        }
        for (int i = order.length - 1; i >= 0; i--) {
            for (int pin = 0; pin < pins(order[i]); pin++) {
                int fanin = Literals.signal(netlist.fanin(order[i], pin));
                if (!isRoot[fanin]) {
                    coneOfSignal[fanin] = coneOfSignal[order[i]];
                }
            }
        }
        return count;
    }

    private void listCrossingPins(int[] order, Groups.Sink sink) {
        for (int gate : order) {
            for (int pin = 0; pin < pins(gate); pin++) {
                int source = coneOf(Literals.signal(netlist.fanin(gate, pin)));
                if (source != NO_CONE && source != coneOfSignal[gate]) {
                    sink.add(source, coneOfSignal[gate]);
                }
            }
        }
    }
}
