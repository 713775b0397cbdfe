package io.coppice.stress.soak;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.stress.soak.SoakCounts.Event;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class SoakTest {
    @Test
    void shortRunFindsNothingWrong() throws InterruptedException {
        try (Soak soak = new Soak(1, 4)) {
            soak.visitAllSites(150);
            for (Event event : List.of(Event.RESULT, Event.TIME_LIMIT, Event.NODE_LIMIT)) {
                assertTrue(soak.counts.of(event) > 0, "no " + event);
            }
            assertTrue(soak.total(statistics -> statistics.pauses().reorderings()) > 0);
        }
    }

    @Test
    void wrongDiagramsAreNoticed() {
        SplittableRandom random = new SplittableRandom(1);
        List<Site> sites = Site.openAll(random);
        Site site = sites.getFirst();
        for (int slot = 0; slot < site.functions.length(); slot++) {
            Known right = site.functions.get(slot);
            site.functions.set(
                    slot, new Known(right.bdd, TruthTable.of(point -> right.table.at(point) != (point == 0))));
        }
        Player player = new Player(site, new SoakCounts(), random);
        assertThrows(AssertionError.class, () -> {
            for (int step = 0; step < 100; step++) {
                player.step();
            }
        });
        sites.forEach(each -> each.manager.close());
    }
}
