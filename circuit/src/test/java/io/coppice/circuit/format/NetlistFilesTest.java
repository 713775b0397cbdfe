package io.coppice.circuit.format;

import static io.coppice.circuit.format.Circuits.STRICT;
import static io.coppice.circuit.format.Circuits.assertRefused;
import static io.coppice.circuit.format.Circuits.gzip;
import static io.coppice.circuit.format.Circuits.read;
import static io.coppice.circuit.format.Circuits.tables;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.circuit.Netlist;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class NetlistFilesTest {
    private static final String SAMPLES = "io.coppice.circuit.format.Samples#fileNames";

    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource(SAMPLES)
    void everyWayToSaveAFileGivesTheSameNetlist(String name) throws IOException {
        String text = Samples.ALL.get(name);
        Netlist clean = read(name, text);
        List<byte[]> variants = List.of(
                text.replace("\n", "\r\n").getBytes(UTF_8),
                text.replace("\n", "\r").getBytes(UTF_8),
                text.replace("\n", " \t\n").getBytes(UTF_8),
                text.strip().getBytes(UTF_8),
                ("\uFEFF" + text).getBytes(UTF_8),
                ("\uFEFF" + text).getBytes(StandardCharsets.UTF_16LE),
                text.getBytes(StandardCharsets.UTF_16),
                gzip(("\uFEFF" + text).getBytes(UTF_8)));
        for (byte[] variant : variants) {
            for (String alias : List.of(name.toUpperCase(Locale.ROOT), "-")) {
                Netlist netlist = NetlistFiles.read(trickle(variant), alias, STRICT);
                assertEquals(clean.combinationalInputs(), netlist.combinationalInputs());
                assertEquals(tables(clean), tables(netlist));
            }
        }
    }

    @Test
    void namesMayBeUtf8OrLatin1() throws IOException {
        String text = "INPUT(é)\nINPUT(è)\nOUTPUT(é)";
        assertEquals(List.of("é", "è"), read("s.bench", text).inputNames());
        assertEquals(
                List.of("é", "è"),
                read("s.bench", text.getBytes(ISO_8859_1), STRICT).inputNames());
    }

    @Test
    void namesOutsideLatin1StayApartInEveryEncoding() throws IOException {
        List<String> names = List.of("é", "Ã©", "\uFFFD", "\u0100", "\u010A", "\uD83C\uDF33", "\uD83C\uDF34");
        String text = "\uFEFF" + "INPUT(" + String.join(")\nINPUT(", names) + ")\nOUTPUT(é)\n";
        for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
            for (byte[] file : List.of(text.getBytes(charset), gzip(text.getBytes(charset)))) {
                assertEquals(
                        names,
                        NetlistFiles.read(trickle(file), "s.bench", STRICT).inputNames());
            }
        }
    }

    @Test
    void damagedGzipIsRefusedEvenAfterTheEndMark() throws IOException {
        byte[] packed = gzip(Samples.PLA.getBytes(UTF_8));
        for (int length : new int[] {4, packed.length / 2, packed.length - 1}) {
            byte[] cut = Arrays.copyOf(packed, length);
            String message = assertThrows(FormatException.class, () -> read("s.pla.gz", cut, STRICT))
                    .getMessage();
            assertTrue(message.contains("gzip"), message);
        }
    }

    @Test
    void whatIsNoNetlistIsRefused() {
        assertRefused("notes", "", 1, "empty");
        assertRefused("notes", "some words", 1, "known format");
        assertRefused("s.blif", ".inputs a / \0\0", 2, "NUL");
        assertThrows(FormatException.class, () -> read("s.dot", "digraph {}"));
        assertThrows(FormatException.class, () -> NetlistFiles.read(folder, STRICT));
    }

    @ParameterizedTest
    @MethodSource(SAMPLES)
    void anInterruptStopsReadingAndWriting(String name) throws IOException {
        Netlist netlist = read(name, Samples.ALL.get(name));
        Thread.currentThread().interrupt();
        try {
            assertThrows(InterruptedIOException.class, () -> read(name, Samples.ALL.get(name)));
            assertThrows(InterruptedIOException.class, () -> NetlistFiles.write(netlist, folder.resolve("out.aig")));
        } finally {
            assertTrue(Thread.interrupted());
        }
        assertArrayEquals(new String[0], folder.toFile().list());
    }

    @Test
    void aFileIsWrittenWholeOrNotAtAll() throws IOException {
        Netlist twoLevel = read("s.pla", Samples.PLA);
        Path file = folder.resolve("out.PLA.gz");
        NetlistFiles.write(twoLevel, file);
        assertEquals(0x1f, Files.readAllBytes(file)[0]);

        Netlist deep = read("s.v", Samples.VERILOG);
        assertThrows(FormatException.class, () -> NetlistFiles.write(deep, file));
        assertThrows(FormatException.class, () -> NetlistFiles.write(deep, folder.resolve("out.txt")));
        assertThrows(NoSuchFileException.class, () -> NetlistFiles.write(deep, folder.resolve("absent/out.v")));
        assertArrayEquals(new String[] {"out.PLA.gz"}, folder.toFile().list());
        assertEquals(tables(twoLevel), tables(NetlistFiles.read(file, STRICT)));
    }

    /** Returns a stream that gives one byte at a time, as a slow pipe may. */
    private static InputStream trickle(byte[] content) {
        return new ByteArrayInputStream(content) {
            @Override
            public synchronized int read(byte[] target, int from, int length) {
                return super.read(target, from, Math.min(1, length));
            }
        };
    }
}
