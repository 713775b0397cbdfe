package io.coppice.circuit.internal.miter;

import io.coppice.circuit.internal.gates.Simulator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Two functions, one of each circuit, that have to be equal wherever both matter.
 *
 * @param name the first circuit's name for an output, or else what it means if the two differ
 */
public record Obligation(String name, Kind kind, Side first, Side second) {
    /** Only a difference in an output refutes the equivalence. Any other means that the circuits conflict. */
    public enum Kind {
        OUTPUT,
        CONSTRAINTS,
        OTHER
    }

    /** Returns whether the two have to be equal only where the constraints hold. */
    public boolean isConstrained() {
        return kind != Kind.CONSTRAINTS;
    }

    /**
     * A function of one circuit.
     *
     * @param factors the literals whose conjunction it is
     * @param care the literals that all hold where its value matters
     */
    public record Side(List<Integer> factors, List<Integer> care) {
        static Side of(int literal) {
            return new Side(List.of(literal), List.of());
        }

        public IntStream literals() {
            return Stream.concat(factors.stream(), care.stream()).mapToInt(Integer::intValue);
        }

        public long value(Simulator simulator) {
            return all(factors, simulator);
        }

        public long matters(Simulator simulator) {
            return all(care, simulator);
        }

        public static long all(List<Integer> literals, Simulator simulator) {
            long word = -1;
            for (int literal : literals) {
                word &= simulator.value(literal);
            }
            return word;
        }
    }

    /** Returns the obligation that two literals, which are no outputs, are equal. */
    public static Obligation ofAgreement(String conflict, int first, int second) {
        return new Obligation(conflict, Kind.OTHER, Side.of(first), Side.of(second));
    }
}
