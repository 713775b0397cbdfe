package io.coppice.ops.count;

import io.coppice.engine.Context;
import io.coppice.engine.memory.Memory;
import io.coppice.spi.data.Edges;
import io.coppice.spi.data.FlatDiagram;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Bounds that tell a {@link ModelCount} how many bits its numbers have. It works in that one's table, with an int for each edge. */
final class ShareBounds {
    /** Binary logarithms are in units of one part in so many of a bit, rounded up. */
    private static final int UNITS = 16;

    private static final int LOG_OF_ZERO = Integer.MIN_VALUE / 2;

    /** By the difference between the logarithms of two numbers, what their sum has more than the larger. */
    private static final int[] GAINS = IntStream.rangeClosed(0, 5 * UNITS)
            .map(gap ->
                    gap == 0 ? UNITS : 1 + (int) (UNITS * Math.log1p(Math.pow(2, (double) -gap / UNITS)) / Math.log(2)))
            .toArray();

    private final Context context;
    private final FlatDiagram diagram;
    private final Assumptions assumed;
    private final long table;

    ShareBounds(Context context, FlatDiagram diagram, Assumptions assumed, long table) {
        this.context = context;
        this.diagram = diagram;
        this.assumed = assumed;
        this.table = table;
    }

    private int get(int edge) {
        return Memory.getInt(table + (long) edge * Integer.BYTES);
    }

    private void put(int edge, int value) {
        Memory.putInt(table + (long) edge * Integer.BYTES, value);
    }

    /** The most variables, not assumed, that one of some edges asks an assignment for. */
    int depthOf(int[] edges) {
        for (int edge = Edges.of(1); edge < diagram.edgeLimit(); edge += 2) {
            int depth = depthFromChildren(edge);
            put(edge, depth);
            put(Edges.not(edge), depth);
            context.step();
        }
        return Arrays.stream(edges).map(this::get).max().orElse(0);
    }

    private int depthFromChildren(int edge) {
        if (diagram.isGate(edge)) {
            int sum = 0;
            for (int i = diagram.inputCount(edge) - 1; i >= 0; i--) {
                sum += get(diagram.input(edge, i));
            }
            return sum;
        }
        return assumed.fixes(diagram.variable(edge))
                ? get(assumed.childOf(diagram, edge))
                : 1 + Math.max(get(diagram.low(edge)), get(diagram.high(edge)));
    }

    /** Complements the edges that seem true more often than not. Returns a bound on the binary logarithm of their shares. */
    int chooseSparserPolarities(int[] edges) {
        put(Edges.FALSE, LOG_OF_ZERO);
        put(Edges.TRUE, 0);
        for (int edge = Edges.of(1); edge < diagram.edgeLimit(); edge++) {
            put(edge, Math.clamp(logFromChildren(edge), LOG_OF_ZERO, 0));
            context.step();
        }
        int largest = LOG_OF_ZERO;
        for (int i = 0; i < edges.length; i++) {
            edges[i] = get(Edges.not(edges[i])) < get(edges[i]) ? Edges.not(edges[i]) : edges[i];
            largest = Math.max(largest, get(edges[i]));
        }
        return Math.ceilDiv(largest, UNITS);
    }

    private long logFromChildren(int edge) {
        if (!diagram.isGate(edge)) {
            return assumed.fixes(diagram.variable(edge))
                    ? get(assumed.childOf(diagram, edge))
                    : logOfSum(get(diagram.low(edge)), get(diagram.high(edge))) - UNITS;
        }
        boolean isNor = Edges.complement(edge) == 0;
        long log = isNor ? 0 : LOG_OF_ZERO;
        for (int i = diagram.inputCount(edge) - 1; i >= 0; i--) {
            log = isNor ? log + get(Edges.not(diagram.input(edge, i))) : logOfSum(log, get(diagram.input(edge, i)));
        }
        return log;
    }

    private static long logOfSum(long first, long second) {
        long larger = Math.max(first, second);
        long smaller = Math.min(first, second);
        return smaller == LOG_OF_ZERO ? larger : larger + GAINS[(int) Math.min(larger - smaller, GAINS.length - 1)];
    }
}
