package io.coppice.api;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.github.javabdd.BDD;
import com.github.javabdd.BDDBitVector;
import com.github.javabdd.BDDDomain;
import com.github.javabdd.BDDFactory;
import com.github.javabdd.BDDPairing;
import com.github.javabdd.BDDVarSet;
import com.github.javabdd.JFactory;
import io.coppice.engine.InvariantChecker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Runs the same random programs here and on JavaBDD, in the same order, and compares the diagrams node by node. */
public class JavaBddTest {
    private static final int VARIABLES = 16;

    private static final Map<BooleanOperator, BDDFactory.BDDOp> OPERATORS = Map.of(
            BooleanOperator.AND, BDDFactory.and,
            BooleanOperator.OR, BDDFactory.or,
            BooleanOperator.XOR, BDDFactory.xor,
            BooleanOperator.NAND, BDDFactory.nand,
            BooleanOperator.NOR, BDDFactory.nor,
            BooleanOperator.IFF, BDDFactory.biimp,
            BooleanOperator.IMPLIES, BDDFactory.imp,
            BooleanOperator.IMPLIED_BY, BDDFactory.invimp,
            BooleanOperator.AND_NOT, BDDFactory.diff,
            BooleanOperator.NOT_AND, BDDFactory.less);

    private record Both(Bdd ours, BDD theirs) {}

    private BddManager manager;
    private BDDFactory factory;
    private Random random;

    @Property(tries = 24, seed = "1", shrinking = ShrinkingMode.OFF)
    void randomProgramsGiveTheSameDiagrams(@ForAll Setting setting, @ForAll long seed) throws NoSuchMethodException {
        random = new Random(seed);
        try (BddManager opened = setting.open(VARIABLES, random);
                OrderPin pin = opened.order().pinOrder()) {
            manager = opened;
            factory = openPeer(manager.order().toArray());
            List<Both> pool = new ArrayList<>();
            IntStream.range(0, 6).forEach(unused -> pool.add(formula(5)));
            for (int kind = 0; kind < 14; kind++) {
                compare(operate(kind, pick(pool), pick(pool), pick(pool)), "operation " + kind);
            }
            pool.forEach(both -> compare(both, "formula"));
            compareNumbers();
            InvariantChecker.check(manager.engine);
            factory.done();
        }
    }

    /** Takes the place of the messages that JavaBDD prints. */
    public static void ignore() {}

    private static BDDFactory openPeer(int[] order) throws NoSuchMethodException {
        BDDFactory peer = JFactory.init(1 << 16, 1 << 12);
        peer.registerGCCallback(null, JavaBddTest.class.getMethod("ignore"));
        peer.registerReorderCallback(null, JavaBddTest.class.getMethod("ignore"));
        peer.registerResizeCallback(null, JavaBddTest.class.getMethod("ignore"));
        peer.setVarNum(order.length);
        peer.setVarOrder(order);
        peer.ithVar(0).replace(peer.makePair(0, 1)).free(); // its compose uses a cache that only replace creates
        return peer;
    }

    private Both pick(List<Both> pool) {
        return pool.get(random.nextInt(pool.size()));
    }

    private Both formula(int depth) {
        if (depth == 0) {
            int variable = random.nextInt(VARIABLES);
            return new Both(manager.variable(variable), factory.ithVar(variable));
        }
        Both f = formula(depth - 1);
        Both g = formula(depth - 1);
        BooleanOperator operator = List.of(BooleanOperator.values()).get(random.nextInt(OPERATORS.size()));
        return new Both(f.ours.apply(operator, g.ours), f.theirs.apply(g.theirs, OPERATORS.get(operator)));
    }

    private Both operate(int kind, Both f, Both g, Both h) {
        int[] shuffled = Setting.permutation(VARIABLES, random);
        int[] some = Arrays.copyOf(shuffled, 1 + random.nextInt(4));
        int[] others = Arrays.copyOfRange(shuffled, some.length, 2 * some.length);
        VariableSet set = manager.variableSet(some);
        BDDVarSet theirSet = factory.makeSet(some);
        return switch (kind) {
            case 0 -> new Both(f.ours.not(), f.theirs.not());
            case 1 -> new Both(f.ours.ite(g.ours, h.ours), f.theirs.ite(g.theirs, h.theirs));
            case 2 -> new Both(f.ours.exists(set), f.theirs.exist(theirSet));
            case 3 -> new Both(f.ours.forAll(set), f.theirs.forAll(theirSet));
            case 4 -> new Both(f.ours.andExists(g.ours, set), f.theirs.relprod(g.theirs, theirSet));
            case 5 -> new Both(f.ours.compose(some[0], g.ours), f.theirs.compose(g.theirs, some[0]));
            case 6 -> new Both(f.ours.constrain(g.ours), f.theirs.constrain(g.theirs));
            case 7 -> new Both(f.ours.restrict(g.ours), g.theirs.isZero() ? g.theirs : f.theirs.simplify(g.theirs));
            case 8 ->
                new Both(
                        f.ours.cofactor(Cube.of(some[0], true).with(others[0], false)),
                        f.theirs.restrict(factory.ithVar(some[0]).and(factory.nithVar(others[0]))));
            case 9 -> {
                BDDPairing pairing = factory.makePair(some[0], g.theirs);
                pairing.set(others[0], h.theirs);
                yield new Both(
                        f.ours.compose(Substitution.of(manager, Map.of(some[0], g.ours, others[0], h.ours))),
                        f.theirs.veccompose(pairing));
            }
            case 10 -> {
                int[] targets = Setting.permutation(VARIABLES, random);
                yield new Both(
                        f.ours.rename(Renaming.of(manager, shuffled, targets)),
                        f.theirs.veccompose(pairing(shuffled, targets)));
            }
            case 11 ->
                new Both(
                        f.ours.image(g.ours, VariablePairs.of(manager, some, others)),
                        f.theirs.relprod(g.theirs, theirSet).replace(pairing(others, some)));
            case 12 ->
                new Both(
                        f.ours.preImage(g.ours, VariablePairs.of(manager, some, others)),
                        f.theirs.veccompose(pairing(some, others)).relprod(g.theirs, factory.makeSet(others)));
            default -> new Both(f.ours.xorQuantify(set), f.theirs.unique(theirSet));
        };
    }

    private BDDPairing pairing(int[] from, int[] to) {
        BDDPairing pairing = factory.makePair();
        pairing.set(from, to);
        return pairing;
    }

    private void compareNumbers() {
        int[] shuffled = Setting.permutation(VARIABLES, random);
        int[] first = Arrays.copyOf(shuffled, 5);
        int[] second = Arrays.copyOfRange(shuffled, 3, 8);
        BitVector a = BitVector.ofVariables(manager, first);
        BitVector b = BitVector.ofVariables(manager, second);
        BDDBitVector theirSum = factory.buildVector(first).add(factory.buildVector(second));
        BDDBitVector theirDifference = factory.buildVector(first).sub(factory.buildVector(second));
        for (int i = 0; i < a.width(); i++) {
            compare(new Both(a.add(b).bit(i), theirSum.getBit(i)), "sum");
            compare(new Both(a.subtract(b).bit(i), theirDifference.getBit(i)), "difference");
        }
    }

    @Example
    void domainsHaveTheSameRanges() {
        try (BddManager opened = BddManager.create()) {
            manager = opened;
            factory = JFactory.init(1 << 12, 1 << 10);
            BDDDomain theirs = factory.extDomain(11);
            IntStream.range(0, theirs.varNum()).forEach(bit -> manager.declare("d[" + bit + "]"));
            FiniteDomain ours = FiniteDomain.of(manager, "d", 11);
            compare(new Both(ours.isValid(), theirs.domain()), "domain");
            for (int most = 0; most < 11; most++) {
                compare(new Both(ours.is(most), theirs.ithVar(most)), "value");
                BDD range = factory.zero(); // its varRange disagrees with its own values
                for (int least = most; least >= 0; least--) {
                    range = range.or(theirs.ithVar(least));
                    compare(new Both(ours.inRange(least, most), range), "range");
                }
            }
            factory.done();
        }
    }

    private void compare(Both both, String what) {
        try (Scope s = manager.openScope()) {
            walk(s, s.edge(both.ours), both.theirs, new HashMap<>(), what);
        }
        assertEquals(both.theirs.satCount(), both.ours.satCount().doubleValue(), what);
        assertEquals(both.theirs.pathCount(), (double) both.ours.cubes().count(), what);
        if (!both.ours.isConstant()) {
            assertEquals(manager.variableSet(both.theirs.support().toArray()), both.ours.support(), what);
            Cube path = both.ours.anyCube().orElseThrow();
            BDD theirPath = IntStream.range(0, path.size())
                    .mapToObj(i -> path.value(i) ? factory.ithVar(path.variable(i)) : factory.nithVar(path.variable(i)))
                    .reduce(factory.one(), BDD::and);
            assertEquals(both.theirs.satOne(), theirPath, what);
        }
    }

    private static void walk(Scope s, int ours, BDD theirs, Map<Integer, BDD> seen, String what) {
        BDD earlier = seen.putIfAbsent(ours, theirs);
        assertEquals(theirs.isOne(), ours == Scope.TRUE, what);
        assertEquals(theirs.isZero(), ours == Scope.FALSE, what);
        if (earlier != null) {
            assertEquals(earlier, theirs, what);
        } else if (!s.isConstant(ours)) {
            assertEquals(theirs.var(), s.topVariable(ours), what);
            walk(s, s.low(ours), theirs.low(), seen, what);
            walk(s, s.high(ours), theirs.high(), seen, what);
        }
    }
}
