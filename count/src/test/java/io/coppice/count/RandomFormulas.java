package io.coppice.count;

import io.coppice.api.Cube;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.NetlistBuilder;
import io.coppice.circuit.Shape;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** A small random formula, with groups, parities and equivalences, and perhaps a projection and weights; and its models by brute force. */
final class RandomFormulas {
    final int variables;
    final Netlist netlist;
    final Cube assumptions;

    /** The mask of the variables that models are over. */
    final int shown;

    /** Each once, without the other variables. */
    final SortedSet<Integer> models = new TreeSet<>();

    private final Random random;
    private final List<int[]> clauses = new ArrayList<>();
    private final List<int[]> parities = new ArrayList<>();

    RandomFormulas(int seed) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        variables = 1 + random.nextInt(12);
        IntStream.range(0, random.nextInt(2 + variables)).forEach(unused -> addConstraint());
        NetlistBuilder builder = new NetlistBuilder("random").shape(Shape.CLAUSES);
        IntStream.range(0, variables).forEach(i -> builder.input("x" + i));
        builder.output(
                "f",
                builder.and(IntStream.concat(
                                clauses.stream().mapToInt(builder::or),
                                parities.stream().mapToInt(builder::xor))
                        .toArray()));
        shown = random.nextInt(3) == 0 ? random.nextInt(1 << variables) : (1 << variables) - 1;
        if (shown != (1 << variables) - 1) {
            builder.projection(IntStream.range(0, variables)
                    .filter(i -> (shown >> i & 1) != 0)
                    .map(i -> Literals.of(1 + i))
                    .toArray());
        }
        if (random.nextBoolean()) {
            IntStream.of(literals(variables))
                    .distinct()
                    .forEach(literal ->
                            builder.weight(literal, BigDecimal.valueOf(random.nextInt(30), random.nextInt(3) - 1)));
        }
        netlist = builder.build();
        int[] assumed = random.ints(random.nextInt(3), 0, variables).distinct().toArray();
        assumptions = Cube.of(
                assumed, Arrays.copyOf(new boolean[] {random.nextBoolean(), random.nextBoolean()}, assumed.length));
        IntStream.range(0, 1 << variables)
                .filter(row -> holds(row) && agrees(row, assumptions))
                .forEach(row -> models.add(row & shown));
    }

    private int[] literals(int count) {
        return random.ints(count, 2, 2 + 2 * variables).toArray();
    }

    private void addConstraint() {
        int[] some = literals(2 + random.nextInt(4));
        switch (random.nextInt(12)) {
            case 0 -> clauses.add(literals(1));
            case 1 -> parities.add(some);
            case 2 -> clauses.addAll(List.of(new int[] {some[0], some[1]}, new int[] {some[0] ^ 1, some[1] ^ 1}));
            case 3 ->
                IntStream.range(0, some.length)
                        .forEach(i -> IntStream.range(0, i).forEach(j -> clauses.add(new int[] {some[i], some[j]})));
            case 4 ->
                IntStream.range(0, 1 << some.length)
                        .filter(signs -> Integer.bitCount(signs) % 2 == 0)
                        .forEach(signs -> clauses.add(IntStream.range(0, some.length)
                                .map(i -> some[i] ^ (signs >> i & 1))
                                .toArray()));
            default -> clauses.add(some);
        }
    }

    private static long trueAmong(int[] literals, int row) {
        return IntStream.of(literals)
                .filter(literal -> (row >> (literal / 2 - 1) & 1) != (literal & 1))
                .count();
    }

    boolean holds(int row) {
        return clauses.stream().allMatch(clause -> trueAmong(clause, row) > 0)
                && parities.stream().allMatch(parity -> trueAmong(parity, row) % 2 == 1);
    }

    static boolean agrees(int row, Cube values) {
        return IntStream.range(0, values.size())
                .allMatch(i -> (row >> values.variable(i) & 1) == (values.value(i) ? 1 : 0));
    }

    BigDecimal weightOf(int model) {
        return IntStream.range(0, variables)
                .filter(i -> (shown >> i & 1) != 0)
                .mapToObj(i -> netlist.weights().getOrDefault(Literals.of(1 + i) ^ (~model >> i & 1), BigDecimal.ONE))
                .reduce(BigDecimal.ONE, BigDecimal::multiply);
    }
}
