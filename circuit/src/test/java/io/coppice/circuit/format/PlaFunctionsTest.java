package io.coppice.circuit.format;

import static io.coppice.circuit.format.Circuits.STRICT;
import static io.coppice.circuit.format.Circuits.read;
import static io.coppice.circuit.format.Circuits.table;
import static io.coppice.circuit.format.Circuits.tables;
import static io.coppice.circuit.format.Circuits.written;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.NetlistBuilder;
import io.coppice.circuit.Shape;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random PLAs against their meaning, worked out minterm by minterm from the text. */
class PlaFunctionsTest {
    private static final int INPUTS = 4;
    private static final int OUTPUTS = 2;

    @ParameterizedTest
    @ValueSource(strings = {"f", "fd", "fr", "fdr"})
    void typesAndPhasesAreReadAndWritten(String type) throws IOException {
        Random random = new Random(type.hashCode());
        int accepted = 0;
        for (int round = 0; round < 500; round++) {
            List<String> rows = new ArrayList<>();
            for (int i = random.nextInt(6); i > 0; i--) {
                rows.add(word("01-", INPUTS, random) + word("01-~", OUTPUTS, random));
            }
            String phases = word("011", OUTPUTS, random);
            String text = ".i " + INPUTS + "\n.o " + OUTPUTS + "\n.type " + type + "\n#.phase " + phases + "\n"
                    + String.join("\n", rows) + "\n.e\n";
            if (type.contains("r") && (meet(rows, '1', '0') || (type.equals("fdr") && meet(rows, '-', '0')))) {
                assertOverlapRefused(text);
                continue;
            }
            Netlist netlist = read("s.pla", text);
            assertMeaning(netlist, rows, type, phases);
            assertEquals(type.contains("r") || !phases.contains("0"), netlist.shape() == Shape.SUM_OF_PRODUCTS);
            if (netlist.shape() == Shape.SUM_OF_PRODUCTS) {
                assertMeaning(read("s.pla", written(netlist, Format.PLA), STRICT), rows, type, phases);
            }
            accepted++;
        }
        assertTrue(accepted > 100);
    }

    @Test
    void oneOverlapAmongManyRowsIsFound() throws IOException {
        Random random = new Random(2);
        int inputs = 14;
        for (int round = 0; round < 200; round++) {
            List<String> cubes = new ArrayList<>(List.of("-".repeat(inputs)));
            while (cubes.size() < 300) {
                int index = random.nextInt(cubes.size());
                int input = random.nextInt(inputs);
                String cube = cubes.get(index);
                if (cube.charAt(input) == '-') {
                    cubes.set(index, cube.substring(0, input) + '0' + cube.substring(input + 1));
                    cubes.add(cube.substring(0, input) + '1' + cube.substring(input + 1));
                }
            }
            StringBuilder partition = new StringBuilder(".i " + inputs + "\n.o 1\n.type fr\n");
            for (int i = 0; i < cubes.size(); i++) {
                partition.append(cubes.get(i)).append(' ').append(i % 2).append('\n');
            }
            assertEquals(inputs, read("s.pla", partition.toString()).inputCount());
            int index = random.nextInt(cubes.size());
            String minterm = cubes.get(index).replace('-', random.nextBoolean() ? '0' : '1');
            String message = assertOverlapRefused(partition + minterm + " " + (1 - index % 2));
            assertTrue(message.startsWith("s.pla:304: ") && message.contains("line " + (4 + index) + ":"), message);
        }
    }

    @Test
    void dontCaresThatNoTypeHoldsAreRefusedByTheWriter() throws IOException {
        for (boolean parity : new boolean[] {true, false}) {
            NetlistBuilder builder = new NetlistBuilder("deep");
            int a = builder.input("a");
            int b = builder.input("b");
            int both = builder.and(a, b);
            int dontCare = parity ? builder.xor(a, b) : builder.and(Literals.not(both), Literals.not(a));
            Netlist netlist = builder.output("y", both, dontCare).build();
            assertEquals("y=0001", tables(netlist));
            String message = assertThrows(FormatException.class, () -> written(netlist, Format.PLA))
                    .getMessage();
            assertTrue(message.contains("don't-cares of output 'y'"), message);
        }
    }

    private static String assertOverlapRefused(String text) {
        String message =
                assertThrows(FormatException.class, () -> read("s.pla", text)).getMessage();
        assertTrue(message.contains("overlap"), message);
        return message;
    }

    private static void assertMeaning(Netlist netlist, List<String> rows, String type, String phases) {
        for (int output = 0; output < OUTPUTS; output++) {
            StringBuilder on = new StringBuilder();
            StringBuilder dontCares = new StringBuilder();
            for (int minterm = 0; minterm < 1 << INPUTS; minterm++) {
                boolean one = covers(rows, output, '1', minterm);
                boolean dash = type.contains("d") && covers(rows, output, '-', minterm);
                boolean zero = type.contains("r") ? covers(rows, output, '0', minterm) : !one && !dash;
                on.append((phases.charAt(output) == '1' ? one : zero) ? '1' : '0');
                dontCares.append(dash || (type.equals("fr") && !one && !zero) ? '1' : '0');
            }
            assertEquals(
                    on.toString(), table(netlist, netlist.outputs().get(output).literal()));
            assertEquals(dontCares.toString(), table(netlist, netlist.dontCare(output)));
        }
    }

    private static boolean meet(List<String> rows, char mark, char otherMark) {
        return IntStream.range(0, OUTPUTS << INPUTS)
                .anyMatch(cell -> covers(rows, cell % OUTPUTS, mark, cell / OUTPUTS)
                        && covers(rows, cell % OUTPUTS, otherMark, cell / OUTPUTS));
    }

    private static boolean covers(List<String> rows, int output, char mark, int minterm) {
        return rows.stream()
                .anyMatch(row -> row.charAt(INPUTS + output) == mark
                        && IntStream.range(0, INPUTS).allMatch(i -> row.charAt(i) != '1' - (minterm >> i & 1)));
    }

    private static String word(String alphabet, int length, Random random) {
        StringBuilder word = new StringBuilder();
        for (int i = 0; i < length; i++) {
            word.append(alphabet.charAt(random.nextInt(alphabet.length())));
        }
        return word.toString();
    }
}
