package io.coppice.circuit.verify;

import static io.coppice.circuit.verify.Designs.assertCompared;
import static io.coppice.circuit.verify.Designs.compared;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.coppice.api.BddManager;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.NetlistBuilder;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What an equivalence check compares, and what it refuses to call equivalent. */
class ObligationsTest {
    private static final int INPUTS = 3;

    private static String register(String latch) {
        return ".inputs d c e / .outputs q / .names c n / 0 1 / .names c e g / 11 1 / " + latch + " / .end";
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " | ", textBlock = """
            .latch d q re c 0 | .latch d q re c 1 | initial values of latch
            .latch d q re c 0 | .latch d q re e 0 | clocks of latch
            .latch d q re c 0 | .latch d q fe c 0 | clocks of latch
            .latch d q re c 0 | .latch d q re g 0 | clocks of latch
            .latch d q re c 0 | .latch d q re typo 0 | clocks of latch
            .latch d q re g 0 | .latch d q 0 | clocks of latch
            .latch d q fe c 0 | .latch d q 0 | clocks of latch
            .latch d q ah c 0 | .latch d q al c 0 | clocks of latch
            .latch d q re c 0 | .latch d q ah c 0 | level-sensitive
            .latch d q re c 0 | .latch d q as c 0 | asynchronous
            .subckt $_DFF_PP0_ C=c D=d R=e Q=q | .subckt $_SDFF_PP0_ C=c D=d R=e Q=q | asynchronous resets
            .subckt $_DFF_PP1_ C=c D=d R=e Q=q | .subckt $_SDFF_PP1_ C=c D=d R=e Q=q | asynchronous resets
            """)
    void latchesThatConflictAreEquivalentOnlyInTheirLogic(String first, String second, String cause) {
        assertCompared(cause, register(first), register(second), Matching.NAME);
        assertEquals(
                "equivalent", compared(register(first), register(second), Matching.NAME, Equivalence::combinational));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " | ", textBlock = """
            .latch d q re c 0 | .latch d q fe n 0
            .latch d q re c 0 | .latch d q 0
            .latch d q re outside 0 | .latch d q re NIL 0
            .latch d q re c 0 | .latch d q re c 2
            .latch g q ah c 0 | .latch e q al n 0
            """)
    void latchesThatBehaveAlikeAreEquivalent(String first, String second) {
        assertCompared("equivalent", register(first), register(second), Matching.NAME);
    }

    @Test
    void aLatchIsAnInputOnlyInAView() {
        String sequential = ".inputs d / .outputs / .latch d q 1 / .end";
        assertCompared("equivalent", sequential, ".i 2 / .o 1 / .ilb d q / .ob q.next / 1- 1 / .e", Matching.NAME);
        assertCompared("is an input of", sequential, ".inputs d q / .outputs d / .end", Matching.POSITION);
    }

    @Test
    void comparingNothingIsNoProof() {
        String noOutput = ".inputs a / .names a y / 1 1 / .end";
        assertCompared("no output to compare", noOutput, noOutput, Matching.NAME);
        assertCompared(
                "leave no input", "aag 1 1 0 1 0 0 2 / 2 / 0 / 2 / 3", "aag 1 1 0 1 0 0 1 / 2 / 1 / 0", Matching.NAME);
        assertCompared("leave no input", ".i 1 / .o 1 / 0 - / 1 - / .e", ".i 1 / .o 1 / 1 1 / .e", Matching.NAME);
    }

    @Test
    void thePropertiesOfASafetyCheckHaveToBeTheSame() {
        String ports = " / 2 / 2 / 0";
        assertCompared("safety property only", "aag 1 1 0 1 0 1" + ports, "aag 1 1 0 2 0" + ports, Matching.POSITION);
        assertCompared("equivalent", "aag 1 1 0 0 0 2" + ports, "aag 1 1 0 2 0" + ports, Matching.POSITION);
    }

    @Test
    void livenessHasToAgree() {
        String start = "aag 1 1 0 1 0 0 0 1 / 2 / 2 / 1 / ";
        assertCompared("equivalent", start + 2, start + 2, Matching.NAME);
        assertCompared("liveness", start + 2, start + 3, Matching.NAME);
        assertCompared("liveness", start + 2, "aag 1 1 0 1 0 / 2 / 2", Matching.NAME);
        assertCompared(
                "liveness", "aag 1 1 0 1 0 0 0 0 1 / 2 / 2 / 2", "aag 1 1 0 1 0 0 0 0 1 / 2 / 2 / 3", Matching.NAME);
    }

    /** Only one assignment is compared, which random patterns miss. */
    @Test
    void aTinyCareSetIsFoundByDiagrams() {
        for (boolean equalThere : new boolean[] {false, true}) {
            Netlist[] pair = new Netlist[2];
            for (int side = 0; side < 2; side++) {
                NetlistBuilder builder = new NetlistBuilder("needle");
                int[] bits = IntStream.range(0, 80)
                        .map(i -> builder.input("x" + i) ^ (i & 1))
                        .toArray();
                int output = side == 0 || equalThere ? bits[side] : Literals.not(bits[1]);
                pair[side] = builder.constraint("c", builder.and(bits))
                        .output("y", output)
                        .build();
            }
            assertEquals(
                    equalThere ? "EQUIVALENT" : "DIFFERENT", outcome(Equivalence.of(pair[0], pair[1], Matching.NAME)));
        }
    }

    @Test
    void verdictsMatchTruthTables() {
        Random random = new Random(17);
        Set<String> seen = new HashSet<>();
        for (int round = 0; round < 600; round++) {
            int function = random.nextInt(256);
            int constraint = random.nextInt(256) | (random.nextBoolean() ? 255 : 0);
            int[] functions = {function, function ^ sparse(random)};
            int[] dontCares = {sparse(random), random.nextInt(20) == 0 ? 255 : random.nextInt(256)};
            int[] constraints = {constraint, random.nextInt(4) == 0 ? constraint ^ sparse(random) : constraint};
            Equivalence question = Equivalence.of(
                    ofTables(functions[0], dontCares[0], constraints[0]),
                    ofTables(functions[1], dontCares[1], constraints[1]),
                    Matching.NAME);

            boolean honoursDontCares = random.nextBoolean();
            boolean logicAlone = random.nextInt(4) == 0;
            int care = (logicAlone ? 255 : constraints[0] & constraints[1])
                    & (honoursDontCares ? ~(dontCares[0] | dontCares[1]) : 255);
            String expected = ((functions[0] ^ functions[1]) & care) != 0
                    ? "DIFFERENT"
                    : !logicAlone && constraints[0] != constraints[1]
                            ? "ConflictException"
                            : care == 0 ? "IllegalArgumentException" : "EQUIVALENT";
            assertEquals(
                    expected,
                    outcome((logicAlone ? question.combinational() : question).withDontCares(honoursDontCares)),
                    "round " + round);
            seen.add(expected);
        }
        assertEquals(4, seen.size());
    }

    private static String outcome(Equivalence question) {
        try (BddManager manager = BddManager.create()) {
            return question.check(manager, VerifyOptions.defaults()).verdict().name();
        } catch (IllegalArgumentException refusal) {
            return refusal.getClass().getSimpleName();
        }
    }

    private static int sparse(Random random) {
        return random.ints(3, 0, 256).reduce(255, (some, others) -> some & others);
    }

    private static Netlist ofTables(int function, int dontCare, int constraint) {
        NetlistBuilder builder = new NetlistBuilder("tables");
        IntStream.range(0, INPUTS).forEach(i -> builder.input("x" + i));
        return builder.output("y", sum(builder, function), sum(builder, dontCare))
                .constraint("c", sum(builder, constraint))
                .build();
    }

    private static int sum(NetlistBuilder builder, int table) {
        return builder.or(IntStream.range(0, 1 << INPUTS)
                .filter(row -> (table >> row & 1) != 0)
                .map(row -> builder.and(IntStream.range(0, INPUTS)
                        .map(i -> Literals.of(1 + i) ^ (~row >> i & 1))
                        .toArray()))
                .toArray());
    }
}
