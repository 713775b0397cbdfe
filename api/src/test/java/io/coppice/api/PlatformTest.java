package io.coppice.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runtimes and systems that lack something. */
class PlatformTest {
    static final class CollectsAndReorders {
        private CollectsAndReorders() {}

        public static void main(String[] arguments) {
            try (BddManager manager = BddManager.create()) {
                Bdd f = Managers.pairs(manager, 6);
                manager.collectGarbage();
                manager.order().reorder(ReorderMethod.SIFT);
                System.out.print(f.nodeCount());
            }
        }
    }

    @Test
    void theFlightRecorderIsOptional(@TempDir Path folder) throws IOException, InterruptedException {
        assertEquals(
                "12", ChildJvm.outputOf(CollectsAndReorders.class, folder, "--limit-modules=java.base,jdk.management"));
    }

    /** Prints the length of all open files of a small manager. */
    static final class MeasuresItsFiles {
        private MeasuresItsFiles() {}

        public static void main(String[] arguments) throws IOException {
            try (BddManager manager = BddManager.create()) {
                assertEquals(1024 - 243, Managers.pairs(manager, 5).satCount().intValue());
                long length = 0;
                for (File link : new File("/proc/self/fd").listFiles()) {
                    if (link.exists()
                            && Files.readSymbolicLink(link.toPath()).toString().contains(".arena")) {
                        length += link.length();
                    }
                }
                System.out.print(length);
            }
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void filesInPlaceOfRamAreAsLongAsTheyNeedToBe(@TempDir Path folder) throws IOException, InterruptedException {
        long length = Long.parseLong(ChildJvm.outputOf(
                MeasuresItsFiles.class, folder, "-Dos.name=Windows 11", "-Djava.io.tmpdir=" + folder));
        assertTrue(length > 0 && length < 2 << 20, length + " bytes");
    }
}
