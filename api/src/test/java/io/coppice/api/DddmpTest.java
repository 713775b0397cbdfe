package io.coppice.api;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.engine.Truth;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Binary mode, and files that are cut short or hold something unknown. A file is a string with a character for each byte. */
@Timeout(300)
class DddmpTest {
    private static final String A_AND_B = """
            .ver DDDMP-2.0
            .mode A
            .nnodes 3
            .nvars 2
            .nsuppvars 2
            .suppvarnames a b
            .ids 0 1
            .nroots 1
            .rootids 3
            .nodes
            1 1 0 0
            2 1 1 -1
            3 0 2 -1
            .end
            """;

    /** Writes a truth table in either mode with no help from a manager, and picks at random among a number's forms. */
    private static final class Encoder {
        private static final int ABSOLUTE = 1;
        private static final int RELATIVE = 2;
        private static final int NEXT = 3;

        private final Truth table;
        private final Random random;
        private final Map<List<Integer>, Integer> numbers = new HashMap<>();
        private final List<Integer> variables = new ArrayList<>();
        private final StringBuilder text = new StringBuilder("1 1 0 0\n");
        private final StringBuilder binary = new StringBuilder("\0\0");
        private final int root;

        Encoder(Truth table, Random random) {
            this.table = table;
            this.random = random;
            variables.addAll(List.of(-1, table.variables()));
            root = expand(0, 0);
        }

        String file(boolean isBinary) {
            return ".ver DDDMP-2.0\n.mode %s\n.nnodes %d\n.nvars %d\n.nroots 1\n.rootids %d\n.nodes\n%s.end\n"
                    .formatted(
                            isBinary ? "B" : "A",
                            numbers.size() + 1,
                            table.variables(),
                            root,
                            isBinary ? binary : text);
        }

        private int expand(int variable, int row) {
            if (variable == table.variables()) {
                return table.at(row) ? 1 : -1;
            }
            int then = expand(variable + 1, row | 1 << variable);
            int otherwise = expand(variable + 1, row);
            int sign = Integer.signum(then);
            return then == otherwise ? then : sign * node(variable, sign * then, sign * otherwise);
        }

        private int node(int variable, int then, int otherwise) {
            return numbers.computeIfAbsent(List.of(variable, then, otherwise), unused -> {
                int number = variables.size();
                int child = Math.abs(otherwise);
                StringBuilder operands = new StringBuilder();
                int below = Math.min(variables.get(then), variables.get(child));
                int code = form(variable, below - variable, operands) << 5;
                code |= (then == 1 ? 0 : form(then, number - then, operands)) << 3;
                code |= (otherwise < 0 ? 4 : 0) | (child == 1 ? 0 : form(child, number - child, operands));
                binary.append(escaped(code)).append(operands);
                text.append("%d %d %d %d\n".formatted(number, variable, then, otherwise));
                variables.add(variable);
                return number;
            });
        }

        private int form(int value, int distance, StringBuilder operands) {
            int form = 1 + random.nextInt(distance == 1 ? NEXT : RELATIVE);
            int number = form == ABSOLUTE ? value : distance;
            for (int shift = 28; shift >= 0 && form != NEXT; shift -= 7) {
                if (number >> shift > 0 || shift == 0) {
                    operands.append(escaped((number >> shift & 0x7f) << 1 | (shift > 0 ? 1 : 0)));
                }
            }
            return form;
        }

        private static String escaped(int value) {
            int escape = List.of(0, 10, 13, 26).indexOf(value);
            return escape < 0 ? Character.toString(value) : "\0" + Character.toString(escape);
        }
    }

    private static List<NamedFunction> load(BddManager manager, String file) throws IOException {
        return Dddmp.load(manager, new ByteArrayInputStream(file.getBytes(ISO_8859_1)));
    }

    private static Truth dense(int variables, Random random) {
        return Truth.of(variables, unused -> random.nextBoolean());
    }

    @Test
    void binaryModeGivesTheFunctionThatWasWritten() throws IOException {
        Random random = new Random(1);
        for (int round = 0; round < 100; round++) {
            Truth table = round < 3 ? dense(12, random) : Truth.random(round % 9, random);
            try (BddManager manager = BddManager.create()) {
                Bdd loaded = load(manager, new Encoder(table, random).file(true))
                        .getFirst()
                        .function();
                assertEquals(table, TruthTables.of(table.variables(), loaded));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void noPrefixGivesAnotherFunction(boolean isBinary) {
        Random random = new Random(2);
        try (BddManager manager = BddManager.create()) {
            for (int round = 0; round < 30; round++) {
                Truth table = round % 2 == 0 ? dense(6, random) : Truth.random(round % 7, random);
                String whole = new Encoder(table, random).file(isBinary);
                String file = isBinary || round % 3 > 0 ? whole : whole.replaceFirst("\\.nnodes.*\n", "");
                int nodesEnd = file.length() - ".end\n".length();
                for (int length = 0; length <= file.length(); length++) {
                    try {
                        Bdd loaded = load(manager, file.substring(0, length))
                                .getFirst()
                                .function();
                        assertEquals(table, TruthTables.of(table.variables(), loaded), file.substring(0, length));
                        assertTrue(length >= nodesEnd - 1, file.substring(0, length));
                    } catch (IOException refusal) {
                        assertTrue(refusal.getMessage().startsWith("DDDMP line "), refusal.getMessage());
                        assertTrue(length != nodesEnd && length < file.length() - 1, refusal.getMessage());
                    }
                }
            }
        }
    }

    @Test
    void aMutatedBinaryFileIsRefusedOrReadButNeverBreaksTheManager() {
        Random random = new Random(3);
        int refused = 0;
        try (BddManager manager = BddManager.create()) {
            for (int round = 0; round < 4000; round++) {
                StringBuilder file = new StringBuilder(new Encoder(dense(5, random), random).file(true));
                int at = random.nextInt(round % 4 == 0 ? 0 : file.indexOf("\0"), file.length());
                file.replace(
                        at,
                        at + random.nextInt(2),
                        Character.toString(random.nextInt(256)).repeat(round % 7));
                try {
                    load(manager, file.toString())
                            .forEach(root -> root.function().close());
                } catch (IOException refusal) {
                    assertTrue(refusal.getMessage().startsWith("DDDMP line "), refusal.getMessage());
                    refused++;
                }
            }
            Managers.assertWhole(manager);
        }
        assertTrue(refused > 2000 && refused < 4000, refused + " were refused");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            .nodes;        .negated|.nodes;            line 10: the header line '.negated' is unknown
            2.0;           4.0;                        line 1: the version 'DDDMP-4.0' is unknown
            .mode A;       .mode C;                    line 2: .mode must be A for text or B for binary
            .nvars 2;      .nvars 2 3;                 line 4: .nvars takes one value
            .nodes;        .rootnames f g|.nodes;      line 10: .rootnames lists 2 names for 1 roots
            .nodes;        .varnames b a|.nodes;       line 6: variable 0 is named both 'b' and 'a'
            .end;          .end|.ver DDDMP-2.0;        line 15: a second dump follows .end
            3 0 2 -1|.end; '';                         the file is cut short: there are 2 nodes
            .mode A;       .add;                       line 12: an edge is complemented
            """)
    void whatCouldChangeAFunctionIsRefused(String text, String replacement, String cause) {
        String file = A_AND_B.replace(text.replace('|', '\n'), replacement.replace('|', '\n'));
        try (BddManager manager = BddManager.create()) {
            String message =
                    assertThrows(IOException.class, () -> load(manager, file)).getMessage();
            assertTrue(message.contains(cause), message);
            assertEquals(0, manager.variableCount());
        }
    }

    @Test
    void aLastNumberThatMayHaveLostDigitsIsRefused() throws IOException {
        StringBuilder file = new StringBuilder(".nnodes 13\n.nvars 12\n.rootids 13\n.nodes\n1 1 0 0\n");
        IntStream.rangeClosed(2, 12).forEach(node -> file.append("%d %d %d -1\n".formatted(node, 13 - node, node - 1)));
        try (BddManager manager = BddManager.create()) {
            String message = assertThrows(IOException.class, () -> load(manager, file + "13 0 2 1"))
                    .getMessage();
            assertTrue(message.contains("may have lost digits"), message);
            assertEquals(load(manager, file + "13 0 2 12\n.end\n"), load(manager, file + "13 0 2 12"));
        }
    }

    @Test
    void filesAsTheyAreTypedAreRead() throws IOException {
        try (BddManager manager = BddManager.create()) {
            for (String file : List.of(
                    A_AND_B.replace("\n.end\n", ""),
                    A_AND_B.replace(".nnodes 3", ".nnodes 2"),
                    A_AND_B.replace("\n", "\r\n\r\n").replace(" ", "\t"),
                    "# a title\n" + A_AND_B + "a remark\n")) {
                assertEquals(
                        Expressions.parse(manager, "a & b"),
                        load(manager, file).getFirst().function(),
                        file);
            }
        }
    }

    @Test
    void aNameThatReadsAsANumberStaysAName() throws IOException {
        try (BddManager manager = BddManager.create();
                BddManager target = BddManager.create()) {
            Bdd f = load(manager, A_AND_B.replace("a b", "#2 #0")).getFirst().function();
            Bdd g = f.andNot(manager.variable(manager.addVariables(1)));
            assertEquals(
                    List.of("#2", "#0", "#02"),
                    IntStream.range(0, 3).mapToObj(manager::nameOf).toList());
            assertEquals(g, Expressions.parse(manager, Expressions.print(g)));
            ByteArrayOutputStream file = new ByteArrayOutputStream();
            Dddmp.save(manager, List.of(new NamedFunction("g", g)), file);
            target.addVariables(3);
            Bdd loaded = load(target, file.toString(ISO_8859_1)).getFirst().function();
            assertEquals(target.variable(3).and(target.variable(4)).andNot(target.variable(2)), loaded);
            assertEquals(loaded, g.transferTo(target));
            assertEquals(List.of("#2", "#0"), List.of(target.nameOf(3), target.nameOf(4)));
        }
    }
}
