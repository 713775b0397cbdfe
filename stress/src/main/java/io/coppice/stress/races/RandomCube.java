package io.coppice.stress.races;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.Scope;
import java.util.BitSet;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;

/** A random point as a cube, and as two interleaved halves whose conjunction takes long enough to poll on the way. */
final class RandomCube {
    private static final int VARIABLES = 640;
    private static final int[] ALL = IntStream.range(0, VARIABLES).toArray();
    private static final int[] EVEN =
            IntStream.range(0, VARIABLES / 2).map(i -> 2 * i).toArray();
    private static final int[] ODD =
            IntStream.of(EVEN).map(variable -> variable + 1).toArray();

    private final BitSet point = BitSet.valueOf(
            ThreadLocalRandom.current().longs(VARIABLES / Long.SIZE).toArray());

    static BddManager newManager() {
        BddManager manager = BddManager.builder().threads(1).build();
        manager.addVariables(VARIABLES);
        return manager;
    }

    Bdd whole(BddManager manager) {
        return over(ALL, manager);
    }

    Bdd evenHalf(BddManager manager) {
        return over(EVEN, manager);
    }

    Bdd oddHalf(BddManager manager) {
        return over(ODD, manager);
    }

    int whole(Scope scope) {
        return scope.cube(ALL, valuesOf(ALL));
    }

    private Bdd over(int[] variables, BddManager manager) {
        return manager.cube(variables, valuesOf(variables));
    }

    private boolean[] valuesOf(int[] variables) {
        boolean[] values = new boolean[variables.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = point.get(variables[i]);
        }
        return values;
    }

    /** Tells whether a handle, which it closes, stands for the whole cube. */
    String judge(Bdd result) {
        try (result;
                Bdd expected = whole(result.manager())) {
            return result.equals(expected) && result.evaluate(point) ? "right" : "wrong";
        }
    }

    /** Conjoins and closes the halves. Being told that something is closed is an outcome like the others. */
    String judgeConjunction(Bdd even, Bdd odd) {
        try (even;
                odd) {
            return judge(even.and(odd));
        } catch (IllegalStateException refused) {
            return String.valueOf(refused.getMessage());
        }
    }
}
