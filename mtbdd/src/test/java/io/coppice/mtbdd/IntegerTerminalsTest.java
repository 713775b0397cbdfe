package io.coppice.mtbdd;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.coppice.api.BddManager;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Diagrams over integers of any size and sign, against the same arithmetic at each point. */
class IntegerTerminalsTest {
    private static BigInteger randomInteger(Random random) {
        BigInteger magnitude = new BigInteger(List.of(0, 1, 59, 60, 61, 200).get(random.nextInt(6)), random);
        return random.nextBoolean() ? magnitude : magnitude.negate();
    }

    @Test
    void arithmeticIsExact() {
        Random random = new Random(1);
        try (BddManager manager = BddManager.create()) {
            MtbddFactory<BigInteger> integers = MtbddFactory.ofIntegers(manager);
            for (int round = 0; round < 300; round++) {
                List<BigInteger> values =
                        Stream.generate(() -> randomInteger(random)).limit(4).toList();
                Mtbdd<BigInteger> f = integers.ite(manager.variable(0), values.get(1), values.get(0));
                Mtbdd<BigInteger> g = integers.ite(manager.variable(1), values.get(3), values.get(2));
                for (int row = 0; row < 4; row++) {
                    BitSet point = BitSet.valueOf(new long[] {row});
                    BigInteger a = values.get(row & 1);
                    BigInteger b = values.get(2 + (row >> 1));
                    assertEquals(
                            List.of(a.add(b), a.subtract(b), a.multiply(b), a.min(b), a.max(b), a.or(b), a.and(b)),
                            Stream.of(f.plus(g), f.minus(g), f.times(g), f.min(g), f.max(g), f.or(g), f.and(g))
                                    .map(result -> result.evaluate(point))
                                    .toList());
                    assertEquals(a.compareTo(b) < 0, f.lessThan(b).evaluate(point));
                }
            }
        }
    }
}
