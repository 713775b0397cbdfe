package io.coppice.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.*;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.coppice.engine.InvariantChecker;
import io.coppice.engine.Truth;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Names, expressions, DDDMP and DOT. */
class TextTest {
    private static final List<String> AWKWARD = List.of(
            "",
            " ",
            "a b",
            "0",
            "true",
            "%",
            "%41",
            "%u",
            "#",
            "#x",
            ".end",
            ".nodes",
            "\"",
            "\\",
            "a\\\"",
            "\\N",
            "line\nbreak\r",
            "\t",
            "&amp;",
            "<b>",
            "a->b",
            "\"]; x [label=\"",
            "\u00E9\u4E16",
            "\uD835\uDC9C",
            "\uD83C\uDF33",
            "\uD800",
            "\u00A0",
            "\uFEFF",
            "\u2028",
            "\0",
            "x[3]'");

    private static BddManager withAwkwardNames(Random random) {
        List<String> names = new ArrayList<>(AWKWARD);
        Collections.shuffle(names, random);
        BddManager manager = BddManager.create();
        for (String name : names.subList(0, 6)) {
            assertEquals(
                    manager.variableCount(), random.nextInt(5) == 0 ? manager.addVariables(1) : manager.declare(name));
        }
        manager.order().setOrder(Setting.permutation(6, random));
        return manager;
    }

    private static String saved(BddManager manager, List<NamedFunction> functions) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Dddmp.save(manager, functions, out);
        return out.toString(UTF_8);
    }

    private static List<NamedFunction> load(BddManager manager, String text) throws IOException {
        return Dddmp.load(manager, new ByteArrayInputStream(text.getBytes(UTF_8)));
    }

    @Property(tries = 200, seed = "1", shrinking = ShrinkingMode.OFF)
    void functionsAndNamesSurviveBeingWrittenAndRead(@ForAll Setting setting, @ForAll long seed) throws IOException {
        Random random = new Random(seed);
        try (BddManager manager = withAwkwardNames(random);
                BddManager fresh = setting.open(0, random)) {
            List<NamedFunction> functions = random.ints(random.nextInt(4), 0, AWKWARD.size())
                    .mapToObj(
                            i -> new NamedFunction(AWKWARD.get(i), TruthTables.build(manager, Truth.random(6, random))))
                    .toList();
            String file = saved(manager, functions);
            assertEquals(functions, load(manager, file));
            List<NamedFunction> loaded = load(fresh, file);
            assertEquals(functions.size(), loaded.size());
            for (int i = 0; i < functions.size(); i++) {
                Bdd f = functions.get(i).function();
                assertEquals(functions.get(i).name(), loaded.get(i).name());
                assertEquals(
                        TruthTables.of(6, f), TruthTables.of(6, loaded.get(i).function()));
                assertEquals(loaded.get(i).function(), f.transferTo(fresh));
                assertEquals(f, Expressions.parse(manager, Expressions.print(f)));
            }
            IntStream.range(0, 6).forEach(v -> assertEquals(OptionalInt.of(v), fresh.findVariable(manager.nameOf(v))));
            if (setting != Setting.STRESSED_REORDERING) {
                assertArrayEquals(manager.order().toArray(), fresh.order().toArray());
            }
            InvariantChecker.check(fresh.engine);
        }
    }

    @Test
    void variablesAreMatchedByNameAndNeverMerged() throws IOException {
        try (BddManager source = BddManager.create();
                BddManager target = BddManager.create()) {
            Bdd unnamed = source.variable(0);
            Bdd f = Expressions.parse(source, "a & !b");
            target.declare("b");
            Bdd expected = Expressions.parse(target, "a & !b");
            assertEquals(expected, f.transferTo(target));
            assertEquals(
                    expected,
                    load(target, saved(source, List.of(new NamedFunction("f", f))))
                            .getFirst()
                            .function());
            String message = assertThrows(
                            IllegalArgumentException.class, () -> f.and(unnamed).transferTo(target))
                    .getMessage();
            assertTrue(message.contains("#0") && message.contains(" b,"), message);
            assertEquals(OptionalInt.empty(), target.findVariable("c"));
            assertEquals(OptionalInt.empty(), target.findVariable("#2"));
        }
    }

    @Test
    void aDamagedFileIsRefusedOrReadButNeverBreaksTheManager() throws IOException {
        Random random = new Random(2);
        try (BddManager manager = BddManager.create()) {
            String file =
                    saved(manager, List.of(new NamedFunction("f", Expressions.parse(manager, "a ^ b & c | d & !a"))));
            for (int round = 0; round < 3000; round++) {
                StringBuilder damaged = new StringBuilder(file);
                random.ints(1 + random.nextInt(2), 0, file.length())
                        .forEach(at -> damaged.setCharAt(at, "01234569- \n.a".charAt(random.nextInt(13))));
                try {
                    load(manager, damaged.toString())
                            .forEach(loaded -> loaded.function().close());
                } catch (IOException refusal) {
                    assertTrue(refusal.getMessage().startsWith("DDDMP line "), refusal.getMessage());
                } catch (IllegalArgumentException clash) {
                    assertTrue(clash.getMessage().startsWith("two variables would merge"), clash.getMessage());
                }
            }
            InvariantChecker.check(manager.engine);
        }
    }

    @Test
    void filesOfOtherPackagesHaveTheirKnownCounts() throws IOException {
        Path shared = Path.of(System.getProperty("coppice.shared", "absent"));
        assumeTrue(Files.isDirectory(shared));
        List<String[]> answers = Files.readAllLines(shared.resolve("answers/counts.tsv")).stream()
                .filter(line -> line.startsWith("dddmp/"))
                .map(line -> line.split("\t"))
                .toList();
        assertFalse(answers.isEmpty());
        for (String[] answer : answers) {
            try (BddManager manager = BddManager.create();
                    InputStream in =
                            Files.newInputStream(shared.resolve("corpus").resolve(answer[0]))) {
                BigInteger models = Dddmp.load(manager, in).stream()
                        .map(root -> root.function().satCount())
                        .reduce(BigInteger.ZERO, BigInteger::add);
                assertEquals(new BigInteger(answer[3]), models, answer[0]);
            }
        }
    }

    private record Formula(String text, int precedence, Truth table) {
        /** With only the parentheses that are needed where an operator of that precedence stands beside it. */
        String beside(int least) {
            return precedence < least ? "(" + text + ")" : text;
        }

        static Formula random(int depth, Random random) {
            if (depth == 0) {
                int leaf = random.nextInt(14);
                return leaf < 10
                        ? new Formula("#" + leaf % 5, 8, Truth.of(5, row -> Truth.bit(row, leaf % 5)))
                        : new Formula(
                                List.of("0", "1", "false", "true").get(leaf - 10),
                                8,
                                Truth.of(5, unused -> leaf % 2 == 1));
            }
            Formula a = random(random.nextInt(depth), random);
            Formula b = random(depth - 1, random);
            Formula c = random(random.nextInt(depth), random);
            Truth differ = a.table.where(row -> a.table.at(row) != b.table.at(row));
            return switch (random.nextInt(7)) {
                case 0 -> new Formula((random.nextBoolean() ? "!" : "~") + b.beside(7), 7, b.table.not());
                case 1 -> new Formula(b.beside(6) + "&" + a.beside(6), 6, a.table.and(b.table));
                case 2 -> new Formula(a.beside(5) + "\n^" + b.beside(5), 5, differ);
                case 3 -> new Formula(a.beside(4) + " | " + b.beside(4), 4, a.table.or(b.table));
                case 4 ->
                    new Formula(
                            a.beside(4) + "->" + b.beside(3), 3, a.table.not().or(b.table));
                case 5 -> new Formula(a.beside(2) + " <-> " + b.beside(2), 2, differ.not());
                default ->
                    new Formula(
                            a.beside(2) + " ? " + b.text + " : " + c.text,
                            1,
                            a.table.and(b.table).or(a.table.not().and(c.table)));
            };
        }
    }

    @Test
    void expressionsFollowTheirPrecedence() {
        Random random = new Random(3);
        try (BddManager manager = Setting.STRESSED_SWEEPS.open(5, random)) {
            for (int round = 0; round < 1500; round++) {
                Formula formula = Formula.random(1 + round % 5, random);
                assertEquals(formula.table, TruthTables.of(5, Expressions.parse(manager, formula.text)), formula.text);
            }
            assertEquals(
                    "\uD835\uDC9C & !\"a b\"", Expressions.print(Expressions.parse(manager, "\uD835\uDC9C&~\"a b\"")));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            ``; 1; expected a name
            a &; 4; expected a name
            a b; 3; expected an operator
            (a; 1; '(' is not closed
            a); 2; ')' has no '('
            a ? b; 3; '?' has no ':'
            a : b; 3; ':' has no '?'
            a ? (b : c); 5; '(' is not closed
            a + b; 3; unexpected character '+'
            a | "b\\"; 5; the quote is not closed
            a | #99999999; 5; there is no variable #99999999
            """)
    void aMalformedExpressionNamesThePlaceAndTheCause(String text, int position, String cause) {
        try (BddManager manager = BddManager.create()) {
            String message = assertThrows(IllegalArgumentException.class, () -> Expressions.parse(manager, text))
                    .getMessage();
            assertTrue(message.startsWith("at character " + position + " of the expression: " + cause), message);
            assertEquals(0, manager.variableCount());
        }
    }

    @Property(tries = 40, seed = "4", shrinking = ShrinkingMode.OFF)
    void followingTheArrowsOfAPictureGivesTheFunction(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        try (BddManager manager = Setting.PLAIN.open(6, random)) {
            Truth table = Truth.random(6, random);
            StringBuilder dot = new StringBuilder();
            Dot.write(manager, List.of(new NamedFunction("f", TruthTables.build(manager, table))), dot);
            Map<String, Integer> variables = new HashMap<>();
            Pattern.compile("label=\"#(\\d)\"\\];([^}]*)")
                    .matcher(dot)
                    .results()
                    .forEach(rank -> Pattern.compile("n\\d+")
                            .matcher(rank.group(2))
                            .results()
                            .forEach(node -> variables.put(node.group(), Integer.valueOf(rank.group(1)))));
            record Arrow(String head, boolean complements) {}
            Map<String, Arrow> arrows = new HashMap<>();
            Pattern.compile("(\\w+) -> (\\w+) \\[style=(\\w+)(.*odot)?")
                    .matcher(dot)
                    .results()
                    .forEach(edge ->
                            arrows.put(edge.group(1) + edge.group(3), new Arrow(edge.group(2), edge.group(4) != null)));
            assertEquals(table, Truth.of(6, row -> {
                Arrow arrow = arrows.get("f0solid");
                boolean complemented = arrow.complements;
                while (variables.containsKey(arrow.head)) {
                    arrow = arrows.get(arrow.head + (Truth.bit(row, variables.get(arrow.head)) ? "solid" : "dashed"));
                    complemented ^= arrow.complements;
                }
                return arrow.head.equals("t") ^ complemented;
            }));
        }
    }

    @Test
    void graphvizShowsAwkwardNamesAsText(@TempDir Path folder) throws IOException, InterruptedException {
        assumeTrue(Files.isExecutable(Path.of("/usr/bin/dot")));
        try (BddManager manager = BddManager.create()) {
            Bdd f = manager.orAll(AWKWARD.stream().map(manager::variable).toList());
            StringBuilder dot = new StringBuilder();
            Dot.write(manager, List.of(new NamedFunction("&".repeat(4000), f)), dot);
            Path file = Files.writeString(folder.resolve("f.dot"), dot);
            Process graphviz = new ProcessBuilder("/usr/bin/dot", "-Tsvg", file.toString())
                    .redirectErrorStream(true)
                    .start();
            String svg = new String(graphviz.getInputStream().readAllBytes(), UTF_8);
            assertEquals(0, graphviz.waitFor(), svg);
            assertEquals(
                    AWKWARD.size() + 3,
                    Pattern.compile("class=\"node\"").matcher(svg).results().count());
            for (String shown :
                    List.of("\\N", "&lt;b&gt;", "lineU+000AbreakU+000D", "\uD83C\uDF33", "&quot;]; x [label=&quot;")) {
                assertTrue(svg.contains(">" + shown + "</text>"), shown);
            }
        }
    }
}
