package io.coppice.engine.memory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Only one page is touched, so these need no large machine. */
@EnabledOnOs(OS.LINUX)
class ScratchTest {
    @Test
    void evenALittleGoesBackOnceItHasNotBeenUsedSinceTheLastTrim() {
        Scratch scratch = new Scratch(new MemoryBudget(1 << 20));
        scratch.allocate(100_000);
        scratch.release(0);
        scratch.trim(false);
        assertEquals(128 << 10, scratch.chargedBytes());
        scratch.trim(false);
        assertEquals(0, scratch.chargedBytes());
        scratch.close();
    }

    @Test
    void itCanTakeAllOfTheBudget() {
        Scratch scratch = new Scratch(new MemoryBudget(12L << 30));
        long last = scratch.allocate(12L << 30) + (12L << 30) - Long.BYTES;
        Memory.putLong(last, 7);
        assertEquals(7, Memory.getLong(last));
        assertEquals(
                "the memory limit of 12288 MiB has no room for the working memory of an operation",
                assertThrows(OutOfRoomException.class, () -> scratch.allocate(1))
                        .getMessage());
        scratch.close();
    }

    @Test
    void itNamesItsOwnLimit() {
        Scratch scratch = new Scratch(new MemoryBudget(1L << 40));
        assertEquals(
                "one operation has at most 128 GiB of working memory",
                assertThrows(OutOfRoomException.class, () -> scratch.allocate(129L << 30))
                        .getMessage());
        scratch.close();
    }
}
