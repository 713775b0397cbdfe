package io.coppice.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.Port;
import io.coppice.circuit.format.NetlistFiles;
import io.coppice.circuit.format.ReadOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SynthCommandTest {
    /** A two-bit accumulator with a carry in and out. */
    private static final String ACCUMULATOR = """
            INPUT(a0)
            INPUT(a1)
            INPUT(c0)
            OUTPUT(c2)
            q0 = DFF(s0)
            q1 = DFF(s1)
            s0 = XOR(a0, q0, c0)
            s1 = XOR(a1, q1, c1)
            g0 = AND(a0, q0)
            p0 = OR(a0, q0)
            t0 = AND(p0, c0)
            c1 = OR(g0, t0)
            g1 = AND(a1, q1)
            p1 = OR(a1, q1)
            t1 = AND(p1, c1)
            c2 = OR(g1, t1)
            """;

    private final StringWriter printed = new StringWriter();
    private final StringWriter errors = new StringWriter();

    @TempDir
    Path folder;

    private String input() throws IOException {
        return Files.writeString(folder.resolve("in.bench"), ACCUMULATOR).toString();
    }

    private int coppice(List<String> words) {
        printed.getBuffer().setLength(0);
        return Main.run(new PrintWriter(printed), new PrintWriter(errors), words.toArray(String[]::new));
    }

    private int synth(Path out, String... flags) throws IOException {
        List<String> words = new ArrayList<>(List.of("synth", input(), "--json", "-o", out.toString()));
        words.addAll(List.of(flags));
        return coppice(words);
    }

    private JsonObject result() {
        return JsonParser.parseString(printed.toString()).getAsJsonObject();
    }

    private void assertEquivalent(Path out) throws IOException {
        assertEquals(Exit.DONE, coppice(List.of("equiv", input(), out.toString())), errors::toString);
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.blif", "out.aig", "out.bench", "out.blif.gz"})
    void writesAnEquivalentCircuitWithItsLatches(String name) throws IOException {
        assertEquals(Exit.DONE, synth(folder.resolve(name), "--threads", "2"), errors::toString);
        assertEquals(10, result().get("gates").getAsInt());
        assertEquals(5, result().get("depth").getAsInt());
        assertTrue(result().get("sharedFunctions").getAsInt() > 0);
        assertEquivalent(folder.resolve(name));
    }

    @Test
    void sharingCanBeTurnedOff() throws IOException {
        Path out = folder.resolve("out.blif");
        assertEquals(Exit.DONE, synth(out, "--no-sharing", "--no-rewiring"));
        assertEquals(0, result().get("sharedFunctions").getAsInt());
        assertEquivalent(out);
    }

    @Test
    void writesLookUpTables() throws IOException {
        Path out = folder.resolve("out.blif");
        assertEquals(Exit.DONE, synth(out, "--lut", "3"));
        assertEquals(4, result().get("luts").getAsInt());
        assertEquals(2, result().get("lutDepth").getAsInt());
        assertEquals(
                4,
                Files.readAllLines(out).stream()
                        .filter(line -> line.matches("\\.names( \\S+){4}"))
                        .count());
        assertEquivalent(out);
    }

    @Test
    void oneOutputIsMadeBetweenTheLatches() throws IOException {
        Path out = folder.resolve("out.blif");
        assertEquals(Exit.DONE, synth(out, "--output", "q0.next"));
        assertEquals(2, result().get("gates").getAsInt());
        Netlist written = NetlistFiles.read(out, ReadOptions.defaults());
        assertEquals(List.of("a0", "a1", "c0"), written.inputNames());
        assertEquals(List.of("q0.next", "q1.next"), Port.names(written.combinationalOutputs()));
    }

    @ParameterizedTest
    @CsvSource({
        "out.blif, --lut=1, from 2 to 8",
        "out.blif, --effort=0, from 1 to 1000",
        "out.v, --lut=4, must end in .blif",
        "out.pla, --strict, must end in",
        "out.blif, --output=none, no output named"
    })
    void refusesBadUsage(String name, String flag, String message) throws IOException {
        assertEquals(Exit.BAD_INPUT, synth(folder.resolve(name), flag));
        assertTrue(errors.toString().contains(message), errors::toString);
    }

    @Test
    void writesNothingWhenTimeIsUp() throws IOException {
        Path out = folder.resolve("out.blif");
        assertEquals(Exit.LIMIT, synth(out, "--effort", "1000", "--timeout", "0.2"));
        assertEquals("time", result().get("limit").getAsString());
        assertFalse(Files.exists(out));
    }
}
