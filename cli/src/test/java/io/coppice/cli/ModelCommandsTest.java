package io.coppice.cli;

import static io.coppice.cli.Run.assertRefused;
import static io.coppice.cli.Run.json;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands {@code count}, {@code features} and {@code sample}. */
class ModelCommandsTest {
    private static final Path BICYCLE = Path.of(System.getProperty("coppice.root"), "examples", "bicycle.cnf");

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    /** There are five frames with or without a rack, and three choices of motor and lights. */
    @ParameterizedTest
    @ValueSource(strings = {"--method=components", "--method=elimination", "--order=declared"})
    void everyWayHonoursAssumptionsProjectionsAndWeights(String way) throws IOException {
        assertEquals("15", json(0, "count", BICYCLE, way).get("models").getAsString());
        assertEquals(
                "2",
                json(0, "count", BICYCLE, way, "--assume", "motor=1", "--assume=rack=true")
                        .get("models")
                        .getAsString());
        Path shown =
                file("shown.cnf", "p cnf 4 2\nc p show 1 2 0\nc p weight 1 0.3 0\nc p weight -1 0.7 0\n1 3 0\n2 4 0\n");
        JsonObject result = json(0, "count", shown, way, "--assume", "i2=0");
        assertEquals("2", result.get("models").getAsString());
        assertEquals("0.6", result.get("weight").getAsString());
    }

    @Test
    void featuresAreCoreOrDeadUnderAssumptions() throws IOException {
        JsonObject result = json(0, "features", BICYCLE, "--assume", "battery=1");
        assertEquals(
                "[\"bicycle\",\"frame\",\"motor\",\"battery\",\"lights\"]",
                result.get("core").toString());
        assertEquals("[\"sidecar\"]", result.get("dead").toString());
        assertEquals(
                "{\"name\":\"steel\",\"models\":\"2\",\"share\":0.4}",
                result.getAsJsonArray("features").get(2).toString());
        Path circuit = file("or.bench", "INPUT(a)\nINPUT(b)\nOUTPUT(y)\nOUTPUT(z)\ny = OR(a, b)\nz = AND(a, b)\n");
        assertEquals(
                "[\"b\"]",
                json(0, "features", circuit, "--output", "y", "--assume", "a=0")
                        .get("core")
                        .toString());
        assertRefused("choose one output", "count", circuit);
    }

    @Test
    void namesStayTextInCsv() throws IOException {
        Path hostile = file("names.cnf", "c 1 =SUM(A1)\nc 2 a,\"b\nc 3 1-2\np cnf 3 3\n1 0\n-2 0\n3 0\n");
        assertEquals(
                List.of("\"'=SUM(A1)\",\"a,\"\"b\",\"'1-2\"", "1,0,1"),
                Run.of("sample", hostile, "-n", 1, "--csv").out().lines().toList());
        Path table = folder.resolve("features.csv");
        json(0, "features", hostile, "-o", table);
        assertEquals(
                List.of("\"name\",\"models\",\"share\"", "\"'=SUM(A1)\",1,1.0"),
                Files.readAllLines(table).subList(0, 2));
    }

    @Test
    void samplesAreDimacsLinesOverTheProjection() throws IOException {
        Path formula = file("shown.cnf", "p cnf 3 1\nc p show 1 3 0\n1 2 0\n");
        Path lines = folder.resolve("models.txt");
        json(0, "sample", formula, "-n", 50, "--seed", 1, "--assume", "i1=0", "-o", lines);
        assertEquals(Set.of("1 3 0", "1 -3 0"), Set.copyOf(Files.readAllLines(lines)));
    }

    @Test
    void badAssumptionsAreNamed() {
        assertRefused("It has 'motor'", "count", BICYCLE, "--assume", "Motor=1");
        assertRefused("NAME=0 or NAME=1", "count", BICYCLE, "--assume", "motor");
        assertRefused("both values", "features", BICYCLE, "--assume", "motor=1", "--assume", "motor=0");
        assertRefused("no model", "sample", BICYCLE, "-n", 1, "--assume", "sidecar=1");
        assertRefused("must end in .csv", "features", BICYCLE, "-o", folder.resolve("features.cnf"));
    }
}
