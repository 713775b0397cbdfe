package io.coppice.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MlddCommandTest {
    @TempDir
    Path folder;

    /** The product of so many sums of two inputs, with the first input of every sum declared first. */
    private String pairs(int count) throws IOException {
        StringBuilder bench = new StringBuilder("OUTPUT(f)\n");
        IntStream.range(0, 2 * count).forEach(i -> bench.append("INPUT(x%d)\n".formatted(i)));
        IntStream.range(0, count).forEach(i -> bench.append("s%d = OR(x%d, x%d)\n".formatted(i, i, count + i)));
        bench.append(
                IntStream.range(0, count).mapToObj(i -> "s" + i).collect(Collectors.joining(", ", "f = AND(", ")\n")));
        return Files.writeString(folder.resolve("pairs.bench"), bench).toString();
    }

    private static String run(int exit, String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        assertEquals(exit, Main.run(new PrintWriter(out, true), new PrintWriter(err, true), arguments), err::toString);
        return (exit == Exit.BAD_INPUT ? err : out).toString();
    }

    private static JsonObject mldd(int exit, String... arguments) {
        String[] all = Stream.concat(Stream.of("mldd", "--json", "--order", "declared"), Stream.of(arguments))
                .toArray(String[]::new);
        return JsonParser.parseString(run(exit, all)).getAsJsonObject();
    }

    private static List<Integer> sizes(JsonObject result) {
        return Stream.of("mlddNodes", "mlddWords", "bddNodes", "bddWords")
                .map(field -> result.get(field).getAsInt())
                .toList();
    }

    @Test
    void comparesSizesInOneOrderOrEachInItsOwn() throws IOException {
        assertEquals(List.of(13, 41, 30, 90), sizes(mldd(Exit.DONE, pairs(4), "--reorder", "off")));
        JsonObject sifted = mldd(Exit.DONE, pairs(4), "--count");
        assertEquals(List.of(13, 41, 8, 24), sizes(sifted));
        assertEquals(
                "81",
                sifted.getAsJsonArray("outputs")
                        .get(0)
                        .getAsJsonObject()
                        .get("models")
                        .getAsString());
    }

    @Test
    void reportsTheMlddWhereTheBddDoesNotFit() throws IOException {
        JsonObject result = mldd(Exit.LIMIT, pairs(40), "--reorder", "off", "--memory", "2m");
        assertEquals(121, result.get("mlddNodes").getAsInt());
        assertTrue(result.get("bddNodes").isJsonNull());
        assertEquals("memory", result.get("limit").getAsString());
        assertEquals(
                121,
                mldd(Exit.DONE, pairs(40), "--no-bdd", "--spill-dir", folder.toString())
                        .get("mlddNodes")
                        .getAsInt());
    }

    @ParameterizedTest
    @ValueSource(strings = {"nor.blif", "nand.blif", "and-or.blif", "nand.v", "nor.aig", "and-or.bench"})
    void writesAnEquivalentCircuit(String name) throws IOException {
        String written = folder.resolve(name).toString();
        mldd(Exit.DONE, pairs(3), "--style", name.substring(0, name.indexOf('.')), "-o", written);
        assertTrue(run(Exit.DONE, "equiv", pairs(3), written).contains("equivalent"));
    }

    @Test
    void drawsAndRefusesWhatItCannotWrite() throws IOException {
        Path dot = folder.resolve("out.dot");
        mldd(Exit.DONE, pairs(2), "-o", dot.toString());
        assertEquals(
                3,
                Files.readAllLines(dot).stream()
                        .filter(line -> line.contains("NOR"))
                        .count());
        assertTrue(run(
                        Exit.BAD_INPUT,
                        "mldd",
                        pairs(2),
                        "-o",
                        folder.resolve("out.dddmp").toString())
                .contains(".blif"));
        assertTrue(run(Exit.BAD_INPUT, "mldd", pairs(2), "--style", "xor").contains("--style"));
    }
}
