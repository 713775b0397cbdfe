package io.coppice.circuit.internal.order;

import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.internal.build.Groups;
import io.coppice.circuit.internal.gates.Gates;
import io.coppice.circuit.internal.gates.StableSort;

/**
 * Aloul, Markov and Sakallah's FORCE, for two-level netlists. Each clause or product pulls its inputs towards its centre,
 * round after round, and the order in which their spans have the least sum is kept.
 */
final class ForceOrder {
    private static final int MAX_ROUNDS = 200;
    private static final int MAX_ROUNDS_WITHOUT_GAIN = 10;
    private static final long MAX_PIN_VISITS = 50_000_000;

    /** For each gate, the indexes of the inputs that it reads. */
    private final Groups edges;

    private final int edgeCount;
    private final int inputs;

    private ForceOrder(Netlist netlist) {
        inputs = netlist.combinationalInputs().size();
        edgeCount = netlist.signalCount() - inputs - 1;
        int ofClauses = Gates.conjunctionOfClauses(netlist); // its inputs have nothing to do with each other
        edges = new Groups(edgeCount, sink -> {
            for (int gate = inputs + 1; gate < netlist.signalCount(); gate++) {
                for (int pin = 0; pin < netlist.faninCount(gate); pin++) {
                    int signal = Literals.signal(netlist.fanin(gate, pin));
                    if (signal > 0 && signal <= inputs && gate != ofClauses) {
                        sink.add(gate - inputs - 1, signal - 1);
                    }
                }
            }
        });
    }

    /** Improves an order of the indexes of all combinational inputs. */
    static int[] from(Netlist netlist, int[] start) {
        return new ForceOrder(netlist).improve(start);
    }

    private int[] improve(int[] start) {
        int[] best = start;
        long bestSpan = Long.MAX_VALUE;
        int[] order = start;
        long rounds = Math.min(MAX_ROUNDS, 2 + MAX_PIN_VISITS / (1L + edges.memberCount() + 16L * inputs));
        for (int round = 0, lastGain = 0; round < rounds && round - lastGain <= MAX_ROUNDS_WITHOUT_GAIN; round++) {
            int[] positions = new int[inputs];
            for (int position = 0; position < inputs; position++) {
                positions[order[position]] = position;
            }
            float[] targets = new float[inputs];
            long span = pull(positions, targets);
            if (span < bestSpan) {
                best = order;
                bestSpan = span;
                lastGain = round;
            }
            // The bits of floats that are not negative sort as the floats do.
            order = StableSort.byKey(order, input -> Float.floatToIntBits(targets[input]));
        }
        return best;
    }

    /** Sets where each input is pulled to, and returns the sum of the spans as they are. */
    private long pull(int[] positions, float[] targets) {
        float[] weights = new float[inputs];
        long span = 0;
        for (int edge = 0; edge < edgeCount; edge++) {
            if (edges.size(edge) < 2) {
                continue;
            }
            long sum = 0;
            int first = Integer.MAX_VALUE;
            int last = 0;
            for (int at = edges.start(edge); at < edges.end(edge); at++) {
                int position = positions[edges.member(at)];
                sum += position;
                first = Math.min(first, position);
                last = Math.max(last, position);
            }
            span += last - first;
            for (int at = edges.start(edge); at < edges.end(edge); at++) {
                targets[edges.member(at)] += (float) sum / edges.size(edge);
                weights[edges.member(at)]++;
            }
        }
        for (int input = 0; input < inputs; input++) {
            targets[input] = weights[input] == 0 ? inputs : targets[input] / weights[input];
        }
        return span;
    }
}
