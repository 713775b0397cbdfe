package io.coppice.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.engine.InvariantChecker;
import io.coppice.engine.Truth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every operation that gives a diagram or a truth value, on both tiers, against truth tables. */
class OperationsTest {
    private record Edges(Scope s, Operands o, int f, int g, int h) {
        Edges(Scope s, Operands o) {
            this(s, o, s.edge(o.f), s.edge(o.g), s.edge(o.h));
        }
    }

    private record Case(
            String name,
            Function<Operands, Truth> oracle,
            Function<Operands, Bdd> onBdd,
            ToIntFunction<Edges> onScope) {}

    private static final List<Case> CASES = new ArrayList<>();

    private static void add(
            String name,
            Function<Operands, Truth> oracle,
            Function<Operands, Bdd> onBdd,
            ToIntFunction<Edges> onScope) {
        CASES.add(new Case(name, oracle, onBdd, onScope));
    }

    private static Function<Operands, Truth> pointwise(BiPredicate<Boolean, Boolean> operator) {
        return o -> o.tf.where(row -> operator.test(o.tf.at(row), o.tg.at(row)));
    }

    private static BiPredicate<Boolean, Boolean> meaning(BooleanOperator operator) {
        return switch (operator) {
            case AND -> (f, g) -> f && g;
            case OR -> (f, g) -> f || g;
            case XOR -> (f, g) -> f ^ g;
            case NAND -> (f, g) -> !(f && g);
            case NOR -> (f, g) -> !(f || g);
            case IFF -> Boolean::equals;
            case IMPLIES -> (f, g) -> !f || g;
            case IMPLIED_BY -> (f, g) -> f || !g;
            case AND_NOT -> (f, g) -> f && !g;
            case NOT_AND -> (f, g) -> !f && g;
        };
    }

    static {
        for (BooleanOperator op : BooleanOperator.values()) {
            add(op.name(), pointwise(meaning(op)), o -> o.f.apply(op, o.g), e -> e.s.apply(op, e.f, e.g));
        }
        add("copy", o -> o.tf, o -> o.f.copy(), e -> e.s.retain(e.f));
        add("not", o -> o.tf.not(), o -> o.f.not(), e -> e.s.not(e.f));
        add("and", o -> o.tf.and(o.tg), o -> o.f.and(o.g), e -> e.s.and(e.f, e.g));
        add("or", o -> o.tf.or(o.tg), o -> o.f.or(o.g), e -> e.s.or(e.f, e.g));
        add("xor", pointwise((f, g) -> f ^ g), o -> o.f.xor(o.g), e -> e.s.xor(e.f, e.g));
        add("iff", pointwise(Boolean::equals), o -> o.f.iff(o.g), e -> e.s.iff(e.f, e.g));
        add("andNot", o -> o.tf.and(o.tg.not()), o -> o.f.andNot(o.g), e -> e.s.andNot(e.f, e.g));
        add("ite", o -> o.tf.and(o.tg).or(o.tf.not().and(o.th)), o -> o.f.ite(o.g, o.h), e -> e.s.ite(e.f, e.g, e.h));
        add(
                "andAll",
                o -> o.tf.and(o.tg).and(o.th),
                o -> o.manager.andAll(o.f, o.g, o.h, o.g, o.f),
                e -> e.s.andAll(e.h, e.f, e.g));
        add(
                "orAll",
                o -> o.tf.or(o.tg).or(o.th),
                o -> o.manager.orAll(List.of(o.f, o.g, o.h)),
                e -> e.s.orAll(e.h, e.f, e.g, e.f));
        add("empty andAll", o -> o.tf.where(unused -> true), o -> o.manager.andAll(List.of()), e -> e.s.andAll());
        add("empty orAll", o -> o.tf.where(unused -> false), o -> o.manager.orAll(), e -> e.s.orAll());
        add(
                "variable",
                o -> o.tf.where(r -> Truth.bit(r, o.variable)),
                o -> o.manager.variable(o.variable),
                e -> e.s.variable(e.o.variable));
        add(
                "named variable",
                o -> o.tf.where(r -> Truth.bit(r, o.variable)),
                o -> o.manager.variable("#" + o.variable),
                e -> e.s.variable("#" + e.o.variable));
        add(
                "literal",
                o -> o.tf.where(r -> !Truth.bit(r, o.variable)),
                o -> o.manager.cube(Cube.of(o.variable, false)),
                e -> e.s.literal(e.o.variable, false));
        Function<Operands, Truth> cube = o -> o.tf.where(r -> ((r ^ o.row) & o.mask) == 0);
        add("cube", cube, o -> o.manager.cube(o.cube), e -> e.s.cube(e.o.cube));
        add(
                "cube of arrays",
                cube,
                o -> o.manager.cube(o.cubeVariables, o.cubeValues),
                e -> e.s.cube(e.o.cubeVariables, e.o.cubeValues));
        add("exists", o -> o.tf.exists(o.mask), o -> o.f.exists(o.set), e -> e.s.exists(e.f, e.o.set));
        add(
                "forAll",
                o -> o.tf.quantify(o.mask, (a, b) -> a & b),
                o -> o.f.forAll(o.set),
                e -> e.s.forAll(e.f, e.o.set));
        add(
                "xorQuantify",
                o -> o.tf.quantify(o.mask, (a, b) -> a ^ b),
                o -> o.f.xorQuantify(o.set),
                e -> e.s.xorQuantify(e.f, e.o.set));
        add(
                "project",
                o -> o.tf.exists(o.mask ^ ((1 << o.variables) - 1)),
                o -> o.f.project(o.set),
                e -> e.s.project(e.f, e.o.set));
        add(
                "andExists",
                o -> o.tf.and(o.tg).exists(o.mask),
                o -> o.f.andExists(o.g, o.set),
                e -> e.s.andExists(e.f, e.g, e.o.set));
        add(
                "image",
                o -> o.tf.image(o.tg, o.current, o.next),
                o -> o.f.image(o.g, o.pairs),
                e -> e.s.image(e.f, e.g, e.o.pairs));
        add(
                "preImage",
                o -> o.tf.rename(o.current, o.next).and(o.tg).exists(Truth.mask(o.next)),
                o -> o.f.preImage(o.g, o.pairs),
                e -> e.s.preImage(e.f, e.g, e.o.pairs));
        add(
                "cofactor",
                o -> o.tf.after(r -> (r & ~o.mask) | (o.row & o.mask)),
                o -> o.f.cofactor(o.cube),
                e -> e.s.cofactor(e.f, e.o.cube));
        add(
                "compose",
                o -> o.tf.after(r -> Truth.withBit(r, o.variable, o.tg.at(r))),
                o -> o.f.compose(o.variable, o.g),
                e -> e.s.compose(e.f, e.o.variable, e.g));
        add(
                "vector compose",
                Operands::substituted,
                o -> o.f.compose(o.substitution),
                e -> e.s.compose(e.f, e.o.substitution));
        add("rename", o -> o.tf.rename(o.from, o.to), o -> o.f.rename(o.renaming), e -> e.s.rename(e.f, e.o.renaming));
        add(
                "toNext",
                o -> o.tf.rename(o.current, o.next),
                o -> o.f.rename(o.pairs.toNext()),
                e -> e.s.rename(e.f, e.o.pairs.toNext()));
        add(
                "toCurrent",
                o -> o.tf.rename(o.next, o.current),
                o -> o.f.rename(o.pairs.toCurrent()),
                e -> e.s.rename(e.f, e.o.pairs.toCurrent()));
        add(
                "essentialLiterals",
                o -> smallestCubeAround(o.tf),
                o -> o.f.isFalse() ? o.f.copy() : o.manager.cube(o.f.essentialLiterals()),
                e -> e.s.essentialLiterals(e.f));
    }

    private static Truth smallestCubeAround(Truth f) {
        int always = f.ones().stream().reduce(-1, (a, b) -> a & b);
        int ever = f.ones().stream().reduce(0, (a, b) -> a | b);
        return f.where(row -> (row & always) == always && (row & ~ever) == 0);
    }

    @Property(tries = 240, seed = "1", shrinking = ShrinkingMode.OFF)
    void interleavedOperationsMatchTruthTables(@ForAll Setting setting, @ForAll long seed) {
        Random random = new Random(seed);
        try (BddManager manager = setting.open(1 + random.nextInt(8), random)) {
            for (int round = 0; round < 2; round++) {
                Operands o = new Operands(manager, random);
                checkInRandomOrder(o, random);
                checkQuestions(o);
                checkWhatDependsOnTheOrder(o);
                manager.order().setOrder(Setting.permutation(o.variables, random));
                random.ints(12, 0, CASES.size()).forEach(i -> check(CASES.get(i), o, i % 2 == 0));
            }
            InvariantChecker.check(manager.engine);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"PLAIN", "STRESSED_FOUR_THREADS"})
    void aResultThatWasCollectedIsNotServedFromTheCache(Setting setting) {
        Random random = new Random(2);
        for (int round = 0; round < 6; round++) {
            try (BddManager manager = setting.open(7, random)) {
                Operands o = new Operands(manager, random);
                for (Case each : CASES) {
                    each.onBdd.apply(o).close();
                    manager.collectGarbage();
                    try (Bdd inTheFreedNodes =
                            TruthTables.build(manager, Truth.of(7, unused -> random.nextBoolean()))) {
                        check(each, o, false);
                        assertTrue(inTheFreedNodes.nodeCount() > 0);
                    }
                }
                for (int again = 0; again < 2; again++) {
                    checkQuestions(o);
                    checkWhatDependsOnTheOrder(o);
                    manager.collectGarbage();
                    TruthTables.build(manager, Truth.of(7, unused -> random.nextBoolean()))
                            .close();
                }
                InvariantChecker.check(manager.engine);
            }
        }
    }

    static void checkInRandomOrder(Operands o, Random random) {
        List<Case> cases = new ArrayList<>(CASES);
        Collections.shuffle(cases, random);
        cases.forEach(each -> check(each, o, random.nextBoolean()));
    }

    /** The tier that goes first computes, and the other may find the result in the cache. */
    private static void check(Case each, Operands o, boolean scopeFirst) {
        try (Scope s = o.manager.openScope();
                Bdd first = scopeFirst ? s.keep(each.onScope.applyAsInt(new Edges(s, o))) : each.onBdd.apply(o);
                Bdd second = scopeFirst ? each.onBdd.apply(o) : s.keep(each.onScope.applyAsInt(new Edges(s, o)))) {
            assertEquals(each.oracle.apply(o), TruthTables.of(o.variables, first), each.name);
            assertEquals(first, second, each.name);
        }
    }

    private static void checkQuestions(Operands o) {
        try (Scope s = o.manager.openScope()) {
            Edges e = new Edges(s, o);
            long created = o.manager.statistics().nodes().created();
            assertEquals(o.tf.implies(o.tg), o.f.implies(o.g));
            assertEquals(o.tg.implies(o.th), s.implies(e.g, e.h));
            assertEquals(!o.tf.implies(o.tg.not()), o.f.intersects(o.g));
            assertEquals(!o.tf.implies(o.th.not()), s.intersects(e.f, e.h));
            assertEquals(created, o.manager.statistics().nodes().created(), "questions build nothing");
            assertEquals(o.tf, o.tf.where(row -> s.evaluate(e.f, Truth.model(row))));
            assertEquals(o.tf.equals(o.tg), o.f.equals(o.g));
            assertEquals(o.tf.equals(o.tg), e.f == e.g);
            assertEquals(o.tf.ones().isEmpty(), o.f.isFalse());
            assertEquals(o.tf.not().ones().isEmpty(), o.f.isTrue());
            assertEquals(o.tf.support() == 0, o.f.isConstant());
            assertEquals(o.tf.support() == 0, s.isConstant(e.f));
            assertEquals(Truth.model(o.tf.support()), o.f.support().toBitSet());
        }
    }

    private static void checkWhatDependsOnTheOrder(Operands o) {
        try (OrderPin pin = o.manager.order().pinOrder();
                Scope s = o.manager.openScope()) {
            Edges e = new Edges(s, o);
            check(
                    new Case(
                            "constrain",
                            Operands::constrained,
                            unused -> o.f.constrain(o.g),
                            in -> in.s.constrain(in.f, in.g)),
                    o,
                    false);
            try (Bdd restricted = o.f.restrict(o.g)) {
                Truth table = TruthTables.of(o.variables, restricted);
                assertEquals(o.tf.and(o.tg), table.and(o.tg), "restrict agrees on the care set");
                assertEquals(0, table.support() & ~o.tf.support(), "restrict adds no variable");
                assertEquals(s.edge(restricted), s.restrict(e.f, e.g));
            }
            assertEquals(o.f.anyCube().map(s::cube).orElse(Scope.FALSE), s.anyCube(e.f));
            if (o.tf.support() != 0) {
                int top = IntStream.of(o.manager.order().toArray())
                        .filter(v -> Truth.bit(o.tf.support(), v))
                        .findFirst()
                        .orElseThrow();
                assertEquals(top, o.f.topVariable());
                assertEquals(top, s.topVariable(e.f));
                check(
                        new Case(
                                "low",
                                unused -> o.tf.after(r -> Truth.withBit(r, top, false)),
                                unused -> o.f.low(),
                                in -> in.s.low(in.f)),
                        o,
                        true);
                check(
                        new Case(
                                "high",
                                unused -> o.tf.after(r -> Truth.withBit(r, top, true)),
                                unused -> o.f.high(),
                                in -> in.s.high(in.f)),
                        o,
                        true);
            }
        }
    }

    @Property(tries = 60, seed = "3", shrinking = ShrinkingMode.OFF)
    void manyOperandsAndLiteralsMayComeInAnyOrder(@ForAll Setting setting, @ForAll long seed) {
        Random random = new Random(seed);
        try (BddManager manager = setting.open(90, random);
                Scope s = manager.openScope()) {
            int[] variables = random.ints(random.nextInt(150), 0, 90).toArray();
            boolean[] values = new boolean[variables.length];
            int[] literals = new int[variables.length];
            int expected = Scope.TRUE;
            for (int i = 0; i < variables.length; i++) {
                values[i] = (variables[i] % 3 == 0) ^ (random.nextInt(200) == 0);
                literals[i] = s.literal(variables[i], values[i]);
                expected = s.and(expected, literals[i]);
            }
            assertEquals(expected, s.cube(variables, values));
            assertEquals(expected, s.andAll(literals));
            assertEquals(
                    s.not(expected), s.orAll(IntStream.of(literals).map(s::not).toArray()));
            InvariantChecker.check(manager.engine);
        }
    }

    @Property(tries = 60, seed = "4", shrinking = ShrinkingMode.OFF)
    void aTransferKeepsTheFunctionInAnotherOrder(@ForAll Setting setting, @ForAll long seed) {
        Random random = new Random(seed);
        try (BddManager source = Setting.PLAIN.open(8, random);
                BddManager target = setting.open(8, random)) {
            Truth table = Truth.random(8, random);
            Bdd f = TruthTables.build(source, table);
            Bdd moved = f.transferTo(target);
            assertEquals(TruthTables.build(target, table), moved);
            assertEquals(f, moved.transferTo(source));
            assertEquals(f, f.transferTo(source));
            InvariantChecker.check(target.engine);
        }
    }

    @ParameterizedTest
    @EnumSource
    void anOperatorEvaluatesAsItsNameSays(BooleanOperator operator) {
        for (int row = 0; row < 4; row++) {
            assertEquals(meaning(operator).test(row > 1, row % 2 == 1), operator.evaluate(row > 1, row % 2 == 1));
        }
    }
}
