package io.coppice.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.api.BddManager;
import io.coppice.api.CancelToken;
import io.coppice.api.CancelledException;
import io.coppice.api.Limits;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.NetlistBuilder;
import io.coppice.circuit.Shape;
import io.coppice.circuit.build.DiagramBuilder;
import io.coppice.circuit.build.Progress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FormulaCheckpointTest {
    private static final int VARIABLES = 80;

    @TempDir
    Path folder;

    /** No two neighbours are true, so its models are counted by a Fibonacci number. */
    private static Netlist chain() {
        NetlistBuilder builder = new NetlistBuilder("chain").shape(Shape.CLAUSES);
        int[] bits =
                IntStream.range(0, VARIABLES).map(i -> builder.input("x" + i)).toArray();
        int[] clauses = IntStream.range(1, VARIABLES)
                .map(i -> builder.or(bits[i - 1] ^ 1, bits[i] ^ 1))
                .toArray();
        return builder.output("f", builder.and(clauses)).build();
    }

    private long modelsAfterResuming(Progress progress) {
        try (BddManager manager = BddManager.builder().threads(1).build()) {
            return DiagramBuilder.of(manager, chain())
                    .withOrderSearch()
                    .withCheckpoints(CheckpointFile.resuming(folder.resolve("saved")))
                    .withProgress(progress)
                    .buildOutputs()
                    .getFirst()
                    .satCount()
                    .longValueExact();
        }
    }

    @Test
    void aHalfBuiltFormulaGoesOnFromItsClauses() {
        CancelToken token = new CancelToken();
        Progress cancelling = (unit, done, total) -> {
            if (done > total / 2) {
                token.cancel();
            }
        };
        assertThrows(
                CancelledException.class,
                () -> Limits.none().cancelledBy(token).run(() -> modelsAfterResuming(cancelling)));

        List<Long> reports = new ArrayList<>();
        long models = modelsAfterResuming((unit, done, total) -> {
            assertEquals("clauses", unit);
            assertEquals(VARIABLES - 1, total);
            reports.add(done);
        });
        assertEquals(61_305_790_721_611_591L, models);
        assertTrue(reports.getFirst() >= VARIABLES / 2 && reports.getFirst() < VARIABLES - 1, reports::toString);
        assertEquals(VARIABLES - 1, reports.getLast());
    }
}
