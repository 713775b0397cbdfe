package io.coppice.circuit.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.circuit.Latch;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.Port;
import io.coppice.circuit.internal.gates.Simulator;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;

/** What the tests of the formats share. */
final class Circuits {
    static final ReadOptions STRICT = ReadOptions.defaults().withStrict(true);

    private static final long[] COLUMNS = {
        0xAAAAAAAAAAAAAAAAL, 0xCCCCCCCCCCCCCCCCL, 0xF0F0F0F0F0F0F0F0L,
        0xFF00FF00FF00FF00L, 0xFFFF0000FFFF0000L, 0xFFFFFFFF00000000L
    };

    private Circuits() {}

    static Netlist read(String name, byte[] content, ReadOptions options) throws IOException {
        return NetlistFiles.read(new ByteArrayInputStream(content), name, options);
    }

    static byte[] written(Netlist netlist, Format format) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        NetlistFiles.write(netlist, format, out);
        return out.toByteArray();
    }

    static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(content);
        }
        return bytes.toByteArray();
    }

    /** Reads text, with {@code /} between blanks for a line end, that must give no warning. */
    static Netlist readLines(String name, String text) throws IOException {
        return read(name, text.replace(" / ", "\n"));
    }

    /** Reads text that must give no warning. */
    static Netlist read(String name, String text) throws IOException {
        return read(name, text.getBytes(UTF_8), STRICT);
    }

    /** Reads text that must give exactly this warning, and fail with it when strict. */
    static Netlist readWithWarning(String name, String text, String warning) throws IOException {
        List<String> warnings = new ArrayList<>();
        Netlist netlist =
                read(name, text.getBytes(UTF_8), ReadOptions.defaults().withWarnings(warnings::add));
        assertEquals(List.of(warning), warnings);
        assertEquals(
                warning,
                assertThrows(FormatException.class, () -> read(name, text)).getMessage());
        return netlist;
    }

    /** Checks that text, with {@code /} between blanks for a line end, is refused at this line for this cause. */
    static void assertRefused(String name, String text, int line, String cause) {
        byte[] content = text.replace(" / ", "\n").getBytes(UTF_8);
        String message = assertThrows(FormatException.class, () -> read(name, content, ReadOptions.defaults()))
                .getMessage();
        assertTrue(message.startsWith(name + ":" + line + ": ") && message.contains(cause), message);
    }

    /** Returns the words for block {@code block} of all assignments, in which input 0 changes fastest. */
    static long[] assignments(int inputs, long block) {
        long[] words = new long[inputs];
        for (int i = 0; i < inputs; i++) {
            words[i] = i < COLUMNS.length ? COLUMNS[i] : -(block >> (i - COLUMNS.length) & 1);
        }
        return words;
    }

    /** Returns the truth table of a literal over at most six inputs, the all-zero assignment first. */
    static String table(Netlist netlist, int literal) {
        int inputs = netlist.combinationalInputs().size();
        Simulator simulator = new Simulator(netlist);
        simulator.simulate(assignments(inputs, 0));
        StringBuilder table = new StringBuilder();
        for (int row = 0; row < 1 << inputs; row++) {
            table.append(simulator.value(literal) >>> row & 1);
        }
        return table.toString();
    }

    /** Returns {@code name=table} for each combinational output, separated by blanks. */
    static String tables(Netlist netlist) {
        List<String> tables = new ArrayList<>();
        for (Port port : netlist.combinationalOutputs()) {
            tables.add(port.name() + "=" + table(netlist, port.literal()));
        }
        return String.join(" ", tables);
    }

    static List<String> names(List<Port> ports) {
        return ports.stream().map(Port::name).toList();
    }

    static List<Latch.Initial> initials(Netlist netlist) {
        return netlist.latches().stream().map(Latch::initial).toList();
    }

    /** Compares by position: on all assignments of up to six inputs, and on random ones. */
    static void assertSameFunctions(Netlist expected, Netlist actual) {
        int inputs = expected.combinationalInputs().size();
        Simulator one = new Simulator(expected);
        Simulator other = new Simulator(actual);
        Random random = new Random(1);
        for (int round = 0; round < 8; round++) {
            long[] words =
                    round == 0 ? assignments(inputs, 0) : random.longs(inputs).toArray();
            assertArrayEquals(one.simulate(words), other.simulate(words), expected.name());
        }
    }
}
