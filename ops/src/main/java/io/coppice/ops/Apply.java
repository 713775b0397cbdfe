package io.coppice.ops;

import io.coppice.engine.Context;
import io.coppice.engine.memory.Memory;
import io.coppice.engine.roots.RootStack;
import io.coppice.engine.store.Edges;
import io.coppice.engine.store.NodeSpace;
import io.coppice.engine.store.NodeStore;
import io.coppice.ops.sweep.Rule;
import io.coppice.ops.sweep.Sweeps;

/**
 * The Boolean operators, in two gears. An operation starts depth-first. If it passes a bound on cache misses it is
 * redone as a level sweep, and if that does not fit, depth-first again and without the bound.
 *
 * <p>Every method polls, and keeps its operands alive while it runs.
 */
public final class Apply {
    // A store that fits into the processor's caches has no slow loads for a sweep to overlap.
    private static final int SMALL_STORE_NODES = 1 << 18;

    private final Context context;
    private final RootStack stack;
    private final NodeStore nodes;
    private final DepthFirstApply depthFirst;
    private final IfThenElse ifThenElse;
    private final IteTriple triple = new IteTriple();
    private final NodeSpace space;
    private final long missesInLargeStore;
    private final long missesInSmallStore;
    final Sweeps sweeps;

    Apply(Context context) {
        this.context = context;
        this.stack = context.stack;
        this.nodes = context.engine().nodes();
        this.depthFirst = new DepthFirstApply(context);
        this.ifThenElse = new IfThenElse(context);
        this.sweeps = new Sweeps(context);
        this.space = context.engine().space();
        this.missesInLargeStore = context.engine().thresholds().missesBeforeSweep();
        this.missesInSmallStore = context.engine().thresholds().missesBeforeSweepInSmallStore();
    }

    /** The cache misses that the first gear may have. */
    long maxMisses() {
        return space.capacity() <= SMALL_STORE_NODES ? missesInSmallStore : missesInLargeStore;
    }

    public int and(int f, int g) {
        int result = belowLiteral(f, g);
        return result != Edges.NONE ? result : binary(DepthFirstApply.AND, f, g);
    }

    /** The conjunction with a literal above the other operand is one node, and quicker to find than a cache entry. */
    private int belowLiteral(int f, int g) {
        int levelF = nodes.level(f);
        int levelG = nodes.level(g);
        int lower = levelF < levelG ? g : f;
        long children = nodes.children(f ^ g ^ lower);
        int low = Memory.first(children);
        int high = Memory.second(children);
        if (levelF == levelG || !Edges.isConstant(low | high) || Edges.isConstant(lower)) {
            return Edges.NONE;
        }
        return context.node(Math.min(levelF, levelG), lower & -low, lower & -high);
    }

    public int or(int f, int g) {
        return Edges.not(and(Edges.not(f), Edges.not(g)));
    }

    public int xor(int f, int g) {
        return binary(DepthFirstApply.XOR, f, g);
    }

    /** The conjunction if the first gear finds it, and else {@link Edges#NONE}. */
    public int andIfSmall(int f, int g) {
        int result = belowLiteral(f, g);
        return result != Edges.NONE ? result : depthFirst.run(DepthFirstApply.AND, f, g, maxMisses());
    }

    /** The exclusive or if the first gear finds it, and else {@link Edges#NONE}. */
    public int xorIfSmall(int f, int g) {
        return depthFirst.run(DepthFirstApply.XOR, f, g, maxMisses());
    }

    /** See {@link Sweeps#tryTables}. */
    public long tryTables(int[] operands, int... tables) {
        return sweeps.tryTables(operands, tables);
    }

    private int binary(int operator, int f, int g) {
        int result = depthFirst.run(operator, f, g, maxMisses());
        return result != Edges.NONE ? result : largeBinary(operator, f, g);
    }

    private int largeBinary(int operator, int f, int g) {
        int result = sweeps.tryApply(operator == DepthFirstApply.AND ? Rule.AND : Rule.XOR, f, g, Edges.FALSE);
        if (result == Edges.NONE) {
            return depthFirst.run(operator, f, g, Long.MAX_VALUE);
        }
        depthFirst.remember(operator, f, g, result);
        return result;
    }

    public int ite(int condition, int then, int otherwise) {
        int terminal = triple.normalize(condition, then, otherwise);
        if (terminal != Edges.NONE) {
            return terminal;
        }
        int complement = triple.complement;
        return normalIte(triple.f, triple.g, triple.h) ^ complement;
    }

    private int normalIte(int f, int g, int h) {
        if (g == Edges.FALSE) {
            return and(Edges.not(f), h);
        }
        if (Edges.isConstant(h)) {
            return and(f, g ^ h) ^ h;
        }
        if (g == Edges.not(h)) {
            return xor(f, h);
        }
        int result = ifThenElse.run(f, g, h, maxMisses());
        if (result == Edges.NONE) {
            result = sweeps.tryApply(Rule.ITE, f, g, h);
            if (result == Edges.NONE) {
                return ifThenElse.run(f, g, h, Long.MAX_VALUE);
            }
            ifThenElse.remember(f, g, h, result);
        }
        return result;
    }

    /** The function with these cofactors for the variable at a level, wherever they lie in the order. */
    public int choose(int level, int low, int high) {
        if (low == high || (level < nodes.level(low) && level < nodes.level(high))) {
            return context.node(level, low, high);
        }
        stack.push(low);
        stack.push(high);
        int variable = context.node(level, Edges.FALSE, Edges.TRUE);
        stack.top -= 2;
        return ite(variable, high, low);
    }
}
