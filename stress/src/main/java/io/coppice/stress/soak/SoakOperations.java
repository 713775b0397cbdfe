package io.coppice.stress.soak;

import static io.coppice.stress.soak.TruthTable.POINTS;
import static io.coppice.stress.soak.TruthTable.VARIABLES;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.BooleanOperator;
import io.coppice.api.Renaming;
import io.coppice.api.Scope;
import io.coppice.api.Substitution;
import io.coppice.api.Transition;
import io.coppice.api.VariablePairs;
import io.coppice.api.VariableSet;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;

/** Each operation of the API beside its definition on truth tables, with random arguments. For one thread. */
final class SoakOperations {
    /** The operations, some of which are a few calls. */
    enum Kind {
        APPLY,
        ITE,
        AND_ALL,
        EXISTS,
        FOR_ALL,
        XOR_QUANTIFY,
        PROJECT,
        AND_EXISTS,
        CONSTRAIN,
        RESTRICT,
        COMPOSE,
        SUBSTITUTE,
        RENAME,
        IMAGE,
        PRE_IMAGE,
        REACH,
        INTERSECTS,
        SCOPE
    }

    private static final int TERMS_IN_FRESH_FUNCTION = 12;
    private static final int PAIRS = 3;

    private final BddManager manager;
    private final RandomGenerator random;

    SoakOperations(BddManager manager, RandomGenerator random) {
        this.manager = manager;
        this.random = random;
    }

    /** A parity of random cubes, which has a few hundred nodes. */
    Known fresh() {
        int[] masks = new int[TERMS_IN_FRESH_FUNCTION];
        Arrays.setAll(masks, _ -> fewVariables());
        int values = random.nextInt(POINTS);
        try (Scope scope = manager.openScope()) {
            int parity = Scope.FALSE;
            for (int mask : masks) {
                int cube = Scope.TRUE;
                for (int variable : variablesIn(mask)) {
                    cube = scope.and(cube, scope.literal(variable, (values >> variable & 1) != 0));
                }
                parity = scope.xor(parity, cube);
            }
            return new Known(scope.keep(parity), TruthTable.of(point -> matchesOddly(masks, point ^ values)));
        }
    }

    private static boolean matchesOddly(int[] masks, int differences) {
        boolean odd = false;
        for (int mask : masks) {
            odd ^= (differences & mask) == 0;
        }
        return odd;
    }

    Known run(Kind kind, Known f, Known g, Known h) {
        int mask = fewVariables();
        VariableSet set = manager.variableSet(variablesIn(mask));
        return switch (kind) {
            case APPLY -> apply(f, g);
            case ITE -> new Known(f.bdd.ite(g.bdd, h.bdd), ite(f, g, h));
            case AND_ALL ->
                new Known(
                        manager.andAll(f.bdd, g.bdd, h.bdd),
                        f.table.and(g.table).and(h.table));
            case EXISTS -> new Known(f.bdd.exists(set), f.table.exists(mask));
            case FOR_ALL -> new Known(f.bdd.forAll(set), f.table.quantify(mask, Boolean::logicalAnd));
            case XOR_QUANTIFY -> new Known(f.bdd.xorQuantify(set), f.table.quantify(mask, Boolean::logicalXor));
            case PROJECT -> new Known(f.bdd.project(manager.allVariables().minus(set)), f.table.exists(mask));
            case AND_EXISTS ->
                new Known(f.bdd.andExists(g.bdd, set), f.table.and(g.table).exists(mask));
            // Outside the care set these two depend on the order, which may change at any time.
            case CONSTRAIN -> new Known(f.bdd.constrain(g.bdd).and(g.bdd), f.table.and(g.table));
            case RESTRICT -> new Known(f.bdd.restrict(g.bdd).and(g.bdd), f.table.and(g.table));
            case COMPOSE -> compose(f, g);
            case SUBSTITUTE -> substitute(f, g, h);
            case RENAME -> rename(f);
            case IMAGE, PRE_IMAGE, REACH -> step(kind, f, g);
            case INTERSECTS -> intersects(f, g);
            case SCOPE -> inScope(f, g, h, mask, set);
        };
    }

    private Known apply(Known f, Known g) {
        BooleanOperator operator = oneOf(BooleanOperator.values(), random);
        return new Known(
                f.bdd.apply(operator, g.bdd),
                TruthTable.of(point -> operator.evaluate(f.table.at(point), g.table.at(point))));
    }

    private static TruthTable ite(Known f, Known g, Known h) {
        return TruthTable.of(point -> (f.table.at(point) ? g : h).table.at(point));
    }

    private Known compose(Known f, Known g) {
        int variable = random.nextInt(VARIABLES);
        return new Known(
                f.bdd.compose(variable, g.bdd),
                TruthTable.of(point -> f.table.at(TruthTable.with(point, variable, g.table.at(point)))));
    }

    private Known substitute(Known f, Known g, Known h) {
        int[] variables = distinctVariables(2);
        TruthTable expected = TruthTable.of(point -> {
            int first = TruthTable.with(point, variables[0], g.table.at(point));
            return f.table.at(TruthTable.with(first, variables[1], h.table.at(point)));
        });
        try (Substitution substitution = Substitution.of(manager, Map.of(variables[0], g.bdd, variables[1], h.bdd))) {
            return new Known(f.bdd.compose(substitution), expected);
        }
    }

    private Known rename(Known f) {
        int[] from = distinctVariables(1 + random.nextInt(VARIABLES));
        int[] to = distinctVariables(from.length);
        return new Known(f.bdd.rename(Renaming.of(manager, from, to)), f.table.rename(from, to));
    }

    private Known step(Kind kind, Known f, Known relation) {
        int[] variables = distinctVariables(2 * PAIRS);
        int[] current = Arrays.copyOf(variables, PAIRS);
        int[] next = Arrays.copyOfRange(variables, PAIRS, 2 * PAIRS);
        VariablePairs pairs = VariablePairs.of(manager, current, next);
        Bdd states = f.bdd.forAll(manager.variableSet(next));
        TruthTable start = f.table.quantify(maskOf(next), Boolean::logicalAnd);
        if (kind == Kind.PRE_IMAGE) {
            return new Known(
                    states.preImage(relation.bdd, pairs),
                    start.rename(current, next).and(relation.table).exists(maskOf(next)));
        }
        if (kind == Kind.IMAGE) {
            return new Known(states.image(relation.bdd, pairs), image(start, relation.table, current, next));
        }
        List<Transition> transitions = List.of(new Transition(relation.bdd, pairs));
        return new Known(
                random.nextBoolean()
                        ? Transition.reachByChaining(states, transitions)
                        : Transition.reachBySaturation(states, transitions),
                reach(start, relation.table, current, next));
    }

    private static TruthTable image(TruthTable states, TruthTable relation, int[] current, int[] next) {
        return states.and(relation).exists(maskOf(current)).rename(next, current);
    }

    private static TruthTable reach(TruthTable start, TruthTable relation, int[] current, int[] next) {
        TruthTable successors = image(start, relation, current, next);
        TruthTable both = TruthTable.of(point -> start.at(point) || successors.at(point));
        return both.equals(start) ? start : reach(both, relation, current, next);
    }

    private Known intersects(Known f, Known g) {
        boolean expected = f.table.and(g.table).models() > 0;
        return new Known(manager.constant(f.bdd.intersects(g.bdd)), TruthTable.of(_ -> expected));
    }

    /** Releases edges between operations, where a collection may be reading the scope. */
    private Known inScope(Known f, Known g, Known h, int mask, VariableSet set) {
        try (Scope scope = manager.openScope()) {
            int condition = scope.edge(f.bdd);
            int choice = scope.ite(condition, scope.edge(g.bdd), scope.edge(h.bdd));
            scope.release(condition);
            int result = scope.xorQuantify(choice, set);
            scope.release(choice);
            return new Known(scope.keep(result), ite(f, g, h).quantify(mask, Boolean::logicalXor));
        }
    }

    static <T> T oneOf(T[] choices, RandomGenerator random) {
        return choices[random.nextInt(choices.length)];
    }

    private int fewVariables() {
        int half = random.nextInt(POINTS);
        return half & random.nextInt(POINTS);
    }

    private int[] distinctVariables(int count) {
        return random.ints(0, VARIABLES).distinct().limit(count).toArray();
    }

    private static int[] variablesIn(int mask) {
        return TruthTable.bitsOf(mask).stream().toArray();
    }

    private static int maskOf(int[] variables) {
        return Arrays.stream(variables).map(variable -> 1 << variable).sum();
    }
}
