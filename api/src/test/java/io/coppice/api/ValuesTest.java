package io.coppice.api;

import static org.junit.jupiter.api.Assertions.*;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.coppice.engine.Truth;
import java.util.BitSet;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Variable sets and cubes against bit masks. */
class ValuesTest {
    @Property(tries = 100, seed = "1", shrinking = ShrinkingMode.OFF)
    void setsAndCubesAreValues(@ForAll long seed) {
        Random random = new Random(seed);
        try (BddManager manager = Setting.PLAIN.open(5, random)) {
            Operands a = new Operands(manager, random);
            Operands b = new Operands(manager, random);
            assertEquals(Truth.model(a.mask | b.mask), a.set.union(b.set).toBitSet());
            assertEquals(Truth.model(a.mask & b.mask), a.set.intersection(b.set).toBitSet());
            assertEquals(Truth.model(a.mask & ~b.mask), a.set.minus(b.set).toBitSet());
            assertEquals(a.mask == b.mask, a.set.equals(b.set));
            assertEquals(a.mask == 0, a.set.isEmpty());
            assertEquals(a.set.hashCode(), a.set.union(a.set).hashCode());
            assertFalse(a.set.contains(-1));

            a.set.toBitSet().clear();
            assertEquals(a.mask, Truth.mask(a.set.toArray()), "a copy is the caller's own");

            BitSet model = Truth.model(a.row);
            assertEquals(a.cube, Cube.of(a.set, model));
            assertEquals(a.cube.hashCode(), Cube.of(a.set, model).hashCode());
            assertEquals(a.set.size(), a.cube.size());
            assertEquals(Truth.model(a.row & a.mask), a.cube.trueVariables());
            assertEquals(
                    Optional.of(model.get(b.variable)).filter(unused -> a.set.contains(b.variable)),
                    a.cube.valueOf(b.variable));
        }
    }
}
