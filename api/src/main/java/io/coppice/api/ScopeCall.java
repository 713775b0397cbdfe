package io.coppice.api;

import io.coppice.engine.store.Edges;
import io.coppice.ops.Algorithms;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The operation that a scope is running. One object serves all of them, so that a scope allocates nothing. */
final class ScopeCall implements Call<@Nullable Void> {
    /** The arguments are the fields of the call, so that a body captures nothing and exists only once. */
    interface Body {
        int run(Algorithms algorithms, ScopeCall call);
    }

    final BddManager manager;
    int f;
    int g;
    int h;
    long firstNumber;
    long secondNumber;

    private final Scope scope;
    private final HeldEdges held;

    /** Null for a binary operator, whose table is in h: storing a reference would cost a write barrier. */
    private @Nullable Body body;

    private @Nullable Object firstObject;
    private @Nullable Object secondObject;
    private boolean holdsResult;
    private int result;

    ScopeCall(BddManager manager, Scope scope, HeldEdges held) {
        this.manager = manager;
        this.scope = scope;
        this.held = held;
    }

    ScopeCall on(int first, int second, int third) {
        f = first;
        g = second;
        h = third;
        return this;
    }

    ScopeCall on(int first) {
        return on(first, Edges.FALSE, Edges.FALSE);
    }

    ScopeCall with(Object first, @Nullable Object second) {
        firstObject = first;
        secondObject = second;
        return this;
    }

    ScopeCall with(Object first) {
        return with(first, null);
    }

    ScopeCall withNumbers(long first, long second) {
        firstNumber = first;
        secondNumber = second;
        return this;
    }

    <T> T first(Class<T> type) {
        return argument(type, firstObject);
    }

    <T> T second(Class<T> type) {
        return argument(type, secondObject);
    }

    private static <T> T argument(Class<T> type, @Nullable Object value) {
        if (value == null) {
            throw new NullPointerException("the " + type.getSimpleName() + " is null");
        }
        return type.cast(value);
    }

    /** Runs the binary operator with the table in h, and holds its result. */
    int binary() {
        holdsResult = true;
        try {
            manager.call(this);
            return result;
        } finally {
            Reference.reachabilityFence(scope); // its edges are roots only while it is reachable
        }
    }

    /** As {@link #binary}, but returns a negative number for an operation that would take a sweep. */
    int binaryIfSmall() {
        return edge((a, c) -> BooleanOperator.apply(a.apply, c.h, c.f, c.g, true));
    }

    /** Runs an operation that has any number of edges as its result, and holds those. */
    int[] edges(Function<Algorithms, int[]> operation) {
        try {
            return manager.call(a -> {
                int[] results = operation.apply(a);
                a.context.finish();
                Arrays.stream(results).forEach(held::add);
                return results;
            });
        } finally {
            Reference.reachabilityFence(scope);
        }
    }

    /** Runs a body whose result is an edge, and holds that. */
    int edge(Body operation) {
        return runBody(operation, true);
    }

    /** Runs a body whose result is a number or a truth value. */
    int value(Body operation) {
        return runBody(operation, false);
    }

    private int runBody(Body operation, boolean givesEdge) {
        body = operation;
        holdsResult = givesEdge;
        try {
            manager.call(this);
            return result;
        } finally {
            body = null;
            firstObject = null;
            secondObject = null;
            Reference.reachabilityFence(scope);
        }
    }

    @Override
    public @Nullable Void run(Algorithms algorithms) {
        result = body == null ? BooleanOperator.apply(algorithms.apply, h, f, g, false) : body.run(algorithms, this);
        if (holdsResult) {
            algorithms.context.finish();
            held.add(result);
        }
        return null;
    }
}
