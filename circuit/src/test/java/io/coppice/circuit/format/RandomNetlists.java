package io.coppice.circuit.format;

import io.coppice.circuit.Latch;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.NetlistBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** Seeded netlists with every kind of gate and port. */
final class RandomNetlists {
    private static final List<String> AWKWARD_NAMES = List.of(
            "",
            " ",
            "a b",
            " a",
            "a_b",
            "a#b",
            "a\\",
            "\\N",
            "a\nb",
            "\r",
            "\0",
            "\"",
            "&lt;",
            "<b>",
            "a[0]",
            "a=(b,c)",
            "n1",
            "n2",
            "wire",
            "clock",
            "01",
            ".end",
            "$true",
            "gnd",
            "größe",
            "信号",
            "\uD800",
            "\uD83C\uDF32",
            "a//b",
            "/*",
            "`x",
            "a|b",
            "a;b",
            "c",
            "i0",
            "o0",
            "\uFFFD",
            "a.next",
            "INPUT0",
            "OUTPUT",
            "bit",
            "NIL");

    private final Random random;
    private final boolean awkward;
    private final NetlistBuilder builder;
    private final List<Integer> literals = new ArrayList<>(List.of(Literals.FALSE));
    private final Set<String> sourceNames = new HashSet<>();
    private int serial;
    private boolean exact;

    /** With {@code awkward}, names hold any characters and outputs may repeat them. */
    RandomNetlists(long seed, boolean awkward) {
        this.random = new Random(seed);
        this.awkward = awkward;
        this.builder = new NetlistBuilder(name());
        for (int i = 1 + random.nextInt(4); i > 0; i--) {
            literals.add(builder.input(sourceName()));
        }
    }

    /** Returns a netlist that the format can hold. */
    Netlist fitting(Format format, boolean sequential) {
        return format == Format.PLA ? twoLevel() : gates(sequential ? random.nextInt(3) : 0);
    }

    /** Makes outputs without don't-cares, which Yosys cannot read. */
    RandomNetlists exact() {
        exact = true;
        return this;
    }

    private Netlist gates(int latchCount) {
        List<Integer> latches = new ArrayList<>();
        for (int i = 0; i < latchCount; i++) {
            latches.add(
                    builder.latch(sourceName(), List.of(Latch.Initial.values()).get(random.nextInt(3))));
        }
        literals.addAll(latches);
        for (int i = random.nextInt(12); i > 0; i--) {
            int[] operands = operands(random.nextInt(20) == 0 ? 15 : 2 + random.nextInt(2));
            literals.add(
                    switch (random.nextInt(4)) {
                        case 0 -> builder.and(operands);
                        case 1 -> builder.or(operands);
                        case 2 -> builder.xor(operands);
                        default -> builder.mux(operands[0], operands[1], literal());
                    });
        }
        latches.forEach(latch -> builder.next(latch, literal()));
        for (int i = 1 + random.nextInt(6); i > 0; i--) {
            builder.output(name(), literal(), random.nextInt(4) == 0 && !exact ? literal() : Literals.FALSE);
        }
        return builder.build();
    }

    private Netlist twoLevel() {
        int[] products = IntStream.range(0, 6)
                .map(i -> builder.and(operands(random.nextInt(4))))
                .toArray();
        for (int i = 1 + random.nextInt(4); i > 0; i--) {
            builder.output(name(), sum(products), sum(products));
        }
        return builder.build();
    }

    private int sum(int[] products) {
        return builder.or(Arrays.stream(products)
                .filter(product -> random.nextInt(3) == 0)
                .toArray());
    }

    private int[] operands(int count) {
        return IntStream.range(0, count).map(i -> literal()).toArray();
    }

    private int literal() {
        return literals.get(random.nextInt(literals.size())) ^ random.nextInt(2);
    }

    private String sourceName() {
        String name = name();
        return sourceNames.add(name) ? name : sourceName();
    }

    private String name() {
        return awkward ? AWKWARD_NAMES.get(random.nextInt(AWKWARD_NAMES.size())) : "n" + serial++;
    }
}
