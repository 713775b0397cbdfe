package io.coppice.circuit.build;

import io.coppice.circuit.internal.Algebra;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The functions of the cones that are built and still needed. Each is closed after its last use. */
final class ConeValues<F> implements AutoCloseable {
    private final Plan plan;
    private final Algebra<F> algebra;
    private final List<@Nullable F> values;
    private final int[] usesLeft;

    ConeValues(Plan plan, Algebra<F> algebra) {
        this.plan = plan;
        this.algebra = algebra;
        this.values = new ArrayList<>(Collections.<@Nullable F>nCopies(plan.coneCount(), null));
        this.usesLeft = new int[plan.coneCount()];
    }

    /** Takes over the handle. */
    synchronized void put(int cone, F value, int uses) {
        values.set(cone, value);
        usesLeft[cone] = uses;
    }

    /** The handle stays open until the caller's use is {@link #release released}. */
    synchronized F get(int cone) {
        return Objects.requireNonNull(values.get(cone));
    }

    synchronized void release(int cone) {
        if (--usesLeft[cone] == 0) {
            algebra.close(get(cone));
            values.set(cone, null);
        }
    }

    /** Copies of the values, each named by the number of its signal. */
    synchronized Map<String, F> named(UnaryOperator<F> copy) {
        Map<String, F> functions = new LinkedHashMap<>();
        for (int cone = 0; cone < values.size(); cone++) {
            if (values.get(cone) != null) {
                functions.put(Integer.toString(plan.rootOf(cone)), copy.apply(get(cone)));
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
