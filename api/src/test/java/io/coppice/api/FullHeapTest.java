package io.coppice.api;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A full Java heap leaves a manager whole. */
class FullHeapTest {
    private static final HeapFaults LOADER = new HeapFaults();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "collect",
                "collect stressed workers",
                "collect stressed workers company",
                "grow",
                "shrink",
                "addVariables",
                "operate stressed workers",
                "automatic stressed",
                "setOrder",
                "setOrder stressed spilling",
                "moveToTop stressed workers company",
                "group",
                "SIFT stressed workers",
                "WINDOW",
                "THOROUGH"
            })
    @SuppressWarnings("unchecked")
    void whicheverAllocationFails(String trial, @TempDir Path folder) throws ReflectiveOperationException {
        Object trials = LOADER.loadClass(HeapFaultTrials.class.getName())
                .getConstructor()
                .newInstance();
        ((BiConsumer<String, Path>) trials).accept(trial, folder);
    }

    /** Sifts more variables than the heap has room for. */
    static final class ManyVariables {
        private ManyVariables() {}

        public static void main(String[] arguments) {
            try (BddManager manager = BddManager.create()) {
                manager.addVariables(1_000_000);
                Bdd f = Managers.pairs(manager, 5);
                manager.order().reorder(ReorderMethod.SIFT);
                try {
                    manager.order().moveToTop(9);
                } catch (MemoryLimitException refusal) {
                    System.out.print(refusal.getMessage());
                }
                Managers.assertWhole(manager);
                System.out.print("; " + f.satCount(f.support()));
            }
        }
    }

    @Test
    void whenTheVariablesOutgrowIt(@TempDir Path folder) throws IOException, InterruptedException {
        assertEquals(
                "the Java heap has no room to change the order; " + (1024 - 243),
                ChildJvm.outputOf(ManyVariables.class, folder, "-Xmx32m"));
    }

    /** Works with ever more room left in the heap, so that the JVM's own loading and linking fail too. */
    static final class LittleRoom {
        private static final int ROUNDS = 12;
        private static Object[] ballast = {};

        private LittleRoom() {}

        public static void main(String[] arguments) {
            try (BddManager manager = Managers.stressed(BddManager.builder().threads(2), 20)) {
                Bdd f = Managers.pairs(manager, 4);
                ReorderMethod method = ReorderMethod.SIFT;
                for (int round = 0; round < ROUNDS; round++) {
                    withRoom(round, manager, BddManager::collectGarbage);
                    withRoom(
                            round, manager, unused -> Managers.pairs(manager, 9).close());
                    withRoom(round, manager, unused -> manager.order().reorder(method));
                }
                Managers.assertWhole(manager);
                System.out.print(f.satCount(f.support()));
            }
        }

        private static void withRoom(int round, BddManager manager, Consumer<BddManager> work) {
            Object[] room = {new byte[round == 0 ? 0 : 64 << round]};
            for (int length = 1 << 16; length > 0; length /= 16) {
                fill(length);
            }
            room[0] = null;
            try {
                work.accept(manager);
            } catch (OutOfMemoryError | InternalError | LinkageError refused) {
                // What counts is the state that it leaves.
            }
            ballast = null;
        }

        private static void fill(int length) {
            try {
                while (true) {
                    Object[] link = new Object[length];
                    link[0] = ballast;
                    ballast = link;
                }
            } catch (OutOfMemoryError full) {
                // Shorter arrays fill the rest.
            }
        }
    }

    @Test
    void whenTheProgramHasFilledIt(@TempDir Path folder) throws IOException, InterruptedException {
        assertEquals(
                Integer.toString(256 - 81),
                ChildJvm.outputOf(LittleRoom.class, folder, "-Xmx16m", "-XX:+UseSerialGC", "-ea"));
    }
}
