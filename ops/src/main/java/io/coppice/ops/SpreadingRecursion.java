package io.coppice.ops;

import io.coppice.engine.Context;
import io.coppice.engine.Thresholds;
import io.coppice.engine.Workers;
import io.coppice.engine.store.Edges;
import io.coppice.engine.tables.RootedEdges;
import io.coppice.engine.threads.WorkRanges;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A recursion that uses the workers once it proves large. It is then unfolded breadth-first to a frontier of requests,
 * which threads solve on their own, meeting only in the cache. The few requests above the frontier are solved last.
 */
public abstract class SpreadingRecursion extends Recursion {
    /** Bounds the unfolding of a narrow diagram, whose frontier never gets wide. */
    private static final int MAX_UNFOLDED = 1 << 12;

    // The edges per request in the list of requests.
    private static final int RESULT = 3;
    private static final int REQUEST = 4;

    protected SpreadingRecursion(Context context, long operation) {
        super(context, operation);
    }

    /** The same operation for another thread. */
    protected abstract Recursion on(Context other);

    /** Polls, keeping the operands alive. */
    public final int runSpreading(int first, int second, int third) {
        Workers workers = context.engine().workers();
        if (workers.threads() == 1) {
            return run(first, second, third);
        }
        Thresholds thresholds = context.engine().thresholds();
        int result = run(first, second, third, thresholds.missesBeforeSpreading());
        if (result != Edges.NONE) {
            return result;
        }
        try (RootedEdges requests = new RootedEdges(context)) {
            addRequest(requests, first, second, third);
            int lanes = workers.spareLanes(context);
            if (lanes > 1) {
                solveAll(requests, unfold(requests, lanes * thresholds.requestsPerLane()), lanes);
            }
            return run(first, second, third);
        }
    }

    private static void addRequest(RootedEdges requests, int first, int second, int third) {
        requests.add(first);
        requests.add(second);
        requests.add(third);
        requests.add(Edges.NONE);
    }

    /** Treats the list as a queue of open requests in normal form, and returns the position of the frontier in it. */
    private int unfold(RootedEdges requests, int width) {
        Set<List<Integer>> seen = new HashSet<>();
        int head = 1;
        addIfOpen(requests, seen, requests.get(0), requests.get(1), requests.get(2));
        for (; head < requests.size() / REQUEST && head < MAX_UNFOLDED; head++) {
            if (requests.size() / REQUEST - head >= width) {
                break;
            }
            f = requests.get(head * REQUEST);
            g = requests.get(head * REQUEST + 1);
            h = requests.get(head * REQUEST + 2);
            split();
            int[] high = {highF, highG, highH};
            addIfOpen(requests, seen, f, g, h);
            addIfOpen(requests, seen, high[0], high[1], high[2]);
        }
        return head;
    }

    private void addIfOpen(RootedEdges requests, Set<List<Integer>> seen, int first, int second, int third) {
        f = first;
        g = second;
        h = third;
        if (known() == Edges.NONE && seen.add(List.of(f, g, h))) {
            addRequest(requests, f, g, h);
        }
    }

    private void solveAll(RootedEdges requests, int first, int lanes) {
        WorkRanges ranges = new WorkRanges(lanes).deal(first, requests.size() / REQUEST, lanes);
        context.engine().workers().run(context, lanes, (laneContext, lane) -> {
            Recursion own = on(laneContext);
            for (int piece = ranges.next(lane); piece >= 0; piece = ranges.next(lane)) {
                int at = piece * REQUEST;
                requests.set(at + RESULT, own.run(requests.get(at), requests.get(at + 1), requests.get(at + 2)));
            }
        });
        for (int at = first * REQUEST; at < requests.size(); at += REQUEST) {
            remember(requests.get(at), requests.get(at + 1), requests.get(at + 2), requests.get(at + RESULT));
        }
    }
}
