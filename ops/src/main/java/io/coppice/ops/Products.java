package io.coppice.ops;

import io.coppice.engine.Context;
import io.coppice.engine.roots.RootStack;
import io.coppice.engine.store.Edges;
import io.coppice.engine.store.NodeStore;
import io.coppice.engine.store.VariableOrder;
import io.coppice.ops.sweep.ProductRule;
import io.coppice.ops.sweep.Rule;
import java.util.BitSet;

/**
 * Relational products, with the gears of {@link Apply}. A sweep is quicker for each request, but it neither reads the
 * cache nor skips a branch that cannot matter, so the first gear may need far fewer. The two therefore take turns, with
 * growing budgets, until one has the result. The budgets carry over, since the products of a program tend to be alike.
 *
 * <p>Every method polls, and keeps its operands alive while it runs.
 */
final class Products {
    /** A sweep may have so many requests for each cache miss that the first gear had in its turn. */
    private static final int REQUESTS_PER_MISS = 64;

    /** It may also have so many times the requests of the latest sweeps that gave a result. */
    private static final int GROWTH_BETWEEN_SWEEPS = 8;

    /**
     * A sweep with more requests for each new node counts as lost, though it has its result. It has probably repeated the
     * step before in a fixed point, and sweeps alone would never fill the cache that spares such work.
     */
    private static final int REQUESTS_PER_NEW_NODE = 24;

    private static final int ALWAYS_ALLOWED_REQUESTS = 1 << 16;
    private static final int DOUBLINGS_PER_TURN = 2;
    private static final int MAX_DOUBLINGS_CARRIED_OVER = 8;

    private final Context context;
    private final RootStack stack;
    private final Apply apply;
    private final Quantification andExists;
    private final Image forward;

    /** How often the first gear's usual budget is doubled. */
    private int doublings;

    private long recentRequests;

    // For the running sweep.
    private long requests;
    private long maxRequests;

    Products(Context context, Apply apply) {
        this.context = context;
        this.stack = context.stack;
        this.apply = apply;
        this.andExists = new Quantification.AndExists(context);
        this.forward = new Image.Forward(context);
    }

    /** The variables are a positive cube. */
    int andExists(int f, int g, int variables) {
        int result = andExists.run(f, g, variables, apply.maxMisses() << doublings);
        return result != Edges.NONE ? result : large(andExists, removing(variables), f, g, variables);
    }

    int image(int states, int relation, Pairing pairs) {
        Image recursion = forward.over(pairs);
        int result = recursion.run(states, relation, Edges.FALSE, apply.maxMisses() << doublings);
        if (result != Edges.NONE) {
            return result;
        }
        return pairs.isInterleaved(context.engine().order())
                ? large(recursion, stepping(pairs), states, relation, Edges.FALSE)
                : recursion.runSpreading(states, relation, Edges.FALSE);
    }

    /** Goes on after the first gear's first turn. */
    private int large(Quantification recursion, ProductRule rule, int f, int g, int h) {
        int bottom = stack.top;
        stack.push(f);
        stack.push(g);
        stack.push(h);
        int result = Edges.NONE;
        for (long misses = apply.maxMisses() << doublings; result == Edges.NONE; ) {
            result = trySweep(rule, f, g, misses);
            if (result != Edges.NONE) {
                recursion.rememberRequest(f, g, h, stack.push(result));
            } else if (requests > maxRequests) {
                misses = (misses + 1) << DOUBLINGS_PER_TURN;
                result = recursion.run(f, g, h, misses);
            } else {
                result = recursion.runSpreading(f, g, h); // a larger budget would not help the sweep
            }
        }
        stack.top = bottom;
        return result;
    }

    private int trySweep(ProductRule rule, int f, int g, long misses) {
        long nodesBefore = context.engine().createdNodes();
        requests = 0;
        maxRequests =
                ALWAYS_ALLOWED_REQUESTS + Math.max(REQUESTS_PER_MISS * misses, GROWTH_BETWEEN_SWEEPS * recentRequests);
        int result = apply.sweeps.tryProduct(rule, f, g, this::mayGoOn);
        long made = context.engine().createdNodes() - nodesBefore;
        if (result == Edges.NONE || requests > REQUESTS_PER_NEW_NODE * made) {
            doublings = Math.min(doublings + DOUBLINGS_PER_TURN, MAX_DOUBLINGS_CARRIED_OVER);
            recentRequests = 0;
        } else {
            doublings /= 2;
            recentRequests = Math.max(requests, recentRequests / 2);
        }
        return result;
    }

    private boolean mayGoOn(long requestsSoFar) {
        requests = requestsSoFar;
        return requests <= maxRequests;
    }

    private ProductRule removing(int variables) {
        NodeStore nodes = context.engine().nodes();
        BitSet levels = new BitSet();
        for (int rest = variables; rest != Edges.TRUE; rest = nodes.high(rest)) {
            levels.set(nodes.level(rest));
        }
        return new ProductRule(levels.length() - 1, level -> levels.get(level) ? Rule.REMOVED : level);
    }

    /** Removes the current-state variables, and puts each next-state variable in the place of its neighbour. */
    private ProductRule stepping(Pairing pairs) {
        VariableOrder order = context.engine().order();
        return new ProductRule(pairs.bottomLevel(), level -> {
            int variable = order.variableAt(level);
            int current = pairs.toCurrent.get(variable);
            if (current != VariableMap.ABSENT) {
                return order.levelOf(current);
            }
            return pairs.toNext.get(variable) == VariableMap.ABSENT ? level : Rule.REMOVED;
        });
    }
}
