package io.coppice.mldd.internal.operations;

import io.coppice.api.BooleanOperator;
import io.coppice.engine.Context;
import io.coppice.engine.memory.Memory;
import io.coppice.engine.roots.RootStack;
import io.coppice.engine.store.Edges;
import io.coppice.mldd.MlddSize;
import io.coppice.ops.count.NodeSet;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The operations on edges, for one call on one thread. Those that make nodes poll and keep their operands alive; the
 * caller roots a result before it polls again.
 */
public final class Operations {
    public final Context context;
    public final Vertices vertices;
    final CommonTerms terms;
    public final Shannon shannon;

    private final RootStack stack;
    private final long iteKey;
    private @Nullable Or or;
    private @Nullable Xor xor;
    private @Nullable MlddIfThenElse ite;
    private Elimination.@Nullable Cofactor cofactor;

    public Operations(Context context, long iteKey) {
        this.context = context;
        this.stack = context.stack;
        this.iteKey = iteKey;
        this.vertices = new Vertices(context);
        this.terms = new CommonTerms(vertices);
        this.shannon = new Shannon(vertices, terms);
    }

    public int variable(int variable) {
        return vertices.literal(context.engine().order().levelOf(variable));
    }

    int or(int f, int g) {
        if (vertices.isCube(Edges.not(g))) {
            return orWithClause(f, g);
        }
        if (vertices.isCube(Edges.not(f))) {
            return orWithClause(g, f);
        }
        or = or == null ? new Or(this) : or;
        return or.of(f, g);
    }

    /** Only the part of f where the clause is false matters, and that part shares no variable with the clause. */
    private int orWithClause(int f, int clause) {
        return vertices.disjoinDisjoint(cofactor(f, Edges.not(clause)), clause);
    }

    int and(int f, int g) {
        return Edges.not(or(Edges.not(f), Edges.not(g)));
    }

    int xor(int f, int g) {
        xor = xor == null ? new Xor(this) : xor;
        return xor.run(f, g, Edges.FALSE);
    }

    public int ite(int f, int g, int h) {
        ite = ite == null ? new MlddIfThenElse(this, iteKey) : ite;
        return ite.run(f, g, h);
    }

    public int apply(BooleanOperator operator, int f, int g) {
        return switch (operator) {
            case AND -> and(f, g);
            case OR -> or(f, g);
            case XOR -> xor(f, g);
            case NAND -> Edges.not(and(f, g));
            case NOR -> Edges.not(or(f, g));
            case IFF -> Edges.not(xor(f, g));
            case IMPLIES -> or(Edges.not(f), g);
            case IMPLIED_BY -> or(f, Edges.not(g));
            case AND_NOT -> and(f, Edges.not(g));
            case NOT_AND -> and(Edges.not(f), g);
        };
    }

    /** Pops the edges above a place on the root stack, and returns their conjunction, taken in a balanced tree. */
    public int andOfPushed(int bottom) {
        if (stack.top == bottom) {
            return Edges.TRUE;
        }
        while (stack.top > bottom + 1) {
            int end = bottom;
            for (int at = bottom; at < stack.top; at += 2) {
                int both = at + 1 < stack.top ? and(stack.values[at], stack.values[at + 1]) : stack.values[at];
                stack.values[end++] = both;
                context.step();
            }
            stack.top = end;
        }
        return stack.pop();
    }

    /** Pops functions with disjoint supports, and returns their conjunction. From the bottom up, each step is short. */
    public int andOfPushedDisjoint(int bottom) {
        long[] byLevel = new long[stack.top - bottom];
        Arrays.setAll(byLevel, i -> (long) vertices.level(stack.values[bottom + i]) << Integer.SIZE | i);
        Arrays.sort(byLevel);
        int result = Edges.TRUE;
        for (int i = byLevel.length - 1; i >= 0; i--) {
            result = vertices.conjoinDisjoint(stack.values[bottom + (int) byLevel[i]], result);
        }
        stack.top = bottom;
        return result;
    }

    public int cofactor(int f, int cube) {
        cofactor = cofactor == null ? new Elimination.Cofactor(this) : cofactor;
        return cofactor.of(f, cube);
    }

    public int exists(int f, int cube) {
        return new Elimination.Exists(this).of(f, cube);
    }

    /** Follows one branch of each MUX, and the inputs of each NOR until one is true. Does not poll. */
    public boolean evaluate(int f, BitSet trueVariables) {
        int bottom = stack.top;
        int edge = f;
        while (!Edges.isConstant(edge) || stack.top > bottom) {
            if (Edges.isConstant(edge)) {
                int nor = stack.pop();
                edge = (edge == Edges.TRUE ? Edges.FALSE : vertices.second(nor)) ^ Edges.complement(nor);
            } else if (vertices.isNor(edge)) {
                edge = vertices.first(stack.push(edge));
            } else {
                long branches = vertices.branches(edge);
                edge = trueVariables.get(vertices.topVariable(edge)) ? Memory.second(branches) : Memory.first(branches);
            }
        }
        return edge == Edges.TRUE;
    }

    /** Whether the NORs at the top of a function end in literals alone. The caller keeps it alive. */
    public boolean isTree(int f) {
        int bottom = stack.top;
        stack.push(f);
        while (stack.top > bottom) {
            int edge = stack.pop();
            if (vertices.isNor(edge)) {
                stack.push(vertices.first(edge));
                stack.push(vertices.second(edge));
            } else if (!Edges.isConstant(edge) && !vertices.isLiteral(edge)) {
                stack.top = bottom;
                return false;
            }
            context.step();
        }
        return true;
    }

    public BitSet support(int f) {
        NodeSet members = new NodeSet(context, f);
        BitSet support = new BitSet();
        for (int i = 0; i < members.size(); i++) {
            support.set(vertices.topVariable(members.edge(i)));
            context.step();
        }
        return support;
    }

    /** A cell is a vertex if anything leads to it but the cell before it. The caller keeps the roots alive. */
    public MlddSize size(int[] roots) {
        NodeSet members = new NodeSet(context, roots);
        members.computeRanks();
        BitSet entered = new BitSet();
        Arrays.stream(roots).forEach(root -> entered.set(members.rank(Edges.node(root))));
        for (int i = 0; i < members.size(); i++) {
            int edge = members.edge(i);
            entered.set(members.rank(Edges.node(vertices.first(edge))));
            if (!vertices.isNor(edge) || !vertices.decomposes(vertices.second(edge))) {
                entered.set(members.rank(Edges.node(vertices.second(edge))));
            }
            context.step();
        }
        long muxes = 0;
        long nors = 0;
        long norInputs = 0;
        for (int i = 0; i < members.size(); i++) {
            int edge = members.edge(i);
            if (!vertices.isNor(edge)) {
                muxes++;
            } else if (entered.get(members.rank(Edges.node(edge)))) {
                nors++;
                for (int rest = edge; rest != Edges.TRUE; rest = vertices.otherTerms(rest)) {
                    norInputs++;
                    context.step();
                }
            }
        }
        return new MlddSize(muxes, nors, norInputs);
    }
}
