package io.coppice.circuit.format;

import static io.coppice.circuit.format.Circuits.STRICT;
import static io.coppice.circuit.format.Circuits.assertSameFunctions;
import static io.coppice.circuit.format.Circuits.gzip;
import static io.coppice.circuit.format.Circuits.read;
import static io.coppice.circuit.format.Circuits.written;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.circuit.Clocking;
import io.coppice.circuit.Netlist;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A mutated file gives a netlist or a {@link FormatException} with a line, and nothing else. */
@Timeout(600)
class FuzzTest {
    private static final int ROUNDS = Integer.getInteger("coppice.fuzzRounds", 4000);
    private static final List<String> SNIPPETS = List.of(
            "\n", " ", "\\\n", "0", "1", "-", "99999999999", "2147483647", "(", ")", "{", "'", ".", "=", "#", "\0");

    @ParameterizedTest
    @MethodSource("io.coppice.circuit.format.Samples#fileNames")
    void mutatedSamples(String name) throws IOException {
        fuzz(name, Samples.ALL.get(name).getBytes(UTF_8));
    }

    @Test
    void mutatedBinaryAiger() throws IOException {
        fuzz("s.aig", written(read("s.aag", Samples.AIGER), Format.AIGER_BINARY));
    }

    @Test
    void mutatedSequentialVerilog() throws IOException {
        fuzz("s.v", written(read("s.bench", Samples.BENCH), Format.VERILOG));
    }

    @Test
    void mutatedCountingFormula() throws IOException {
        fuzz("s.cnf", """
                c t pwmc
                c 3 variables
                c ind 1 2 0
                p cnf 3 3
                c p show 1 0
                c p weight 1 1/3 0
                c p weight -1 2.5e-1 0
                w 2 0.5
                x1 -2 0
                x 2 3 0 -1 3 0
                c p show 2 0
                """.getBytes(UTF_8));
    }

    @Test
    void mutatedPlaWithAnOffSet() throws IOException {
        fuzz("s.pla", """
                .i 3
                .o 2
                .ilb a
                  b c
                .symbolic a ;
                  low high ;
                .type fdr
                #.phase 01
                .p 3
                11- 10
                0-1 01
                100 -~
                .e
                """.getBytes(UTF_8));
    }

    @Test
    void mutatedGzip() throws IOException {
        fuzz("s.cnf.gz", gzip(Samples.CNF.getBytes(UTF_8)));
    }

    private static void fuzz(String name, byte[] sample) throws IOException {
        Random random = new Random(name.hashCode());
        int accepted = 0;
        for (int round = 0; round < ROUNDS; round++) {
            String text = new String(sample, ISO_8859_1);
            for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
                text = mutate(text, random);
            }
            try {
                Netlist netlist = read(round % 8 == 0 ? "-" : name, text.getBytes(ISO_8859_1), ReadOptions.defaults());
                boolean fitsAiger = netlist.projection().isEmpty()
                        && netlist.weights().isEmpty()
                        && netlist.latches().stream()
                                .allMatch(latch -> latch.clocking().equals(Clocking.IMPLICIT));
                if (netlist.signalCount() < 100 && fitsAiger) {
                    assertSameFunctions(
                            netlist,
                            assertDoesNotThrow(() -> read("-", written(netlist, Format.AIGER_BINARY), STRICT)));
                }
                accepted++;
            } catch (FormatException refusal) {
                assertTrue(refusal.line() > 0 && !refusal.getMessage().contains("\n"), refusal.getMessage());
            } catch (RuntimeException e) {
                throw new AssertionError(text, e);
            }
        }
        assertTrue(accepted > 0 && accepted < ROUNDS, accepted + " mutants were accepted");
    }

    private static String mutate(String text, Random random) {
        int at = random.nextInt(text.length());
        int from = random.nextInt(text.length());
        String before = text.substring(0, at);
        String slice = text.substring(from, Math.min(text.length(), from + 1 + random.nextInt(20)));
        return switch (random.nextInt(8)) {
            case 0 -> before;
            case 1 -> before + (char) random.nextInt(256) + text.substring(at + 1);
            case 2 -> before + text.charAt(from) + text.substring(at + 1);
            case 3 -> before + text.substring(Math.min(text.length(), at + 1 + random.nextInt(8)));
            case 4 -> before + slice + text.substring(at);
            case 5 -> before + SNIPPETS.get(random.nextInt(SNIPPETS.size())) + text.substring(at);
            case 6 -> text.replace(lineAt(text, at), lineAt(text, from));
            default -> text.replace(lineAt(text, at), lineAt(text, at) + lineAt(text, from));
        };
    }

    private static String lineAt(String text, int at) {
        int end = text.indexOf('\n', at);
        return text.substring(text.lastIndexOf('\n', at - 1) + 1, end < 0 ? text.length() : end + 1);
    }
}
