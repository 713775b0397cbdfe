package io.coppice.mldd;

import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.coppice.api.BddManager;
import java.util.List;
import org.junit.jupiter.api.Test;

class MisuseTest {
    @Test
    void closedAndForeignHandlesAreRefused() {
        Mldd survivor;
        try (MlddManager manager = MlddManager.create();
                MlddManager other = MlddManager.create()) {
            survivor = manager.variable("a");
            Mldd closed = survivor.copy();
            closed.close();
            assertNotEquals(survivor, closed);
            assertNotEquals(closed, survivor);
            assertThrows(IllegalStateException.class, () -> survivor.or(closed));
            assertThrows(IllegalArgumentException.class, () -> survivor.or(other.variable("a")));
            assertThrows(IllegalArgumentException.class, () -> other.size(List.of(survivor)));
        }
        assertThrows(IllegalStateException.class, survivor::not);
    }

    @Test
    void missingVariablesAndLateOrdersAreRefused() {
        try (MlddManager manager = MlddManager.create()) {
            Mldd f = manager.variable(1);
            assertThrows(IllegalArgumentException.class, () -> manager.variable(-1));
            assertThrows(IllegalArgumentException.class, () -> f.exists(2));
            assertThrows(IllegalArgumentException.class, () -> f.cofactor(-1, true));
            assertThrows(
                    IllegalStateException.class, () -> manager.constant(true).low());
            assertThrows(IllegalStateException.class, () -> manager.setOrder(1, 0));
        }
    }

    @Test
    void aConversionThatWouldMergeTwoVariablesIsRefused() {
        try (MlddManager manager = MlddManager.create();
                BddManager bdds = BddManager.create()) {
            Mldd f = manager.variable(0).and(manager.variable("a"));
            bdds.declare("a");
            assertThrows(IllegalArgumentException.class, () -> f.toBdd(bdds));
        }
    }
}
