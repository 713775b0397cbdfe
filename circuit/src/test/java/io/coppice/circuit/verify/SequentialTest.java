package io.coppice.circuit.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.api.BddManager;
import io.coppice.circuit.Latch;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.NetlistBuilder;
import io.coppice.circuit.RandomCircuits;
import io.coppice.circuit.format.WitnessFiles;
import io.coppice.circuit.internal.states.StateCount;
import io.coppice.circuit.verify.SafetyResult.Verdict;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reachability and safety against a search that simulates every state under every input. */
class SequentialTest {
    private static SafetyResult check(Safety question) {
        try (BddManager manager = BddManager.create()) {
            manager.order().enableAutomatic();
            return question.check(manager, VerifyOptions.defaults());
        }
    }

    @Test
    void statesVerdictsAndLengthsMatch() {
        int[] kinds = new int[3];
        for (int seed = 0; seed < 400; seed++) {
            Netlist netlist = RandomCircuits.of(seed, seed % 4, 1 + seed % 8, 5 + seed % 30);
            ExplicitSearch expected = new ExplicitSearch(netlist);
            try (BddManager manager = BddManager.create()) {
                manager.addVariables(seed % 3);
                assertEquals(
                        new StateCount(BigInteger.valueOf(expected.valid.size()), expected.depth),
                        ReachableStates.of(manager, netlist, VerifyOptions.defaults()),
                        "seed " + seed);
            }
            SafetyResult result = check(Safety.of(netlist));
            assertEquals(
                    expected.shortestFailure == ExplicitSearch.NEVER ? Verdict.SAFE : Verdict.UNSAFE, result.verdict());
            assertEquals(
                    expected.shortestFailure,
                    result.failure().map(found -> found.trace().length()).orElse(ExplicitSearch.NEVER));
            kinds[expected.shortestFailure == ExplicitSearch.NEVER ? 2 : Math.min(1, expected.shortestFailure)]++;
        }
        assertTrue(IntStream.of(kinds).allMatch(count -> count > 40));
    }

    /** Counts while its input is 1, beside a latch that nothing reads. "full" fails when all bits are 1. */
    private static NetlistBuilder counter(int bits) {
        NetlistBuilder builder = new NetlistBuilder("counter");
        int carry = builder.input("enable");
        int[] latches = IntStream.range(0, bits)
                .map(i -> builder.latch("b" + i, Latch.Initial.ZERO))
                .toArray();
        builder.next(builder.latch("unread", Latch.Initial.ONE), carry);
        for (int latch : latches) {
            builder.next(latch, builder.xor(latch, carry));
            carry = builder.and(latch, carry);
        }
        return builder.output("ignored", Literals.TRUE)
                .badState("never", Literals.FALSE)
                .badState("full", builder.and(latches));
    }

    @Test
    void witnessesHaveTheFormOfAiger(@TempDir Path folder) throws IOException {
        Netlist netlist = counter(2).build();
        Safety all = Safety.of(netlist);
        Map<Safety, String> expected = Map.of(
                all,
                "1\nb1\n001\n1\n1\n1\n0\n.\n",
                all.forProperty("never"),
                "0\nb0\n.\n",
                all.upToDepth(2),
                "2\nb0\n.\n2\nb1\n.\n");
        for (var entry : expected.entrySet()) {
            WitnessFiles.write(netlist, entry.getKey(), check(entry.getKey()), folder.resolve("w"));
            assertEquals(entry.getValue(), Files.readString(folder.resolve("w")));
        }
    }

    @Test
    void theDepthBoundsTheTransitions() {
        Safety all = Safety.of(counter(4).build());
        assertEquals(14, check(all.upToDepth(14)).safeDepth());
        assertEquals(Verdict.UNDECIDED, check(all.upToDepth(14)).verdict());
        assertEquals("full", check(all.upToDepth(15)).failure().orElseThrow().name());
    }

    /** Its relation has several clusters, and its rings are large enough to be simplified. */
    @Test
    void aRegisterThatLoadsAProductReachesExactlyTheProducts() {
        Netlist multiplier = RandomCircuits.multiplier(7, false);
        NetlistBuilder builder = RandomCircuits.gatesOf(multiplier);
        multiplier
                .outputs()
                .forEach(port -> builder.next(builder.latch(port.name(), Latch.Initial.ZERO), port.literal()));
        long products = IntStream.range(0, 1 << 14)
                .map(i -> (i >> 7) * (i & 127))
                .distinct()
                .count();
        try (BddManager manager = BddManager.create()) {
            assertEquals(
                    new StateCount(BigInteger.valueOf(products), 1),
                    ReachableStates.of(manager, builder.build(), VerifyOptions.defaults()));
        }
    }

    @Test
    void questionsThatCannotBeAnsweredAreRefused() {
        assertThrows(
                IllegalArgumentException.class,
                () -> Safety.of(new NetlistBuilder("live")
                        .output("y", Literals.TRUE)
                        .justice("j", Literals.TRUE)
                        .build()));
        assertThrows(IllegalArgumentException.class, () -> Safety.of(new NetlistBuilder("empty").build()));
        assertThrows(
                IllegalArgumentException.class,
                () -> Safety.of(counter(1).build()).forProperty("ignored"));
    }
}
