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
import io.coppice.circuit.internal.gates.Simulator;
import io.coppice.circuit.verify.SafetyResult.Verdict;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reachability and safety against a search that simulates every state under every input. */
class SequentialTest {
    private static final int NEVER = Integer.MAX_VALUE;

    private static final class Explicit {
        final Set<Long> valid = new HashSet<>();
        int depth;
        int shortestFailure = NEVER;

        Explicit(Netlist netlist) {
            List<Latch> latches = netlist.latches();
            Map<Long, Integer> distances = new HashMap<>();
            for (long state = 0; state < 1 << latches.size(); state++) {
                long bits = state;
                if (IntStream.range(0, latches.size())
                        .noneMatch(i -> latches.get(i).initial()
                                == ((bits >> i & 1) == 0 ? Latch.Initial.ONE : Latch.Initial.ZERO))) {
                    distances.put(state, 0);
                }
            }
            for (Queue<Long> open = new ArrayDeque<>(distances.keySet()); !open.isEmpty(); ) {
                long state = open.remove();
                int distance = distances.get(state);
                for (long inputs = 0; inputs < 1 << netlist.inputCount(); inputs++) {
                    Simulator step = RandomCircuits.simulated(netlist, state << netlist.inputCount() | inputs);
                    if (netlist.constraints().stream().allMatch(port -> step.value(port.literal()) != 0)) {
                        valid.add(state);
                        depth = distance;
                        if (netlist.outputs().stream().anyMatch(port -> step.value(port.literal()) != 0)) {
                            shortestFailure = Math.min(shortestFailure, distance);
                        }
                        long next = IntStream.range(0, latches.size())
                                .mapToLong(i -> step.value(latches.get(i).next()) & 1L << i)
                                .sum();
                        if (distances.putIfAbsent(next, distance + 1) == null) {
                            open.add(next);
                        }
                    }
                }
            }
        }
    }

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
            Explicit expected = new Explicit(netlist);
            try (BddManager manager = BddManager.create()) {
                manager.addVariables(seed % 3);
                assertEquals(
                        new Reachability.Result(BigInteger.valueOf(expected.valid.size()), expected.depth),
                        ReachableStates.of(manager, netlist, VerifyOptions.defaults()),
                        "seed " + seed);
            }
            SafetyResult result = check(Safety.of(netlist));
            assertEquals(expected.shortestFailure == NEVER ? Verdict.SAFE : Verdict.UNSAFE, result.verdict());
            assertEquals(
                    expected.shortestFailure,
                    result.failure().map(found -> found.trace().length()).orElse(NEVER));
            kinds[expected.shortestFailure == NEVER ? 2 : Math.min(1, expected.shortestFailure)]++;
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
                    new Reachability.Result(BigInteger.valueOf(products), 1),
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
