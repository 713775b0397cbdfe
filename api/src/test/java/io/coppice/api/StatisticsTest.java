package io.coppice.api;

import static org.junit.jupiter.api.Assertions.*;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a manager tells about itself, and what a scope allocates. */
class StatisticsTest {
    /** Two numbers of 8 bits are equal, with one wholly above the other. No other handle stays open. */
    private static Bdd equality(BddManager manager) {
        try (BitVector a = BitVector.named(manager, "a", 8);
                BitVector b = BitVector.named(manager, "b", 8)) {
            return a.equalTo(b);
        }
    }

    @Test
    void theFiguresAreExactAfterACollection() {
        BddManager manager =
                BddManager.builder().memoryLimit(32 << 20).threads(1).build();
        Bdd f = equality(manager);
        long nodes = f.nodeCount();
        manager.collectGarbage();
        Statistics first = manager.statistics();
        assertEquals(16, first.variables());
        assertEquals(1, first.liveHandles());
        assertEquals(nodes, first.nodes().live());
        assertEquals(nodes, first.nodes().inUse());
        assertTrue(first.nodes().capacity() >= nodes && first.nodes().created() >= nodes);
        assertEquals(manager.engine.budget().used(), first.bytes().total());
        assertTrue(first.bytes().nodes() > 0
                && first.bytes().uniqueTable() > 0
                && first.bytes().caches() > 0);
        assertTrue(first.bytes().total() <= first.bytes().peak());
        assertEquals(32 << 20, first.bytes().limit());
        assertTrue(first.pauses().longest().isPositive()
                && first.pauses().collectionTime().isPositive());

        try (Bdd low = f.low();
                Bdd high = f.high()) {
            low.xor(high).close();
            Statistics computed = manager.statistics();
            low.xor(high).close();
            assertTrue(computed.cacheMisses() > first.cacheMisses()
                    && computed.nodes().inUse() > nodes);
            assertEquals(computed.cacheMisses(), manager.statistics().cacheMisses());
            assertEquals(computed.cacheHits() + 1, manager.statistics().cacheHits());
        }
        long collections = manager.statistics().pauses().collections();
        f.close();
        manager.collectGarbage();
        Statistics last = manager.statistics();
        assertEquals(0, last.nodes().live());
        assertEquals(0, last.liveHandles());
        assertTrue(last.nodes().peakLive() >= nodes);
        assertEquals(collections + 1, last.pauses().collections());
        manager.close();
        assertEquals(0, manager.statistics().bytes().total());
    }

    @Test
    void thePeakCoversDiagramsThatNoCollectionSaw() {
        try (BddManager manager = BddManager.create()) {
            Bdd f = Managers.pairs(manager, 8);
            long peak = manager.statistics().nodes().peakLive();
            assertEquals(0, manager.statistics().pauses().collections());
            assertTrue(peak >= f.nodeCount()
                    && peak <= manager.statistics().nodes().created());
            f.close();
            manager.collectGarbage();
            Managers.pairs(manager, 4).close();
            assertEquals(peak, manager.statistics().nodes().peakLive());
        }
    }

    @Test
    void collectionsAndReorderingsReachTheFlightRecorder(@TempDir Path folder) throws IOException {
        try (BddManager manager = BddManager.create();
                Recording recording = new Recording();
                Bdd f = equality(manager)) {
            long before = f.nodeCount();
            recording.enable("io.coppice.Collection");
            recording.enable("io.coppice.Reordering");
            recording.start();
            manager.collectGarbage();
            manager.order().reorder(ReorderMethod.SIFT);
            recording.stop();
            recording.dump(folder.resolve("events.jfr"));
            List<RecordedEvent> events = RecordingFile.readAllEvents(folder.resolve("events.jfr"));
            RecordedEvent collection = firstNamed("io.coppice.Collection", events);
            assertEquals(before, collection.getInt("liveNodes"));
            assertTrue(collection.getDuration("pause").isPositive());
            RecordedEvent reordering = firstNamed("io.coppice.Reordering", events);
            assertEquals(before, reordering.getInt("nodesBefore"));
            assertEquals(f.nodeCount(), reordering.getInt("nodesAfter"));
            assertEquals(1, manager.statistics().pauses().reorderings());
            assertNotEquals(Duration.ZERO, manager.statistics().pauses().reorderingTime());
        }
    }

    private static RecordedEvent firstNamed(String name, List<RecordedEvent> events) {
        return events.stream()
                .filter(event -> event.getEventType().getName().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** This holds by construction and not by the compiler's escape analysis, so one round of warming up is enough. */
    @Test
    void aScopeAllocatesNothing() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        try (BddManager manager = BddManager.builder().reserveNodes(1 << 16).build();
                Scope s = manager.openScope()) {
            manager.addVariables(8);
            Operands o = new Operands(manager, new Random(5));
            BitVector wide = BitVector.named(manager, "w", 96);
            Substitution substitution = Substitution.of(manager, Map.of(0, o.g));
            int[] fields = IntStream.range(0, 96).map(i -> 8 + (i + 32) % 96).toArray();
            boolean[] values = new boolean[fields.length];
            int[] operands = new int[5];
            long allocated = -1;
            for (int round = 0; round < 20; round++) {
                long before = threads.getCurrentThreadAllocatedBytes();
                int f = s.xor(s.edge(o.f), s.variable(3));
                int g = s.ite(s.literal(5, false), s.edge(o.g), s.not(f));
                operands[0] = s.or(s.cube(fields, values), wide.inRange(s, 5, 1000 + round));
                operands[1] = s.andExists(f, g, o.set);
                operands[2] = s.image(f, s.preImage(g, f, o.pairs), o.pairs);
                operands[3] = s.rename(s.compose(s.compose(f, 2, g), substitution), o.renaming);
                operands[4] = s.restrict(s.cofactor(f, o.cube), s.anyCube(s.essentialLiterals(g)));
                s.release(s.project(s.xorQuantify(s.orAll(operands), o.set), o.set));
                assertTrue(s.implies(s.andAll(operands), operands[0]));
                s.reset();
                allocated = threads.getCurrentThreadAllocatedBytes() - before;
            }
            assertEquals(0, allocated);
        }
    }

    @Test
    void norDoTheCollectionsOfASmallManager() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Random random = new Random(6);
        try (BddManager manager = BddManager.create();
                Scope s = manager.openScope()) {
            manager.addVariables(64);
            long least = Long.MAX_VALUE;
            for (int round = 0; round < 5; round++) {
                long collections = manager.statistics().pauses().collections();
                long before = threads.getCurrentThreadAllocatedBytes();
                for (int formula = 0; formula < 5000; formula++) {
                    int f = Scope.FALSE;
                    for (int i = 0; i < 8; i++) {
                        f = s.xor(f, s.variable(random.nextInt(64)));
                    }
                    s.reset();
                }
                least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
                assertTrue(manager.statistics().pauses().collections() > collections);
            }
            assertEquals(0, least);
        }
    }
}
