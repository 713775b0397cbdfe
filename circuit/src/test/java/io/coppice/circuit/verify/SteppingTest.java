package io.coppice.circuit.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.api.BddManager;
import io.coppice.circuit.Clocking;
import io.coppice.circuit.Latch;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.NetlistBuilder;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Safety and reachability with several clocks, asynchronous resets and level-sensitive latches. */
class SteppingTest {
    private static final String DIFFER = " / .names p q bad / 01 1 / 10 1 / .end";
    private static final String TOGGLES = ".inputs a b r / .outputs bad / .names p np / 0 1 / .names q nq / 0 1 / ";

    private static String checked(String design) {
        try (BddManager manager = BddManager.create()) {
            SafetyResult result = Safety.of(Designs.of(design)).check(manager, VerifyOptions.defaults());
            return result.failure()
                    .map(failure -> "fails at " + failure.trace().length())
                    .orElse(result.verdict().name());
        } catch (IllegalArgumentException refusal) {
            return refusal.getMessage();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            .latch np p re a 0 / .latch nq q re a 0 => SAFE
            .latch np p fe a 0 / .latch nq q fe a 0 => SAFE
            .latch np p re clock 0 / .latch nq q 0 => SAFE
            .latch np p re a 0 / .latch nq q fe b 0 => fails at 1
            .latch r p ah a 0 / .latch r q ah a 0 => SAFE
            .latch r p ah a 0 / .latch r q re b 0 => fails at 0
            .latch np p re a 0 / .latch nq q fe a 0 => both edges
            .latch np p re a 0 / .latch nq q re p 0 => gated or derived clock
            .latch np p re a 0 / .latch nq q 0 => clock that is no input
            .latch np p re one 0 / .latch nq q re other 0 => clock that is no input
            .latch a p re a 0 / .latch nq q re a 0 => also feeds the logic
            .latch np p re a 0 / .latch nq q as b 0 => is asynchronous
            .latch np p ah a 0 / .latch nq q ah a 0 => reads its own output
            """)
    void clocksAreModelledOrRefused(String latches, String expected) {
        String outcome = checked(TOGGLES + latches + DIFFER);
        assertTrue(outcome.contains(expected), outcome);
    }

    @Test
    void anAsynchronousResetShowsWithoutATick() {
        String ports = ".inputs c d r / .outputs bad / .names q r bad / 11 1 / ";
        assertEquals("SAFE", checked(ports + ".subckt $_DFF_PP0_ C=c D=d R=r Q=q / .end"));
        assertEquals("fails at 0", checked(ports + ".subckt $_SDFF_PP0_ C=c D=d R=r Q=q / .end"));
    }

    /** At each tick both registers take the same value, so only a reset between two ticks sets them apart. */
    @Test
    void aResetCanComeAndGoBetweenTwoTicks() {
        NetlistBuilder builder = new NetlistBuilder("pulse");
        int clock = builder.input("clock");
        int reset = builder.input("reset");
        int p = builder.latch("p", Latch.Initial.ZERO);
        int q = builder.latch("q", Latch.Initial.ZERO);
        builder.next(p, Literals.not(reset)).clocking(p, Clocking.of(Clocking.Trigger.RISING, clock));
        builder.next(q, Literals.not(reset))
                .clocking(q, new Clocking(Clocking.Trigger.RISING, clock, "", reset, Literals.FALSE));
        try (BddManager manager = BddManager.create()) {
            assertEquals(
                    BigInteger.valueOf(3),
                    ReachableStates.of(manager, builder.build(), VerifyOptions.defaults())
                            .count());
        }
    }

    @Test
    void independentCountersReachEveryPairOfValues() {
        Netlist netlist = Designs.of(TOGGLES + ".latch np p re a 0 / .latch nq q re b 0" + DIFFER);
        try (BddManager manager = BddManager.create()) {
            assertEquals(
                    BigInteger.valueOf(4),
                    ReachableStates.of(manager, netlist, VerifyOptions.defaults())
                            .count());
        }
    }

    @Test
    void aViewIsNotTakenForItsCircuit() {
        assertTrue(checked(".i 1 / .o 2 / .ilb q / .ob bad q.next / 1 11 / .e").contains("combinational view"));
    }

    @Test
    void livenessIsLeftOutBesideBadStatesAndRefusedAlone() {
        List<String> warnings = new ArrayList<>();
        try (BddManager manager = BddManager.create()) {
            SafetyResult result = Safety.of(Designs.of("aag 1 0 1 0 0 1 0 1 1 / 2 3 / 2 / 1 / 3 / 0"))
                    .check(manager, VerifyOptions.defaults().withWarnings(warnings::add));
            assertEquals(1, result.failure().orElseThrow().trace().length());
        }
        assertEquals(List.of("the liveness properties and fairness constraints are left out"), warnings);
        assertTrue(checked("aag 1 0 1 1 0 0 0 1 / 2 3 / 2 / 1 / 3").contains("only liveness"));
    }
}
