package io.coppice.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import io.coppice.api.BddManager;
import io.coppice.api.Dddmp;
import io.coppice.api.NamedFunction;
import io.coppice.store.Snapshots;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The command of release 0.1.0 wrote these checkpoints when a limit stopped it, and every later release goes on from
 * them. Each holds a digest of the gates as its reader or its miter numbered them, so the circuits stay as they are.
 */
class ReleasedCheckpointsTest {
    private static final int OPERAND_BITS = 3;
    private static final int COUNTER_BITS = 16;
    private static final int MAJORITIES = 19;

    @TempDir
    Path folder;

    private Path stored(String name) throws IOException {
        try (InputStream in = getClass().getResourceAsStream("version-1/" + name)) {
            return Files.write(folder.resolve(name), in.readAllBytes());
        }
    }

    /** The command refuses a checkpoint with another digest, and one that it passed over would be saved with another. */
    private JsonObject resume(String name, Object... arguments) throws IOException {
        Path checkpoint = stored(name + ".coppice");
        String digest = Snapshots.properties(checkpoint).get("digest");
        JsonObject result = Run.json(
                Exit.DONE,
                Stream.concat(Stream.of(arguments), Stream.of("--checkpoint", checkpoint, "--resume"))
                        .toArray());
        assertEquals(digest, Snapshots.properties(checkpoint).get("digest"));
        assertEquals("true", Snapshots.properties(checkpoint).get("finished"));
        return result;
    }

    /** The inputs are two numbers and the outputs a third, each with its low bit first. */
    private void assertBuildResumes(String name, String circuit, IntBinaryOperator oracle) throws IOException {
        assertTrue(Run.nodesIn(stored(name + ".coppice")) > 0);
        Path diagrams = folder.resolve("result.dddmp");
        resume(name, "build", stored(circuit), "-o", diagrams);
        try (BddManager manager = BddManager.create();
                InputStream in = Files.newInputStream(diagrams)) {
            List<NamedFunction> outputs = Dddmp.load(manager, in);
            for (int row = 0; row < 1 << (2 * OPERAND_BITS); row++) {
                BitSet inputs = assignment(manager, row);
                int found = IntStream.range(0, outputs.size())
                        .filter(bit -> outputs.get(bit).function().evaluate(inputs))
                        .map(bit -> 1 << bit)
                        .sum();
                assertEquals(oracle.applyAsInt(row % (1 << OPERAND_BITS), row >> OPERAND_BITS), found);
            }
        }
    }

    /** Gives the bits of a row to the variables in the order of their names. */
    private static BitSet assignment(BddManager manager, int row) {
        List<String> names = IntStream.range(0, manager.variableCount())
                .mapToObj(manager::nameOf)
                .sorted()
                .toList();
        BitSet inputs = new BitSet();
        for (int bit = 0; bit < names.size(); bit++) {
            inputs.set(manager.findVariable(names.get(bit)).orElseThrow(), (row >> bit & 1) != 0);
        }
        return inputs;
    }

    @ParameterizedTest
    @ValueSource(strings = {"bench", "blif", "v", "pla", "aag", "aig", "dddmp"})
    void theBuildOfAnAdder(String format) throws IOException {
        assertBuildResumes("build-" + format, "adder." + format, Integer::sum);
    }

    @Test
    void theBuildOfClauses() throws IOException {
        assertBuildResumes("build-cnf", "at-least.cnf", (a, b) -> a >= b ? 1 : 0);
    }

    @Test
    void aCountWithSomeWindowsDone() throws IOException {
        JsonObject result = resume("partition", "partition", stored("majorities.bench"), "--windows=8", "--count");
        long models = IntStream.range(0, 1 << MAJORITIES)
                .filter(ReleasedCheckpointsTest::hasOddMajorities)
                .count();
        JsonObject output = result.getAsJsonArray("outputs").get(0).getAsJsonObject();
        assertEquals(models, output.get("models").getAsLong());
    }

    private static boolean hasOddMajorities(int row) {
        long ring = row | (long) row << MAJORITIES;
        long majorities = (ring & ring >> 1) | ((ring | ring >> 1) & ring >> 2);
        return Long.bitCount(majorities & ((1 << MAJORITIES) - 1)) % 2 == 1;
    }

    private void assertProofResumes(String name, int windows) throws IOException {
        JsonObject result = resume(
                name, "equiv", stored("majorities.bench"), stored("majorities-apart.bench"), "--windows=" + windows);
        assertEquals("equivalent", result.get("verdict").getAsString());
    }

    /** Two of the latches that the checkpoint has are simplified away. */
    @Test
    void aSearchForAFailure() throws IOException {
        Object[] arguments = {
            "check",
            stored("counters.bench"),
            "--checkpoint",
            stored("check.coppice"),
            "--resume",
            "--method=simplification,forward"
        };
        assertEquals(31, Run.json(Exit.REFUTED, arguments).get("length").getAsInt());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aSearchForAllStates(int windows) throws IOException {
        JsonObject result = Run.json(
                Exit.DONE,
                "reach",
                stored("counters.bench"),
                "--checkpoint",
                stored("reach.coppice"),
                "--resume",
                "--windows=" + windows);
        assertEquals(1 << COUNTER_BITS, result.get("states").getAsInt());
        assertEquals((1 << COUNTER_BITS) - 1, result.get("depth").getAsInt());
    }

    @Test
    void aProofWhoseMiterHasMergedGates() throws IOException {
        assertProofResumes("equiv-merged", 1);
    }

    @Test
    void aProofWithSomeWindowsDone() throws IOException {
        assertProofResumes("equiv-windows", 8);
    }
}
