package io.coppice.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.store.Snapshots;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class ResumableSearchTest {
    private static final int WIDTH = 15;

    @Test
    void aKilledSearchGoesOnToTheAnswerOfASimulation(@TempDir Path folder) throws IOException, InterruptedException {
        Path checkpoint = folder.resolve("search.checkpoint");
        ProcessBuilder search = Programs.java(ResumableSearch.class, WIDTH, checkpoint);

        // The first checkpoint may be from before the first step.
        killOnceSaved(search, checkpoint, 0);
        killOnceSaved(search, checkpoint, savedSteps(checkpoint) + 1);
        long saved = savedSteps(checkpoint);
        int states = simulatedPeriod();
        assertTrue(0 < saved && saved < states - 1, saved + " steps were saved");

        List<String> lines = Programs.outputOf(search).lines().toList();
        assertEquals(states + " states in " + (states - 1) + " steps", lines.getLast());
        long firstStep = lines.stream()
                .filter(line -> line.matches("\\d+ steps"))
                .mapToLong(line -> Long.parseLong(line.replace(" steps", "")))
                .min()
                .orElseThrow();
        assertTrue(firstStep >= saved, "it started over at step " + firstStep);
    }

    /** Nothing reads its progress, so it stalls on a full pipe long before its end, however fast the machine is. */
    private static void killOnceSaved(ProcessBuilder search, Path checkpoint, long steps)
            throws IOException, InterruptedException {
        Process process = search.start();
        try {
            while (savedSteps(checkpoint) < steps && process.isAlive()) {
                Thread.sleep(20);
            }
        } finally {
            process.destroyForcibly().waitFor();
        }
    }

    private static long savedSteps(Path checkpoint) throws IOException {
        return Files.exists(checkpoint)
                ? Long.parseLong(Snapshots.properties(checkpoint).getOrDefault("note.depth", "0"))
                : -1;
    }

    private static int simulatedPeriod() {
        int period = 0;
        int state = 1;
        do {
            state = (state << 1) % (1 << WIDTH) + Integer.bitCount(state >> (WIDTH - 2)) % 2;
            period++;
        } while (state != 1);
        return period;
    }
}
