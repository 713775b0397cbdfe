package io.coppice.api;

import io.coppice.engine.Truth;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Random arguments for every operation, each as the oracle takes it and as the API does. */
final class Operands {
    final BddManager manager;
    final int variables;
    final Truth tf;
    final Truth tg;
    final Truth th;
    final Bdd f;
    final Bdd g;
    final Bdd h;

    final int mask;
    final VariableSet set;
    final int variable;

    /** The cube gives the variables of the mask their values in this row. */
    final int row;

    final Cube cube;
    final int[] cubeVariables;
    final boolean[] cubeValues;

    final int[] current;
    final int[] next;
    final VariablePairs pairs;

    final int[] from;
    final int[] to;
    final Renaming renaming;

    /** Puts g in place of the even variables of the mask, and h in place of the odd ones. */
    final Substitution substitution;

    Operands(BddManager manager, Random random) {
        this.manager = manager;
        variables = manager.variableCount();
        tf = Truth.random(variables, random);
        tg = random.nextInt(16) == 0 ? (random.nextBoolean() ? tf : tf.not()) : Truth.random(variables, random);
        th = Truth.random(variables, random);
        f = TruthTables.build(manager, tf);
        g = TruthTables.build(manager, tg);
        h = TruthTables.build(manager, th);

        mask = random.nextInt(1 << variables);
        variable = random.nextInt(variables);
        row = random.nextInt(1 << variables);
        cubeVariables = IntStream.of(Setting.permutation(variables, random))
                .filter(v -> Truth.bit(mask, v))
                .toArray();
        cubeValues = new boolean[cubeVariables.length];
        for (int i = 0; i < cubeValues.length; i++) {
            cubeValues[i] = Truth.bit(row, cubeVariables[i]);
        }
        set = manager.variableSet(cubeVariables);
        cube = Cube.of(cubeVariables, cubeValues);

        // Half of the time the two of each pair are neighbours, with either on top.
        int[] paired = random.nextBoolean() ? manager.order().toArray() : Setting.permutation(variables, random);
        int[] firsts = IntStream.range(0, variables / 2)
                .filter(unused -> random.nextInt(4) > 0)
                .map(i -> 2 * i + random.nextInt(2))
                .toArray();
        current = IntStream.of(firsts).map(i -> paired[i]).toArray();
        next = IntStream.of(firsts).map(i -> paired[i ^ 1]).toArray();
        pairs = VariablePairs.of(manager, current, next);

        boolean permutes = random.nextBoolean();
        from = Arrays.copyOf(Setting.permutation(variables, random), permutes ? variables : random.nextInt(variables));
        to = permutes
                ? Setting.permutation(variables, random)
                : random.ints(from.length, 0, variables).toArray();
        renaming = Renaming.of(manager, from, to);

        Map<Integer, Bdd> replacements =
                set.stream().boxed().collect(Collectors.toMap(v -> v, v -> v % 2 == 0 ? g : h));
        substitution = Substitution.of(manager, replacements);
    }

    Truth substituted() {
        return tf.after(r -> (r & ~mask) | (mask & ((tg.at(r) ? 0x5555 : 0) | (th.at(r) ? 0xAAAA : 0))));
    }

    /** The value of f at the nearest model of g, where a difference weighs more the higher its variable stands. */
    Truth constrained() {
        int[] order = manager.order().toArray();
        int[] distances = new int[1 << variables];
        Arrays.setAll(
                distances, difference -> IntStream.of(order).reduce(0, (sum, v) -> 2 * sum + (difference >> v & 1)));
        return tf.where(r -> tg.ones().stream().reduce((a, b) -> distances[a ^ r] < distances[b ^ r] ? a : b).stream()
                .anyMatch(tf::at));
    }
}
