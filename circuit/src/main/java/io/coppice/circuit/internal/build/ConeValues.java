package io.coppice.circuit.internal.build;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The results of the cones that are built and still needed, by gate. Each is closed after its last use. */
final class ConeValues<F> implements AutoCloseable {
    private final Algebra<F> algebra;
    private final List<@Nullable F> values;
    private final int[] usesLeft;

    ConeValues(int signalCount, Algebra<F> algebra) {
        this.algebra = algebra;
        this.values = new ArrayList<>(Collections.<@Nullable F>nCopies(signalCount, null));
        this.usesLeft = new int[signalCount];
    }

    /** Takes over the handle. */
    synchronized void put(int gate, F value, int uses) {
        values.set(gate, value);
        usesLeft[gate] = uses;
    }

    /** The handle stays open until the caller's use is {@link #release released}. */
    synchronized F get(int gate) {
        return Objects.requireNonNull(values.get(gate));
    }

    synchronized void release(int gate) {
        if (--usesLeft[gate] == 0) {
            algebra.close(get(gate));
            values.set(gate, null);
        }
    }

    /** Copies of the values, each named by the number of its signal. */
    synchronized Map<String, F> named(UnaryOperator<F> copy) {
        Map<String, F> functions = new LinkedHashMap<>();
        for (int gate = 0; gate < values.size(); gate++) {
            if (values.get(gate) != null) {
                functions.put(Integer.toString(gate), copy.apply(get(gate)));
            }
        }
        return functions;
    }

    @Override
    public synchronized void close() {
        for (F value : values) {
            if (value != null) {
                algebra.close(value);
            }
        }
        Collections.fill(values, null);
    }
}
