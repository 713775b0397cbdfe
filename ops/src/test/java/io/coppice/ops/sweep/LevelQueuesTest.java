package io.coppice.ops.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.coppice.engine.memory.MemoryBudget;
import io.coppice.engine.memory.OutOfRoomException;
import io.coppice.engine.memory.Scratch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@EnabledOnOs(OS.LINUX)
class LevelQueuesTest {
    @Test
    void noEntryLiesWhereAReferenceCannotReach() {
        Scratch scratch = new Scratch(new MemoryBudget(12L << 30));
        LevelQueues queues = new LevelQueues(scratch);
        queues.reset(scratch.allocate((Requests.INDEX_LIMIT - 8L) * Long.BYTES), 2);
        assertEquals(Requests.INDEX_LIMIT - 8, queues.next(0));
        assertThrows(OutOfRoomException.class, () -> queues.next(1));
        scratch.close();
    }
}
