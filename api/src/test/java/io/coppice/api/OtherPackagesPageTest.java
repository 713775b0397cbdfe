package io.coppice.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.engine.Truth;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the rows of the page for ports that take more than another name, against what the other package computes. */
class OtherPackagesPageTest {
    private static final int VARIABLES = 6;
    private static final int[] XS = {4, 0, 3};
    private static final int[] YS = {1, 5, 2};

    private static final List<String> CALLS = List.of(
            "`Cudd_bddSwapVariables`, `Cudd_bddVarMap`",
            "`Cudd_Xgty`",
            "`Cudd_bddInterval`",
            "`Cudd_bddRestrict`",
            "`buildCube(int, int[])`",
            "`buildCube(int, List)`");

    private static final String GIVEN = """
            import static java.util.Comparator.comparingLong;
            import io.coppice.api.*; import java.util.*; import java.util.stream.*;
            public class Rows {
                static int[] reversed(int[] a) { return IntStream.range(0, a.length).map(i -> a[a.length - 1 - i]).toArray(); }
                static int[] joined(int[] a, int[] b) { return IntStream.concat(IntStream.of(a), IntStream.of(b)).toArray(); }
                public static Bdd run(int row, Bdd f, Bdd g, int[] xs, int[] ys, long least, long most) {
                    BddManager m = f.manager();
                    long value = least;
                    return switch (row) { %s default -> null; };
                }
            }
            """;

    private static URLClassLoader loader;
    private static Method rows;

    @BeforeAll
    static void compileRows(@TempDir Path folder) throws IOException, ReflectiveOperationException {
        List<String> page =
                Files.readAllLines(Path.of(System.getProperty("coppice.root", ".."), "docs/from-other-packages.md"));
        StringBuilder cases = new StringBuilder();
        for (String call : CALLS) {
            String row = page.stream()
                    .filter(line -> line.contains("| " + call + " |"))
                    .findFirst()
                    .orElseThrow(() -> new AssertionError("no row is about " + call + " alone"));
            cases.append("case %d -> %s;"
                    .formatted(CALLS.indexOf(call), row.split("\\|", -1)[3].split("`", -1)[1]));
        }
        Path source = Files.writeString(folder.resolve("Rows.java"), GIVEN.replace("%s", cases));
        String[] arguments = {"-proc:none", "-cp", System.getProperty("java.class.path"), source.toString()};
        assertEquals(0, ToolProvider.findFirst("javac").orElseThrow().run(System.out, System.err, arguments));
        loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, Bdd.class.getClassLoader());
        rows = loader.loadClass("Rows")
                .getMethod("run", int.class, Bdd.class, Bdd.class, int[].class, int[].class, long.class, long.class);
    }

    @AfterAll
    static void closeLoader() throws IOException {
        if (loader != null) {
            loader.close();
        }
    }

    private static Bdd run(String call, Bdd f, Bdd g, int least, int most) throws ReflectiveOperationException {
        int row = CALLS.indexOf(
                CALLS.stream().filter(name -> name.contains(call)).findFirst().orElseThrow());
        return (Bdd) rows.invoke(null, row, f, g, XS, YS, least, most);
    }

    private static int mostSignificantFirst(int row, int... variables) {
        int number = 0;
        for (int variable : variables) {
            number = 2 * number + (Truth.bit(row, variable) ? 1 : 0);
        }
        return number;
    }

    @Test
    void aSwapGoesBothWays() throws ReflectiveOperationException {
        Random random = new Random(1);
        try (BddManager manager = BddManager.create()) {
            for (int round = 0; round < 20; round++) {
                Truth table = Truth.random(VARIABLES, random);
                Bdd f = TruthTables.build(manager, table);
                assertEquals(
                        table.rename(new int[] {4, 0, 3, 1, 5, 2}, new int[] {1, 5, 2, 4, 0, 3}),
                        TruthTables.of(VARIABLES, run("SwapVariables", f, f, 0, 0)));
            }
        }
    }

    @Test
    void numbersHaveTheBitOrderOfTheOtherPackage() throws ReflectiveOperationException {
        try (BddManager manager = BddManager.create()) {
            Bdd f = manager.variable(VARIABLES - 1);
            assertEquals(
                    Truth.of(VARIABLES, row -> mostSignificantFirst(row, XS) > mostSignificantFirst(row, YS)),
                    TruthTables.of(VARIABLES, run("Xgty", f, f, 0, 0)));
            assertEquals(
                    Truth.of(VARIABLES, row -> List.of(1, 2, 3, 4).contains(mostSignificantFirst(row, XS))),
                    TruthTables.of(VARIABLES, run("Interval", f, f, 1, 4)));
            assertEquals(Expressions.parse(manager, "!#4 & !#0 & #3"), run("int[]", f, f, 1, 1));
            assertEquals(Expressions.parse(manager, "#4 & !#0 & !#3"), run("List", f, f, 1, 1));
        }
    }

    @Test
    void theRestrictOfCuddKeepsAFunctionThatItCannotShrink() throws ReflectiveOperationException {
        Random random = new Random(2);
        int grown = 0;
        try (BddManager manager = BddManager.create()) {
            for (int round = 0; round < 500; round++) {
                Bdd f = TruthTables.build(manager, Truth.random(VARIABLES, random));
                Bdd care = TruthTables.build(manager, Truth.random(VARIABLES, random))
                        .or(manager.variable(round % VARIABLES).and(f));
                Bdd result = run("Restrict", f, care, 0, 0);
                long restricted = f.restrict(care).nodeCount();
                assertEquals(TruthTables.of(VARIABLES, f.and(care)), TruthTables.of(VARIABLES, result.and(care)));
                assertEquals(restricted < f.nodeCount() ? f.restrict(care) : f, result);
                grown += restricted > f.nodeCount() ? 1 : 0;
            }
        }
        assertTrue(grown > 0);
    }
}
