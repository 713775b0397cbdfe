package io.coppice.ops;

import io.coppice.engine.Context;
import io.coppice.engine.Edges;
import io.coppice.engine.NodeStore;
import io.coppice.engine.RootStack;
import io.coppice.engine.memory.Memory;
import io.coppice.engine.memory.MemoryBudget;
import io.coppice.engine.memory.OutOfRoomException;
import io.coppice.ops.sweep.Rule;
import io.coppice.ops.sweep.Sweep;
import org.jspecify.annotations.Nullable;

/**
 * The Boolean operators, in two gears. An operation starts depth-first. If it passes a bound on cache misses it is
 * redone as a level sweep, and if that does not fit, depth-first again and without the bound.
 *
 * <p>Every method polls, and keeps its operands alive while it runs.
 */
public final class Apply {
    /** A sweep makes no node until it knows all its requests, so a limit on nodes has to bound those as well. */
    private static final int REQUESTS_PER_ALLOWED_NODE = 8;

    private static final int ALWAYS_ALLOWED_REQUESTS = 1 << 16;

    private final Context context;
    private final RootStack stack;
    private final NodeStore nodes;
    private final DepthFirstApply depthFirst;
    private final IfThenElse ifThenElse;
    private final IteTriple triple = new IteTriple();
    private final long maxMisses;
    private @Nullable Sweep sweep;

    /** The latest operation in which making room was in vain. Its further sweeps do not each collect for that again. */
    private long operationWithoutRoom = -1;

    Apply(Context context) {
        this.context = context;
        this.stack = context.stack;
        this.nodes = context.engine().nodes();
        this.depthFirst = new DepthFirstApply(context);
        this.ifThenElse = new IfThenElse(context);
        this.maxMisses = context.engine().settings().tuning().depthFirstMisses();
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

    private int binary(int operator, int f, int g) {
        int result = depthFirst.run(operator, f, g, maxMisses);
        return result != Edges.NONE ? result : largeBinary(operator, f, g);
    }

    private int largeBinary(int operator, int f, int g) {
        int result = trySweep(operator == DepthFirstApply.AND ? Rule.AND : Rule.XOR, f, g, Edges.FALSE);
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
        int result = ifThenElse.run(f, g, h, maxMisses);
        if (result == Edges.NONE) {
            result = trySweep(Rule.ITE, f, g, h);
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

    /** Returns {@link Edges#NONE} if the sweep does not fit, even after the engine has given up what it can spare. */
    private int trySweep(Rule rule, int f, int g, int h) {
        stack.push(f);
        stack.push(g);
        stack.push(h);
        int top = stack.top;
        MemoryBudget budget = context.engine().budget();
        int result = Edges.NONE;
        try {
            result = sweep(rule, f, g, h);
        } catch (OutOfRoomException tight) {
            long roomBefore = context.scratch.chargedBytes() + budget.available();
            stack.top = top;
            if (context.operationNumber() != operationWithoutRoom) {
                context.engine().collector().makeRoom(context);
                if (context.scratch.chargedBytes() + budget.available() > roomBefore + roomBefore / 4) {
                    result = sweepOnceMore(rule, f, g, h);
                }
                operationWithoutRoom = result == Edges.NONE ? context.operationNumber() : operationWithoutRoom;
            }
        }
        stack.top = top - 3;
        return result;
    }

    private int sweepOnceMore(Rule rule, int f, int g, int h) {
        try {
            return sweep(rule, f, g, h);
        } catch (OutOfRoomException stillTight) {
            return Edges.NONE;
        }
    }

    private int sweep(Rule rule, int f, int g, int h) {
        if (sweep == null) {
            sweep = new Sweep(context);
        }
        long allowedNodes = Math.min(context.nodeAllowance(), Integer.MAX_VALUE);
        return sweep.run(rule, f, g, h, ALWAYS_ALLOWED_REQUESTS + REQUESTS_PER_ALLOWED_NODE * allowedNodes);
    }
}
