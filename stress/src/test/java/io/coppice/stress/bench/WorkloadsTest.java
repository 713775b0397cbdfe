package io.coppice.stress.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.coppice.stress.bench.FilterRules.Rule;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every contender gives the answers that the workloads have by definition, so the benchmarks time the same work. */
class WorkloadsTest {
    /** Small enough for the peers to collect and grow. */
    private static final int PEER_NODES = 1 << 11;

    private static final int PROBE = 8;

    private final SplittableRandom random = new SplittableRandom(7);

    @ParameterizedTest
    @EnumSource
    void filterPermitsWhatItsFirstMatchingRuleDoes(Contender contender) {
        try (Machine machine = contender.open(FilterRules.VARIABLES, PEER_NODES)) {
            for (int i = 0; i < 2; i++) {
                FilterRules filter = new FilterRules(100, random);
                filter.build(machine);
                for (Rule rule : filter.rules) {
                    BitSet packet = randomPoint();
                    Arrays.stream(rule.literals()).forEach(literal -> packet.set(literal >> 1, (literal & 1) != 0));
                    assertEquals(
                            permits(filter, packet),
                            holdsAt(machine, FilterRules.PERMITTED, FilterRules.VARIABLES, packet));
                }
            }
        }
    }

    private static boolean permits(FilterRules filter, BitSet packet) {
        return filter.rules.stream()
                .filter(rule -> Arrays.stream(rule.literals())
                        .allMatch(literal -> packet.get(literal >> 1) == ((literal & 1) != 0)))
                .findFirst()
                .orElseThrow()
                .permits();
    }

    @ParameterizedTest
    @EnumSource
    void formulasHaveTheirValues(Contender contender) {
        TinyFormulas formulas = new TinyFormulas(200, random);
        try (Machine machine = contender.open(TinyFormulas.VARIABLES, PEER_NODES)) {
            for (int formula = 0; formula < 200; formula++) {
                formulas.build(machine, formula);
                BitSet point = randomPoint();
                assertEquals(
                        formulas.valueAt(formula, point),
                        holdsAt(machine, TinyFormulas.RESULT, TinyFormulas.VARIABLES, point));
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void eachForkReachesItsThreePlaces(Contender contender) {
        Philosophers system = new Philosophers(7);
        try (Machine machine = contender.open(system.variables(), PEER_NODES)) {
            system.buildRelation(machine);
            assertEquals(7, system.reach(machine));
            assertEquals(Math.scalb(Math.pow(3, 7), system.variables() / 2), machine.count(Philosophers.REACHED));
        }
    }

    @Test
    void smallManagerCountsItsModels() {
        assertEquals(BigInteger.valueOf(5), ManagerBenchmark.useSmallManager());
    }

    private BitSet randomPoint() {
        return BitSet.valueOf(random.longs(2).toArray());
    }

    private static boolean holdsAt(Machine machine, int function, int variables, BitSet point) {
        machine.constant(PROBE, true);
        for (int variable = variables - 1; variable >= 0; variable--) {
            machine.and(PROBE, PROBE, Machine.literalRegister(variable, point.get(variable)));
        }
        machine.and(PROBE, PROBE, function);
        return !machine.isFalse(PROBE);
    }
}
