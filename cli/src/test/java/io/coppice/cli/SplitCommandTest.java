package io.coppice.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SplitCommandTest {
    private static final String EXAMPLE_2 = """
            .i 4
            .o 4
            .ilb x0 x1 x2 x3
            .ob y1 y2 y3 y4
            10-1 0010
            101- 0110
            11-1 1100
            111- 1000
            00-1 1010
            001- 1011
            01-1 0011
            011- 0101
            .e
            """;

    @TempDir
    Path folder;

    private Path example() throws IOException {
        return Files.writeString(folder.resolve("example.pla"), EXAMPLE_2);
    }

    private static JsonObject inColumnOrder(Path file, String method) {
        return Run.json(0, "split", file, "--method", method, "--order", "declared", "--reorder", "off");
    }

    @Test
    void reportsTheFiguresOfThePapersExample() throws IOException {
        JsonObject result = inColumnOrder(example(), "dichotomy");
        assertEquals(0.75, result.get("density").getAsDouble());
        assertEquals(13, result.get("mtbddNodes").getAsInt());
        assertEquals(11, result.get("splitNodes").getAsInt());
        assertEquals(9, result.get("components").getAsInt());
        assertEquals(-1.0 / 6, result.get("closeness").getAsDouble(), 1e-6);
    }

    @Test
    void whatItWritesEqualsThePla() throws IOException {
        for (String ending : List.of("blif", "aig", "v", "pla", "dddmp")) {
            Path out = folder.resolve("out." + ending);
            Run.json(0, "split", example(), "-o", out);
            assertEquals(
                    "equivalent",
                    Run.json(0, "equiv", example(), out).get("verdict").getAsString());
        }
        Run.json(0, "split", example(), "--output", "y4", "-o", folder.resolve("out.dot"));
        String picture = Files.readString(folder.resolve("out.dot"));
        assertTrue(picture.contains("{y4}") && !picture.contains("y1"), picture);
    }

    @Test
    void aPlainMtbddThatDoesNotFitIsNull() throws IOException {
        StringBuilder text = new StringBuilder(".i 40\n.o 40\n");
        for (int i = 0; i < 40; i++) {
            text.append(
                    "-".repeat(i) + "1" + "-".repeat(39 - i) + " " + "0".repeat(i) + "1" + "0".repeat(39 - i) + "\n");
        }
        Path wires = Files.writeString(folder.resolve("wires.pla"), text);
        for (String limit : List.of("--memory=8m", "--mtbdd-limit=1000")) {
            JsonObject result = Run.json(0, "split", wires, limit);
            assertTrue(result.get("mtbddNodes").isJsonNull());
            assertEquals(40, result.get("splitNodes").getAsInt());
        }
    }

    @Test
    void refusesBadUsage() throws IOException {
        Run.assertRefused("is not a PLA", "split", Run.EXAMPLES.resolve("multiplier.bench"));
        Run.assertRefused("--method", "split", example(), "--method", "worst");
        Run.assertRefused("effort", "split", example(), "--effort=-1");
        Run.assertRefused("no output named", "split", example(), "--output", "y9");
    }

    @Test
    void meetsTheReferenceSizes() throws IOException {
        List<String[]> rows = Run.answers("mtbdd.tsv").toList();
        double[] logRatios = new double[3];
        int comparable = 0;
        for (String[] row : rows) {
            Path file = Run.CORPUS.resolve(row[0]);
            JsonObject dichotomy = inColumnOrder(file, "dichotomy");
            assertEquals(Double.parseDouble(row[1]), dichotomy.get("density").getAsDouble(), 1e-4, row[0]);
            assertEquals(row[2], dichotomy.get("mtbddNodes").getAsString(), row[0]);
            if (row[5].equals("yes")) {
                int[] paper =
                        IntStream.of(2, 3, 4).map(i -> Integer.parseInt(row[i])).toArray();
                logRatios[0] += logRatio(
                        inColumnOrder(file, "best"), Arrays.stream(paper).min().orElseThrow());
                logRatios[1] += logRatio(dichotomy, paper[1]);
                logRatios[2] += logRatio(inColumnOrder(file, "density"), paper[2]);
                comparable++;
            }
        }
        assertTrue(Math.exp(logRatios[0] / comparable) <= 0.9);
        assertTrue(Math.exp(logRatios[1] / comparable) <= 1.1);
        assertTrue(Math.exp(logRatios[2] / comparable) <= 1.1);
    }

    private static double logRatio(JsonObject result, int reference) {
        return Math.log(result.get("splitNodes").getAsDouble() / reference);
    }
}
