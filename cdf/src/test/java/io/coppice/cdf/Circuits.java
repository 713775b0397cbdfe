package io.coppice.cdf;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.coppice.api.BddManager;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.NetlistBuilder;
import io.coppice.circuit.build.DiagramBuilder;
import io.coppice.circuit.format.Format;
import io.coppice.circuit.format.NetlistFiles;
import io.coppice.circuit.internal.gates.Simulator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Circuits to synthesise, and a check by simulation that owes nothing to diagrams. */
final class Circuits {
    private Circuits() {}

    static Synthesis synthesize(Synthesizer synthesizer, Netlist netlist) {
        try (BddManager manager = BddManager.builder().threads(2).build()) {
            Synthesis result = synthesizer.synthesize(DiagramBuilder.of(manager, netlist));
            assertSimulateAlike(netlist, result.netlist());
            return result;
        }
    }

    /** Up to 8 inputs, 4,096 patterns leave next to nothing out. */
    static void assertSimulateAlike(Netlist expected, Netlist actual) {
        assertEquals(expected.combinationalInputs(), actual.combinationalInputs());
        Random random = new Random(1);
        for (int word = 0; word < 64; word++) {
            long[] inputs = random.longs(expected.combinationalInputs().size()).toArray();
            assertArrayEquals(new Simulator(expected).simulate(inputs), new Simulator(actual).simulate(inputs));
        }
    }

    static String blif(Netlist netlist) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        NetlistFiles.write(netlist, Format.BLIF, out);
        return out.toString(StandardCharsets.UTF_8);
    }

    /** Any gates. Among the outputs are constants, inputs and repeats. */
    static Netlist random(long seed, int inputs, int gates) {
        Random random = new Random(seed);
        NetlistBuilder builder = new NetlistBuilder("random");
        List<Integer> signals = new ArrayList<>(List.of(0));
        IntStream.range(0, inputs).forEach(i -> signals.add(builder.input("x" + i)));
        for (int gate = 0; gate < gates; gate++) {
            int[] pins = random.ints(3, 0, signals.size())
                    .map(i -> signals.get(i) ^ random.nextInt(2))
                    .toArray();
            signals.add(
                    switch (random.nextInt(3)) {
                        case 0 -> builder.and(pins[0], pins[1]);
                        case 1 -> builder.xor(pins[0], pins[1]);
                        default -> builder.mux(pins[0], pins[1], pins[2]);
                    });
        }
        for (int i = 0; i < 5; i++) {
            int signal = i < 3 ? Math.max(0, signals.size() - 1 - i) : random.nextInt(signals.size());
            builder.output("y" + i, signals.get(signal) ^ random.nextInt(2));
        }
        return builder.build();
    }

    /** Each carry is a sum of products of all the bits below, or else ripples. */
    static Netlist adder(int bits, boolean lookahead) {
        NetlistBuilder builder = new NetlistBuilder("adder");
        int carry = builder.input("c");
        int[] a = new int[bits];
        int[] b = new int[bits];
        for (int i = 0; i < bits; i++) {
            a[i] = builder.input("a" + i);
            b[i] = builder.input("b" + i);
        }
        List<Integer> terms = new ArrayList<>(List.of(carry));
        for (int i = 0; i < bits; i++) {
            builder.output("s" + i, builder.xor(a[i], b[i], carry));
            int passes = builder.or(a[i], b[i]);
            terms.replaceAll(term -> builder.and(term, passes));
            terms.add(builder.and(a[i], b[i]));
            carry = lookahead
                    ? builder.or(terms.stream().mapToInt(Integer::intValue).toArray())
                    : builder.mux(builder.xor(a[i], b[i]), carry, a[i]);
        }
        return builder.output("carry", carry).build();
    }

    /** Counts in unary, with quadratically many gates. */
    static Netlist majority(int inputs) {
        NetlistBuilder builder = new NetlistBuilder("majority");
        int[] atLeast = new int[inputs / 2 + 2];
        atLeast[0] = 1;
        for (int i = 0; i < inputs; i++) {
            int input = builder.input("x" + i);
            for (int k = atLeast.length - 1; k > 0; k--) {
                atLeast[k] = builder.mux(input, atLeast[k - 1], atLeast[k]);
            }
        }
        return builder.output("majority", atLeast[atLeast.length - 1]).build();
    }
}
