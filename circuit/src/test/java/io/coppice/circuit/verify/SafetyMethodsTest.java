package io.coppice.circuit.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.api.BddManager;
import io.coppice.api.CancelToken;
import io.coppice.api.CancelledException;
import io.coppice.api.Limits;
import io.coppice.api.MemoryLimitException;
import io.coppice.api.TimeLimitException;
import io.coppice.circuit.Latch;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.NetlistBuilder;
import io.coppice.circuit.RandomCircuits;
import io.coppice.circuit.verify.SafetyResult.Verdict;
import io.coppice.spi.Core;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each method of a safety check alone, and their race, against explicit search. */
class SafetyMethodsTest {
    private static final int CIRCUITS = 120;

    private static VerifyOptions only(String names) {
        return VerifyOptions.defaults()
                .withMethods(Stream.of(names.split(" ")).map(Method::valueOf).toArray(Method[]::new));
    }

    private static Netlist circuit(int seed) {
        return seed % 2 == 0
                ? RandomCircuits.of(seed, seed / 2 % 4, 1 + seed / 2 % 8, 5 + seed % 30)
                : RandomCircuits.machine(seed, 1 + seed / 2 % 2, 5 + seed / 2 % 4);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "FORWARD",
                "BACKWARD",
                "ABSTRACTION",
                "PDR",
                "BMC",
                "SIMPLIFICATION PDR",
                "SIMPLIFICATION BMC PDR ABSTRACTION BACKWARD"
            })
    void verdictsAndLengthsMatch(String methods) {
        int deep = 0;
        int safe = 0;
        for (int seed = 0; seed < CIRCUITS; seed++) {
            Netlist netlist = circuit(seed);
            ExplicitSearch expected = new ExplicitSearch(netlist);
            boolean provesNothing = methods.equals("BMC");
            Safety question = provesNothing ? Safety.of(netlist).upToDepth(expected.depth + 1) : Safety.of(netlist);
            try (BddManager manager = BddManager.builder().threads(1 + seed % 3).build()) {
                SafetyResult result = question.check(manager, only(methods));
                Verdict withoutFailure = provesNothing && result.method().isEmpty() ? Verdict.UNDECIDED : Verdict.SAFE;
                boolean fails = expected.shortestFailure != ExplicitSearch.NEVER;
                assertEquals(fails ? Verdict.UNSAFE : withoutFailure, result.verdict(), "seed " + seed);
                assertEquals(
                        expected.shortestFailure,
                        result.failure().map(found -> found.trace().length()).orElse(ExplicitSearch.NEVER),
                        "seed " + seed);
                deep += fails && expected.shortestFailure > 3 ? 1 : 0;
                safe += fails ? 0 : 1;
            }
        }
        assertTrue(deep > 10 && safe > 10, deep + " deep and " + safe + " safe");
    }

    /** Two counters, one of them inverted, that are said to differ. No search reaches their last state. */
    private static Netlist twinCounters(int bits) {
        NetlistBuilder builder = new NetlistBuilder("twins");
        int enable = builder.input("enable");
        int[] carries = {enable, enable};
        int[] differences = new int[bits];
        for (int bit = 0; bit < bits; bit++) {
            int plain = builder.latch("a" + bit, Latch.Initial.ZERO);
            int inverted = builder.latch("b" + bit, Latch.Initial.ONE);
            builder.next(plain, builder.xor(plain, carries[0])).next(inverted, builder.xor(inverted, carries[1]));
            carries = new int[] {builder.and(plain, carries[0]), builder.and(inverted ^ 1, carries[1])};
            differences[bit] = builder.xor(plain, inverted ^ 1);
        }
        return builder.badState("differ", builder.or(differences)).build();
    }

    @Test
    void equalLatchesAreMergedByInduction() {
        try (BddManager manager = BddManager.create()) {
            SafetyResult result = Safety.of(twinCounters(64)).check(manager, only("SIMPLIFICATION"));
            assertEquals(Verdict.SAFE, result.verdict());
            assertEquals(Optional.of(Method.SIMPLIFICATION), result.method());
        }
    }

    @Test
    void aProofEndsASearchThatNeverWouldOnOneCore() {
        try (BddManager manager = BddManager.builder().threads(1).build()) {
            assertEquals(
                    Optional.of(Method.PDR),
                    Safety.of(twinCounters(40))
                            .check(manager, only("FORWARD BMC PDR"))
                            .method());
        }
    }

    @Test
    void solversObeyTheLimitsAndGiveTheirMemoryBack() {
        Safety endless = Safety.of(twinCounters(40));
        try (BddManager manager = BddManager.builder().memoryLimit(4 << 20).build()) {
            SafetyResult full = endless.check(manager, only("BMC"));
            assertInstanceOf(MemoryLimitException.class, full.limit().orElseThrow());
            assertTrue(full.safeDepth() > 0);
            assertTrue(Core.of(manager).memory().used() < 2 << 20);
        }
        try (BddManager manager = BddManager.create()) {
            SafetyResult late = Limits.none()
                    .timeout(Duration.ofMillis(200))
                    .call(() -> endless.check(manager, only("FORWARD BMC")));
            assertInstanceOf(TimeLimitException.class, late.limit().orElseThrow());

            CancelToken token = new CancelToken();
            VerifyOptions cancelling = only("BMC").withProgress((unit, done, total) -> token.cancel());
            assertThrows(
                    CancelledException.class,
                    () -> Limits.none().cancelledBy(token).run(() -> endless.check(manager, cancelling)));
        }
    }

    @Test
    void methodsOfAnotherCheckAreRefused() {
        try (BddManager manager = BddManager.create()) {
            assertThrows(
                    IllegalArgumentException.class,
                    () -> Safety.of(twinCounters(2)).check(manager, only("SWEEPING")));
        }
    }
}
