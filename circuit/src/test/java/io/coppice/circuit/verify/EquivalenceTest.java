package io.coppice.circuit.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.api.BddManager;
import io.coppice.api.MemoryLimitException;
import io.coppice.circuit.Latch;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.NetlistBuilder;
import io.coppice.circuit.Port;
import io.coppice.circuit.RandomCircuits;
import io.coppice.circuit.internal.gates.Gates;
import io.coppice.circuit.internal.gates.Simulator;
import io.coppice.circuit.internal.miter.Miter;
import io.coppice.circuit.verify.EquivalenceResult.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class EquivalenceTest {
    private static final int NO_FAULT = -1;

    private static EquivalenceResult check(Netlist first, Netlist second) {
        try (BddManager manager = BddManager.create()) {
            return Equivalence.of(first, second, Matching.NAME).check(manager, VerifyOptions.defaults());
        }
    }

    /** The same circuit from two-input ANDs, with its ports reversed, and one pin of one gate inverted. */
    private static Netlist rewritten(Netlist netlist, int faultyGate) {
        NetlistBuilder builder = new NetlistBuilder("rewritten");
        int[] literals = new int[netlist.signalCount()];
        for (int input = netlist.inputCount() - 1; input >= 0; input--) {
            literals[1 + input] = builder.input(netlist.inputNames().get(input));
        }
        for (int signal = 1 + netlist.inputCount(); signal < literals.length; signal++) {
            int gate = signal;
            int[] pins = IntStream.range(0, netlist.faninCount(gate))
                    .map(pin -> Gates.translate(literals, netlist.fanin(gate, pin)))
                    .toArray();
            pins[0] ^= gate == faultyGate ? 1 : 0;
            literals[gate] = switch (netlist.kind(gate)) {
                case AND -> Arrays.stream(pins).reduce(Literals.TRUE, builder::and);
                case XOR ->
                    Arrays.stream(pins)
                            .reduce((f, g) -> choice(builder, f, g ^ 1, g))
                            .orElseThrow();
                default -> choice(builder, pins[0], pins[1], pins[2]);
            };
        }
        netlist.outputs()
                .reversed()
                .forEach(port -> builder.output(port.name(), Gates.translate(literals, port.literal())));
        return builder.build();
    }

    private static int choice(NetlistBuilder builder, int condition, int then, int otherwise) {
        return builder.or(builder.and(condition, then), builder.and(condition ^ 1, otherwise));
    }

    private static boolean valueOf(Netlist netlist, String output, Map<String, Boolean> inputs) {
        Simulator simulator = new Simulator(netlist);
        simulator.simulate(netlist.inputNames().stream()
                .mapToLong(name -> inputs.get(name) ? -1 : 0)
                .toArray());
        Port port = netlist.outputs().stream()
                .filter(each -> each.name().equals(output))
                .findFirst()
                .orElseThrow();
        return simulator.value(port.literal()) != 0;
    }

    @ParameterizedTest
    @EnumSource(names = {"SIMULATION", "SWEEPING", "DIAGRAMS"})
    void verdictsMatchBruteForce(Method method) {
        int different = 0;
        for (int seed = 0; seed < 300; seed++) {
            int inputs = 1 + seed % 8;
            Netlist first = RandomCircuits.of(seed, inputs, 0, 40);
            Netlist second = rewritten(first, first.signalCount() - 1 - new Random(seed).nextInt(30));
            boolean equal = true;
            for (int row = 0; row < 1 << inputs; row++) {
                Simulator one = RandomCircuits.simulated(first, row);
                Simulator other = RandomCircuits.simulated(second, Integer.reverse(row) >>> (Integer.SIZE - inputs));
                for (int output = 0; output < 4; output++) {
                    equal &= one.value(first.outputs().get(output).literal())
                            == other.value(second.outputs().get(3 - output).literal());
                }
            }
            EquivalenceResult result;
            try (BddManager manager = BddManager.create()) {
                result = Equivalence.of(first, second, Matching.NAME)
                        .check(manager, VerifyOptions.defaults().withMethods(method));
            }
            assertEquals(equal ? Verdict.EQUIVALENT : Verdict.DIFFERENT, result.verdict(), "seed " + seed);
            result.counterexample()
                    .ifPresent(found -> assertEquals(
                            !valueOf(first, found.output(), found.inputs()),
                            valueOf(second, found.output(), found.inputs())));
            different += equal ? 0 : 1;
        }
        assertTrue(different > 50 && different < 250, different + " pairs differ");
    }

    /** Signals that are nearly always false all simulate alike, so only the windows keep them apart. */
    @Test
    void theMiterSharesOnlyGatesThatAreEqual() {
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            NetlistBuilder builder = new NetlistBuilder("rare");
            List<Integer> literals = new ArrayList<>();
            IntStream.range(0, 10).forEach(i -> literals.add(builder.input("i" + i) ^ (i & 1)));
            for (int gate = 0; gate < 80; gate++) {
                int[] pins =
                        random.ints(3, 0, literals.size()).map(literals::get).toArray();
                literals.add(
                        random.nextInt(8) == 0
                                ? builder.xor(pins)
                                : builder.and(pins[0] ^ (gate % 7 / 6), pins[1], pins[2]));
            }
            Netlist netlist = builder.build();
            Miter miter = new Miter(netlist.inputNames(), () -> {});
            int[] shared = miter.add(netlist, IntStream.range(0, 10).toArray());
            Netlist merged = miter.toNetlist();
            for (int row = 0; row < 1 << 10; row++) {
                Simulator before = RandomCircuits.simulated(netlist, row);
                Simulator after = RandomCircuits.simulated(merged, row);
                for (int signal = 0; signal < shared.length; signal++) {
                    assertEquals(before.value(Literals.of(signal)), after.value(shared[signal]));
                }
            }
        }
    }

    @Test
    void aRewrittenMultiplierNeedsNoDiagram() {
        Netlist multiplier = RandomCircuits.multiplier(32, false);
        try (BddManager manager = BddManager.builder().memoryLimit(1 << 20).build()) {
            Equivalence question = Equivalence.of(multiplier, rewritten(multiplier, NO_FAULT), Matching.NAME);
            assertEquals(1, question.check(manager, VerifyOptions.defaults()).coverage());
            assertEquals(0, manager.statistics().nodes().created());
        }
    }

    @Test
    void aDifferenceAtOnePointIsFound() {
        NetlistBuilder builder = new NetlistBuilder("needle");
        int[] bits = IntStream.range(0, 80)
                .map(i -> builder.input("i" + i) ^ (i & 1))
                .toArray();
        NetlistBuilder never = new NetlistBuilder("never");
        IntStream.range(0, 80).forEach(i -> never.input("i" + i));
        var found = check(
                        builder.output("y", builder.and(bits)).build(),
                        never.output("y", Literals.FALSE).build())
                .counterexample()
                .orElseThrow();
        IntStream.range(0, 80)
                .forEach(i -> assertEquals(i % 2 == 0, found.inputs().get("i" + i)));
    }

    /** Random patterns miss the fault, and the diagrams of so wide a multiplier are out of reach. */
    @ParameterizedTest
    @CsvSource({"11, SIMULATION", "24, SWEEPING"})
    void aFaultAtOnePatternOfAMultiplierIsFound(int bits, Method method) {
        Netlist multiplier = RandomCircuits.multiplier(bits, false);
        NetlistBuilder faulty = RandomCircuits.gatesOf(multiplier);
        int rare = faulty.and(IntStream.range(0, 2 * bits)
                .map(i -> Literals.of(1 + i) ^ (i % 3 == 0 ? 1 : 0))
                .toArray());
        multiplier
                .outputs()
                .forEach(port -> faulty.output(
                        port.name(),
                        port.name().equals("p" + bits) ? faulty.xor(port.literal(), rare) : port.literal()));
        EquivalenceResult result = check(multiplier, rewritten(faulty.build(), NO_FAULT));
        assertEquals("p" + bits, result.counterexample().orElseThrow().output());
        try (BddManager manager = BddManager.create()) {
            assertEquals(
                    result.counterexample(),
                    Equivalence.of(multiplier, faulty.build(), Matching.NAME)
                            .check(manager, VerifyOptions.defaults().withMethods(method))
                            .counterexample());
        }
    }

    @Test
    void aLimitLeavesTheOutputsThatWereProved() {
        assertEquals(
                Verdict.EQUIVALENT,
                check(RandomCircuits.multiplier(6, false), RandomCircuits.multiplier(6, true))
                        .verdict());
        Equivalence question = Equivalence.of(
                RandomCircuits.multiplier(10, false), RandomCircuits.multiplier(10, true), Matching.POSITION);
        try (BddManager manager =
                BddManager.builder().memoryLimit(1 << 20).askJvmToCollect(false).build()) {
            EquivalenceResult result =
                    question.check(manager, VerifyOptions.defaults().withMethods(Method.DIAGRAMS));
            assertEquals(Verdict.UNDECIDED, result.verdict());
            assertInstanceOf(MemoryLimitException.class, result.limit().orElseThrow());
            assertTrue(result.provedOutputs().contains("p6"));
            assertFalse(result.provedOutputs().contains("p12"));
            assertEquals(
                    Verdict.EQUIVALENT,
                    question.forOutputs(List.of("p5"))
                            .check(manager, VerifyOptions.defaults())
                            .verdict());
        }
    }

    private static Netlist register(String input, Latch.Initial initial) {
        NetlistBuilder builder = new NetlistBuilder("register");
        int data = builder.input(input);
        builder.next(builder.latch("q", initial), data);
        return builder.build();
    }

    @Test
    void mismatchesAreNamedAndDoubtsAreTold() {
        Netlist first = register("d", Latch.Initial.ZERO);
        Netlist second = register("e", Latch.Initial.FREE);
        assertEquals(
                "only the first circuit has the inputs 'd'; only the second circuit has the inputs 'e'",
                assertThrows(InterfaceMismatchException.class, () -> Equivalence.of(first, second, Matching.NAME))
                        .getMessage());
        assertThrows(
                InterfaceMismatchException.class,
                () -> Equivalence.of(first, RandomCircuits.multiplier(1, false), Matching.POSITION));
        List<String> warnings = new ArrayList<>();
        try (BddManager manager = BddManager.create()) {
            EquivalenceResult result = Equivalence.of(first, second, Matching.POSITION)
                    .check(manager, VerifyOptions.defaults().withWarnings(warnings::add));
            assertEquals(List.of("q.next"), result.provedOutputs());
        }
        assertEquals(List.of("only one of the circuits fixes the initial value of 'q'"), warnings);
    }
}
