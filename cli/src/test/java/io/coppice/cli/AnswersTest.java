package io.coppice.cli;

import static io.coppice.cli.Run.CORPUS;
import static io.coppice.cli.Run.json;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The commands against the reference answers for public benchmarks, where the shared folder is present. */
class AnswersTest {
    /** The files that are published with outputs or latches that depend on undriven nets. The answers read those as 0. */
    private static final Pattern UNDRIVEN = Pattern.compile("/(s35932|s953|mult32b|s13207\\.1|s15850\\.1)\\.blif");

    private static Stream<DynamicTest> forEachRow(String table, Consumer<String[]> check) throws IOException {
        return Run.answers(table).map(row -> dynamicTest(row[0], () -> check.accept(row)));
    }

    @Execution(ExecutionMode.CONCURRENT)
    @TestFactory
    Stream<DynamicTest> counts() throws IOException {
        return forEachRow("counts.tsv", row -> {
            Path file = CORPUS.resolve(row[0]);
            JsonObject result = UNDRIVEN.matcher(row[0]).find()
                    ? json(0, "build", file, "--count", "--undefined", "0")
                    : json(0, "build", file, "--count");
            BigInteger models = result.getAsJsonArray("outputs").asList().stream()
                    .map(output -> output.getAsJsonObject().get("models").getAsBigInteger())
                    .reduce(BigInteger.ZERO, BigInteger::add);
            assertEquals(row[3], models.toString(), row[0]);
        });
    }

    @Execution(ExecutionMode.CONCURRENT)
    @TestFactory
    Stream<DynamicTest> rejects() throws IOException {
        return forEachRow("rejects.tsv", row -> {
            Run run = Run.of("build", CORPUS.resolve(row[0]));
            assertEquals(Exit.BAD_INPUT, run.code(), row[0]);
            assertTrue(
                    Arrays.stream(row[1].split("\\|"))
                            .anyMatch(line -> run.err().contains(row[0] + ":" + line + ":")),
                    run.err());
        });
    }

    @Execution(ExecutionMode.CONCURRENT)
    @TestFactory
    Stream<DynamicTest> equiv() throws IOException {
        return forEachRow("equiv.tsv", row -> {
            int code = row[2].equals("different") ? Exit.REFUTED : Exit.DONE;
            JsonObject result = json(code, "equiv", CORPUS.resolve(row[0]), CORPUS.resolve(row[1]), "--match=position");
            assertEquals(row[2], result.get("verdict").getAsString(), row[0]);
        });
    }

    @Execution(ExecutionMode.CONCURRENT)
    @TestFactory
    Stream<DynamicTest> reach() throws IOException {
        return forEachRow("reach.tsv", row -> {
            JsonObject result = json(0, "reach", CORPUS.resolve(row[0]));
            assertEquals(row[2] + " " + row[3], result.get("states").getAsString() + " " + result.get("depth"), row[0]);
        });
    }

    @Execution(ExecutionMode.CONCURRENT)
    @TestFactory
    Stream<DynamicTest> safety() throws IOException {
        return forEachRow("safety.tsv", row -> {
            JsonObject result = json(row[1].equals("safe") ? Exit.DONE : Exit.REFUTED, "check", CORPUS.resolve(row[0]));
            assertEquals(
                    row[2],
                    result.get("length").isJsonNull()
                            ? "-"
                            : result.get("length").toString(),
                    row[0]);
        });
    }
}
