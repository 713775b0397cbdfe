package io.coppice.circuit.internal.gates;

import io.coppice.circuit.GateKind;
import io.coppice.circuit.Literals;
import java.util.Arrays;
import java.util.BitSet;

/** A graph that grows by inputs and gates, with structural hashing and with constants pushed through. For one thread. */
public final class SimplifiedGates {
    public final GateGraph graph;
    private final HashedGates hashed;

    /** Starts with so many inputs. */
    public SimplifiedGates(int inputs) {
        this.graph = new GateGraph(inputs);
        this.hashed = new HashedGates(graph::add);
    }

    public int newInput() {
        return graph.add(GateKind.INPUT);
    }

    /** Takes over the array of pins. */
    public int add(GateKind kind, int... pins) {
        return kind == GateKind.MUX ? mux(pins[0], pins[1], pins[2]) : hashed.add(kind, pins);
    }

    public int and(int... pins) {
        return hashed.and(pins);
    }

    public int or(int... pins) {
        return Literals.not(hashed.and(Arrays.stream(pins).map(Literals::not).toArray()));
    }

    public int mux(int condition, int then, int otherwise) {
        int high = given(condition, then);
        int low = given(Literals.not(condition), otherwise);
        if (Literals.signal(high) == 0) {
            return hashed.and(Literals.not(condition), low ^ high) ^ high;
        }
        if (Literals.signal(low) == 0) {
            return hashed.and(condition, high ^ low) ^ low;
        }
        return high == Literals.not(low) ? hashed.xor(condition, low) : hashed.add(GateKind.MUX, condition, high, low);
    }

    private static int given(int truth, int literal) {
        return Literals.signal(literal) == Literals.signal(truth) ? Literals.TRUE ^ literal ^ truth : literal;
    }

    /** Copies the gates among some signals of another graph. The table has the literals of its inputs, and gets theirs. */
    public void copy(GateGraph source, BitSet signals, int[] literalOfSignal) {
        for (int signal = signals.nextSetBit(0); signal >= 0; signal = signals.nextSetBit(signal + 1)) {
            if (source.isGate(signal)) {
                literalOfSignal[signal] =
                        add(source.kind(signal), Gates.translateAll(literalOfSignal, source.fanins(signal)));
            }
        }
    }
}
