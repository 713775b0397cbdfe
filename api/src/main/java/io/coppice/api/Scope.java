package io.coppice.api;

import io.coppice.engine.store.Edges;
import io.coppice.ops.Algorithms;
import io.coppice.ops.Cubes;
import java.lang.ref.Reference;
import java.util.BitSet;

/**
 * Functions as plain {@code int} edges, for one thread, with no Java allocation per operation. Each method means what
 * the one of the same name on {@link Bdd} does. Two edges are equal exactly when their functions are.
 *
 * {@snippet :
 * try (Scope s = manager.openScope()) {
 *     int g = s.and(s.edge(f), s.variable(1));
 *     Bdd kept = s.keep(g);
 * }
 * }
 *
 * <p>A scope holds each edge that it returns until that is released as often as it was returned, or the scope is reset
 * or closed. Passing a value that it does not hold throws an {@link IllegalArgumentException}. Use by any thread but
 * the one that opened it throws a {@link WrongThreadException}. Any number of scopes may be open on a manager.
 *
 * <p>{@link Transition}, {@link Cardinality} and {@link BitVector} have methods that work in a scope as well.
 */
public final class Scope implements AutoCloseable {
    /** The constant false, which every scope holds. */
    public static final int FALSE = Edges.FALSE;

    /** The constant true, which every scope holds. */
    public static final int TRUE = Edges.TRUE;

    private final BddManager manager;
    private final Thread owner = Thread.currentThread();
    private final HeldEdges held = new HeldEdges(this);
    private final ScopeCall call;
    private boolean closed;

    Scope(BddManager manager) {
        this.manager = manager;
        this.call = new ScopeCall(manager, this, held);
        manager.call(a -> {
            a.context.register(held);
            return Boolean.TRUE;
        });
    }

    /** {@return the manager that the edges belong to} */
    public BddManager manager() {
        return manager;
    }

    /** {@return the edge of a function} It stays held when the handle is closed. */
    public int edge(Bdd function) {
        return on(FALSE).with(function).edge((unused, c) -> c.manager.edgeOf(c.first(Bdd.class)));
    }

    /** {@return a handle for an edge, which outlives the scope} */
    public Bdd keep(int f) {
        requireUsable();
        requireHeld(f);
        try {
            return manager.make(unused -> f);
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    /** {@return the function that is true where a variable is} The variable and all before it are made if missing. */
    public int variable(int variable) {
        return on(FALSE, FALSE, variable).edge((a, c) -> a.variable(c.manager.names.ensure(c.h)));
    }

    /** {@return the function that is true where the named variable is} It is made, below all others, if missing. */
    public int variable(String name) {
        return on(FALSE).with(name).edge((a, c) -> a.variable(c.manager.names.ensure(c.first(String.class))));
    }

    /** {@return the function that is true where a variable has a value} The variable is made if missing. */
    public int literal(int variable, boolean value) {
        return on(value ? FALSE : TRUE, FALSE, variable).edge((a, c) -> a.variable(c.manager.names.ensure(c.h)) ^ c.f);
    }

    /** {@return the conjunction of the literals of a cube} */
    public int cube(Cube cube) {
        return on(FALSE).with(cube).edge((a, c) -> c.manager.cubeEdge(a, c.first(Cube.class)));
    }

    /** {@return the function that is true where each variable has the value at the same index} */
    public int cube(int[] variables, boolean[] values) {
        return on(FALSE)
                .with(variables, values)
                .edge((a, c) -> c.manager.cubeEdge(a, c.first(int[].class), c.second(boolean[].class)));
    }

    /** {@return the complement} */
    public int not(int f) {
        return on(f, TRUE, BooleanOperator.XOR.table).binary();
    }

    /** {@return the conjunction} */
    public int and(int f, int g) {
        return apply(BooleanOperator.AND, f, g);
    }

    /** {@return the disjunction} */
    public int or(int f, int g) {
        return apply(BooleanOperator.OR, f, g);
    }

    /** {@return the exclusive or} */
    public int xor(int f, int g) {
        return apply(BooleanOperator.XOR, f, g);
    }

    /** {@return the function that holds where the two agree} */
    public int iff(int f, int g) {
        return apply(BooleanOperator.IFF, f, g);
    }

    /** {@return the function that holds where f does and g does not} */
    public int andNot(int f, int g) {
        return apply(BooleanOperator.AND_NOT, f, g);
    }

    /** {@return any binary operator} */
    public int apply(BooleanOperator operator, int f, int g) {
        return on(f, g, operator.table).binary();
    }

    /** {@return the function that is {@code then} where the condition holds, and {@code otherwise} elsewhere} */
    public int ite(int condition, int then, int otherwise) {
        requireUsable();
        return on(condition, then, requireHeld(otherwise)).edge((a, c) -> a.apply.ite(c.f, c.g, c.h));
    }

    /** {@return the conjunction of any number of edges} */
    public int andAll(int... operands) {
        return on(FALSE).with(operands, this).edge(Scope::conjoin);
    }

    /** {@return the disjunction of any number of edges} */
    public int orAll(int... operands) {
        return on(TRUE).with(operands, this).edge(Scope::conjoin);
    }

    /** By De Morgan's law if f, which is applied to the operands and the result as a complement, is true. */
    private static int conjoin(Algorithms a, ScopeCall c) {
        int bottom = a.context.stack.top;
        for (int operand : c.first(int[].class)) {
            a.context.stack.push(c.second(Scope.class).requireHeld(operand) ^ c.f);
        }
        return a.andOfPushed(bottom) ^ c.f;
    }

    /** {@return whether an edge is {@link #TRUE} or {@link #FALSE}} */
    public boolean isConstant(int f) {
        requireUsable();
        return Edges.isConstant(requireHeld(f));
    }

    /** {@return whether every model of f is one of g} */
    public boolean implies(int f, int g) {
        return on(f, g, 0).value((a, c) -> a.intersects(c.f, Edges.not(c.g)) ? FALSE : TRUE) == TRUE;
    }

    /** {@return whether the two have a model in common} */
    public boolean intersects(int f, int g) {
        return on(f, g, 0).value((a, c) -> a.intersects(c.f, c.g) ? TRUE : FALSE) == TRUE;
    }

    /** {@return the value where exactly the given variables are true} */
    public boolean evaluate(int f, BitSet assignment) {
        BitSet values = Models.plainCopy(assignment);
        return on(f).with(values).value((a, c) -> a.evaluate(c.f, c.first(BitSet.class)) ? TRUE : FALSE) == TRUE;
    }

    /** {@return f with variables quantified existentially} */
    public int exists(int f, VariableSet variables) {
        return on(f).with(variables).edge((a, c) -> a.exists(c.f, cubeOf(a, c)));
    }

    /** {@return f with variables quantified universally} */
    public int forAll(int f, VariableSet variables) {
        return on(f).with(variables).edge((a, c) -> a.forAll(c.f, cubeOf(a, c)));
    }

    /** {@return the exclusive or of the cofactors of f for all values of the variables} */
    public int xorQuantify(int f, VariableSet variables) {
        return on(f).with(variables).edge((a, c) -> a.xorQuantify(c.f, cubeOf(a, c)));
    }

    /** {@return f with all variables outside the set quantified existentially} */
    public int project(int f, VariableSet variables) {
        return on(f).with(variables).edge((a, c) -> a.project(c.f, cubeOf(a, c)));
    }

    /** {@return the conjunction with variables quantified existentially, in one pass} */
    public int andExists(int f, int g, VariableSet variables) {
        return on(f, g, 0).with(variables).edge((a, c) -> a.andExists(c.f, c.g, cubeOf(a, c)));
    }

    private static int cubeOf(Algorithms a, ScopeCall c) {
        return c.first(VariableSet.class).root(c.manager, a);
    }

    /** {@return the successors of a set of states} */
    public int image(int states, int relation, VariablePairs pairs) {
        return on(states, relation, 0)
                .with(pairs)
                .edge((a, c) -> a.image(c.f, c.g, c.first(VariablePairs.class).pairingFor(c.manager)));
    }

    /** {@return the states with a successor in a set} */
    public int preImage(int states, int relation, VariablePairs pairs) {
        return on(states, relation, 0)
                .with(pairs)
                .edge((a, c) ->
                        a.preImage(c.f, c.g, c.first(VariablePairs.class).pairingFor(c.manager)));
    }

    /** {@return f with the variables of a cube fixed to their values} */
    public int cofactor(int f, Cube cube) {
        return on(f).with(cube).edge((a, c) -> a.constrain(c.f, c.manager.cubeEdge(a, c.first(Cube.class))));
    }

    /** {@return the generalised cofactor} For a care set that is a cube, this is the plain cofactor. */
    public int constrain(int f, int care) {
        return on(f, care, 0).edge((a, c) -> a.constrain(c.f, c.g));
    }

    /** {@return a function that equals f wherever {@code care} holds, and is usually smaller} */
    public int restrict(int f, int care) {
        return on(f, care, 0).edge((a, c) -> a.restrict(c.f, c.g));
    }

    /** {@return f with another function in place of a variable} */
    public int compose(int f, int variable, int replacement) {
        return on(f, replacement, manager.names.require(variable)).edge((a, c) -> a.compose(c.f, c.h, c.g));
    }

    /** {@return f with functions in place of several variables, all at once} */
    public int compose(int f, Substitution substitution) {
        return on(f).with(substitution)
                .edge((a, c) -> a.compose(c.f, c.first(Substitution.class).root(c.manager, a)));
    }

    /** {@return f with other variables in place of some, all at once} */
    public int rename(int f, Renaming renaming) {
        return on(f).with(renaming)
                .edge((a, c) -> a.rename(c.f, c.first(Renaming.class).mapFor(c.manager)));
    }

    /** {@return the conjunction of the literals that hold in every model, or false if there is no model} */
    public int essentialLiterals(int f) {
        return on(f).edge((a, c) -> a.essentialLiterals(c.f));
    }

    /** {@return a conjunction of literals that implies f, or false if there is no model} */
    public int anyCube(int f) {
        return on(f).edge((a, c) -> Cubes.ofFirstPath(a.context, c.f));
    }

    /** {@return the variable at the root of a function that is not constant} */
    public int topVariable(int f) {
        return on(f).value((unused, c) ->
                c.manager.engine.order().variableAt(c.manager.engine.nodes().level(Models.requireInner(c.f))));
    }

    /** {@return a function that is not constant, where its top variable is false} */
    public int low(int f) {
        return on(f).edge((unused, c) -> c.manager.engine.nodes().low(Models.requireInner(c.f)));
    }

    /** {@return a function that is not constant, where its top variable is true} */
    public int high(int f) {
        return on(f).edge((unused, c) -> c.manager.engine.nodes().high(Models.requireInner(c.f)));
    }

    /** {@return the same edge, which now has to be released once more} */
    public int retain(int f) {
        return and(f, TRUE);
    }

    /** Undoes one return of an edge. When none is left, the scope stops holding it. */
    public void release(int f) {
        requireUsable();
        if (!held.tryRemove(f)) {
            requireHeld(f);
        }
    }

    /** Releases all edges. The scope stays open. */
    public void reset() {
        requireUsable();
        held.removeAll();
    }

    /** Releases all edges, for good. Closing again does nothing. */
    @Override
    public void close() {
        requireOwner();
        closed = true;
        held.release();
    }

    ScopeCall on(int f) {
        requireUsable();
        return call.on(requireHeld(f));
    }

    /** The third argument is not checked, since it need not be an edge. */
    ScopeCall on(int f, int g, int third) {
        requireUsable();
        return call.on(requireHeld(f), requireHeld(g), third);
    }

    /** Checks any number of operands, which the body has to capture. */
    ScopeCall onAll(int[] operands) {
        requireUsable();
        for (int operand : operands) {
            requireHeld(operand);
        }
        return call;
    }

    private void requireOwner() {
        if (Thread.currentThread() != owner) {
            throw new WrongThreadException("a scope belongs to the thread that opened it, here " + owner);
        }
    }

    private void requireUsable() {
        requireOwner();
        if (closed) {
            throw new IllegalStateException("the scope is closed");
        }
    }

    private int requireHeld(int edge) {
        if (!held.holds(edge)) {
            throw new IllegalArgumentException(edge + " is not an edge that this scope holds");
        }
        return edge;
    }
}
