package io.coppice.circuit;

import io.coppice.circuit.internal.gates.Simulator;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Seeded circuits that are small enough to try every input on. */
public final class RandomCircuits {
    private RandomCircuits() {}

    /** Has four outputs. With latches it may have a constraint, and its outputs are true seldom. */
    public static Netlist of(long seed, int inputs, int latches, int gates) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        NetlistBuilder builder = new NetlistBuilder("random");
        List<Integer> literals = new ArrayList<>(List.of(Literals.FALSE));
        for (int i = 0; i < inputs; i++) {
            literals.add(builder.input("i" + i));
        }
        for (int i = 0; i < latches; i++) {
            literals.add(builder.latch("l" + i, List.of(Latch.Initial.values()).get(random.nextInt(5) % 3)));
        }
        List<Integer> states = List.copyOf(literals.subList(1 + inputs, literals.size()));
        for (int i = 0; i < gates; i++) {
            int[] pins = pick(literals, 2 + random.nextInt(5) / 3, random);
            literals.add(
                    switch (random.nextInt(4)) {
                        case 0, 1 -> builder.and(pins);
                        case 2 -> builder.xor(pins);
                        default -> builder.mux(pins[0], pins[1], pick(literals, 1, random)[0]);
                    });
        }
        states.forEach(latch -> builder.next(latch, pick(literals, 1, random)[0]));
        for (int i = 0; i < 4; i++) {
            int late = literals.get(literals.size() - 1 - random.nextInt(Math.min(8, literals.size())));
            builder.output("o" + i, latches == 0 ? late : builder.and(late, builder.and(pick(states, 4, random))));
        }
        if (latches > 0 && random.nextInt(3) == 0) {
            builder.constraint("c", builder.or(pick(literals, 2, random)));
        }
        return builder.build();
    }

    /**
     * Has long runs, as a shift register with random feedback does. Its output is true in about one state. It may have a
     * constraint, uninitialised latches, and a latch that copies another.
     */
    public static Netlist machine(long seed, int inputs, int latches) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        NetlistBuilder builder = new NetlistBuilder("machine");
        List<Integer> all = new ArrayList<>();
        IntStream.range(0, inputs).forEach(i -> all.add(builder.input("i" + i)));
        for (int i = 0; i < latches; i++) {
            all.add(builder.latch("l" + i, List.of(Latch.Initial.values()).get(random.nextInt(17) / 8)));
        }
        int next = Literals.FALSE;
        for (int i = inputs; i < all.size(); i++) {
            boolean copies = i == all.size() - 1 && random.nextBoolean();
            next = copies ? next : builder.xor(all.get(i - 1), builder.and(pick(all, 2 + random.nextInt(2), random)));
            builder.next(all.get(i), next);
        }
        builder.output(
                "o",
                builder.and(all.stream()
                        .skip(inputs)
                        .mapToInt(latch -> latch ^ random.nextInt(2))
                        .toArray()));
        if (random.nextInt(3) == 0) {
            builder.constraint("c", builder.or(pick(all, 3, random)));
        }
        return builder.build();
    }

    private static int[] pick(List<Integer> literals, int count, Random random) {
        return random.ints(count, 0, 2 * literals.size())
                .map(i -> literals.get(i / 2) ^ (i & 1))
                .toArray();
    }

    /** The product of two numbers of so many bits, as rows of full adders, with either factor choosing the rows. */
    public static Netlist multiplier(int bits, boolean commuted) {
        NetlistBuilder builder = new NetlistBuilder("multiplier");
        int[][] factors = new int[2][bits];
        for (int i = 0; i < 2 * bits; i++) {
            factors[i / bits][i % bits] = builder.input((i < bits ? "a" : "b") + i % bits);
        }
        int[] sum = new int[2 * bits];
        for (int row = 0; row < bits; row++) {
            int carry = Literals.FALSE;
            for (int i = 0; i < bits; i++) {
                int product = builder.and(factors[commuted ? 1 : 0][row], factors[commuted ? 0 : 1][i]);
                int differ = builder.xor(sum[row + i], product);
                sum[row + i] = builder.xor(differ, carry);
                carry = builder.mux(differ, carry, product);
            }
            sum[row + bits] = carry;
        }
        for (int i = 0; i < sum.length; i++) {
            builder.output("p" + i, sum[i]);
        }
        return builder.build();
    }

    /** A builder with the inputs and gates of a combinational netlist, under the same literals. */
    public static NetlistBuilder gatesOf(Netlist netlist) {
        NetlistBuilder builder = new NetlistBuilder(netlist.name());
        netlist.inputNames().forEach(builder::input);
        for (int signal = 1 + netlist.inputCount(); signal < netlist.signalCount(); signal++) {
            int gate = signal;
            int[] pins = IntStream.range(0, netlist.faninCount(gate))
                    .map(pin -> netlist.fanin(gate, pin))
                    .toArray();
            switch (netlist.kind(gate)) {
                case AND -> builder.and(pins);
                case XOR -> builder.xor(pins);
                default -> builder.mux(pins[0], pins[1], pins[2]);
            }
        }
        return builder;
    }

    /** Simulates the assignment whose bit i is the value of combinational input i. */
    public static Simulator simulated(Netlist netlist, long assignment) {
        long[] words = new long[netlist.combinationalInputs().size()];
        for (int i = 0; i < words.length; i++) {
            words[i] = -(assignment >> i & 1);
        }
        Simulator simulator = new Simulator(netlist);
        simulator.simulate(words);
        return simulator;
    }
}
