package io.coppice.circuit.build;

import io.coppice.api.Bdd;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The functions of the cones that are built and still needed. Each is closed after its last use. */
final class ConeValues implements AutoCloseable {
    private final Plan plan;
    private final @Nullable Bdd[] values;
    private final int[] usesLeft;

    ConeValues(Plan plan) {
        this.plan = plan;
        this.values = new Bdd[plan.coneCount()];
        this.usesLeft = new int[plan.coneCount()];
    }

    /** Takes over the handle. */
    synchronized void put(int cone, Bdd value, int uses) {
        values[cone] = value;
        usesLeft[cone] = uses;
    }

    /** The handle stays open until the caller's use is {@link #release released}. */
    synchronized Bdd get(int cone) {
        return Objects.requireNonNull(values[cone]);
    }

    synchronized void release(int cone) {
        if (--usesLeft[cone] == 0) {
            get(cone).close();
            values[cone] = null;
        }
    }

    /** The values, each named by the number of its signal. */
    synchronized WorkState state() {
        Map<String, Bdd> functions = new LinkedHashMap<>();
        for (int cone = 0; cone < values.length; cone++) {
            if (values[cone] != null) {
                functions.put(Integer.toString(plan.rootOf(cone)), get(cone).copy());
            }
        }
        return new WorkState(functions, Map.of());
    }

    @Override
    public synchronized void close() {
        for (Bdd value : values) {
            if (value != null) {
                value.close();
            }
        }
        Arrays.fill(values, null);
    }
}
