package io.coppice.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.engine.memory.LargePages;
import io.coppice.engine.memory.MemoryBudget;
import io.coppice.engine.memory.Region;
import io.coppice.engine.store.NodeReserve;
import io.coppice.engine.store.NodeSpace;
import io.coppice.engine.store.NodeStore;
import java.util.Random;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(OS.WINDOWS)
class NodeSpaceTest {
    private static final int MAX_NODES = 200 * NodeSpace.GRANULE_NODES;

    @ParameterizedTest
    @ValueSource(ints = {4 << 10, 16 << 10, 64 << 10})
    void whatIsChargedIsWhatIsResident(int pageBytes) {
        MemoryBudget budget = new MemoryBudget(64 << 20);
        LargePages pages = new LargePages(budget, pageBytes);
        Region marks = budget.reserve(1 << 20);
        NodeSpace space = new NodeSpace(pages.region, marks);
        Random random = new Random(pageBytes);
        for (int round = 0; round < 200; round++) {
            space.grow(space.capacity() + 1 + random.nextInt(MAX_NODES / 4));
            int[] nodes = claimAll(space);
            for (int node : nodes) {
                pages.touch((long) node * NodeStore.NODE_BYTES);
            }
            assertChargedIsResident(pages, pageBytes);
            int[] survivors = random.ints(random.nextInt(12), 0, nodes.length)
                    .map(i -> nodes[i])
                    .toArray();
            for (int node : survivors) {
                space.marks().mark(node);
            }
            space.shrink(random.nextInt(Math.min(MAX_NODES, space.capacity())));
            assertChargedIsResident(pages, pageBytes);
            for (int node : survivors) {
                assertTrue(pages.isResident((long) node * NodeStore.NODE_BYTES));
            }
        }
        pages.region.close();
        marks.close();
        assertEquals(0, budget.used());
    }

    /** But for the unused part of the last page. */
    private static void assertChargedIsResident(LargePages pages, int pageBytes) {
        assertEquals(Math.ceilDiv(pages.region.chargedBytes(), pageBytes) * pageBytes, pages.residentBytes());
    }

    private static int[] claimAll(NodeSpace space) {
        space.marks().clear();
        space.restartClaims();
        int[] nodes = new int[space.capacity() - 1];
        NodeReserve reserve = new NodeReserve();
        for (int count = 0; space.claimBlock(reserve); ) {
            while (reserve.size() > 0) {
                nodes[count++] = reserve.take();
            }
        }
        return nodes;
    }
}
