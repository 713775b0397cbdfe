package io.coppice.circuit.format;

import io.coppice.circuit.Netlist;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes netlists in every {@link Format}.
 *
 * <p>All methods may be called from several threads at once. On a thread that is interrupted they stop with an
 * {@link java.io.InterruptedIOException}, and leave the thread's flag set.
 */
public final class NetlistFiles {
    private NetlistFiles() {}

    /**
     * Reads a file, plain or gzipped. The format follows from the ending of its name, or else from its content.
     *
     * @throws FormatException if the file is malformed or past a limit
     * @throws IOException if it cannot be read
     */
    public static Netlist read(Path file, ReadOptions options) throws IOException {
        refuseFolder(file);
        try (InputStream in = Files.newInputStream(file)) {
            return read(in, file.toString(), file, options);
        }
    }

    /**
     * Reads a stream to its end, as {@link #read(Path, ReadOptions)} reads a file, and leaves it open. No file is
     * opened, so BLIF's {@code .search} is refused.
     *
     * @param name stands for the file's name: in messages, and to tell the format if it has a known ending
     * @throws FormatException if the content is malformed or past a limit
     * @throws IOException if the stream fails
     */
    public static Netlist read(InputStream in, String name, ReadOptions options) throws IOException {
        return read(in, name, null, options);
    }

    private static Netlist read(InputStream in, String file, @Nullable Path path, ReadOptions options)
            throws IOException {
        try (Source source = new Source(in, file, options)) {
            String name = Format.stem(file);
            Netlist netlist = switch (Detection.of(source)) {
                case BENCH -> BenchReader.read(source, name);
                case BLIF -> BlifReader.read(source, name, path);
            };
            source.drain();
            return netlist;
        }
    }

    private static void refuseFolder(Path file) throws FormatException {
        if (Files.isDirectory(file)) {
            throw new FormatException(file.toString(), 0, "this is a folder, not a file");
        }
    }
}
